#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = rnck::Key::<Bytes<9>>::new(0);
}
