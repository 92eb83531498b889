#[derive(rnck::Rnck)]
#[rnck(bits = 32)]
struct Pixel(u16, u16);

fn main() {}
