#include "core/version/range/relation/neighbours.h"

#include "core/version/tolerant/spelling.h"

enum { FEWEST_NUMBERS = 3, MOST_STRICT_NUMBERS = 4 };

/*
 * The lowest field, marker or build that can follow. Under the SemVer rule that is `0`, under
 * Rapid's `-`, and under the natural one the empty field, which a dot or a build must follow.
 */
static const char *const suffixes[] = {
    "+0", "-0", ".0",   "_0",  "_0-0", ".0-0", "--",  ".-",   "-.",
    ".",  "_.", "_.-.", ".-.", "-+0",  ".+0",  "_+0", "_-+0", "",
};

void tolerant_offer_neighbours(Search *search, Text text) {
    Version version;
    version_read(text, &version);
    Buffer *stem = &search->stem;

    static const MarkerKind dropped[] = {MARKER_NONE, MARKER_PRE, MARKER_POST};
    for (size_t i = 0; i < COUNT_OF(dropped); i++) {
        spell_numbers(stem, &version, FEWEST_NUMBERS);
        spell_markers_before(stem, &version, dropped[i]);
        search->offer(search, suffixes);
    }
    for (size_t count = FEWEST_NUMBERS; count <= MOST_STRICT_NUMBERS; count++) {
        spell_first_numbers(stem, &version, count);
        search->offer(search, suffixes);
        spell_next_numbers(stem, &version, count - 1, count, '0');
        search->offer(search, suffixes);
    }
    if (version.build.bytes) {
        Text number = text_slice(version.build, 0, text_skip(version.build, 0, is_digit));
        const char *const only_the_stem[] = {""};
        spell_first_numbers(stem, &version, MOST_STRICT_NUMBERS);
        buffer_add_char(stem, '+');
        digits_write(stem, number);
        search->offer(search, only_the_stem);
        spell_first_numbers(stem, &version, MOST_STRICT_NUMBERS);
        buffer_add_char(stem, '+');
        digits_write_next(stem, number);
        search->offer(search, only_the_stem);
    }
}
