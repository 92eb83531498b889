#[derive(rnck::Rnck)]
struct Row {
    #[rnck(raw, with = Even)]
    value: u8,
}

fn main() {}
