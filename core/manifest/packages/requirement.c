#include "core/manifest/packages/requirement.h"

#include "core/version/ecosystem/pep440.h"
#include "core/version/range.h"

static bool judge_range(Text range, const Scheme *scheme, Text version, Verdict *verdict,
                        Error *error) {
    Range *compiled = range_compile(&(RangeSource){.text = range, .scheme = scheme}, error);
    if (!compiled) {
        if (error_kind(error) != ERROR_INPUT)
            return false;
        error_clear(error);
        *verdict = VERDICT_NO_RANGE;
        return true;
    }
    Buffer scratch = {0};
    *verdict = range_matches(compiled, version, &scratch) ? VERDICT_MET : VERDICT_UNMET;
    bool is_judged = buffer_check(&scratch, error);
    buffer_free(&scratch);
    range_free(compiled);
    return is_judged;
}

bool requirement_judge(Text found, FollowingRule rule, Text version, Verdict *verdict,
                       Error *error) {
    if (rule == FOLLOWS_AS_CARGO_REQUIREMENT)
        return judge_range(found, &scheme_cargo, version, verdict, error);
    /* npm links a member for `*` even while it is a pre-release. */
    if (rule == FOLLOWS_AS_NPM_REQUIREMENT && text_is(found, "*")) {
        *verdict = VERDICT_MET;
        return true;
    }
    if (rule == FOLLOWS_AS_NPM_REQUIREMENT)
        return judge_range(found, &scheme_semver, version, verdict, error);
    bool is_met = rule == FOLLOWS_AS_PYTHON
                      ? order_compare(scheme_pep440.order, found, version) == 0
                      : text_equal(found, version);
    *verdict = is_met ? VERDICT_MET : VERDICT_UNMET;
    return true;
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

bool requirement_write(Buffer *out, Text found, FollowingRule rule, Text version, bool is_new,
                       Error *error) {
    Verdict verdict = VERDICT_UNMET;
    if (!requirement_judge(found, rule, version, &verdict, error))
        return false;
    Text operand = text_from(found, text_skip(found, 0, is_operator_byte));
    bool moves_along =
        is_new && rule == FOLLOWS_AS_CARGO_REQUIREMENT && scheme_accepts(&scheme_semver, operand);
    if (verdict != VERDICT_UNMET && !moves_along) {
        buffer_add(out, found);
    } else if (rule == FOLLOWS_AS_CARGO_REQUIREMENT || rule == FOLLOWS_AS_NPM_REQUIREMENT) {
        write_requirement(out, found, rule, version);
    } else if (rule == FOLLOWS_AS_PYTHON && scheme_accepts(&scheme_pep440, version)) {
        Pep440 python = pep440_of(version);
        pep440_write(out, &python, NULL);
    } else {
        buffer_add(out, version);
    }
    return buffer_check(out, error);
}
