#[derive(rnck::Rnck)]
struct Entry {
    frame: u32,
    #[rnck(bits = 3)]
    reserved: (),
}

fn main() {}
