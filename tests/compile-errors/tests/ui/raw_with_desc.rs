#[derive(rnck::Rnck)]
struct Row {
    #[rnck(raw, desc)]
    value: i8,
}

fn main() {}
