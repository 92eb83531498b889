#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

const _: u32 = Bytes::<9>::BITS;

fn main() {}
