/* OSV's ecosystems: when two names are one package, and where a version stands among its others. */
#include "core/advisory/package.h"

/* Their orders are in core/version/catalog.c. */
static const OsvEcosystem ecosystems[] = {
    {"AlmaLinux", "rpm", "almalinux", NAMES_EXACT},
    {"Alpaquita", "apk", "alpaquita", NAMES_EXACT},
    {"Alpine", "apk", "alpine", NAMES_EXACT},
    {"Android", NULL, NULL, NAMES_EXACT},
    {"Azure Linux", "rpm", "azurelinux", NAMES_EXACT},
    {"BellSoft Hardened Containers", "apk", "bellsoft-hardened-containers", NAMES_EXACT},
    {"Bioconductor", NULL, NULL, NAMES_EXACT},
    {"Bitnami", "bitnami", NULL, NAMES_ANY_CASE},
    {"Chainguard", "apk", "chainguard", NAMES_EXACT},
    {"CleanStart", "apk", "cleanstart", NAMES_EXACT},
    {"ConanCenter", "conan", NULL, NAMES_EXACT},
    {"CRAN", "cran", NULL, NAMES_EXACT},
    {"crates.io", "cargo", NULL, NAMES_CRATES},
    {"Debian", "deb", "debian", NAMES_EXACT},
    {"Docker Hardened Images", NULL, NULL, NAMES_EXACT},
    {"Echo", "deb", "echo", NAMES_EXACT},
    {"FreeBSD", NULL, NULL, NAMES_EXACT},
    {"GHC", NULL, NULL, NAMES_EXACT},
    {"GitHub Actions", "github", NULL, NAMES_ANY_CASE},
    {"Go", "golang", NULL, NAMES_ANY_CASE}, /* a package URL has them in lower case */
    {"Hackage", "hackage", NULL, NAMES_EXACT},
    {"Hex", "hex", NULL, NAMES_ANY_CASE},
    {"Julia", "julia", NULL, NAMES_EXACT},
    {"Kubernetes", NULL, NULL, NAMES_EXACT},
    {"Linux", NULL, NULL, NAMES_EXACT},
    {"Mageia", "rpm", "mageia", NAMES_EXACT},
    {"Maven", "maven", NULL, NAMES_EXACT},
    {"MinimOS", "apk", "minimos", NAMES_EXACT},
    {"npm", "npm", NULL, NAMES_EXACT},
    {"NuGet", "nuget", NULL, NAMES_ANY_CASE},
    {"opam", "opam", NULL, NAMES_EXACT},
    {"openEuler", "rpm", "openeuler", NAMES_EXACT},
    {"openSUSE", "rpm", "opensuse", NAMES_EXACT},
    {"OSS-Fuzz", NULL, NULL, NAMES_EXACT},
    {"Packagist", "composer", NULL, NAMES_ANY_CASE},
    {"Photon OS", "rpm", "photon", NAMES_EXACT},
    {"Pub", "pub", NULL, NAMES_ANY_CASE},
    {"PyPI", "pypi", NULL, NAMES_PYPI},
    {"Red Hat", "rpm", "redhat", NAMES_EXACT},
    {"Rocky Linux", "rpm", "rocky", NAMES_EXACT},
    {"Root", NULL, NULL, NAMES_EXACT},
    {"RubyGems", "gem", NULL, NAMES_EXACT},
    {"SUSE", "rpm", "suse", NAMES_EXACT},
    {"SwiftURL", "swift", NULL, NAMES_URL},
    {"TuxCare", NULL, NULL, NAMES_EXACT},
    {"Ubuntu", "deb", "ubuntu", NAMES_EXACT},
    {"VSCode", "vscode-extension", NULL, NAMES_ANY_CASE},
    {"Wolfi", "apk", "wolfi", NAMES_EXACT},
};

const OsvEcosystem *osv_ecosystem_at(size_t index) {
    return index < COUNT_OF(ecosystems) ? &ecosystems[index] : NULL;
}

static Text without_suffix(Text ecosystem) {
    return text_slice(ecosystem, 0, text_find(ecosystem, 0, ':'));
}

/* Also by its type of package URL, where that is its own. */
static const OsvEcosystem *find_ecosystem(Text name) {
    for (const OsvEcosystem *osv = ecosystems; osv < ecosystems + COUNT_OF(ecosystems); osv++)
        if (text_equal_nocase(name, text_of(osv->name)) ||
            (osv->purl_type && !osv->purl_namespace &&
             text_equal_nocase(name, text_of(osv->purl_type))))
            return osv;
    return NULL;
}

static bool is_of(const PackageId *package, const char *ecosystem) {
    return package->osv && strcmp(package->osv->name, ecosystem) == 0;
}

/* Names */

static Text without_protocol(Text url) {
    size_t start = text_search(url, 0, "://");
    url = start < url.length ? text_from(url, start + strlen("://")) : url;
    return text_ends_with(url, ".git") ? text_slice(url, 0, url.length - strlen(".git")) : url;
}

void write_package_name(Buffer *out, NameRule rule, Text name) {
    if (rule == NAMES_EXACT) {
        buffer_add(out, name);
        return;
    }
    if (rule == NAMES_URL)
        name = without_protocol(name);
    const char *separators = rule == NAMES_PYPI ? "-_." : rule == NAMES_CRATES ? "_" : "";
    for (size_t at = 0; at < name.length; at++) {
        if (!is_one_of(name.bytes[at], separators))
            buffer_add_char(out, to_lower(name.bytes[at]));
        else if (rule != NAMES_PYPI || !is_one_of(text_at(name, at + 1), separators))
            buffer_add_char(out, '-');
    }
}

/* People leave out the `v` of `Alpine:v3.18` and the end of `Ubuntu:22.04:LTS`. */
static void write_suffix(Buffer *out, const PackageId *package, Text suffix) {
    if (is_of(package, "Alpine") && to_lower(text_at(suffix, 0)) == 'v')
        suffix = text_from(suffix, 1);
    if (is_of(package, "Ubuntu") && text_ends_with(suffix, ":LTS"))
        suffix = text_slice(suffix, 0, suffix.length - strlen(":LTS"));
    buffer_add_in_lower_case(out, suffix);
}

enum { USUAL_SIZE = 128 };

PackageId package_identify(Text ecosystem, Text name, Arena *arena) {
    PackageId package = {.ecosystem = ecosystem, .name = name};
    ecosystem = text_trim(ecosystem);
    package.osv = find_ecosystem(without_suffix(ecosystem));
    package.scheme = scheme_find(ecosystem);
    Text suffix = text_after(ecosystem, ':');
    /* The names of `Root:PyPI` compare as PyPI's do. */
    const OsvEcosystem *inner = suffix.bytes ? find_ecosystem(without_suffix(suffix)) : NULL;
    const OsvEcosystem *naming = inner ? inner : package.osv;

    char storage[USUAL_SIZE];
    Buffer out = BUFFER_IN(storage);
    buffer_add_in_lower_case(&out,
                             package.osv ? text_of(package.osv->name) : without_suffix(ecosystem));
    buffer_add_char(&out, ':');
    name = text_trim(name);
    write_package_name(&out, naming ? naming->names : NAMES_EXACT,
                       is_of(&package, "Go") && text_is(name, "std") ? TEXT("stdlib") : name);
    package.key = arena_take(arena, &out);
    write_suffix(&out, &package, suffix);
    package.suffix = arena_adopt(arena, &out);
    return package;
}

/* Versions */

/* Go's own releases as SemVer: `go1.20`, `go1.21rc2`, `go1.21.5 X:boringcrypto`. */
static bool respell_go(Buffer *out, Text text) {
    text = text_slice(text, 0, text_search(text, 0, " X:"));
    text = text_slice(text, 0, text_search(text, 0, "-X:"));
    if (text_starts_with(text, "go"))
        text = text_from(text, strlen("go"));
    size_t end = text_skip(text, 0, is_digit);
    size_t count = 1;
    for (; text_at(text, end) == '.'; count++)
        end = text_skip(text, end + 1, is_digit);
    Text stage = text_slice(text, end, text_skip(text, end, is_letter));
    Text counter = text_from(text, end + stage.length);
    bool is_prerelease = (text_is(stage, "rc") || text_is(stage, "beta")) && is_digits(counter);
    if (end == 0 || (end < text.length && !is_prerelease))
        return false;
    buffer_add(out, text_slice(text, 0, end));
    for (; count < SEMVER_NUMBERS; count++)
        buffer_add_string(out, ".0");
    if (is_prerelease) {
        buffer_add_char(out, '-');
        buffer_add(out, stage);
        buffer_add_char(out, '.');
        buffer_add(out, counter);
    }
    return true;
}

/* Alpine once took a patch level as upstream writes it: `1.9.5p2-r0` is now `1.9.5_p2-r0`. */
static bool respell_apk(Buffer *out, Text text) {
    size_t letter = text_skip(text, 0, is_not_letter);
    if (letter == 0 || !is_digit(text.bytes[letter - 1]) || text_at(text, letter) != 'p' ||
        !is_digit(text_at(text, letter + 1)))
        return false;
    buffer_add(out, text_slice(text, 0, letter));
    buffer_add_char(out, '_');
    buffer_add(out, text_from(text, letter));
    return true;
}

static bool is_valid_in(const Scheme *scheme, Text text) {
    return scheme->ecosystem ? scheme_accepts(scheme, text)
                             : scheme_read(scheme, text, &(Version){0});
}

/* Absent unless the version is valid in `grammar`. */
static Text sort_key(const PackageId *package, const Scheme *grammar, Text version, Arena *arena) {
    char storage[2][USUAL_SIZE];
    Buffer spelling = BUFFER_IN(storage[0]);
    Buffer key = BUFFER_IN(storage[1]);
    version = text_trim(version);
    if ((is_of(package, "Go") && respell_go(&spelling, version)) ||
        (package->scheme == &scheme_apk && respell_apk(&spelling, version)))
        version = buffer_text(&spelling);
    bool is_valid = version.length > 0 && is_valid_in(grammar, version);
    if (is_valid)
        order_write_key(&key, package->scheme->order, version);
    arena->failed |= spelling.failed;
    buffer_free(&spelling);
    return is_valid ? arena_adopt(arena, &key) : NO_TEXT;
}

static bool holds_no_version(const PackageId *package, Text text) {
    return (package->scheme == &scheme_maven || package->scheme == &scheme_rpm) &&
           is_placeholder(text);
}

bool package_version_key(const PackageId *package, Text version, Text *key, Arena *arena) {
    *key = package->scheme && !holds_no_version(package, text_trim(version))
               ? sort_key(package, package->scheme, version, arena)
               : NO_TEXT;
    if (key->bytes)
        return true;
    char storage[USUAL_SIZE];
    Buffer out = BUFFER_IN(storage);
    buffer_add_string(&out, "!="); /* below `all_versions` */
    buffer_add(&out, text_trim(version));
    *key = arena_adopt(arena, &out);
    return false;
}

Text package_bound_key(const PackageId *package, Text bound, Arena *arena) {
    /* SemVer ranges have bounds such as `1.2` and `2022.07.24`, which order well. */
    const Scheme *grammar = package->scheme->ecosystem ? package->scheme : &scheme_version;
    return sort_key(package, grammar, bound, arena);
}

void write_version_problem(Buffer *out, const PackageId *package, Text version) {
    if (!package->scheme) {
        buffer_format(out, "no order is known for the ecosystem " QUOTED,
                      QUOTE(package->ecosystem));
        return;
    }
    if (holds_no_version(package, text_trim(version))) {
        buffer_format(out, QUOTED " is a placeholder or a range, and no version", QUOTE(version));
        return;
    }
    buffer_format(out, QUOTED " is not valid in %s: ", QUOTE(version), package->scheme->name);
    /* A leading `v` is not the fault. */
    Scan scan = {.text = text_trim(version)};
    scan.at = !package->scheme->ecosystem && text_at(scan.text, 0) == 'v';
    if (package->scheme->validate(&scan))
        buffer_add_string(out, "it is empty");
    else
        scan_write_fault(out, &scan);
}

static void write_row_problem(Buffer *out, const PackageId *package, Text version, bool is_placed) {
    if (text_trim(package->ecosystem).length == 0)
        buffer_add_string(out, "no ecosystem");
    else if (text_trim(package->name).length == 0)
        buffer_add_string(out, "no package");
    else if (text_trim(version).length == 0)
        buffer_add_string(out, "no version");
    else if (!package->osv)
        buffer_format(out, "OSV has no ecosystem " QUOTED, QUOTE(package->ecosystem));
    else if (is_of(package, "Maven") && !text_has(package->name, ':'))
        buffer_add_string(out, "a Maven package is named group:artifact");
    else if (!is_placed)
        write_version_problem(out, package, version);
    else if (package->scheme == &scheme_composer && text_starts_with(version, "dev-"))
        buffer_add_string(out, "a branch may hold the code of any version");
}

bool inventory_row_read(InventoryRow *row, Text ecosystem, Text name, Text version, Error *error) {
    row->package = package_identify(ecosystem, name, &row->arena);
    bool is_placed =
        version.bytes && package_version_key(&row->package, version, &row->key, &row->arena);
    Buffer problem = {0};
    write_row_problem(&problem, &row->package, version, is_placed);
    if (problem.length > 0 || problem.failed)
        row->problem = arena_adopt(&row->arena, &problem);
    return !row->arena.failed || fail_memory(error);
}
