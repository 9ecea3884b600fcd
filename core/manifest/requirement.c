/* Whether a follower agrees with a version, and what it becomes so as to agree. */
#include "core/manifest/members.h"
#include "core/version/ecosystem/pep440.h"
#include "core/version/range.h"

static RequirementState check_range(Text text, const Scheme *scheme, Text version, Error *error) {
    Range *range = range_compile(&(RangeSource){.text = text, .scheme = scheme}, error);
    if (!range) {
        if (error_kind(error) == ERROR_INPUT)
            error_clear(error);
        return REQUIREMENT_NO_RANGE;
    }
    Buffer scratch = {0};
    bool is_met = range_matches(range, version, &scratch);
    buffer_check(&scratch, error);
    buffer_free(&scratch);
    range_free(range);
    return is_met ? REQUIREMENT_MET : REQUIREMENT_UNMET;
}

RequirementState requirement_check(ManifestCache *cache, Text found, FollowingRule rule,
                                   Text version) {
    if (!cache_ok(cache))
        return REQUIREMENT_NO_RANGE;
    if (rule == FOLLOWS_AS_CARGO_REQUIREMENT)
        return check_range(found, &scheme_cargo, version, cache->error);
    /* npm links a member for `*` even while it is a pre-release. */
    if (rule == FOLLOWS_AS_NPM_REQUIREMENT)
        return text_is(found, "*") ? REQUIREMENT_MET
                                   : check_range(found, &scheme_semver, version, cache->error);
    bool is_met = rule == FOLLOWS_AS_PYTHON
                      ? order_compare(scheme_pep440.order, found, version) == 0
                      : text_equal(found, version);
    return is_met ? REQUIREMENT_MET : REQUIREMENT_UNMET;
}

static bool is_operator_byte(char c) {
    return is_one_of(c, "^~=> ");
}

/* The operator stays where it lets the version in; any other range becomes a caret. */
static void write_requirement(Buffer *out, Text found, FollowingRule rule, Text version) {
    Text sign = text_slice(found, 0, text_skip(found, 0, is_operator_byte));
    Text operand = text_from(found, sign.length);
    Version read;
    bool is_simple = scheme_read(&scheme_version, operand, &read) && !text_is(text_trim(sign), ">");
    /* To npm, `1.2` alone is a range and `1.2.3` is exact. */
    bool is_partial = rule == FOLLOWS_AS_NPM_REQUIREMENT && sign.length == 0 &&
                      !scheme_accepts(&scheme_semver, operand);
    buffer_add(out, is_simple && !is_partial ? sign : TEXT("^"));
    buffer_add(out, text_slice(version, 0, text_find(version, 0, '+')));
}

Text follower_expected(ManifestCache *cache, const Follower *follower, Text version, bool is_new) {
    Text found = follower->found;
    FollowingRule rule = follower->rule;
    Text operand = text_from(found, text_skip(found, 0, is_operator_byte));
    bool moves_along =
        is_new && rule == FOLLOWS_AS_CARGO_REQUIREMENT && scheme_accepts(&scheme_semver, operand);
    if (!moves_along && requirement_check(cache, found, rule, version) != REQUIREMENT_UNMET)
        return found;
    Buffer out = {0};
    if (rule == FOLLOWS_AS_CARGO_REQUIREMENT || rule == FOLLOWS_AS_NPM_REQUIREMENT) {
        write_requirement(&out, found, rule, version);
    } else if (rule == FOLLOWS_AS_PYTHON && scheme_accepts(&scheme_pep440, version)) {
        Pep440 python = pep440_of(version);
        pep440_write(&out, &python, NULL);
    } else {
        buffer_add(&out, version);
    }
    return cache_keep(cache, &out);
}
