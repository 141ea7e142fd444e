//! A safe face for the AVX2 instructions that the kernels use.

use crate::grid::Bitboard;
use crate::path::cpu::Avx2;
use std::arch::{asm, x86_64::*};
use std::mem::transmute;
use std::ops::{BitAnd, BitOr, BitXor};

/// 256 bits. Making one takes an [`Avx2`], so having one proves that the instructions exist.
#[derive(Clone, Copy)]
pub struct Vector(__m256i);

/// Defines methods whose bodies are AVX2 instructions on registers. It takes no `tt`, which could
/// read a doc comment, so the bundler drops those from its calls.
macro_rules! instructions {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($arg:ident $(: $kind:ty)?),*) -> $out:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $vis fn $name($($arg $(: $kind)?),*) -> $out {
            // SAFETY: each method is given a `Vector` or an `Avx2`, so the processor has AVX2.
            // None touches memory, and the transmutes are between 32 bytes of plain integers.
            // Gain: the "portable" column in docs/pathfinding.md.
            unsafe { $body }
        }
    )*};
}

impl Vector {
    /// The same number in each 64-bit lane.
    #[inline(always)]
    pub fn constant(cpu: Avx2, value: usize) -> Self {
        Self::from_u64s(cpu, [value as u64; 4])
    }

    /// Four boards of 64 bits.
    #[inline(always)]
    pub fn from_boards<B: Bitboard>(cpu: Avx2, [a, b, c, d]: [B; 4]) -> Self {
        let bits = |board: B| board.word(0) as u64;
        Self::from_u64s(cpu, [bits(a), bits(b), bits(c), bits(d)])
    }

    /// `low` in both lanes of the low half, and `high` in those of the high half.
    #[inline(always)]
    pub fn from_halves(cpu: Avx2, low: u64, high: u64) -> Self {
        Self::splat(cpu, low).with_high_half(Self::splat(cpu, high))
    }

    instructions! {
        pub fn from_u8s(_cpu: Avx2, lanes: [u8; 32]) -> Self {
            Self(transmute::<[u8; 32], __m256i>(lanes))
        }
        pub fn from_u32s(_cpu: Avx2, lanes: [u32; 8]) -> Self {
            Self(transmute::<[u32; 8], __m256i>(lanes))
        }
        pub fn from_u64s(_cpu: Avx2, lanes: [u64; 4]) -> Self {
            Self(transmute::<[u64; 4], __m256i>(lanes))
        }
        /// Reads just these eight bytes. Left alone, the compiler merges neighbouring reads into
        /// a wide one, which stalls if the two were just written separately.
        fn splat(_cpu: Avx2, value: u64) -> Self {
            Self(opaque(_mm256_set1_epi64x(value as i64)))
        }
        pub fn add_u64(self, other: Self) -> Self {
            Self(_mm256_add_epi64(self.0, other.0))
        }
        pub fn u32s(self) -> [u32; 8] {
            transmute::<__m256i, [u32; 8]>(self.0)
        }
        pub fn u64s(self) -> [u64; 4] {
            transmute::<__m256i, [u64; 4]>(self.0)
        }
        pub fn minus(self, other: Self) -> Self {
            Self(_mm256_andnot_si256(other.0, self.0))
        }
        pub fn overlaps(self, other: Self) -> bool {
            _mm256_testz_si256(self.0, other.0) == 0
        }
        pub fn is_zero(self) -> bool {
            _mm256_testz_si256(self.0, self.0) != 0
        }
        /// Whether a bit is set here and not in `other`.
        pub fn exceeds(self, other: Self) -> bool {
            _mm256_testc_si256(other.0, self.0) == 0
        }
        pub fn shl1_u32(self) -> Self {
            Self(_mm256_add_epi32(self.0, self.0))
        }
        pub fn shr1_u32(self) -> Self {
            Self(_mm256_srli_epi32::<1>(self.0))
        }
        /// Each lane by its own count; 64 or more gives 0.
        pub fn shl_u64(self, counts: Self) -> Self {
            Self(_mm256_sllv_epi64(self.0, counts.0))
        }
        pub fn shr_u64(self, counts: Self) -> Self {
            Self(_mm256_srlv_epi64(self.0, counts.0))
        }
        pub fn min_u32(self, other: Self) -> Self {
            Self(_mm256_min_epu32(self.0, other.0))
        }
        /// All ones in each 64-bit lane that is 0, and 0 in the others.
        pub fn zeros(self) -> Self {
            Self(_mm256_cmpeq_epi64(self.0, _mm256_setzero_si256()))
        }
        /// Adds 1 to each 64-bit lane that is 0 in `other`.
        pub fn count_zeros_of(self, other: Self) -> Self {
            Self(_mm256_sub_epi64(self.0, other.zeros().0))
        }
        /// Picks bytes within each half; an index with its top bit set gives 0.
        pub fn shuffle_bytes(self, indices: Self) -> Self {
            Self(_mm256_shuffle_epi8(self.0, indices.0))
        }
        /// All 256 bits by 32.
        pub fn shl32(self) -> Self {
            let carry = _mm256_permute2x128_si256::<0x08>(self.0, self.0);
            Self(_mm256_alignr_epi8::<12>(self.0, carry))
        }
        pub fn shr32(self) -> Self {
            let carry = _mm256_permute2x128_si256::<0x81>(self.0, self.0);
            Self(_mm256_alignr_epi8::<4>(carry, self.0))
        }
        pub fn swap_halves(self) -> Self {
            Self(_mm256_permute2x128_si256::<0x01>(self.0, self.0))
        }
        /// Exchanges the two 64-bit lanes of each half.
        pub fn swap_pairs(self) -> Self {
            Self(_mm256_shuffle_epi32::<0x4e>(self.0))
        }
        /// The low half of this and the high half of `other`.
        pub fn with_high_half(self, other: Self) -> Self {
            Self(_mm256_blend_epi32::<0xf0>(self.0, other.0))
        }
    }
}

/// Hides a value from the optimiser, at no cost.
#[inline]
#[target_feature(enable = "avx2")]
unsafe fn opaque(mut value: __m256i) -> __m256i {
    // SAFETY: the assembly is only a comment. Gain: about a tenth of `detours`.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) value, options(pure, nomem, nostack, preserves_flags))
    };
    value
}

macro_rules! vector_operator {
    ($operator:ident, $method:ident, $instruction:ident) => {
        impl $operator for Vector {
            type Output = Self;

            instructions! {
                fn $method(self, other: Self) -> Self {
                    Self($instruction(self.0, other.0))
                }
            }
        }
    };
}

vector_operator!(BitAnd, bitand, _mm256_and_si256);
vector_operator!(BitOr, bitor, _mm256_or_si256);
vector_operator!(BitXor, bitxor, _mm256_xor_si256);
