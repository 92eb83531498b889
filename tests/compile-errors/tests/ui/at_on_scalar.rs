use rnck::Fields;

#[derive(rnck::Rnck)]
struct Row {
    value: u8,
}

fn main() {
    let _ = Row::FIELDS.value.at(0);
}
