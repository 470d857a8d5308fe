//! Numbers states by their keys. It is asked once for every edge, where the standard hash map,
//! unoptimised, would take most of the time.

use super::StateId;
use super::limit::{TooManyStates, room_for_state};
use crate::ids::Id;

pub struct Interner {
    keys: Vec<Vec<usize>>,
    buckets: Vec<Vec<(u64, StateId)>>,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            keys: Vec::new(),
            buckets: vec![Vec::new(); 64],
        }
    }

    /// The key of the state numbered `index`, if there are that many.
    pub fn get(&self, index: usize) -> Option<Vec<usize>> {
        self.keys.get(index).cloned()
    }

    pub fn intern(&mut self, key: &[usize]) -> Result<StateId, TooManyStates> {
        let (mut hash, mut index) = (0_u64, 0);
        while index < key.len() {
            hash =
                (hash >> 29 ^ hash ^ (key[index] as u64 + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            index += 1;
        }
        let bucket = (hash >> 32) as usize % self.buckets.len();
        for &(other, state) in &self.buckets[bucket] {
            if other == hash && self.keys[state.index()] == key {
                return Ok(state);
            }
        }
        room_for_state(self.keys.len())?;
        let state = StateId::new(self.keys.len());
        self.keys.push(key.to_vec());
        self.buckets[bucket].push((hash, state));
        if self.keys.len() > self.buckets.len() {
            self.grow();
        }
        Ok(state)
    }

    fn grow(&mut self) {
        let count = self.buckets.len() * 4;
        let old = std::mem::replace(&mut self.buckets, vec![Vec::new(); count]);
        for (hash, state) in old.into_iter().flatten() {
            self.buckets[(hash >> 32) as usize % count].push((hash, state));
        }
    }
}
