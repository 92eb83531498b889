#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = rnck::batch::validate::<Bytes<9>>(&[]);
}
