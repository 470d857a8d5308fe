//! A hash that needs no `std`, and is the same on every run and machine.

use core::hash::{Hash, Hasher};

pub fn fingerprint(value: impl Hash) -> u64 {
    let mut hasher = Mixer(1);
    value.hash(&mut hasher);
    hasher.finish()
}

struct Mixer(u64);

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_u16(&mut self, word: u16) {
        self.write_usize(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        let mixed = (self.0 ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = mixed ^ mixed >> 32;
    }
}
