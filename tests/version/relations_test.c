/*
 * Intersections and subsets against brute force. Ranges are drawn from a few operands, and matched
 * against a universe that has, beside each operand, versions of every kind.
 */
#include "core/base/arena.h"
#include "core/version/range.h"
#include "tests/support/laws.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

enum { RANGE_COUNT = 120, MOST_FACTORS = 5 };

/* Each string is a list of choices with commas between them. */
typedef struct {
    const Scheme *scheme;
    const char *operators;
    const char *operands;
    const char *universe[MOST_FACTORS]; /* every text that is one choice from each, in turn */
} Sample;

#define COMPARISONS "<,<=,>,>=,=,!="
#define NPM COMPARISONS ",~,^"
#define NPM_OPERANDS "1,1.0,0.0.0,1.0.0,1.0.1,1.1.0,1.0.0-a,1.0.0-a.0,1.0.1-0,1.0.1-a"
#define TRIPLES "0.0.0,0.0.1,0.1.0,1.0.0,1.0.1,1.0.2,1.1.0,1.1.1,1.2.0,2.0.0,3.0.0"
#define PRERELEASES ",-0,-0.0,-a,-a.0,-a.0.0,-b,--,-a.-,-a.b,-.,-a.,-a.0.,-0."

static const Sample samples[] = {
    {NULL,
     NPM,
     NPM_OPERANDS ",1.0.0.1,1.0.0_1",
     {TRIPLES, ",.1,.0.1,.2", ",_0,_1,_2", PRERELEASES, ",_0"}},
    {&scheme_semver, NPM, NPM_OPERANDS ",1.0.0.1", {TRIPLES, PRERELEASES}},
    {&scheme_version, NPM, NPM_OPERANDS, {TRIPLES, ",.1", ",_0", PRERELEASES, ",_0"}},
    {&scheme_dynaver, NPM, NPM_OPERANDS, {TRIPLES, ",.1", ",_0", PRERELEASES, ",_0"}},
    {&scheme_rapid, NPM, NPM_OPERANDS ",1.0.0.1,1.0.0.2", {TRIPLES, ",.1,.2,.3", PRERELEASES}},
    {&scheme_kanban,
     NPM,
     "1,1.0.0,1.0.0.1,1.0.0.2,1.0.0.1+0,1.0.0.1+1,1.0.0.1+2",
     {TRIPLES, ".0,.1,.2,.3", "+0,+1,+2,+3"}},
    {&scheme_cargo, "<,<=,>,>=,=,~,^,", NPM_OPERANDS, {TRIPLES, PRERELEASES}},
    {&scheme_pep440,
     "<,<=,>,>=,==,!=,~=,===",
     "1.0,1.0.0,1.1,1.0.*,1.0a0,1.0a1,1.0a0.post0,1.0.dev0,1.0.dev1,1.0.post0,1.0.post1,1.0.post1.dev0,1.0+a,1.0a1.dev0",
     {"0,1,1.0,1.0.0,1.0.1,1.1,1.2,2", ",a0,a1,a2", ",.post0,.post1,.post2", ",.dev0,.dev1,.dev2",
      ",+0a,+a,+b"}},
    {&scheme_debian, COMPARISONS, "1,1-1,1~a,1.0", {"0,1,1~a,1.0,2", ",A", ",-0A,-1,-2"}},
    {&scheme_rpm, COMPARISONS, "1,1-1,1-2,1~a,1.0", {"0,1,1~a,1.0,2", ",^", ",-0,-1,-1.1,-2,-3"}},
    {&scheme_pacman,
     COMPARISONS,
     "A,1,1.A,1-1,1-1.A,1a,1a0A,1-A",
     {"A,0,1,1a,2", ",.A,.B,0A,0B", ",-A,-B,-1", ",.A,.B"}},
    {&scheme_apk,
     COMPARISONS,
     "0_alpha,1,1-r0,1-r1,1-r2,1_p,1_rc1",
     {"0,1,2", ",_alpha,_alpha_alpha,_p,_rc1", ",-r0,-r1,-r2,-r3"}},
    {&scheme_maven, COMPARISONS, "1,1-rc1,1-sp,1.1", {"0,1,1.1,2", ",-rc1,-sp", ",.1,-1,.sp.1"}},
    {&scheme_gem,
     COMPARISONS ",~>",
     "1,1.0.0,1.1,1.a,1.1.a,2",
     {"0,1,1.0.1,1.1,1.1.1,1.2,2,3", ",.A,.a,.b", ",.1"}},
    {&scheme_nuget,
     COMPARISONS,
     "0-0,1,1-a,1-a.0,1.0.0.1-0,1.0.0.1",
     {"0,1,1.0.0.1,2", ",-0,-a,-a.0,-b"}},
    {&scheme_composer,
     NPM ",",
     "1,1.0,1.1,1.*,1-dev,1-b1,1-b1-dev,1-p1,dev-a,*",
     {"dev-,dev-a,dev-b,000000,0,1,1.0.1,1.1,1.2,2,3", ",-Stable,-a,-b1,-b1.0,-b2,-p,-p1,-p2",
      ",-dev"}},
    {&scheme_pub,
     "<,<=,>,>=,^,",
     "0.0.0,1.0.0,1.0.0-0,1.0.0-a,1.0.0+0,1.0.0+0.0,1.0.1",
     {TRIPLES, ",-0,-a,-b", ",+0,+0.0,+1"}},
    {&scheme_cran, COMPARISONS, "0.0,1.0,1-0-0,1.0.1", {"0.0,1.0,2.0", ",.0.1,.1,.2"}},
    {&scheme_hackage,
     "<,<=,>,>=,==,^>=",
     "0,1,1.0,1.0.0,1.*,1.1",
     {"0,1,2", ",.0,.1,.2", ",.0", ",.0"}},
    {&scheme_conda,
     COMPARISONS ",==,~=,",
     "0.*,1,1.*,1.0.*,1.1.*,1.1,1a,1b,2.*",
     {"0,1,2,3", ",*,a,aa,b,c,post", ",.0,.1,.2", ",*,.1"}},
    {&scheme_perl,
     "<,<=,>,>=,==,!=,",
     "0,1,1.0,v1.0.1,1.000001",
     {"v0.0,v1.0,v2.0", ",.0.1,.1,.2"}},
    {&scheme_hex, "<,<=,>,>=,==,!=,~>", NPM_OPERANDS, {TRIPLES, PRERELEASES}},
    {&scheme_terraform, COMPARISONS ",~>", NPM_OPERANDS, {TRIPLES, PRERELEASES}},
    {&scheme_helm, NPM, NPM_OPERANDS, {TRIPLES, PRERELEASES}},
};

typedef struct {
    ARRAY(Text) versions;
    Arena arena;
} Universe;

static void enumerate(Universe *universe, const char *const *factors, size_t count, Buffer *text) {
    if (count == 0 || !factors[0]) {
        assert_true(
            ARRAY_PUSH(&universe->versions, arena_copy(&universe->arena, buffer_text(text))));
        return;
    }
    size_t length = text->length;
    for (Text rest = text_of(factors[0]), choice; text_split(&rest, ',', &choice);) {
        text->length = length;
        buffer_add(text, choice);
        enumerate(universe, factors + 1, count - 1, text);
    }
}

typedef struct {
    Buffer text;
    Range *range;
    Buffer matches; /* a flag for each version of the universe */
} Drawn;

static const char *conjunction(const Scheme *scheme) {
    if (scheme == &scheme_pub)
        return " ";
    return scheme == &scheme_hackage ? "&&" : scheme == &scheme_hex ? " and " : ",";
}

static void draw(Random *random, const Sample *sample, bool include_prerelease, Drawn *drawn) {
    while (!drawn->range) {
        drawn->text.length = 0;
        for (size_t left = 1 + random_below(random, 3); left > 0; left--) {
            random_choice(random, &drawn->text, sample->operators);
            random_choice(random, &drawn->text, sample->operands);
            if (left > 1)
                buffer_add_string(&drawn->text,
                                  random_below(random, 4) ? conjunction(sample->scheme) : "||");
        }
        Error error = {0};
        drawn->range = range_compile(
            &(RangeSource){buffer_text(&drawn->text), include_prerelease, sample->scheme}, &error);
        error_clear(&error);
    }
}

static void match_all(Drawn *drawn, const Universe *universe) {
    Buffer key = {0};
    for (size_t i = 0; i < universe->versions.count; i++) {
        Text version = universe->versions.items[i];
        key.length = 0;
        bool matches = range_matches(drawn->range, version, &key);
        buffer_add_char(&drawn->matches, (char)matches);
        const char *law = matches ? broken_law_of_ranges(drawn->range, version) : NULL;
        REQUIRE(!law, "%s: [%.*s] in [%.*s]", law, SHOW(version), SHOW(drawn->text));
    }
    buffer_free(&key);
}

static void check_pair(const Drawn *a, const Drawn *b) {
    bool shares = false;
    bool has_outsider = false;
    for (size_t i = 0; i < a->matches.length && !(shares && has_outsider); i++) {
        shares |= a->matches.bytes[i] && b->matches.bytes[i];
        has_outsider |= a->matches.bytes[i] && !b->matches.bytes[i];
    }
    bool intersects = false;
    bool is_subset = false;
    assert_true(ranges_intersect(a->range, b->range, &intersects));
    assert_true(range_is_subset(a->range, b->range, &is_subset));
    REQUIRE(intersects == shares && is_subset != has_outsider,
            "%s: [%.*s] and [%.*s]: intersects %d for %d, subset %d for %d", a->range->scheme->name,
            SHOW(a->text), SHOW(b->text), intersects, shares, is_subset, !has_outsider);
}

static void check_sample(const Sample *sample, bool include_prerelease) {
    Random random = {5 + include_prerelease};
    Universe universe = {0};
    Buffer text = {0};
    enumerate(&universe, sample->universe, MOST_FACTORS, &text);
    Drawn drawn[RANGE_COUNT] = {0};
    for (size_t i = 0; i < RANGE_COUNT; i++) {
        draw(&random, sample, include_prerelease, &drawn[i]);
        match_all(&drawn[i], &universe);
    }
    for (size_t i = 0; i < RANGE_COUNT; i++)
        for (size_t j = 0; j < RANGE_COUNT; j++)
            check_pair(&drawn[i], &drawn[j]);
    for (size_t i = 0; i < RANGE_COUNT; i++) {
        range_free(drawn[i].range);
        buffer_free(&drawn[i].text);
        buffer_free(&drawn[i].matches);
    }
    free(universe.versions.items);
    arena_free(&universe.arena);
    buffer_free(&text);
}

TEST(both_relations_agree_with_brute_force) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        check_sample(&samples[i], false);
        check_sample(&samples[i], true);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_relations_agree_with_brute_force),
    };
    return cmocka_run_group_tests_name("relations", tests, NULL, NULL);
}
