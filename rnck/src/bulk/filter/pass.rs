//! One pass of a test over some blocks of words, in the best instructions that the CPU has.

use super::mask::BLOCK;
use crate::bulk::dispatch::{Kernel, Level};
use crate::layout::seek::Toward;

/// The bytes that a processor loads from memory at a time.
const LINE: usize = 64;

/// Blocks of words, with a mask for each.
pub(super) struct Pass<'a, W> {
    pub(super) level: Level,
    pub(super) blocks: &'a [[W; BLOCK]],
    pub(super) masks: &'a mut [u64],
    /// The direction in which to prefetch the words that the caller will test next, if any. The
    /// processor does not prefetch well by itself when a search runs backwards, or while it is
    /// looking up a list.
    pub(super) fetch: Option<Toward>,
}

impl<W> Pass<'_, W> {
    /// Replaces each mask by what `test` makes of it and its block. `test` must be `#[inline(always)]`,
    /// for the reason that [`Kernel`] gives.
    #[inline]
    pub(super) fn run(&mut self, test: impl Fn(&[W; BLOCK], u64) -> u64) {
        let (level, blocks, fetch) = (self.level, self.blocks, self.fetch.take());
        level.run(Test(Pass { level, blocks, masks: self.masks, fetch }, test));
    }
}

struct Test<'a, W, F>(Pass<'a, W>, F);

impl<W, F: Fn(&[W; BLOCK], u64) -> u64> Kernel for Test<'_, W, F> {
    type Output = ();

    #[inline(always)]
    fn run<const MASKS: bool>(self) {
        let Self(Pass { blocks, masks, fetch, .. }, test) = self;
        let (ends, toward) = (blocks.as_ptr_range(), fetch.unwrap_or(Toward::Higher));
        let mut line = toward.first(ends.end, ends.start).cast::<i8>();
        let step = toward.first(LINE, LINE.wrapping_neg());
        for (block, mask) in blocks.iter().zip(masks) {
            if fetch.is_some() {
                for _ in 0..size_of_val(block) / LINE {
                    line = line.wrapping_add(step);
                    prefetch(line);
                }
            }
            *mask = test(block, *mask);
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
#[expect(unsafe_code)]
fn prefetch(address: *const i8) {
    use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    // SAFETY: every x86-64 processor has SSE. A prefetch is only a hint, so any address will do.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address) }
}

/// Stable Rust has no prefetch for other processors.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn prefetch(_: *const i8) {}
