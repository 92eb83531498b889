#[derive(rnck::Rnck)]
#[rnck(fingerprint = 0x0123456789abcdef)]
struct Row<const N: usize> {
    value: [bool; N],
}

fn main() {}
