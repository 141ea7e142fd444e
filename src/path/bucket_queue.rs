//! A priority queue for keys that never fall below the last one taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// With costs of up to 255, a step of A* raises the key by less than this.
const BUCKETS: usize = 512;

/// Names an item of the queue until the next restart, also after it has come out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ticket(u32);

/// The end of a bucket's list.
const END: Ticket = Ticket(u32::MAX);

#[derive(Clone, Copy, Debug)]
struct Entry<T> {
    item: T,
    /// The entry under it in its bucket.
    below: Ticket,
}

/// A ring with a bucket for each of the next keys, and a heap for those further on. Of equal keys
/// in the ring the newest comes out first, which leads A* straight on towards its goal.
#[derive(Clone, Debug)]
pub struct BucketQueue<T> {
    tops: [Ticket; BUCKETS],
    entries: Vec<Entry<T>>,
    /// The entries that have come out, or wait in the heap.
    outside_ring: usize,
    /// No key is lower.
    lowest: u64,
    far: BinaryHeap<Reverse<(u64, Ticket)>>,
}

impl<T: Copy> BucketQueue<T> {
    pub const fn new() -> Self {
        Self {
            tops: [END; BUCKETS],
            entries: Vec::new(),
            outside_ring: 0,
            lowest: 0,
            far: BinaryHeap::new(),
        }
    }

    /// Empties the queue, and makes room for so many `pushes` of keys from `lowest` on.
    pub fn restart(&mut self, lowest: u64, pushes: usize) {
        self.tops.fill(END);
        self.entries.clear();
        self.entries.reserve(pushes);
        self.outside_ring = 0;
        self.lowest = lowest;
        self.far.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, key: u64, item: T) {
        let ticket = Ticket(self.entries.len() as u32);
        let below = if self.fits_the_ring(key) {
            std::mem::replace(self.top(key), ticket)
        } else {
            self.put_aside(key, ticket);
            END
        };
        self.entries.push(Entry { item, below });
    }

    /// Takes out an item with the lowest key.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Ticket> {
        if self.outside_ring == self.entries.len() {
            let &Reverse((key, _)) = self.far.peek()?;
            self.lowest = key;
            self.bring_in();
        }
        while *self.top(self.lowest) == END {
            self.lowest += 1;
            if !self.far.is_empty() {
                self.bring_in();
            }
        }
        let ticket = *self.top(self.lowest);
        *self.top(self.lowest) = self.entries[ticket.0 as usize].below;
        self.outside_ring += 1;
        Some(ticket)
    }

    #[inline(always)]
    pub fn item(&self, ticket: Ticket) -> T {
        self.entries[ticket.0 as usize].item
    }

    #[inline(always)]
    fn top(&mut self, key: u64) -> &mut Ticket {
        &mut self.tops[key as usize % BUCKETS]
    }

    #[inline(always)]
    fn fits_the_ring(&self, key: u64) -> bool {
        key.wrapping_sub(self.lowest) < BUCKETS as u64
    }

    /// Keeps for later a key that is too high for the ring. One that is too low, which only a
    /// wrong estimate gives, counts as the next.
    #[cold]
    fn put_aside(&mut self, key: u64, ticket: Ticket) {
        self.far.push(Reverse((key.max(self.lowest + 1), ticket)));
        self.outside_ring += 1;
    }

    /// Moves from the heap into the ring all that now fits there.
    #[cold]
    fn bring_in(&mut self) {
        while let Some(&Reverse((key, ticket))) = self.far.peek() {
            if !self.fits_the_ring(key) {
                break;
            }
            self.far.pop();
            self.entries[ticket.0 as usize].below = std::mem::replace(self.top(key), ticket);
            self.outside_ring -= 1;
        }
    }
}
