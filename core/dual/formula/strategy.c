#include "core/dual/formula.h"

#include "core/base/choice.h"
#include "core/version/scheme.h"

const Strategy strategies[STRATEGY_COUNT] = {
    [STRATEGY_DIRECT] = {"direct", .minor = {.high = PART_EPIC},
                         .patch = {PART_STORY, PART_TASK, 2}},
    [STRATEGY_DIRECT_BUILD] = {"direct_build", .minor = {.high = PART_EPIC},
                               .patch = {PART_STORY, PART_TASK, 2}, .has_build_prerelease = true},
    [STRATEGY_COMPACT] = {"compact", .minor = {PART_EPIC, PART_STORY, 1},
                          .patch = {PART_TASK, PART_BUILD, 1}},
    [STRATEGY_COMPACT_WRAP] = {"compact_wrap", .minor = {PART_EPIC, PART_STORY, 1},
                               .patch = {PART_TASK, PART_BUILD, 1}, .wraps_build = true},
    [STRATEGY_BUILD_PRESERVING] = {"build_preserving", .minor = {PART_EPIC, PART_STORY, 2},
                                   .patch = {PART_TASK, PART_BUILD, 2}},
};

static const char build_prefix[] = "build.";

static const char *strategy_name(size_t index) {
    return index < STRATEGY_COUNT ? strategies[index].name : NULL;
}

const Strategy *strategy_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("strategy", name, strategy_name, &index, error) ? &strategies[index] : NULL;
}

static void split_for(const Strategy *strategy, const Version *internal, Text parts[KANBAN_PARTS]) {
    kanban_split(internal, parts);
    if (strategy->wraps_build)
        parts[PART_BUILD] = text_from(parts[PART_BUILD], parts[PART_BUILD].length - 1);
}

static const Packing *find_misfit(const Strategy *strategy, const Version *internal) {
    Text parts[KANBAN_PARTS];
    split_for(strategy, internal, parts);
    const Packing *packings[] = {&strategy->minor, &strategy->patch};
    for (size_t i = 0; i < COUNT_OF(packings); i++)
        if (packings[i]->low_digits > 0 && parts[packings[i]->low].length > packings[i]->low_digits)
            return packings[i];
    return NULL;
}

/* Of the formulas that lose nothing. */
static const char *suggestion_for(const Version *internal) {
    static const StrategyId best_first[] = {STRATEGY_BUILD_PRESERVING, STRATEGY_DIRECT_BUILD};
    for (size_t i = 0; i < COUNT_OF(best_first); i++)
        if (!find_misfit(&strategies[best_first[i]], internal))
            return strategies[best_first[i]].name;
    return "the mode task_touch";
}

bool strategy_write_misfit(Buffer *out, const Strategy *strategy, const Version *internal) {
    static const char *const capitals[] = {"RC", "EPIC", "STORY", "TASK", "BUILD"};
    const Packing *misfit = find_misfit(strategy, internal);
    if (misfit)
        buffer_format(out, "%s of " QUOTED " is over %.*s, the limit of %s; %s fits",
                      capitals[misfit->low], QUOTE(internal->body), (int)misfit->low_digits, "99",
                      strategy->name, suggestion_for(internal));
    return misfit != NULL;
}

static void pack(Buffer *out, const Packing *packing, const Text parts[KANBAN_PARTS]) {
    Text high = parts[packing->high];
    buffer_add_char(out, '.');
    if (packing->low_digits == 0 || !digits_are_zero(high))
        buffer_add(out, high);
    if (packing->low_digits == 0)
        return;
    Text low = parts[packing->low];
    for (size_t i = low.length; i < packing->low_digits && !digits_are_zero(high); i++)
        buffer_add_char(out, '0');
    buffer_add(out, low);
}

bool strategy_to_semver(Buffer *out, const Strategy *strategy, const Version *internal,
                        Error *error) {
    if (strategy_write_misfit(&error->message, strategy, internal)) {
        error->kind = ERROR_INPUT;
        return false;
    }
    Text parts[KANBAN_PARTS];
    split_for(strategy, internal, parts);
    buffer_add(out, parts[PART_RC]);
    pack(out, &strategy->minor, parts);
    pack(out, &strategy->patch, parts);
    if (strategy->has_build_prerelease) {
        buffer_add_char(out, '-');
        buffer_add_string(out, build_prefix);
        buffer_add(out, parts[PART_BUILD]);
    }
    return true;
}

bool strategy_require_inverse(const Strategy *strategy, Error *error) {
    return !strategy->wraps_build ||
           FAIL(error, ERROR_INPUT, "%s has no inverse, because it loses builds; compact has one",
                strategy->name);
}

static void unpack(Text number, const Packing *packing, Text parts[KANBAN_PARTS]) {
    size_t split = number.length > packing->low_digits ? number.length - packing->low_digits : 0;
    parts[packing->high] = text_slice(number, 0, split);
    if (packing->low_digits > 0)
        parts[packing->low] = text_from(number, split);
}

bool strategy_from_semver(Buffer *out, const Strategy *strategy, const Version *semver) {
    Text parts[KANBAN_PARTS] = {[PART_RC] = version_number(semver, SEMVER_MAJOR)};
    unpack(version_number(semver, SEMVER_MINOR), &strategy->minor, parts);
    unpack(version_number(semver, SEMVER_PATCH), &strategy->patch, parts);
    Text prerelease = version_marker(semver, MARKER_PRE);
    if (strategy->has_build_prerelease) {
        if (!text_starts_with(prerelease, build_prefix) ||
            !is_digits(text_from(prerelease, strlen(build_prefix))))
            return false;
        parts[PART_BUILD] = text_from(prerelease, strlen(build_prefix));
    } else if (prerelease.bytes) {
        return false;
    }
    for (size_t part = 0; part < KANBAN_PARTS && parts[part].bytes; part++)
        kanban_write_part(out, part, parts[part]);
    return true;
}
