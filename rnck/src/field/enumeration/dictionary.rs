//! Enumerations kept as data.

use core::marker::PhantomData;

use super::Enumeration;
use crate::layout::message::refuse;

/// Defines an enumeration from a list with one entry a line, read at compile time.
///
/// ```
/// use rnck::normalize::Pipeline;
/// use rnck::{Enumeration, Rnck};
///
/// rnck::dictionary! {
///     /// In a real program the list is `include_str!("airports.txt")`.
///     pub Airport = "AMS\nCDG\nLHR\n", normalize = Pipeline::TRIM_UPPERCASE
/// }
///
/// #[derive(Rnck)]
/// struct Route {
///     #[rnck(bits = 12)]
///     from: Airport,
///     #[rnck(bits = 12)]
///     to: Airport,
/// }
///
/// let route = Route { from: Airport::new("CDG"), to: " lhr".parse()? };
/// assert_eq!(route.encode().get(), 1 << 12 | 2);
/// assert_eq!(Airport::COUNT, 3);
/// # Ok::<(), rnck::NameError>(())
/// ```
///
/// An entry's code is its position, from 0. So stored keys keep their meaning only if you add
/// entries at the end, and `bits` leaves room for them.
///
/// A byte-order mark, CRLF and empty lines at the end change nothing. An empty line before the last
/// entry, or an entry listed twice, is a compile error. `normalize` is optional.
///
/// The type is `Copy`, `Ord` by code, `Hash`, `Display`, `FromStr` and an [`Enumeration`], and has
/// `const fn new(name)` for literals. With the `serde` feature it is serialized as its name.
#[macro_export]
macro_rules! dictionary {
    ($(#[$attribute:meta])* $vis:vis $name:ident = $list:expr $(;)?) => {
        $crate::dictionary! { $(#[$attribute])* $vis $name = $list, normalize = $crate::normalize::Pipeline::NONE }
    };
    ($(#[$attribute:meta])* $vis:vis $name:ident = $list:expr, normalize = $pipeline:expr $(;)?) => {
        #[doc = ::core::concat!("An entry of the dictionary `", ::core::stringify!($name), "`.\n")]
        $(#[$attribute])*
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash)]
        $vis struct $name($crate::__private::Line<$name>);

        // The compiler suspects an endless loop in a long evaluation. This one is only as long as the list.
        #[allow(long_running_const_eval)]
        const _: () = {
            use $crate::__private as __rnck;

            const __RNCK_LIST: &__rnck::str = $list;
            const __RNCK_PIPELINE: __rnck::Pipeline = $pipeline;
            const __RNCK_COUNT: __rnck::usize = __rnck::count_lines(__RNCK_LIST);
            static __RNCK_ENTRIES: [&__rnck::str; __RNCK_COUNT] = __rnck::split_lines(__RNCK_LIST);
            const __RNCK_NAMES: __rnck::Names =
                __rnck::Names::new(::core::stringify!($name), &__RNCK_ENTRIES, &[], __RNCK_PIPELINE);
            static __RNCK_SLOTS: [__rnck::u32; __rnck::slot_count(__RNCK_COUNT)] = __rnck::Names::slots(&__RNCK_NAMES);
            static __RNCK_UNICODE: __rnck::UnicodeIndex = __rnck::UnicodeIndex::new();

            impl $name {
                /// The entry of a literal name. It runs no Unicode steps, so spell it as the list does.
                ///
                /// # Panics
                ///
                /// If the list has no such entry. In a `const` that is a compile error.
                #[must_use]
                #[track_caller]
                pub const fn new(__name: &__rnck::str) -> Self {
                    Self(__rnck::Line::named(__name))
                }
            }

            __rnck::field! {
                impl[] $name, codec $name, domain __rnck::Domain::dictionary(&__RNCK_ENTRIES, __RNCK_PIPELINE);
                pack |__entry, __packer| __rnck::Packer::put::<__P>(__packer, __rnck::Line::get(&__entry.0) as __rnck::u128);
                unpack |__bits| Self(__rnck::Line::new(__rnck::code_at::<__P>(__bits) as __rnck::usize));
                is_code |__bits| __rnck::is_in_range::<__P>(__bits);
            }

            // SAFETY: its one field is a number.
            unsafe impl __rnck::Plain for $name {}

            impl __rnck::Enumeration for $name {
                const __NAMES: &'static __rnck::Names = &__rnck::Names::with_slots(__RNCK_NAMES, &__RNCK_SLOTS);

                fn __unicode_index() -> &'static __rnck::UnicodeIndex {
                    &__RNCK_UNICODE
                }

                #[inline]
                fn __index(&self) -> __rnck::usize {
                    __rnck::Line::get(&self.0)
                }

                #[inline]
                fn __at(__index: __rnck::usize) -> Self {
                    Self(__rnck::Line::new(__index))
                }
            }

            $crate::__dictionary_serde!($name);

            impl ::core::str::FromStr for $name {
                type Err = $crate::NameError;

                fn from_str(__name: &__rnck::str) -> __rnck::Result<Self, $crate::NameError> {
                    <Self as __rnck::Enumeration>::try_from_name(__name)
                }
            }

            impl ::core::fmt::Display for $name {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Formatter::pad(__f, __rnck::Enumeration::name(self))
                }
            }

            impl ::core::fmt::Debug for $name {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let __name = __rnck::Enumeration::name(self);
                    ::core::fmt::Formatter::write_fmt(__f, ::core::format_args!("{}({:?})", ::core::stringify!($name), __name))
                }
            }
        };
    };
}

/// The index of a line in the dictionary `T`. The user's module can see the dictionary's one field. If
/// that were a plain number, the module could make an entry that is not in the list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Line<T>(u32, PhantomData<fn() -> T>);

impl<T: Enumeration> Line<T> {
    /// The line with this index, which the caller knows to be in the list.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u32, PhantomData)
    }

    /// The line that has this name. It panics if there is none.
    #[track_caller]
    pub const fn named(name: &str) -> Self {
        match T::__NAMES.find(name) {
            Some(index) => Self::new(index),
            None => refuse!([name] " is not in the dictionary " [T::__NAMES.enumeration]),
        }
    }

    /// The index.
    #[inline(always)]
    pub const fn get(&self) -> usize {
        self.0 as usize
    }
}

/// The list without its byte-order mark, and without the line ends after its last entry.
const fn body(list: &str) -> &str {
    let list = if let [0xef, 0xbb, 0xbf, ..] = list.as_bytes() { list.split_at(3).1 } else { list };
    let mut kept = list.as_bytes();
    while let [earlier @ .., b'\n' | b'\r'] = kept {
        kept = earlier;
    }
    list.split_at(kept.len()).0
}

/// The number of entries in a list.
pub const fn count_lines(list: &str) -> usize {
    let (mut count, mut rest) = (1, body(list).as_bytes());
    while let [byte, later @ ..] = rest {
        count += (*byte == b'\n') as usize;
        rest = later;
    }
    count
}

/// Splits a list into its `N` entries, where `N` comes from [`count_lines`].
#[track_caller]
pub const fn split_lines<const N: usize>(list: &'static str) -> [&'static str; N] {
    let (mut entries, mut index, mut rest) = ([""; N], 0, body(list));
    if rest.is_empty() {
        refuse!("this dictionary has no entries. List at least one")
    }
    while index < N {
        let (mut bytes, mut len, mut blank) = (rest.as_bytes(), 0, true);
        let line_end = loop {
            match bytes {
                [] => break 0,
                [b'\n', ..] => break 1,
                [b'\r', b'\n', ..] => break 2,
                [b'\r', ..] => {
                    refuse!("line " {index + 1} " of this dictionary holds a lone carriage return. End lines with LF or CRLF")
                }
                [byte, later @ ..] => {
                    blank &= *byte == b' ' || *byte == b'\t';
                    (bytes, len) = (later, len + 1);
                }
            }
        };
        if blank {
            refuse!("line " {index + 1} " of this dictionary is empty. Remove it, or give it a name if later entries must keep their codes")
        }
        let (entry, later) = rest.split_at(len);
        entries[index] = entry;
        (index, rest) = (index + 1, later.split_at(line_end).1);
    }
    entries
}
