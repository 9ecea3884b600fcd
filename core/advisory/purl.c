/* Package URLs, `pkg:type/namespace/name@version?qualifiers#subpath`, put into OSV's terms. */
#include "core/advisory/package.h"
#include "core/base/encoding.h"

/* Each is still percent-encoded. */
typedef struct {
    Text type;
    Text namespace;
    Text name;
    Text version;
    Text qualifiers;
    Text subpath;
} PurlParts;

static bool is_slash(char c) {
    return c == '/';
}

static Text without_slashes(Text text) {
    text = text_trim_end(text, is_slash);
    return text_from(text, text_skip(text, 0, is_slash));
}

/* Cuts `*text` short at the first `mark`, and gives what followed it. */
static Text cut_at(Text *text, char mark) {
    Text after = text_after(*text, mark);
    text->length = text_find(*text, 0, mark);
    return after;
}

/* Gives what is missing, or NULL. */
static const char *split(Text text, PurlParts *parts) {
    Text rest = cut_at(&text, ':');
    if (!text_is_word(text, "pkg"))
        return "'pkg:' at its start";
    parts->subpath = without_slashes(cut_at(&rest, '#'));
    parts->qualifiers = cut_at(&rest, '?');
    parts->type = without_slashes(rest);
    Text path = cut_at(&parts->type, '/');
    /* An `@` that opens the path is that of an npm scope, which some tools do not encode. */
    size_t at_sign = text_find(path, path.length > 0, '@');
    if (at_sign + 1 < path.length)
        parts->version = text_from(path, at_sign + 1);
    path = without_slashes(text_slice(path, 0, at_sign));
    size_t name_start = text_skip_back(path, path.length, is_not_slash);
    parts->namespace = without_slashes(text_slice(path, 0, name_start));
    parts->name = text_from(path, name_start);
    if (parts->type.length == 0)
        return "type";
    return parts->name.length == 0 || text_at(parts->name, 0) == '@' ? "name" : NULL;
}

/* Empty if it is not given. */
static Text qualifier(const PurlParts *parts, const char *key) {
    for (Text rest = parts->qualifiers, pair; text_split(&rest, '&', &pair);) {
        Text value = cut_at(&pair, '=');
        if (text_is_word(pair, key))
            return value;
    }
    return NO_TEXT;
}

static const OsvEcosystem *find_ecosystem(const PurlParts *parts) {
    /* Some tools write `rocky-linux` and `opensuse-leap`. */
    Text vendor = text_slice(parts->namespace, 0, text_find(parts->namespace, 0, '-'));
    const OsvEcosystem *osv = NULL;
    for (size_t i = 0; (osv = osv_ecosystem_at(i)) != NULL; i++)
        if (osv->purl_type && text_is_word(parts->type, osv->purl_type) &&
            (!osv->purl_namespace || text_is_word(parts->namespace, osv->purl_namespace) ||
             text_is_word(vendor, osv->purl_namespace)))
            break;
    return osv;
}

/* Releases */

/* The numbers of the release that `distro` names: `debian-12.5`, `bookworm`, `3.18.4`. */
static Text release_numbers(Text distro) {
    static const char *const codenames[][2] = {
        {"jessie", "8"},     {"stretch", "9"},    {"buster", "10"},      {"bullseye", "11"},
        {"bookworm", "12"},  {"trixie", "13"},    {"forky", "14"},       {"trusty", "14.04"},
        {"xenial", "16.04"}, {"bionic", "18.04"}, {"focal", "20.04"},    {"jammy", "22.04"},
        {"noble", "24.04"},  {"plucky", "25.04"}, {"questing", "25.10"},
    };
    for (size_t i = 0; i < COUNT_OF(codenames); i++)
        if (text_ends_with(distro, codenames[i][0]))
            return text_of(codenames[i][1]);
    size_t start = text_skip(distro, 0, is_not_digit);
    return text_slice(distro, start, text_skip(distro, start, is_digit_or_dot));
}

/* The other distributions have no suffix, or name a product that a package URL does not tell. */
static void write_release(Buffer *out, const OsvEcosystem *osv, Text distro) {
    static const struct {
        const char *ecosystem;
        const char *prefix;
        bool has_minor;
    } styles[] = {{"AlmaLinux", ":", false},   {"Alpine", ":v", true}, {"Azure Linux", ":", false},
                  {"Debian", ":", false},      {"Mageia", ":", false}, {"Photon OS", ":", true},
                  {"Rocky Linux", ":", false}, {"Ubuntu", ":", true}};
    Text numbers = release_numbers(distro);
    size_t major_end = text_find(numbers, 0, '.');
    for (size_t i = 0; i < COUNT_OF(styles) && numbers.length > 0; i++) {
        if (strcmp(styles[i].ecosystem, osv->name) != 0)
            continue;
        bool has_minor = styles[i].has_minor && major_end < numbers.length;
        numbers.length = has_minor ? text_find(numbers, major_end + 1, '.') : major_end;
        buffer_add_string(out, styles[i].prefix);
        buffer_add(out, numbers);
        /* The April releases of even years. */
        if (strcmp(osv->name, "Ubuntu") == 0 && text_ends_with(numbers, ".04") &&
            is_one_of(text_at(numbers, 1), "02468"))
            buffer_add_string(out, ":LTS");
    }
}

/* Names and versions */

static void write_name(Buffer *out, const PurlParts *parts) {
    static const char *const of_vendors[] = {"deb", "rpm", "apk", "alpm", "conan", "cpan", NULL};
    if (parts->namespace.length > 0 && !text_is_any_word(parts->type, of_vendors)) {
        write_percent_decoded(out, parts->namespace);
        /* Syft repeats a Swift package's name after its whole URL. */
        if (text_is_word(parts->type, "swift") && text_ends_with(parts->namespace, ".git"))
            return;
        buffer_add_string(out, text_is_word(parts->type, "maven")              ? ":"
                               : text_is_word(parts->type, "vscode-extension") ? "."
                                                                               : "/");
    }
    write_percent_decoded(out, parts->name);
    /* A major version such as `v4` is part of a Go module's path. */
    if (text_is_word(parts->type, "golang") && text_at(parts->subpath, 0) == 'v' &&
        is_digits(text_from(parts->subpath, 1))) {
        buffer_add_char(out, '/');
        buffer_add(out, parts->subpath);
    }
}

static void write_version(Buffer *out, const PurlParts *parts) {
    Text epoch = qualifier(parts, "epoch");
    bool has_own = text_has(parts->version, ':') || text_contains(parts->version, "%3A") ||
                   text_contains(parts->version, "%3a");
    if (epoch.length > 0 && !text_is(epoch, "0") && !has_own) {
        write_percent_decoded(out, epoch);
        buffer_add_char(out, ':');
    }
    write_percent_decoded(out, parts->version);
}

static bool is_not_hyphen(char c) {
    return c != '-';
}

/* `openssl` for `openssl-3.0.7-16.el9.src.rpm`. */
static Text rpm_name(Text file) {
    for (int i = 0; i < 2; i++) {
        size_t start = text_skip_back(file, file.length, is_not_hyphen);
        file.length = start > 0 ? start - 1 : file.length;
    }
    return file;
}

/* The advisories of Debian, Alpine and their kin name
 * source packages: `upstream=name[@version]`. */
static void use_source_package(Purl *purl, const PurlParts *parts, Buffer *out) {
    write_percent_decoded(out, qualifier(parts, "upstream"));
    Text name = arena_take(&purl->arena, out);
    if (text_is_word(parts->type, "rpm"))
        purl->source_rpm = rpm_name(name);
    if (!text_is_word(parts->type, "deb") && !text_is_word(parts->type, "apk"))
        return;
    Text version = cut_at(&name, '@');
    if (name.length > 0)
        purl->package = name;
    if (version.length > 0)
        purl->version = version;
}

bool purl_read(Purl *purl, Text text, Error *error) {
    PurlParts parts = {0};
    const char *missing = split(text_trim(text), &parts);
    if (missing)
        return FAIL(error, ERROR_INPUT, QUOTED " is not a package URL: it has no %s", QUOTE(text),
                    missing);
    Buffer out = {0};
    const OsvEcosystem *osv = find_ecosystem(&parts);
    if (osv) {
        buffer_add_string(&out, osv->name);
        write_release(&out, osv, qualifier(&parts, "distro"));
        purl->ecosystem = arena_take(&purl->arena, &out);
    }
    purl->scheme = scheme_find(osv ? purl->ecosystem : parts.type);
    write_name(&out, &parts);
    purl->package = arena_take(&purl->arena, &out);
    if (osv && osv->names == NAMES_PYPI) {
        write_package_name(&out, NAMES_PYPI, purl->package);
        purl->package = arena_take(&purl->arena, &out);
    }
    if (parts.version.bytes) {
        write_version(&out, &parts);
        purl->version = arena_take(&purl->arena, &out);
    }
    use_source_package(purl, &parts, &out);
    buffer_free(&out);
    return !purl->arena.failed || fail_memory(error);
}
