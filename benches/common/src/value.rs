//! The actions: a checksum of the tree's leaves, labels and shape.
//!
//! No bit depends on a higher one, so OCaml's 63-bit integers agree on the bits that they have.

pub trait Value: Sized {
    /// A node without children.
    fn node(tag: u64) -> Self;
    fn sum(&self) -> u64;
    fn with_sum(self, sum: u64) -> Self;

    #[inline]
    fn leaf(value: u32) -> Self {
        Self::node(value.into())
    }

    /// A node of one child.
    #[inline]
    fn mark(self, tag: u64) -> Self {
        let sum = self.sum().wrapping_mul(3).wrapping_add(tag);
        self.with_sum(sum)
    }

    /// A node of two children. One of more joins them from the left.
    #[inline]
    fn join(self, tag: u64, right: Self) -> Self {
        let sum = self
            .sum()
            .wrapping_mul(9)
            .wrapping_add(right.sum().wrapping_mul(5) ^ tag);
        self.with_sum(sum)
    }

    /// The checksum, once the optimiser has been made to build the whole value.
    #[inline]
    fn finish(self) -> u64 {
        std::hint::black_box(self).sum()
    }
}

pub struct Small(u64);

impl Value for Small {
    #[inline]
    fn node(tag: u64) -> Self {
        Self(tag)
    }

    #[inline]
    fn sum(&self) -> u64 {
        self.0
    }

    #[inline]
    fn with_sum(self, sum: u64) -> Self {
        Self(sum)
    }
}

/// Moves and drops like a tree's node, but never allocates: that would hide the parser's own time.
pub struct Large {
    sum: u64,
    _tag: u64,
    _children: Vec<u64>,
}

const _: () = assert!(size_of::<Small>() == 8 && size_of::<Large>() == 40);

impl Value for Large {
    #[inline]
    fn node(tag: u64) -> Self {
        Self {
            sum: tag,
            _tag: tag,
            _children: Vec::new(),
        }
    }

    #[inline]
    fn sum(&self) -> u64 {
        self.sum
    }

    #[inline]
    fn with_sum(self, sum: u64) -> Self {
        Self { sum, ..self }
    }
}

/// The number of a label that follows `=>` in a grammar.
pub const fn tag(label: &str) -> u64 {
    let mut hash = 0;
    let mut index = 0;
    while index < label.len() {
        hash = (hash * 131 + label.as_bytes()[index] as u64) % 1_000_003;
        index += 1;
    }
    hash
}

/// The labels, for the parsers that no generator writes.
pub mod tags {
    macro_rules! tags {
        ($($name:ident)*) => { $(pub const $name: u64 = super::tag(stringify!($name));)* };
    }

    tags!(
        ADD AND ARRAY ASSIGN BIT_AND BIT_OR BIT_XOR BREAK CALL CONCAT DIVIDE DO ELSE EMPTY EQUAL
        FALSE FIELD FLOOR_DIVIDE FOR FOR_IN FUNCTION GOTO GREATER GREATER_EQUAL GROUP IF INDEX LABEL
        LENGTH LESS LESS_EQUAL LOCAL MODULO MULTIPLY NEXT NIL NOT NOT_EQUAL OR POWER REPEAT RETURN
        SHIFT_LEFT SHIFT_RIGHT SUBTRACT TABLE TRUE VARARGS WHILE
    );
}
