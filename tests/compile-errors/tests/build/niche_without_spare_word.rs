#[derive(rnck::Rnck)]
struct Pair(u32, u32);

fn main() {
    let _ = rnck::NicheKey::new(Pair(1, 2).encode());
}
