use rnck::Fields;

#[derive(rnck::Rnck)]
struct Row {
    value: f32,
}

fn main() {
    let _ = Row::FIELDS.value.clamp(1.0);
}
