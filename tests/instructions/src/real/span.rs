//! A span of source text in rustc, in its usual form: a start, a length and a macro context.
//!
//! rustc declares three integers, of which the start comes first. These are their bits on a
//! little-endian machine. It keeps a span that does not fit in a table, and marks that in the length.

use rnck::{Fields, Key, Rnck};

use crate::count::Pair;

const MOST: u32 = 0x7ffe;

#[derive(Rnck)]
struct Span {
    #[rnck(range = 0..=MOST, bits = 16)]
    context: u32,
    #[rnck(range = 0..=MOST, bits = 16)]
    len: u32,
    start: u32,
}

#[inline]
fn inline([start, end, context]: [u32; 3]) -> Option<Key<Span>> {
    Span { context, len: end.wrapping_sub(start), start }.try_encode().ok()
}

pub fn pairs() -> Vec<Pair> {
    let (parts, word) = ([900, 916, 2], 0x0002_0010_0000_0384);
    let span = inline(parts).unwrap();
    vec![
        call!("make, if it fits", parts, parts;
        |parts: [u32; 3]| -> Option<Key<Span>> { inline(parts) }
        |[start, end, context]: [u32; 3]| -> Option<u64> {
            let len = end.wrapping_sub(start);
            (len <= MOST && context <= MOST).then(|| u64::from(context) << 48 | u64::from(len) << 32 | u64::from(start))
        }),
        call!("start and end", span, word;
            |span: Key<Span>| -> (u32, u32) { let Span { start, len, .. } = span.decode(); (start, start + len) }
            |word: u64| -> (u32, u32) { (word as u32, word as u32 + u32::from((word >> 32) as u16)) }),
        call!("change the context", (span, 5), (word, 5);
            |(span, context): (Key<Span>, u32)| -> Option<Key<Span>> { span.with(Span::FIELDS.context, context).ok() }
            |(word, context): (u64, u32)| -> Option<u64> { (context <= MOST).then(|| word << 16 >> 16 | u64::from(context) << 48) }),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    static_assertions::assert_eq_size!(Key<Span>, (u32, u16, u16));

    #[test]
    fn a_span_has_the_published_fields_and_limits() {
        let fields = [&900_u32.to_le_bytes()[..], &16_u16.to_le_bytes(), &2_u16.to_le_bytes()];
        assert_eq!(inline([900, 916, 2]).unwrap().get().to_le_bytes()[..], fields.concat());
        // `MAX_LEN` and `MAX_CTXT` are both 32,766.
        assert!(inline([0, 32_766, 32_766]).is_some());
        assert_eq!([inline([0, 32_767, 0]), inline([0, 0, 32_767])], [None; 2]);
    }
}
