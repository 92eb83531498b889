struct Even;

impl Even {
    const NAME: &str = "even";
    const MAX_CODE: u128 = 127;

    const fn to_code(value: &u8) -> u128 {
        *value as u128 / 2
    }

    const fn from_code(code: u128) -> u8 {
        code as u8 * 2
    }
}

#[derive(rnck::Rnck)]
struct Row {
    #[rnck(with = Even)]
    value: u8,
    later: u8,
}

fn main() {}
