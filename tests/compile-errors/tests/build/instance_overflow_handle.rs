use rnck::Fields;

#[derive(rnck::Rnck)]
struct Bytes<const N: usize>([u8; N]);

fn main() {
    let _ = Bytes::<9>::FIELDS.0.at(0).mask();
}
