#include "core/version/notation/npm/bounds.h"

#include "core/version/scheme/semver.h"
#include "core/version/tolerant/key.h"
#include "core/version/tolerant/spelling.h"

/* Under `semver` there is a lowest version, 0.0.0-0. */
void bounds_start(RangeBuilder *builder) {
    if (builder->range->order == &order_semver)
        builder->all.low.key = TEXT("(0)");
    builder->span = builder->all;
}

static Cut cut_at(RangeBuilder *builder, const Operand *operand, bool is_after) {
    spell_numbers(&builder->scratch, &operand->version, SEMVER_NUMBERS);
    spell_markers_before(&builder->scratch, &operand->version, MARKER_NONE);
    Cut cut = builder_cut(builder);
    cut.is_after = is_after;
    return cut;
}

/* Before the numbers in the scratch buffer, and before their pre-releases too if asked. */
static Cut cut_before_scratch(RangeBuilder *builder, bool before_prereleases) {
    if (before_prereleases)
        buffer_add_string(&builder->scratch, "-0");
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
    return operand->is_partial ? cut_before(builder, operand, builder->include_prerelease)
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
    return cut_before_next(builder, operand, operand->number_count - 1,
                           builder->include_prerelease);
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
    case OPERATOR_EQUAL:
    case OPERATOR_NOT_EQUAL:
        break;
    }
    return (Interval){open_if_zero(builder, start_of(builder, operand), operand->is_partial),
                      end_of(builder, operand)};
}

static Cut cut_at_marker(RangeBuilder *builder, const Version *version, char marker) {
    key_write_numbers(&builder->scratch, version);
    buffer_add_char(&builder->scratch, marker);
    return (Cut){.key = builder_take(builder)};
}

void bounds_admit_beside(RangeBuilder *builder, Cut cut) {
    Version version;
    version_read(cut.version, &version);
    if (builder->include_prerelease || !version_is_prerelease(&version))
        return;
    Cut low = cut_at_marker(builder, &version, KEY_PRE);
    Cut high = cut_at_marker(builder, &version, KEY_POST + 1);
    builder_admit_prereleases(builder, (Interval){low, high});
}
