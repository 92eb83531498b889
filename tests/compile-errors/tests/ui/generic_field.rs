#[derive(rnck::Rnck)]
struct Row<T> {
    value: Option<T>,
}

fn main() {}
