use rnck::Fields;

#[derive(rnck::Rnck)]
struct Row {
    value: Option<u8>,
}

fn main() {
    let _ = Row::FIELDS.value.clamp(Some(1));
}
