/* The modes in which people choose the SemVer, and it stands until they do. */
#include "core/dual/mode.h"
#include "core/version/order.h"

/* Either may be NULL. */
static const char *higher_semver(const char *a, const char *b) {
    if (!a || !b)
        return a ? a : b;
    return version_compare(text_of(a), text_of(b), &collations[COLLATION_VERSION]) < 0 ? b : a;
}

static void go_on_from(Numbering *numbering, const char *last) {
    Version version;
    version_read(text_of(last), &version);
    if (numbering->bump) {
        semver_bump_number(numbering->semver, &version, *numbering->bump);
    } else {
        buffer_add_string(numbering->semver, last);
        numbering->release->is_unpublished = true;
    }
}

static bool number_independent(const Mode *mode, Numbering *numbering, Error *error) {
    (void)mode, (void)error;
    const char *last = higher_semver(numbering->registry->tally.last_semver, numbering->floor);
    go_on_from(numbering, last ? last : "0.1.0");
    return true;
}

static bool number_hybrid(const Mode *mode, Numbering *numbering, Error *error) {
    const char *last = numbering->registry->tally.last_semver_from_rc_1;
    bool is_before_rc_1 = numbering->release->internal[PART_RC] == 0;
    if (is_before_rc_1 && numbering->bump)
        return FAIL(error, ERROR_INPUT, "%s takes no bump before RC 1", mode->kind.name);
    if (is_before_rc_1)
        return strategy_to_semver(numbering->semver, numbering->strategy, &numbering->internal,
                                  error);
    if (numbering->floor && semver_numbers(numbering->floor).major > 0)
        last = higher_semver(last, numbering->floor);
    if (last)
        go_on_from(numbering, last);
    else
        buffer_add_string(numbering->semver, "1.0.0");
    return true;
}

const Mode mode_independent = {
    {"independent", USES_NOTHING}, .number = number_independent, .takes_bump = true};

const Mode mode_hybrid = {
    {"hybrid", USES_NOTHING}, .number = number_hybrid, .takes_bump = true, .takes_strategy = true};
