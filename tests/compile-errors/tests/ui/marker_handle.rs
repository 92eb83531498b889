use rnck::Fields;

#[derive(rnck::Rnck)]
struct Row {
    value: u8,
    tag: std::marker::PhantomData<u8>,
}

fn main() {
    let _ = Row::FIELDS.tag;
}
