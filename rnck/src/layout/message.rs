//! Text built without an allocator, also in a `const fn`, where `core::fmt` is out of reach.

use core::fmt;

/// Builds a [`Message`] from text, `{numbers}` and `[names]`, which it puts in backticks.
macro_rules! write_const {
    ($message:expr, $($part:tt)*) => {{ $( $crate::layout::message::write_const!(@ $message, $part); )* }};
    (@ $message:expr, {$number:expr}) => { $message.number($number as u128) };
    (@ $message:expr, [$name:expr]) => {{ $message.text("`"); $message.text($name); $message.text("`") }};
    (@ $message:expr, $text:expr) => { $message.text($text) };
}

/// Fails the build, from a `const fn`, with the parts that [`write_const`] takes.
macro_rules! refuse {
    ($($part:tt)*) => {{
        let mut message = $crate::layout::message::Message::new();
        $crate::layout::message::write_const!(message, $($part)*);
        message.panic()
    }};
}

pub(crate) use {refuse, write_const};

/// Text that a closure writes.
pub(crate) fn display(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    struct Written<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Written<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Written(write)
}

/// A text buffer that drops what does not fit.
pub(crate) struct Message<const CAPACITY: usize = 4096> {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const fn new() -> Self {
        Self::EMPTY
    }
}

impl<const CAPACITY: usize> Message<CAPACITY> {
    pub(crate) const EMPTY: Self = Self { bytes: [0; CAPACITY], len: 0 };

    pub(crate) const fn text(&mut self, text: &str) {
        let (_, free) = self.bytes.split_at_mut(self.len);
        if let Some((room, _)) = free.split_at_mut_checked(text.len()) {
            room.copy_from_slice(text.as_bytes());
            self.len += text.len();
        }
    }

    pub(crate) const fn number(&mut self, number: u128) {
        self.text(Digits::new(number, 10, 1).as_str());
    }

    pub(crate) const fn as_str(&self) -> &str {
        utf8(self.bytes.split_at(self.len).0)
    }

    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        panic!("{}", self.as_str())
    }
}

/// A number, written out.
pub(crate) struct Digits {
    bytes: [u8; 39],
    start: usize,
}

impl Digits {
    #[inline]
    pub(crate) const fn new(mut number: u128, radix: u128, at_least: usize) -> Self {
        let mut bytes = [0; 39];
        let mut start = 39;
        while number > 0 || 39 - start < at_least {
            start -= 1;
            bytes[start] = b"0123456789abcdef"[(number % radix) as usize];
            number /= radix;
        }
        Self { bytes, start }
    }

    pub(crate) const fn as_str(&self) -> &str {
        utf8(self.bytes.split_at(self.start).1)
    }
}

/// These bytes were copied from whole strings, so they are always UTF-8.
const fn utf8(bytes: &[u8]) -> &str {
    match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => "",
    }
}
