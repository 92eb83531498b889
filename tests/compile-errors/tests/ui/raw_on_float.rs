#[derive(rnck::Rnck)]
struct Row {
    #[rnck(raw)]
    value: f32,
}

fn main() {}
