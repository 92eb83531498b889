//! The hash of a layout's canonical description. Users store it: the description never changes.

use xxhash_rust::const_xxh3::xxh3_64_with_seed;

use super::form::{Forms, TextForm};
use super::message::{Digits, refuse};
use super::pipeline::Step;
use super::scalar::{Scalar, ScalarType};
use super::{Domain, Layout};

impl Layout {
    /// A hash of all that gives keys their meaning, through every nested type. Rust's names for
    /// types, and the version of this crate, are no part of it.
    ///
    /// Two changes leave the fingerprint as it is. One is a new version on a pipeline that has no
    /// steps. The other is moving a rule between a struct and a struct that ends it, such as its
    /// last field. A manifest's `check` does notice that move.
    ///
    /// The hash is xxh3 of the description below, taken in blocks of 4,096 bytes. The first block
    /// has the seed 0, and each later one has the hash so far as its seed.
    ///
    /// A description is a list of words, each followed by one space. A *number* is decimal. A
    /// *string* is its length in bytes, a colon and its UTF-8.
    ///
    /// | part | words |
    /// | --- | --- |
    /// | layout | `rnck1` width bits *domain*; then `text` and its form, unless hex; then `signed cast`, if so with 64 bits in use |
    /// | *domain* | `int`, `bool`, `char`, `ipv4`, `f32`, `f64`, `date`, `timestamp` nanoseconds-a-tick or `codec` name; then first last |
    /// | | `raw int` first last, where `raw` changes a code |
    /// | | `text` length alphabet *pipeline* |
    /// | | `dictionary` count entry… *pipeline* |
    /// | | `option` code-of-`None` *domain* |
    /// | | `array` length element-bits *domain* |
    /// | | `partial` hash-name hash-bits *domain* |
    /// | | `struct` *record* |
    /// | | `enum` count *variant*… *pipeline*, with the variants in code order |
    /// | *record* | count *field*…; then `rule` name, if it has one |
    /// | *field* | name offset bits, `asc` or `desc`, *domain* |
    /// | *variant* | name first-code count alias…, sorted by bytes; `other` if it is; *record* |
    /// | *pipeline* | count step…; then its version, unless it has no steps |
    ///
    /// First and last are values for `int`, days from 1970-01-01 for `date`, ticks from then for
    /// `timestamp`, and otherwise the codes that those values have without a `range`. The steps are `trim`, `ascii_uppercase`,
    /// `ascii_lowercase`, `nfc`, `nfkc` and `case_fold`.
    ///
    /// ```
    /// #[derive(rnck::Rnck)]
    /// struct Month(#[rnck(range = 1..=12)] u8);
    ///
    /// let description = b"rnck1 64 4 struct 1 1:0 0 4 asc int 1 12 ";
    /// assert_eq!(Month::LAYOUT.fingerprint(), xxhash_rust::const_xxh3::xxh3_64(description));
    /// ```
    #[must_use]
    pub const fn fingerprint(&self) -> u64 {
        self.fingerprint_with(self.forms)
    }

    /// The fingerprint that the schema would have with other `text` and `signed`.
    pub(crate) const fn fingerprint_with(&self, forms: Forms) -> u64 {
        describe(self.width, self.bits(), &self.domain, forms)
    }

    #[doc(hidden)]
    #[track_caller]
    pub const fn check_fingerprint(&self, pinned: u64) {
        let fingerprint = self.fingerprint();
        if fingerprint != pinned {
            let hex = Digits::new(fingerprint as u128, 16, 16);
            refuse!("the layout of " [self.name] " is not the pinned one, so stored keys may have changed their meaning. Undo the change, or check the stored keys and write `fingerprint = 0x" (hex.as_str()) "`")
        }
    }
}

/// Defines `describe`, which gives the fingerprint, for one type that is `Described`. It is a macro
/// because a `const fn` cannot call a trait's functions.
macro_rules! define_describe {
    ($domain:ty, $step_name:expr $(, $const:tt)?) => {
        $($const)? fn describe(width: u32, bits: u32, of: &$domain, forms: $crate::layout::form::Forms) -> u64 {
            use $crate::layout::fingerprint::Hasher;
            use $crate::layout::view::{Described, Parts, Steps, View};

            $($const)? fn domain(hasher: &mut Hasher, of: &$domain) {
                match of.view() {
                    View::Scalar { scalar, highest } => hasher.scalar(scalar, highest),
                    View::Text { alphabet, len, pipeline } => {
                        steps(hasher.word("text").number(len as u128).string(alphabet), pipeline);
                    }
                    View::Dictionary { entries, pipeline } => {
                        names(hasher.word("dictionary"), entries);
                        steps(hasher, pipeline);
                    }
                    View::Option { none, some } => domain(hasher.word("option").number(none), some),
                    View::Array { len, bits, element } => {
                        domain(hasher.word("array").number(len as u128).number(bits as u128), element);
                    }
                    View::Partial { hash, bits, inline } => {
                        domain(hasher.word("partial").string(hash).number(bits as u128), inline);
                    }
                    View::Struct(parts) => record(hasher.word("struct"), parts),
                    View::Enum { count, pipeline } => {
                        hasher.word("enum").number(count as u128);
                        let mut rank = 0;
                        while rank < count {
                            let case = of.case(rank);
                            names(hasher.string(case.name).number(case.start), case.aliases);
                            record(if case.is_other { hasher.word("other") } else { hasher }, case.parts);
                            rank += 1;
                        }
                        steps(hasher, pipeline);
                    }
                }
            }

            $($const)? fn record(hasher: &mut Hasher, Parts { mut fields, rule, .. }: Parts<'_, $domain>) {
                hasher.number(fields.len() as u128);
                while let [field, rest @ ..] = fields {
                    let field = <$domain>::part(field);
                    hasher.string(field.name).number(field.offset as u128).number(field.bits as u128);
                    domain(hasher.word(if field.desc { "desc" } else { "asc" }), field.domain);
                    fields = rest;
                }
                if let Some(rule) = rule {
                    hasher.word("rule").string(rule);
                }
            }

            $($const)? fn names(hasher: &mut Hasher, mut names: &[<$domain as Described>::Name]) {
                hasher.number(names.len() as u128);
                while let [name, rest @ ..] = names {
                    hasher.string(name);
                    names = rest;
                }
            }

            $($const)? fn steps(hasher: &mut Hasher, (mut steps, version): Steps<'_, $domain>) {
                hasher.number(steps.len() as u128);
                while let [step, rest @ ..] = steps {
                    hasher.word($step_name(step));
                    if rest.is_empty() {
                        hasher.number(version as u128);
                    }
                    steps = rest;
                }
            }

            let mut hasher = Hasher::EMPTY;
            domain(hasher.word("rnck1").number(width as u128).number(bits as u128), of);
            hasher.finish(forms)
        }
    };
}

#[cfg(feature = "manifest")]
pub(crate) use define_describe;

define_describe!(Domain, Step::name, const);

/// The bytes of the description that are hashed at a time.
const BLOCK: usize = 4096;

/// A `const fn` has no allocator and xxh3 no `const` streaming form, hence the blocks.
pub(crate) struct Hasher {
    block: [u8; BLOCK],
    len: usize,
    hash: u64,
}

impl Hasher {
    pub(crate) const EMPTY: Self = Self { block: [0; BLOCK], len: 0, hash: 0 };

    pub(crate) const fn finish(&mut self, forms: Forms) -> u64 {
        if !matches!(forms.text, TextForm::Hex) {
            self.word("text").word(forms.text.name());
        }
        if forms.is_cast {
            self.word("signed").word("cast");
        }
        self.flush()
    }

    const fn flush(&mut self) -> u64 {
        self.hash = xxh3_64_with_seed(self.block.split_at(self.len).0, self.hash);
        self.len = 0;
        self.hash
    }

    const fn bytes(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            if self.len == BLOCK {
                self.flush();
            }
            self.block[self.len] = *byte;
            self.len += 1;
            bytes = rest;
        }
    }

    const fn digits(&mut self, number: u128) {
        if number >= 10 {
            self.digits(number / 10);
        }
        self.bytes(&[b'0' + (number % 10) as u8]);
    }

    pub(crate) const fn word(&mut self, word: &str) -> &mut Self {
        self.bytes(word.as_bytes());
        self.bytes(b" ");
        self
    }

    pub(crate) const fn number(&mut self, number: u128) -> &mut Self {
        self.digits(number);
        self.word("")
    }

    pub(crate) const fn string(&mut self, string: &str) -> &mut Self {
        self.digits(string.len() as u128);
        self.bytes(b":");
        self.word(string)
    }

    pub(crate) const fn scalar(&mut self, scalar: Scalar<'_>, highest: u128) {
        use ScalarType::{Bool, Char, Codec, Date, F32, F64, Int, Ipv4, Timestamp};
        if scalar.is_raw {
            self.word("raw");
        }
        self.word(scalar.ty.word());
        match scalar.ty {
            Codec(name) => _ = self.string(name),
            Timestamp(tick) => _ = self.number(tick.get() as u128),
            Int | Bool | Char | Ipv4 | F32 | F64 | Date => {}
        }
        self.signed(scalar.signed(scalar.first));
        self.signed(scalar.signed(scalar.last(highest)));
    }

    const fn signed(&mut self, (sign, magnitude): (&str, u128)) {
        self.bytes(sign.as_bytes());
        self.number(magnitude);
    }
}
