//! Seeded chance and digests that are the same in every version and on every machine.

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        scramble(self.0)
    }

    /// From 0 up to 1.
    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }
}

#[inline(always)]
fn scramble(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// Adds bytes to a digest. It takes eight at a time, to be quick without optimisation.
pub fn digest(mut digest: u64, mut bytes: &[u8]) -> u64 {
    digest = digest.wrapping_add(bytes.len() as u64 + 1);
    while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *bytes {
        digest = scramble(digest ^ u64::from_le_bytes([a, b, c, d, e, f, g, h]));
        bytes = rest;
    }
    let mut tail = [0; 8];
    tail[..bytes.len()].copy_from_slice(bytes);
    scramble(digest ^ u64::from_le_bytes(tail))
}

/// The 32-bit FNV-1a hash, the checksum of the kit's echo and of a generated `protocol.rs`.
pub fn fnv1a(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash, &byte| {
        (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    })
}
