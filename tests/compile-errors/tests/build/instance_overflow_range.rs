#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = Bytes::<9>::range_by_0(..);
}
