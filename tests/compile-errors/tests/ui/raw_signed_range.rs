#[derive(rnck::Rnck)]
struct Row {
    #[rnck(range = -5..=5, raw)]
    value: i8,
}

fn main() {}
