/* Eight bytes of text in one integer, the first byte lowest, to be classified without branches. */
#ifndef CORE_BASE_WORD_H
#define CORE_BASE_WORD_H

#include "core/base/text.h"
#include <stdint.h>

/* The common case is measurably faster when it is one function that needs few registers. */
#ifdef __GNUC__
#define HOT static inline __attribute__((always_inline))
#define COLD static __attribute__((noinline))
#else
#define HOT static inline
#define COLD static
#endif

typedef uint64_t Word;

enum { WORD_SIZE = 8, HALF_WORD_SIZE = 4 };

#define EVERY_BYTE(byte) (0x0101010101010101U * (Word)(byte))

/* Compilers turn each of these into one load or store. */
static inline Word load_half(const char *bytes) {
    const unsigned char *b = (const unsigned char *)bytes;
    return (uint32_t)b[0] | (uint32_t)b[1] << 8 | (uint32_t)b[2] << 16 | (uint32_t)b[3] << 24;
}

static inline Word load_word(const char *bytes) {
    return load_half(bytes) | load_half(bytes + HALF_WORD_SIZE) << 32;
}

static inline void store_word(char *bytes, Word word) {
    const unsigned char b[WORD_SIZE] = {
        (uint8_t)word,         (uint8_t)(word >> 8),  (uint8_t)(word >> 16), (uint8_t)(word >> 24),
        (uint8_t)(word >> 32), (uint8_t)(word >> 40), (uint8_t)(word >> 48), (uint8_t)(word >> 56)};
    memcpy(bytes, b, sizeof b);
}

static inline size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/*
 * The four bytes from `at`, which is at most the length, with zeros past the end. Nothing
 * outside the text is read, so the text must have HALF_WORD_SIZE bytes or more.
 */
static inline Word half_word_at(Text text, size_t at) {
    size_t start = smaller(at, text.length - HALF_WORD_SIZE);
    return load_half(text.bytes + start) >> (8 * (at - start));
}

/* The same for the first eight. */
static inline Word first_word(Text text) {
    size_t second = smaller(text.length, WORD_SIZE) - HALF_WORD_SIZE;
    return load_half(text.bytes) | load_half(text.bytes + second) << (8 * second);
}

/* The same for text that is shorter than that. */
static inline Word short_word(Text text) {
    if (text.length == 0)
        return 0;
    const unsigned char *b = (const unsigned char *)text.bytes;
    size_t middle = text.length / 2;
    size_t last = text.length - 1;
    return b[0] | (Word)b[middle] << 8 * middle | (Word)b[last] << 8 * last;
}

/* The same for any text. */
static inline Word word_of(Text text) {
    return text.length < HALF_WORD_SIZE ? short_word(text) : first_word(text);
}

/* A mask has the top bit set in each byte of its class. */
static inline Word mask_at_least(Word word, unsigned char least) {
    return (((word & EVERY_BYTE(0x7F)) + EVERY_BYTE(0x80 - least)) | word) & EVERY_BYTE(0x80);
}

static inline Word mask_not_digit(Word word) {
    return mask_at_least(word ^ EVERY_BYTE('0'), 10);
}

static inline Word mask_digit(Word word) {
    return mask_not_digit(word) ^ EVERY_BYTE(0x80);
}

static inline Word mask_equal(Word word, char c) {
    return mask_at_least(word ^ EVERY_BYTE(c), 1) ^ EVERY_BYTE(0x80);
}

/* The index of the lowest or highest bit that is set. There must be one. */
#ifdef __GNUC__
static inline size_t lowest_bit(Word word) {
    return (size_t)__builtin_ctzll(word);
}

static inline size_t highest_bit(Word word) {
    return 63 - (size_t)__builtin_clzll(word);
}
#else
static inline size_t highest_bit(Word word) {
    size_t index = 0;
    while (word >>= 1)
        index++;
    return index;
}

static inline size_t lowest_bit(Word word) {
    return highest_bit(word & (0 - word));
}
#endif

/* The index of the first byte that is not zero. There must be one. */
static inline size_t first_set_byte(Word word) {
    return lowest_bit(word) / 8;
}

/* The end of the run of digits at `at`, in text that half_word_at can read. */
static inline size_t digits_end(Text text, size_t at) {
    size_t count = first_set_byte(mask_not_digit(half_word_at(text, at)));
    return count < HALF_WORD_SIZE ? at + count : text_skip(text, at + count, is_digit);
}

/* Two words classified at once. A result has a bit for each byte, the first word's lowest. */

typedef unsigned PairBits;

enum { BOTH_WORDS = 0x101 /* times the bits of one, gives them for both */ };

#ifdef __SSE2__
#include <emmintrin.h>

static inline __m128i pair_of(Word a, Word b) {
    return _mm_set_epi64x((long long)b, (long long)a);
}

static inline PairBits pair_equal(Word a, Word b, char c) {
    return (PairBits)_mm_movemask_epi8(_mm_cmpeq_epi8(pair_of(a, b), _mm_set1_epi8(c)));
}

/* The comparison is signed, so the class is first moved to the highest values. */
static inline PairBits pair_between(Word a, Word b, char low, char high) {
    __m128i moved = _mm_add_epi8(pair_of(a, b), _mm_set1_epi8((char)(INT8_MAX - high)));
    __m128i below = _mm_set1_epi8((char)(INT8_MAX - 1 - (high - low)));
    return (PairBits)_mm_movemask_epi8(_mm_cmpgt_epi8(moved, below));
}
#elif defined(__ARM_NEON) && defined(__AARCH64EL__)
#include <arm_neon.h>

/* The words' bytes alternate, so that one sum of 16-bit lanes gathers the bits of both. */
static inline uint8x16_t pair_of(Word a, Word b) {
    return vzip1q_u8(vreinterpretq_u8_u64(vdupq_n_u64(a)), vreinterpretq_u8_u64(vdupq_n_u64(b)));
}

static inline PairBits bits_of(uint8x16_t mask) {
    const uint8x16_t bits = {1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128};
    return vaddvq_u16(vreinterpretq_u16_u8(vandq_u8(mask, bits)));
}

static inline PairBits pair_equal(Word a, Word b, char c) {
    return bits_of(vceqq_u8(pair_of(a, b), vdupq_n_u8((uint8_t)c)));
}

static inline PairBits pair_between(Word a, Word b, char low, char high) {
    uint8x16_t moved = vsubq_u8(pair_of(a, b), vdupq_n_u8((uint8_t)low));
    return bits_of(vcleq_u8(moved, vdupq_n_u8((uint8_t)(high - low))));
}
#else
/* The product has the mask's eight bits side by side in its top byte. */
static inline PairBits bits_of(Word mask) {
    return (PairBits)(mask * 0x0002040810204081U >> 56);
}

static inline PairBits pair_equal(Word a, Word b, char c) {
    return bits_of(mask_equal(a, c)) | bits_of(mask_equal(b, c)) << WORD_SIZE;
}

static inline PairBits word_between(Word word, char low, char high) {
    return bits_of(mask_at_least(word, (unsigned char)low) &
                   ~mask_at_least(word, (unsigned char)(high + 1)));
}

static inline PairBits pair_between(Word a, Word b, char low, char high) {
    return word_between(a, low, high) | word_between(b, low, high) << WORD_SIZE;
}
#endif

static inline PairBits pair_digits(Word a, Word b) {
    return pair_between(a, b, '0', '9');
}

/*
 * In each word, the first unmarked byte from its one start on: the sum's carry stops there. A word
 * that has none gets no bit, and if that is the first word, the second's bit means nothing.
 */
static inline PairBits pair_run_ends(PairBits bits, PairBits starts) {
    return (bits + starts) & ~bits;
}

/* Marks the bytes that come just before the marked ones. */
static inline PairBits pair_before(PairBits bits) {
    return bits >> 1 & 0x7F * BOTH_WORDS;
}

/* The first sixteen bytes of any text, classified at once. A result has a bit for each byte. */

enum { HEAD_SIZE = 2 * WORD_SIZE };

/* Zeros follow the end of the text. */
typedef struct {
    Word first;
    Word second;
} Head;

HOT Head head_of(Text text) {
    if (text.length < HALF_WORD_SIZE)
        return (Head){short_word(text), 0};
    Word third = half_word_at(text, smaller(text.length, WORD_SIZE));
    Word fourth = half_word_at(text, smaller(text.length, WORD_SIZE + HALF_WORD_SIZE));
    return (Head){first_word(text), third | fourth << 32};
}

/* Every byte of text that has 4 to 16, some twice, in place of zeros. It is quicker to load. */
HOT Head head_filled_with(Text text) {
    size_t last = text.length - HALF_WORD_SIZE;
    return (Head){
        load_half(text.bytes) | load_half(text.bytes + smaller(last, HALF_WORD_SIZE)) << 32,
        load_half(text.bytes + smaller(last, WORD_SIZE)) | load_half(text.bytes + last) << 32,
    };
}

/* The bytes that lie inside text of this length. */
static inline PairBits head_inside(size_t length) {
    return (1U << smaller(length, HEAD_SIZE)) - 1;
}

static inline PairBits head_equal(Head head, char c) {
    return pair_equal(head.first, head.second, c);
}

static inline PairBits head_digits(Head head) {
    return pair_digits(head.first, head.second);
}

static inline PairBits head_letters(Head head) {
    return pair_between(head.first | EVERY_BYTE(0x20), head.second | EVERY_BYTE(0x20), 'a', 'z');
}

/* The index of the first byte that differs, or the length of the shorter text. */
HOT size_t shared_length(Text a, Text b) {
    size_t shortest = smaller(a.length, b.length);
    for (size_t at = 0; at < shortest; at += HEAD_SIZE) {
        Head x = head_of(text_from(a, at));
        Head y = head_of(text_from(b, at));
        PairBits different = ~pair_equal(x.first ^ y.first, x.second ^ y.second, '\0');
        if (lowest_bit(different) < HEAD_SIZE)
            return smaller(at + lowest_bit(different), shortest);
    }
    return shortest;
}

#endif
