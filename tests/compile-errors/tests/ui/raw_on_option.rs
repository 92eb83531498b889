#[derive(rnck::Rnck)]
struct Row {
    #[rnck(raw)]
    value: Option<i8>,
}

fn main() {}
