#[derive(rnck::Rnck)]
struct Row {
    #[rnck(range = 16..=19, bits = 2, raw)]
    value: u8,
}

fn main() {}
