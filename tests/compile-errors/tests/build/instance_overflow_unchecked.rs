#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = unsafe { rnck::Key::<Bytes<9>>::new_unchecked(0) };
}
