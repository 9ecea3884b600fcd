#include "core/version/notation/npm/bounds.h"

#include "core/version/scheme/kanban.h"
#include "core/version/scheme/semver.h"
#include "core/version/tolerant/key.h"
#include "core/version/tolerant/spelling.h"

/* Where the build breaks ties, an operand that has none stands for all of its builds. */
static Cut cut_at(RangeBuilder *builder, const Operand *operand, bool is_after) {
    const Collation *collation = builder->range->order->rules;
    Text build = operand->version.build;
    spell_numbers(&builder->scratch, &operand->version,
                  collation->build_breaks_ties ? PART_BUILD : SEMVER_NUMBERS);
    spell_markers_before(&builder->scratch, &operand->version, MARKER_NONE);
    if (collation->build_breaks_ties && build.bytes) {
        buffer_add_char(&builder->scratch, '+');
        buffer_add(&builder->scratch, build);
    }
    Cut cut = builder_cut(builder);
    cut.is_after = is_after;
    if (collation->build_breaks_ties && !build.bytes && is_after) {
        buffer_add(&builder->scratch, cut.key);
        buffer_add_char(&builder->scratch, KEY_AFTER_BUILDS);
        cut.key = builder_take(builder);
    }
    return cut;
}

/* Before the keys that have the numbers of `version` and then `marker`. */
static Cut cut_at_marker(RangeBuilder *builder, Text version, char marker) {
    Version read;
    version_read(version, &read);
    key_write_numbers(&builder->scratch, &read);
    buffer_add_char(&builder->scratch, marker);
    return (Cut){.key = builder_take(builder), .version = version};
}

/* Before the numbers in the scratch buffer, and before their pre-releases too if asked. */
static Cut cut_before_scratch(RangeBuilder *builder, bool before_prereleases) {
    if (before_prereleases)
        buffer_add_string(&builder->scratch, "-0");
    /* In the other orders `-0` is not the lowest pre-release. */
    if (before_prereleases && builder->range->order != &order_semver)
        return cut_at_marker(builder, builder_take(builder), KEY_PRE);
    return builder_cut(builder);
}

static Cut cut_before(RangeBuilder *builder, const Operand *operand, bool before_prereleases) {
    spell_numbers(&builder->scratch, &operand->version, SEMVER_NUMBERS);
    return cut_before_scratch(builder, before_prereleases);
}

/* Before the first version whose number at `index` is higher than the operand's. */
static Cut cut_before_next(RangeBuilder *builder, const Operand *operand, size_t index,
                           bool before_prereleases) {
    spell_next_numbers(&builder->scratch, &operand->version, index, SEMVER_NUMBERS, '0');
    return cut_before_scratch(builder, before_prereleases);
}

static bool is_any(const Operand *operand) {
    return operand->number_count == 0;
}

static Cut start_of(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand))
        return builder->all.low;
    return operand->is_partial ? cut_before(builder, operand, operand->takes_prereleases)
                               : cut_at(builder, operand, false);
}

static Cut end_of(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand))
        return builder->all.high;
    return operand->is_partial ? cut_before_next(builder, operand, operand->number_count - 1, true)
                               : cut_at(builder, operand, true);
}

static Cut start_above(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return end_of(builder, operand);
    return cut_before_next(builder, operand, operand->number_count - 1, operand->takes_prereleases);
}

static Cut end_below(RangeBuilder *builder, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return start_of(builder, operand);
    return cut_before(builder, operand, true);
}

/* `~` keeps the minor, and `^` the first number that is not zero, as far as they are given. */
static Cut end_of_compatible(RangeBuilder *builder, const Operand *operand, Operator kind) {
    if (is_any(operand))
        return builder->all.high;
    size_t last = kind == OPERATOR_TILDE ? SEMVER_MINOR : SEMVER_PATCH;
    if (operand->is_partial && operand->number_count <= last)
        last = operand->number_count - 1;
    size_t index = kind == OPERATOR_TILDE ? last : 0;
    while (index < last && digits_are_zero(version_number(&operand->version, index)))
        index++;
    return cut_before_next(builder, operand, index, true);
}

static Cut start_of_hyphen(RangeBuilder *builder, const Operand *operand) {
    if (builder->include_prerelease && !is_any(operand) &&
        operand->version.markers[0].kind == MARKER_NONE)
        return cut_before(builder, operand, true);
    return start_of(builder, operand);
}

/* npm reads `>=0.0.0`, in just that spelling, as no bound. It shows beside pre-releases. */
static Cut open_if_zero(const RangeBuilder *builder, Cut low, bool is_respelled) {
    if (builder->range->scheme->notation != NOTATION_NPM)
        return low;
    bool is_zero = !builder->include_prerelease && is_respelled && text_is(low.version, "0.0.0");
    return is_zero ? builder->all.low : low;
}

Interval bounds_of(RangeBuilder *builder, const Comparator *comparator) {
    const Operand *operand = &comparator->operand;
    bool is_bare = operand->is_partial || !operand->has_prefix;
    switch (comparator->kind) {
    case OPERATOR_LESS:
        return (Interval){builder->all.low, end_below(builder, operand)};
    case OPERATOR_AT_MOST:
        return (Interval){builder->all.low, end_of(builder, operand)};
    case OPERATOR_GREATER:
        return (Interval){start_above(builder, operand), builder->all.high};
    case OPERATOR_AT_LEAST:
        return (Interval){open_if_zero(builder, start_of(builder, operand), is_bare),
                          builder->all.high};
    case OPERATOR_TILDE:
    case OPERATOR_CARET:
        return (Interval){open_if_zero(builder, start_of(builder, operand), true),
                          end_of_compatible(builder, operand, comparator->kind)};
    case OPERATOR_HYPHEN:
        return (Interval){open_if_zero(builder, start_of_hyphen(builder, operand), is_bare),
                          end_of(builder, &comparator->upper)};
    default:
        break;
    }
    return (Interval){open_if_zero(builder, start_of(builder, operand), operand->is_partial),
                      end_of(builder, operand)};
}

void bounds_admit_beside(RangeBuilder *builder, Text text) {
    Version version;
    version_read(text, &version);
    if (builder->include_prerelease || !version_is_prerelease(&version))
        return;
    Text numbers = arena_copy(&builder->range->arena, version.numbers);
    Cut low = cut_at_marker(builder, numbers, KEY_PRE);
    Cut high = cut_at_marker(builder, numbers, KEY_POST + 1);
    builder_admit_prereleases(builder, (Interval){low, high});
}
