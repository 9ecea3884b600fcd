/* Every order and scheme, and the names that users call them by. */
#include "core/base/choice.h"
#include "core/version/scheme.h"

static const Order *const orders[] = {
    &order_version,       &order_semver,  &order_dynaver,  &order_rapid, &order_kanban,
    &order_version_build, &order_pep440,  &order_debian,   &order_rpm,   &order_pacman,
    &order_apk,           &order_maven,   &order_gem,      &order_nuget, &order_loose,
    &order_cran,          &order_hackage, &order_composer, &order_pub,   &order_conda,
    &order_perl,
};

static const Scheme *const schemes[] = {
    &scheme_version, &scheme_semver,  &scheme_dynaver,   &scheme_rapid,  &scheme_kanban,
    &scheme_pep440,  &scheme_debian,  &scheme_rpm,       &scheme_pacman, &scheme_apk,
    &scheme_maven,   &scheme_gem,     &scheme_nuget,     &scheme_cargo,  &scheme_loose,
    &scheme_cran,    &scheme_hackage, &scheme_composer,  &scheme_pub,    &scheme_conda,
    &scheme_perl,    &scheme_hex,     &scheme_terraform, &scheme_helm,
};

/* A list of any length, with its end marked. */
#define NAMES(...) ((const SchemeName[]){__VA_ARGS__, {NULL, NULL}})

/* The schemes' own names, OSV's and those of package URLs, by initial: one may come
 * with every row. */
typedef const SchemeName *const NameTable['z' - 'a' + 1];

/* Those of 0.2.0. Users' indexes hold what version_scheme() makes of them, so they never change. */
static NameTable frozen_names = {
    ['a' - 'a'] = NAMES({"apk", &scheme_apk}, {"alpine", &scheme_apk}, {"almalinux", &scheme_rpm},
                        {"alpm", &scheme_pacman}, {"arch", &scheme_pacman}),
    ['c' - 'a'] =
        NAMES({"cargo", &scheme_cargo}, {"crates.io", &scheme_cargo}, {"chainguard", &scheme_apk}),
    ['d' - 'a'] = NAMES({"debian", &scheme_debian}, {"deb", &scheme_debian},
                        {"dpkg", &scheme_debian}, {"dynaver", &scheme_dynaver}),
    ['g' - 'a'] = NAMES({"gem", &scheme_gem}, {"go", &scheme_semver}, {"golang", &scheme_semver}),
    ['k' - 'a'] = NAMES({"kanban", &scheme_kanban}),
    ['m' - 'a'] = NAMES({"maven", &scheme_maven}, {"mageia", &scheme_rpm}),
    ['n' - 'a'] = NAMES({"npm", &scheme_semver}, {"nuget", &scheme_nuget}),
    ['o' - 'a'] = NAMES({"opensuse", &scheme_rpm}),
    ['p' - 'a'] = NAMES({"pep440", &scheme_pep440}, {"pypi", &scheme_pep440},
                        {"python", &scheme_pep440}, {"pacman", &scheme_pacman}),
    ['r' - 'a'] = NAMES({"rpm", &scheme_rpm}, {"rubygems", &scheme_gem}, {"red hat", &scheme_rpm},
                        {"rocky linux", &scheme_rpm}, {"rapid", &scheme_rapid}),
    ['s' - 'a'] = NAMES({"semver", &scheme_semver}, {"suse", &scheme_rpm}),
    ['u' - 'a'] = NAMES({"ubuntu", &scheme_debian}),
    ['v' - 'a'] = NAMES({"version", &scheme_version}),
    ['w' - 'a'] = NAMES({"wolfi", &scheme_apk}),
};

static NameTable later_names = {
    ['a' - 'a'] = NAMES({"azure linux", &scheme_rpm}, {"alpaquita", &scheme_apk}),
    ['b' - 'a'] = NAMES({"bellsoft hardened containers", &scheme_apk}, {"bitnami", &scheme_semver},
                        {"bioconductor", &scheme_cran}),
    ['c' - 'a'] =
        NAMES({"composer", &scheme_composer}, {"conda", &scheme_conda}, {"cran", &scheme_cran},
              {"centos", &scheme_rpm}, {"centos-stream", &scheme_rpm}, {"cleanstart", &scheme_apk},
              {"cpan", &scheme_perl}),
    ['d' - 'a'] = NAMES({"docker hardened images", &scheme_semver}),
    ['e' - 'a'] = NAMES({"echo", &scheme_debian}),
    ['g' - 'a'] = NAMES({"ghc", &scheme_hackage}, {"generic", &scheme_loose}),
    ['h' - 'a'] = NAMES({"hackage", &scheme_hackage}, {"helm", &scheme_helm}, {"hex", &scheme_hex}),
    ['j' - 'a'] = NAMES({"julia", &scheme_pub}),
    ['k' - 'a'] = NAMES({"kubernetes", &scheme_semver}),
    ['l' - 'a'] = NAMES({"loose", &scheme_loose}),
    ['m' - 'a'] = NAMES({"minimos", &scheme_apk}),
    ['o' - 'a'] =
        NAMES({"openeuler", &scheme_rpm}, {"oraclelinux", &scheme_rpm}, {"opam", &scheme_debian}),
    ['p' - 'a'] = NAMES({"perl", &scheme_perl}, {"pub", &scheme_pub}, {"photon os", &scheme_rpm},
                        {"packagist", &scheme_composer}),
    ['r' - 'a'] = NAMES({"rhel", &scheme_rpm}),
    ['s' - 'a'] = NAMES({"swifturl", &scheme_semver}, {"swift", &scheme_semver}),
    ['t' - 'a'] = NAMES({"terraform", &scheme_terraform}),
    ['v' - 'a'] = NAMES({"vscode", &scheme_semver}, {"vscode-extension", &scheme_semver}),
};

/* Ignores case, and a suffix such as the `:12` of `Debian:12`. */
static bool is_called(Text text, const char *name) {
    size_t at = 1;
    for (; name[at] != '\0'; at++)
        if (to_lower(text_at(text, at)) != name[at])
            return false;
    return at == text.length || text.bytes[at] == ':';
}

static inline SchemeName find_in(NameTable names, Text name) {
    if (!is_letter(text_at(name, 0)))
        return (SchemeName){0};
    const SchemeName *known = names[to_lower(text_at(name, 0)) - 'a'];
    for (; known && known->name; known++)
        if (is_called(name, known->name))
            return *known;
    return (SchemeName){0};
}

static inline SchemeName find_in_either(Text name) {
    SchemeName found = find_in(frozen_names, name);
    return found.scheme ? found : find_in(later_names, name);
}

const Scheme *scheme_find_frozen(Text name) {
    return find_in(frozen_names, name).scheme;
}

SchemeName scheme_name_find(Text name) {
    /* These patch the packages of another ecosystem, and name it as their suffix: `Root:PyPI`. */
    static const char *const vendors[] = {"echo", "root", "tuxcare"};
    for (size_t i = 0; i < COUNT_OF(vendors); i++)
        if (to_lower(text_at(name, 0)) == vendors[i][0] && is_called(name, vendors[i]) &&
            text_has(name, ':'))
            return (SchemeName){vendors[i], find_in_either(text_after(name, ':')).scheme};
    return find_in_either(name);
}

const Scheme *scheme_find(Text name) {
    const Scheme *scheme = scheme_find_frozen(name);
    return scheme ? scheme : scheme_name_find(name).scheme;
}

SchemeName scheme_name_at(size_t index) {
    for (size_t initial = 0; initial < COUNT_OF(frozen_names); initial++) {
        const SchemeName *lists[] = {frozen_names[initial], later_names[initial]};
        for (size_t i = 0; i < COUNT_OF(lists); i++)
            for (const SchemeName *known = lists[i]; known && known->name; known++)
                if (index-- == 0)
                    return *known;
    }
    return (SchemeName){0};
}

const Order *order_at(size_t index) {
    return index < COUNT_OF(orders) ? orders[index] : NULL;
}

const Scheme *scheme_at(size_t index) {
    return index < COUNT_OF(schemes) ? schemes[index] : NULL;
}

static const char *order_name(size_t index) {
    return index < COUNT_OF(orders) ? orders[index]->name : NULL;
}

static const char *scheme_name(size_t index) {
    return index < COUNT_OF(schemes) ? schemes[index]->name : NULL;
}

const Order *order_named(Text name, Error *error) {
    const Scheme *scheme = scheme_find(name);
    if (scheme)
        return scheme->order;
    size_t index = 0;
    return choose_by("collation", name, order_name, &index, error) ? orders[index] : NULL;
}

const Scheme *scheme_named(Text name, Error *error) {
    const Scheme *scheme = scheme_find(name);
    if (!scheme)
        choose_by("scheme", name, scheme_name, &(size_t){0}, error); /* to list the choices */
    return scheme;
}
