//! A hash that needs no `std`, and is the same on every run and machine, and a table of such hashes.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::mem;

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

/// A hash table from fingerprints to numbers. It takes a tenth of the code of a `BTreeMap`.
#[derive(Default)]
pub struct Seen {
    /// Its length is zero or a power of two, and it is at most half full.
    entries: Vec<Option<(u64, usize)>>,
    filled: usize,
}

impl Seen {
    /// The number that `fingerprint` was first added with. If it is new, it gets `number`.
    #[inline(never)]
    pub fn add(&mut self, fingerprint: u64, number: usize) -> Option<usize> {
        if 2 * self.filled >= self.entries.len() {
            let larger = vec![None; (4 * self.entries.len()).max(64)];
            self.filled = 0;
            for (old, number) in mem::replace(&mut self.entries, larger)
                .into_iter()
                .flatten()
            {
                self.add(old, number);
            }
        }
        let mut index = fingerprint as usize;
        loop {
            index = index.wrapping_add(1) & (self.entries.len() - 1);
            match self.entries[index] {
                Some((known, first)) if known == fingerprint => return Some(first),
                Some(_) => {}
                None => break,
            }
        }
        self.entries[index] = Some((fingerprint, number));
        self.filled += 1;
        None
    }
}
