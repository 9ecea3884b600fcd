#include "core/version/range/bounds.h"

#include "core/version/scheme/semver.h"
#include "core/version/tolerant/key.h"
#include "core/version/tolerant/spelling.h"

/* The cut at the version in the scratch buffer. */
static Cut cut_at_scratch(Bounds *bounds, bool is_after) {
    Cut cut = {.version = arena_take(bounds->arena, &bounds->scratch), .is_after = is_after};
    key_write_text(&bounds->scratch, cut.version, &collations[COLLATION_SEMVER]);
    cut.key = arena_take(bounds->arena, &bounds->scratch);
    return cut;
}

static Cut cut_at(Bounds *bounds, const Operand *operand, bool is_after) {
    spell_numbers(&bounds->scratch, &operand->version, SEMVER_NUMBERS);
    spell_markers_before(&bounds->scratch, &operand->version, MARKER_NONE);
    return cut_at_scratch(bounds, is_after);
}

/* Before the numbers in the scratch buffer, and before their pre-releases too if asked. */
static Cut cut_before_scratch(Bounds *bounds, bool before_prereleases) {
    if (before_prereleases)
        buffer_add_string(&bounds->scratch, "-0");
    return cut_at_scratch(bounds, false);
}

static Cut cut_before(Bounds *bounds, const Operand *operand, bool before_prereleases) {
    spell_numbers(&bounds->scratch, &operand->version, SEMVER_NUMBERS);
    return cut_before_scratch(bounds, before_prereleases);
}

/* Before the first version whose number at `index` is higher than the operand's. */
static Cut cut_before_next(Bounds *bounds, const Operand *operand, size_t index,
                           bool before_prereleases) {
    spell_next_numbers(&bounds->scratch, &operand->version, index, SEMVER_NUMBERS, '0');
    return cut_before_scratch(bounds, before_prereleases);
}

static bool is_any(const Operand *operand) {
    return operand->number_count == 0;
}

static Cut start_of(Bounds *bounds, const Operand *operand) {
    if (is_any(operand))
        return all_versions.low;
    return operand->is_partial ? cut_before(bounds, operand, bounds->include_prerelease)
                               : cut_at(bounds, operand, false);
}

static Cut end_of(Bounds *bounds, const Operand *operand) {
    if (is_any(operand))
        return all_versions.high;
    return operand->is_partial ? cut_before_next(bounds, operand, operand->number_count - 1, true)
                               : cut_at(bounds, operand, true);
}

static Cut start_above(Bounds *bounds, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return end_of(bounds, operand);
    return cut_before_next(bounds, operand, operand->number_count - 1, bounds->include_prerelease);
}

static Cut end_below(Bounds *bounds, const Operand *operand) {
    if (is_any(operand) || !operand->is_partial)
        return start_of(bounds, operand);
    return cut_before(bounds, operand, true);
}

/* `~` keeps the minor, and `^` the first number that is not zero, as far as they are given. */
static Cut end_of_compatible(Bounds *bounds, const Operand *operand, Operator kind) {
    if (is_any(operand))
        return all_versions.high;
    size_t last = kind == OPERATOR_TILDE ? SEMVER_MINOR : SEMVER_PATCH;
    if (operand->is_partial && operand->number_count <= last)
        last = operand->number_count - 1;
    size_t index = kind == OPERATOR_TILDE ? last : 0;
    while (index < last && digits_are_zero(version_number(&operand->version, index)))
        index++;
    return cut_before_next(bounds, operand, index, true);
}

static Cut start_of_hyphen(Bounds *bounds, const Operand *operand) {
    if (bounds->include_prerelease && !is_any(operand) &&
        operand->version.markers[0].kind == MARKER_NONE)
        return cut_before(bounds, operand, true);
    return start_of(bounds, operand);
}

/* npm reads `>=0.0.0`, in just that spelling, as no bound. It shows beside pre-releases. */
static Cut open_if_zero(const Bounds *bounds, Cut low, bool is_respelled) {
    bool is_zero = !bounds->include_prerelease && is_respelled && text_is(low.version, "0.0.0");
    return is_zero ? all_versions.low : low;
}

Interval bounds_of(Bounds *bounds, const Comparator *comparator) {
    const Operand *operand = &comparator->operand;
    bool is_bare = operand->is_partial || !operand->has_prefix;
    switch (comparator->kind) {
    case OPERATOR_LESS:
        return (Interval){all_versions.low, end_below(bounds, operand)};
    case OPERATOR_AT_MOST:
        return (Interval){all_versions.low, end_of(bounds, operand)};
    case OPERATOR_GREATER:
        return (Interval){start_above(bounds, operand), all_versions.high};
    case OPERATOR_AT_LEAST:
        return (Interval){open_if_zero(bounds, start_of(bounds, operand), is_bare),
                          all_versions.high};
    case OPERATOR_TILDE:
    case OPERATOR_CARET:
        return (Interval){open_if_zero(bounds, start_of(bounds, operand), true),
                          end_of_compatible(bounds, operand, comparator->kind)};
    case OPERATOR_HYPHEN:
        return (Interval){open_if_zero(bounds, start_of_hyphen(bounds, operand), is_bare),
                          end_of(bounds, &comparator->upper)};
    case OPERATOR_EQUAL:
    case OPERATOR_NOT_EQUAL:
        break;
    }
    return (Interval){open_if_zero(bounds, start_of(bounds, operand), operand->is_partial),
                      end_of(bounds, operand)};
}

static Cut cut_at_marker(Bounds *bounds, const Version *version, char marker) {
    key_write_numbers(&bounds->scratch, version);
    buffer_add_char(&bounds->scratch, marker);
    return (Cut){.key = arena_take(bounds->arena, &bounds->scratch)};
}

Interval bounds_admitted_by(Bounds *bounds, Cut cut) {
    Version version;
    version_read(cut.version, &version);
    if (!version_is_prerelease(&version))
        return (Interval){cut, cut};
    return (Interval){cut_at_marker(bounds, &version, KEY_PRE),
                      cut_at_marker(bounds, &version, KEY_POST + 1)};
}
