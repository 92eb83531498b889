#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = Bytes([0; 9]).encode();
}
