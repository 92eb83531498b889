//! An enum's variants, and the codes that each one owns.

use super::census::Census;
use super::record::Record;
use crate::layout::bits::{bits_to_hold, ones};
use crate::layout::message::{Message, refuse, write_const};
use crate::layout::pipeline::Pipeline;

/// One variant of an enum.
#[derive(Debug, Clone, Copy)]
pub struct Variant {
    pub(crate) name: &'static str,
    /// The other names that `from_name` takes, in sorted order.
    pub(crate) aliases: &'static [&'static str],
    pub(crate) record: Record,
    /// The discriminant or `code`. An enum with data uses it only under `tag_bits`.
    pub(crate) code: u64,
    /// What is added to the code of the variant's fields.
    pub(crate) start: u128,
    /// The number of its first field among the nodes of the enum.
    pub(crate) node: u128,
}

impl Variant {
    /// A variant whose discriminant or `code` is `code`.
    #[track_caller]
    pub const fn new(
        name: &'static str,
        aliases: &'static [&'static str],
        record: Record,
        code: i128,
    ) -> Self {
        if code < 0 || code > u64::MAX as i128 {
            let fault = if code < 0 { "negative" } else { "above 2^64 - 1" };
            refuse!("the discriminant of " [name] " is " fault ", so it cannot be its code. Give every variant a `#[rnck(code = N)]`")
        }
        Self { name, aliases, record, code: code as u64, start: code as u128, node: 0 }
    }

    /// The variant's highest valid code.
    #[inline(always)]
    pub(crate) const fn end(&self) -> u128 {
        self.start.saturating_add(self.record.highest)
    }
}

/// Starts each variant's codes after those of the one before.
pub const fn dense<const N: usize>(mut list: [Variant; N]) -> [Variant; N] {
    let mut index = 1;
    while index < N {
        list[index].start = list[index - 1].end().saturating_add(1);
        index += 1;
    }
    list
}

/// Puts each variant's code in the top `tag_bits` bits of the width.
#[track_caller]
pub const fn tagged<const N: usize>(
    mut list: [Variant; N],
    tag_bits: u32,
    width: u32,
) -> [Variant; N] {
    let Some(room) = width.checked_sub(tag_bits) else {
        refuse!("`tag_bits = " {tag_bits} "` is more than the key's width of " {width} ". Use fewer, or raise `width`")
    };
    let mut index = 0;
    while index < N {
        let variant = &mut list[index];
        if variant.start > ones(tag_bits) {
            refuse!("`tag_bits = " {tag_bits} "` is too few: " [variant.name] " has the code " {variant.code} ". Write at least `tag_bits = " {bits_to_hold(variant.start)} "`")
        }
        if variant.record.bits > room {
            let mut message = Message::new();
            write_const!(message, [variant.name] " needs " {variant.record.bits} " bits but a width of " {width} " leaves " {room} " below the tag: ");
            variant.record.write_field_widths(&mut message);
            message.text(". Narrow a field with `bits` or `range`, or raise `width`");
            message.panic()
        }
        variant.start = variant.start.unbounded_shl(room);
        index += 1;
    }
    list
}

/// The variants with their nodes numbered, and their indices in the order of their codes.
pub const fn sorted<const N: usize>(mut list: [Variant; N]) -> ([Variant; N], [usize; N]) {
    let mut order = [0; N];
    let (mut index, mut node) = (0, 1_u128);
    while index < N {
        (order[index], list[index].node) = (index, node);
        node += list[index].record.census.nodes;
        index += 1;
    }
    // Shell sort: short, and quick enough in the compiler's interpreter for any enum.
    let mut gap = N / 2;
    while gap > 0 {
        let mut next = gap;
        while next < N {
            let (moved, mut at) = (order[next], next);
            while at >= gap && list[order[at - gap]].start > list[moved].start {
                order[at] = order[at - gap];
                at -= gap;
            }
            order[at] = moved;
            next += 1;
        }
        gap = if gap == 2 { 1 } else { gap / 3 };
    }
    (list, order)
}

/// An enum's variants, and the totals over them.
#[derive(Debug, Clone, Copy)]
pub struct Variants {
    /// The variants, in the order in which they are declared.
    pub(crate) list: &'static [Variant],
    /// Indices into `list`, by rising code.
    pub(crate) order: &'static [usize],
    /// The index of the variant that unknown names map to.
    pub(crate) other: Option<usize>,
    pub(crate) pipeline: Pipeline,
    pub(crate) bits: u32,
    pub(crate) lowest: u128,
    pub(crate) highest: u128,
    /// For each variant whose first code is below 64, the bit with that number is set.
    pub(crate) small_codes: u64,
    pub(crate) census: Census,
}

impl Variants {
    /// The enum of these variants, in at least `bits` bits.
    pub const fn new<const N: usize>(
        (list, order): &'static ([Variant; N], [usize; N]),
        other: Option<usize>,
        pipeline: Pipeline,
        mut bits: u32,
    ) -> Self {
        // A census holds the count less one, so a count of 0 wraps to the maximum.
        let (mut census, mut small_codes, mut rank) = (Census::up_to(u128::MAX), 0, 0);
        while rank < order.len() {
            let variant = &list[order[rank]];
            census = census.or(variant.record.census);
            if variant.start < 64 {
                small_codes |= 1 << variant.start;
            }
            // `dense` and `end` stop at `u128::MAX`. An enum that gets there early needs more than 128 bits.
            let ends_early = variant.end() == u128::MAX && rank + 1 < order.len();
            if ends_early || variant.start.checked_add(variant.record.highest).is_none() {
                bits = max(bits, 129);
            }
            if variant.record.bits > 128 {
                bits = max(bits, variant.record.bits);
            }
            rank += 1;
        }
        let (first, last) = (&list[order[0]], &list[order[order.len() - 1]]);
        let (lowest, highest) = (first.start.saturating_add(first.record.lowest), last.end());
        bits = max(bits, bits_to_hold(highest));
        Self { list, order, other, pipeline, bits, lowest, highest, small_codes, census }
    }

    /// Refuses the variant at `index` if an earlier one has its code.
    #[track_caller]
    pub const fn check_code(&self, index: usize) {
        let variant = &self.list[index];
        let mut rank = self.rank_above(variant.start);
        while rank > 0 && self.list[self.order[rank - 1]].start == variant.start {
            rank -= 1;
            if self.order[rank] < index {
                refuse!([self.list[self.order[rank]].name] " and " [variant.name] " both have the code " {variant.code} ". Give each variant its own")
            }
        }
    }

    /// How many variants start at or below `code`.
    pub(crate) const fn rank_above(&self, code: u128) -> usize {
        let (mut low, mut high) = (0, self.order.len());
        while low < high {
            let middle = low + (high - low) / 2;
            if self.list[self.order[middle]].start <= code {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The variant whose codes span `code`.
    pub(crate) const fn find(&self, code: u128) -> Option<&'static Variant> {
        match self.rank_above(code).checked_sub(1) {
            Some(rank) if code <= self.list[self.order[rank]].end() => {
                Some(&self.list[self.order[rank]])
            }
            _ => None,
        }
    }

    pub(crate) fn in_code_order(&self) -> impl Iterator<Item = &'static Variant> + use<> {
        let list = self.list;
        self.order.iter().map(move |&index| &list[index])
    }

    /// Says which variant takes the most bits.
    pub(crate) const fn write_field_widths(&self, message: &mut Message) {
        let mut widest = &self.list[self.order[self.order.len() - 1]];
        let mut rest = self.list;
        while let [variant, later @ ..] = rest {
            if variant.record.bits > widest.record.bits {
                widest = variant;
            }
            rest = later;
        }
        if widest.record.bits == 0 {
            write_const!(message, [widest.name] " has the code " {widest.start});
        } else {
            write_const!(message, "the variants' codes add up, and in " [widest.name] " alone ");
            widest.record.write_field_widths(message);
        }
    }
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
