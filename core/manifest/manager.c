/* The package managers, and how each spells a release. */
#include "core/manifest/manager.h"

#include "core/manifest/readers/reader.h"
#include "core/version/derive.h"
#include "core/version/ecosystem/pep440.h"

enum { MOST_CMAKE_NUMBERS = 4, MOST_COMPOSER_NUMBERS = 4 };

static Text without_build(Text version) {
    return text_slice(version, 0, text_find(version, 0, '+'));
}

static Text build_of(Text version) {
    return text_has(version, '+') ? text_from(version, without_build(version).length + 1) : NO_TEXT;
}

/* The length of the dotted numbers at the start, of which there are `*count`. */
static size_t numbers_length(Text version, size_t *count) {
    size_t end = text_skip(version, 0, is_digit);
    for (*count = end > 0; text_at(version, end) == '.' && is_digit(text_at(version, end + 1));
         ++*count)
        end = text_skip(version, end + 1, is_digit);
    return end;
}

static bool cmake_accepts(Text version) {
    size_t count = 0;
    return numbers_length(version, &count) == version.length && count <= MOST_CMAKE_NUMBERS;
}

static bool composer_accepts(Text version) {
    static const char *const words[] = {"alpha",  "a",     "beta", "b", "rc",
                                        "stable", "patch", "pl",   "p", NULL};
    size_t count = 0;
    Text rest = text_from(without_build(version), numbers_length(version, &count));
    if (text_ends_with(rest, "-dev") || text_ends_with(rest, ".dev"))
        rest.length -= strlen("-dev");
    rest = text_from(rest, is_one_of(text_at(rest, 0), "-._"));
    size_t word_end = text_skip(rest, 0, is_letter);
    return count <= MOST_COMPOSER_NUMBERS &&
           (rest.length == 0 || (text_is_any_word(text_slice(rest, 0, word_end), words) &&
                                 text_skip(rest, word_end, is_digit_or_dot) == rest.length));
}

const Manager manager_none = {.name = "a text file", .scheme = &scheme_version};
const Manager manager_autoconf = {.name = "Autoconf", .scheme = &scheme_version};
const Manager manager_helm = {.name = "Helm", .scheme = &scheme_semver};
const Manager manager_npm = {.name = "npm", .scheme = &scheme_semver, .build = BUILD_REFUSED};
const Manager manager_pub = {.name = "pub", .scheme = &scheme_semver, .build = BUILD_RISES};
const Manager manager_cargo = {.name = "Cargo", .scheme = &scheme_semver, .build = BUILD_IGNORED};
const Manager manager_nuget = {.name = "NuGet", .scheme = &scheme_nuget, .build = BUILD_IGNORED};
const Manager manager_rubygems = {
    .name = "RubyGems", .scheme = &scheme_gem, .build = BUILD_REFUSED};
const Manager manager_maven = {
    .name = "Maven", .scheme = &scheme_maven, .build = BUILD_AVOIDED, .fallback_stage = "alpha"};
const Manager manager_gradle = {
    .name = "Gradle", .scheme = &scheme_maven, .build = BUILD_AVOIDED, .fallback_stage = "alpha"};
const Manager manager_pypi = {
    .name = "PyPI", .scheme = &scheme_pep440, .build = BUILD_REFUSED, .fallback_stage = "dev"};

const Manager manager_composer = {
    .name = "Composer",
    .scheme = &scheme_version,
    .build = BUILD_IGNORED,
    .accepts = composer_accepts,
    .accepted = "up to four numbers, and then only dev, alpha, beta, RC or patch",
    .fallback_stage = "alpha",
};

const Manager manager_cmake = {
    .name = "CMake",
    .scheme = &scheme_version,
    .build = BUILD_REFUSED,
    .accepts = cmake_accepts,
    .accepted = "up to four numbers, and nothing else",
    .takes_only_numbers = true,
};

static bool accepts(const Manager *manager, Text version) {
    return scheme_accepts(manager->scheme, version) &&
           (!manager->accepts || manager->accepts(version));
}

bool manager_reads(const Manager *manager, Text version) {
    return is_version_shaped(version) && accepts(manager, version);
}

void manager_write_refusal(Buffer *out, const Manager *manager, Text version) {
    if (manager == &manager_none || manager == &manager_autoconf)
        return;
    if (!accepts(manager, version)) {
        buffer_format(out, "%s does not take " QUOTED ": ", manager->name, QUOTE(version));
        if (!scheme_write_fault(out, manager->scheme, version))
            buffer_format(out, "it takes %s", manager->accepted);
    } else if (manager->build == BUILD_REFUSED && text_has(version, '+')) {
        buffer_format(out, "%s does not publish a version with a build, as " QUOTED " has",
                      manager->name, QUOTE(version));
    }
}

static void write_python_meaning(Buffer *out, Text text) {
    static const char *const phases[] = {"-alpha.", "-beta.", "-rc."};
    Pep440 version = pep440_of(text);
    buffer_add(out, version.numbers);
    if (version.pre.bytes) {
        buffer_add_string(out, phases[version.phase]);
        digits_write(out, version.pre);
    }
    if (version.post.bytes) {
        buffer_add_string(out, "_post.");
        digits_write(out, version.post);
    }
    if (version.dev.bytes) {
        buffer_add_string(out, version.pre.bytes ? ".dev." : "-dev.");
        digits_write(out, version.dev);
    }
}

void manager_write_meaning(Buffer *out, const Manager *manager, Text version) {
    size_t count = 0;
    size_t end = numbers_length(version, &count);
    Version read;
    if (manager == &manager_pypi && accepts(manager, version)) {
        write_python_meaning(out, version);
    } else if (manager == &manager_rubygems && end < version.length && accepts(manager, version)) {
        /* Any letter makes a gem a pre-release. */
        buffer_add(out, text_slice(version, 0, end));
        buffer_add_char(out, '-');
        buffer_add(out, text_from(version, end + !is_letter(version.bytes[end])));
    } else if (scheme_read(&scheme_version, version, &read)) {
        buffer_add(out, without_build(read.body));
    }
}

static void add_caveat(Spelling *spelling, const char *name, const char *words) {
    buffer_format(&spelling->caveat, "%s%s %s", spelling->caveat.length > 0 ? "; " : "", name,
                  words);
}

static bool convert(Buffer *out, const Manager *manager, Text text) {
    Version version;
    version_read(text, &version);
    out->length = 0;
    return convert_exactly(out, manager->scheme, &version) && accepts(manager, buffer_text(out));
}

/* `1.0.0-build.7` becomes `1.0.0-dev.7`: still below its release, and ordered by its number. */
static bool convert_with_fallback(Buffer *out, const Manager *manager, const Version *version) {
    Text marker = version_marker(version, MARKER_PRE);
    if (!manager->fallback_stage || !marker.bytes || version_marker(version, MARKER_POST).bytes)
        return false;
    size_t word_end = text_skip(marker, 0, is_letter);
    Text number = text_from(marker, word_end + (text_at(marker, word_end) == '.'));
    if (number.length > 0 && !is_digits(number))
        return false;
    Buffer text = {0};
    buffer_add(&text, version->numbers);
    buffer_format(&text, "-%s.", manager->fallback_stage);
    digits_write(&text, number);
    bool is_converted = convert(out, manager, buffer_text(&text));
    out->failed |= text.failed;
    buffer_free(&text);
    return is_converted;
}

static bool spell_without_build(Spelling *spelling, const Manager *manager, Text wanted) {
    Version version;
    version_read(wanted, &version);
    if (manager->takes_only_numbers && version.numbers.length < wanted.length) {
        add_caveat(spelling, manager->name,
                   "takes only numbers, so it cannot tell this from the final release");
        wanted = version.numbers;
    }
    if (convert(&spelling->version, manager, wanted))
        return true;
    if (!convert_with_fallback(&spelling->version, manager, &version))
        return false;
    add_caveat(spelling, manager->name,
               "does not know this kind of pre-release, so it is given another word");
    return true;
}

/* An app store refuses a build number that is not above the last. */
static void add_rising_build(Spelling *spelling, Text wanted, Text present) {
    Buffer *out = &spelling->version;
    Text last = build_of(present);
    bool is_same_version = text_equal(without_build(present), buffer_text(out));
    buffer_add_char(out, '+');
    if (is_digits(wanted) && digits_compare(wanted, last) > 0) {
        digits_write(out, wanted);
    } else if (!is_same_version) {
        digits_write_next(out, last);
    } else {
        buffer_add(out, last);
        if (is_digits(wanted) && digits_compare(wanted, last) < 0)
            add_caveat(spelling, "pub",
                       "has a higher build number for this version already, and keeps it");
    }
}

static void add_build(Spelling *spelling, const Manager *manager, Text build, Text present) {
    if (manager->build == BUILD_RISES && is_digits(build_of(present))) {
        add_rising_build(spelling, build, present);
        return;
    }
    if (!build.bytes)
        return;
    bool is_dropped = manager->build == BUILD_REFUSED || manager->build == BUILD_AVOIDED;
    if (is_dropped)
        add_caveat(spelling, manager->name,
                   "is given no build, so releases that differ only there are one version to it");
    if (manager->build == BUILD_IGNORED)
        add_caveat(spelling, manager->name,
                   "ignores the build, so releases that differ only there are one version to it");
    if (is_dropped)
        return;
    buffer_add_char(&spelling->version, '+');
    buffer_add(&spelling->version, build);
}

static bool spell(Spelling *spelling, const Manager *manager, Text wanted, Text present) {
    Version version;
    if (!scheme_read(&scheme_version, wanted, &version))
        return false;
    if (!spell_without_build(spelling, manager, without_build(version.body)))
        return false;
    add_build(spelling, manager, version.build, present);
    return manager_reads(manager, buffer_text(&spelling->version));
}

bool manager_spell(Spelling *spelling, const Manager *manager, Text wanted, Text present) {
    if (!spell(spelling, manager, wanted, present)) {
        spelling->version.length = 0;
        spelling->caveat.length = 0;
        buffer_format(&spelling->problem, "%s has no spelling of " QUOTED, manager->name,
                      QUOTE(wanted));
    }
    return !spelling->version.failed && !spelling->caveat.failed && !spelling->problem.failed;
}

void spelling_free(Spelling *spelling) {
    buffer_free(&spelling->version);
    buffer_free(&spelling->caveat);
    buffer_free(&spelling->problem);
}
