//! Keys as bytes, with the feature `bytemuck`.

use bytemuck::checked::{CheckedCastError, try_cast, try_cast_slice, try_pod_read_unaligned};
use bytemuck::{CheckedBitPattern, NoUninit, PodCastError};
use rnck::{Key, Rnck};

const INVALID: CheckedCastError = CheckedCastError::InvalidBitPattern;

#[derive(Rnck)]
#[rnck(width = 32, rule = Self)]
struct Shift {
    #[rnck(range = 0..=23, bits = 8)]
    start: u8,
    #[rnck(range = 0..=23, bits = 8)]
    end: u8,
}

impl Shift {
    const NAME: &str = "forward";

    const fn holds(&self) -> bool {
        self.start < self.end
    }
}

#[derive(NoUninit, CheckedBitPattern, Debug, Clone, Copy, PartialEq)]
#[repr(C)]
struct Record {
    shift: Key<Shift>,
    wage: u32,
}

#[test]
fn a_record_with_a_key_is_cast_to_its_words_and_back_in_place() {
    let records = [(9, 17), (0, 1)]
        .map(|(start, end)| Record { shift: Shift { start, end }.encode(), wage: u32::MAX });
    let words: &[u32] = bytemuck::cast_slice(&records);
    assert_eq!(words, [0x0911, u32::MAX, 0x0001, u32::MAX]);
    assert!(std::ptr::eq(try_cast_slice::<u32, Record>(words).unwrap(), &records[..]));
}

#[test]
fn a_checked_cast_refuses_a_bad_code_an_unused_bit_and_a_broken_rule() {
    for bad in [0x0918_u32, 0x1_0911, 0x1109] {
        assert_eq!(try_cast::<u32, Key<Shift>>(bad), Err(INVALID), "{bad:#x}");
        assert_eq!(try_cast_slice::<u32, Record>(&[0x0911, 0, bad, 0]), Err(INVALID), "{bad:#x}");
    }
}

#[test]
fn generic_code_needs_no_bound_on_the_word() {
    fn read<T: Rnck + 'static>(bytes: &[u8]) -> Result<Key<T>, CheckedCastError> {
        let key = try_pod_read_unaligned(bytes)?;
        assert_eq!(bytemuck::bytes_of(&key), bytes);
        Ok(key)
    }

    #[derive(Rnck)]
    #[rnck(width = 8)]
    struct Narrow(bool);
    #[derive(Rnck)]
    #[rnck(width = 128)]
    struct Wide<const BITS: u32>(#[rnck(bits = BITS)] u128);

    assert!(read::<Narrow>(&[1]).unwrap().decode().0);
    assert_eq!(read::<Narrow>(&[2]), Err(INVALID));
    let bytes = (1_u128 << 99).to_ne_bytes();
    assert_eq!(read::<Wide<100>>(&bytes).unwrap().decode().0, 1 << 99);
    assert_eq!(read::<Wide<99>>(&bytes), Err(INVALID));
    assert_eq!(read::<Wide<100>>(&bytes[1..]), Err(PodCastError::SizeMismatch.into()));
}
