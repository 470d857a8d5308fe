/* The actions of common/src/value.rs. */
#include <stdint.h>
#include <stdlib.h>

#ifdef LARGE
typedef struct { uint64_t sum, tag, *children, length, capacity; } Value;
static inline Value node(uint64_t tag) { return (Value){ .sum = tag, .tag = tag }; }
static inline void drop(Value value) { if (value.capacity) free(value.children); }
#else
typedef struct { uint64_t sum; } Value;
static inline Value node(uint64_t tag) { return (Value){ tag }; }
static inline void drop(Value value) {}
#endif

static inline Value leaf(uint32_t value) { return node(value); }

static inline Value mark(Value child, uint64_t tag) {
    child.sum = child.sum * 3 + tag;
    return child;
}

static inline Value join(Value left, uint64_t tag, Value right) {
    left.sum = left.sum * 9 + ((right.sum * 5) ^ tag);
    drop(right);
    return left;
}

static inline uint64_t finish(Value value) {
    drop(value);
    return value.sum;
}
