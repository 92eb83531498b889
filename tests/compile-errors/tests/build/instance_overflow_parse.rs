#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = "0".parse::<rnck::Key<Bytes<9>>>();
}
