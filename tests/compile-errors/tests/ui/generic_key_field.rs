#[derive(rnck::Rnck)]
struct Row<T: rnck::Rnck> {
    value: rnck::Key<T>,
}

fn main() {}
