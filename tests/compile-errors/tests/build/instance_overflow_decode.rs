#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = Bytes::<9>::try_decode(0);
}
