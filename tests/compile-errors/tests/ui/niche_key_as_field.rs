#[derive(rnck::Rnck)]
struct Inner(u8);

#[derive(rnck::Rnck)]
struct Row {
    value: rnck::NicheKey<Inner>,
}

fn main() {}
