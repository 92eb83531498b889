//! Compiles a loop once for each instruction set, and runs the best one that the CPU has.

/// A loop. Its `run` must be `#[inline(always)]`, or it is compiled only for the build's target.
pub(super) trait Kernel {
    type Output;

    /// `MASKS` is true for AVX-512, whose mask registers and shuffles favour other code.
    fn run<const MASKS: bool>(self) -> Self::Output;
}

/// An instruction set that this CPU has. Only this module can make one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Level(Set);

#[derive(Debug, Clone, Copy)]
enum Set {
    Baseline,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx2,
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    Avx512,
    /// Runs the AVX-512 variant of each loop with ordinary instructions, so that every CPU can test
    /// it.
    #[cfg(test)]
    Masked,
}

impl Level {
    /// The levels of this CPU, best first.
    #[inline]
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        use std::is_x86_feature_detected as has;
        let sets = [
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (
                Set::Avx512,
                has!("avx512f")
                    && has!("avx512bw")
                    && has!("avx512dq")
                    && has!("avx512vl")
                    && has!("avx512vbmi"),
            ),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            (Set::Avx2, has!("avx2")),
            (Set::Baseline, true),
            #[cfg(test)]
            (Set::Masked, true),
        ];
        sets.into_iter().filter(|(_, present)| *present).map(|(set, _)| Self(set))
    }

    #[inline]
    pub(super) fn best() -> Self {
        Self::available().next().unwrap_or(Self(Set::Baseline))
    }

    #[inline]
    #[cfg_attr(all(feature = "std", target_arch = "x86_64"), expect(unsafe_code))]
    pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Set::Baseline => baseline(kernel),
            #[cfg(test)]
            Set::Masked => kernel.run::<true>(),
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` has found the feature.
            Set::Avx2 => unsafe { avx2(kernel) },
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            // SAFETY: `available` has found the features.
            Set::Avx512 => unsafe { avx512(kernel) },
        }
    }
}

/// Like the two below, it is a function of its own, so that `.ci/vectorized` finds each loop by name.
#[inline(never)]
fn baseline<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<false>()
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx2")]
fn avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<false>()
}

/// Asking for VBMI also leaves out the first AVX-512 processors, which slow their clock for it.
#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi")]
fn avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<true>()
}
