#include "core/version/ecosystem/pep440/steps.h"

#include "core/version/ecosystem/pep440/syntax.h"
#include "core/version/scheme/semver.h"
#include "core/version/tolerant/spelling.h"

enum { BUMP_POST = SEMVER_BUMP_COUNT, BUMP_DEV };

const char *const pep440_bump_parts[] = {SEMVER_BUMP_NAMES, "post", "dev", NULL};

bool pep440_validate_identifier(Scan *scan, size_t part) {
    (void)part;
    size_t at = 0;
    pep440_take_phase(scan->text, &at);
    if (at < scan->text.length)
        return scan_fail_in(scan, at, "phase (a, b or rc)");
    return true;
}

/* The version with its number at `index` raised, and then only `suffixes`. */
static void write_next_release(Buffer *out, const Pep440 *version, size_t index, Pep440 suffixes) {
    pep440_write(out, &(Pep440){version->epoch, .phase = PHASE_FINAL}, NULL);
    spell_next_release(out, version->numbers, index);
    pep440_write(out, &suffixes, NULL);
}

static bool is_below_its_release(const Pep440 *version) {
    return version->pre.bytes || (version->dev.bytes && !version->post.bytes);
}

static void bump_number(Buffer *out, const Pep440 *version, size_t index) {
    Pep440 release = pep440_release_of(version);
    if (is_below_its_release(version) && numbers_end_at(version->numbers, index))
        pep440_write(out, &release, NULL);
    else
        write_next_release(out, version, index, (Pep440){.phase = PHASE_FINAL});
}

/* `phase` is PHASE_FINAL where the caller named none. */
static void bump_prerelease(Buffer *out, const Pep440 *version, size_t part, Phase phase) {
    Pep440 next = {.phase = phase == PHASE_FINAL ? PHASE_ALPHA : phase, .pre = TEXT("")};
    if (part != BUMP_PRERELEASE || !is_below_its_release(version)) {
        write_next_release(out, version,
                           part == BUMP_PRERELEASE ? SEMVER_PATCH : part - BUMP_PREMAJOR, next);
        return;
    }
    next.epoch = version->epoch;
    next.numbers = version->numbers;
    bool continues = version->pre.bytes && (phase == PHASE_FINAL || phase == version->phase);
    if (continues) {
        next.phase = version->phase;
        next.pre = version->pre;
    }
    bool is_its_dev = version->dev.bytes && !version->post.bytes;
    pep440_write(out, &next, continues && !is_its_dev ? &next.pre : NULL);
}

static void bump_post(Buffer *out, Pep440 next) {
    bool is_its_dev = next.dev.bytes && next.post.bytes;
    next.dev = NO_TEXT;
    next.post = next.post.bytes ? next.post : TEXT("");
    pep440_write(out, &next, is_its_dev ? NULL : &next.post);
}

/* A first dev release of this very version would be a step back. */
static void bump_dev(Buffer *out, Pep440 next) {
    const Text *raised = next.dev.bytes ? &next.dev : next.post.bytes ? &next.post : &next.pre;
    next.dev = next.dev.bytes ? next.dev : TEXT("");
    if (raised->bytes)
        pep440_write(out, &next, raised);
    else
        write_next_release(out, &next, SEMVER_PATCH,
                           (Pep440){.phase = PHASE_FINAL, .dev = next.dev});
}

bool pep440_bump(Buffer *out, Text text, size_t part, Text identifier) {
    Pep440 version = pep440_of(text);
    version.local = NO_TEXT;
    if (part <= BUMP_PATCH) {
        bump_number(out, &version, part);
    } else if (part <= BUMP_PRERELEASE) {
        bump_prerelease(out, &version, part, pep440_take_phase(identifier, &(size_t){0}));
    } else if (part == BUMP_POST) {
        bump_post(out, version);
    } else if (part == BUMP_DEV) {
        bump_dev(out, version);
    } else if (pep440_is_prerelease(&version)) {
        Pep440 release = pep440_release_of(&version);
        release.post = version.pre.bytes ? NO_TEXT : version.post;
        pep440_write(out, &release, NULL);
    } else {
        return false;
    }
    return true;
}

/* Offers the stem as each kind of version, with the lowest suffixes that make it one. */
static void offer_kinds(Search *search) {
    static const char *const suffixes[] = {
        ".dev0",
        ".dev0+a",
        "a0.post0.dev0",
        "a0.post0.dev0+a",
        ".post0.dev0",
        ".post0.dev0+a",
        ".post0",
        ".post0+a",
        "+a",
        "",
    };
    search->offer(search, suffixes);
}

static void offer(Search *search, Pep440 *version, const Text *raised) {
    pep440_write(&search->stem, version, raised);
    offer_kinds(search);
}

/* No local version is the lowest: more zeros before a letter make a lower one. */
static void offer_with_lowest_local(Search *search, Pep440 *version) {
    pep440_write(&search->stem, version, NULL);
    buffer_add_char(&search->stem, version->local.bytes ? '.' : '+');
    for (size_t i = 0; i < search->depth; i++)
        buffer_add_char(&search->stem, '0');
    search->offer(search, (const char *const[]){"a", ""});
}

/* Each suffix in turn, from the last, is raised and then dropped. */
void pep440_offer_neighbours(Search *search, Text text) {
    Pep440 version = pep440_of(text.bytes ? text : TEXT("0.dev0"));
    offer(search, &version, NULL);
    offer_with_lowest_local(search, &version);
    version.local = NO_TEXT;
    Text *const suffixes[] = {&version.dev, &version.post, &version.pre};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        offer(search, &version, suffixes[i]);
        *suffixes[i] = NO_TEXT;
        offer(search, &version, NULL);
    }
    pep440_write(&search->stem, &version, NULL);
    for (size_t i = 0; i < search->depth; i++)
        buffer_add_string(&search->stem, ".0");
    buffer_add_string(&search->stem, ".1");
    offer_kinds(search);
}
