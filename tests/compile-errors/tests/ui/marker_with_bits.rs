#[derive(rnck::Rnck)]
struct Row<T> {
    value: u8,
    #[rnck(bits = 4)]
    tag: std::marker::PhantomData<T>,
}

fn main() {}
