/* pyproject.toml and Cargo.toml. */
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/fields.h"

typedef struct {
    const char *pattern;
    const char *value;    /* the rule holds only for this value; NULL for any */
    const char *computed; /* what a match means; NULL if the value is the version */
} Rule;

static const Rule pyproject_rules[] = {
    {"project/version", NULL, NULL},
    {"tool/poetry/version", NULL, NULL},
    {"project/dynamic/?", "version", "it is listed as dynamic"},
    {0},
};

static const Rule cargo_rules[] = {
    {"package/version/workspace", NULL, "it comes from the workspace"},
    {"package/version", NULL, NULL},
    {"workspace/package/version", NULL, NULL},
    {0},
};

static bool rule_holds(const Search *search, const Rule *rule, const Field *field) {
    return field->kind != FIELD_COLLECTION &&
           field_matches(root_field(search), rule->pattern, field) &&
           (!rule->value || text_is(field->value, rule->value));
}

static bool apply_rule(Search *search, const Rule *rule, const Field *field) {
    size_t offset = offset_in(search, field->value);
    if (rule->computed)
        return found_computed(search, offset, rule->computed);
    if (field->kind != FIELD_STRING || text_line_end(field->value, 0) < field->value.length)
        return SEARCH_FAIL(search, offset, "the version is not a string on one line");
    return found_version(search, field->value);
}

static bool locate(Search *search, const Rule *rules) {
    if (!read_toml(search))
        return false;
    unsigned applied = 0;
    for (size_t i = 0; i < search->fields.count; i++) {
        const Field *field = &search->fields.items[i];
        for (unsigned rule = 0; rules[rule].pattern; rule++) {
            if (!rule_holds(search, &rules[rule], field))
                continue;
            if (applied & 1U << rule)
                return SEARCH_FAIL(search, offset_in(search, field->value),
                                   "the version is set twice");
            applied |= 1U << rule;
            if (!apply_rule(search, &rules[rule], field))
                return false;
        }
    }
    for (const Rule *rule = rules; applied == 0 && rule->pattern; rule++)
        if (!check_spelling(search, rule->value ? "project/dynamic" : rule->pattern))
            return false;
    return true;
}

static Text first_text(const Field *top, const char *pattern, const char *otherwise) {
    Text text = field_text(top, pattern);
    return text.bytes ? text : field_text(top, otherwise);
}

/* Each build backend has its own way to say where a dynamic version is. */
static Referral referral_of(const Field *root) {
    Referral referral = {.sources = first_text(root, "tool/setuptools/package-dir/",
                                               "tool/setuptools/packages/find/where/?")};
    Text hatch_source = field_text(root, "tool/hatch/version/source");
    Text attribute = field_text(root, "tool/setuptools/dynamic/version/attr");
    referral.file = first_text(root, "tool/setuptools/dynamic/version/file",
                               "tool/setuptools/dynamic/version/file/?");
    if (attribute.bytes)
        refer_to_attribute(&referral, attribute);
    else if (text_starts_with(field_text(root, "build-system/build-backend"), "flit"))
        referral.module = first_text(root, "tool/flit/module/name", "project/name");
    else if (text_is(field_text(root, "tool/pdm/version/source"), "file"))
        referral.file = field_text(root, "tool/pdm/version/path");
    else if (!referral.file.bytes && !text_is(hatch_source, "vcs"))
        referral.file = field_text(root, "tool/hatch/version/path");
    return referral;
}

bool locate_in_pyproject(Search *search) {
    if (!locate(search, pyproject_rules))
        return false;
    const Field *root = root_field(search);
    search->package = first_text(root, "project/name", "tool/poetry/name");
    search->is_private =
        text_is(first_text(root, "tool/uv/package", "tool/poetry/package-mode"), "false");
    FOR_EACH_FIELD (classifier, root, "project/classifiers/?")
        search->is_private |= text_starts_with(classifier->value, "Private ::");
    FOR_EACH_FIELD (dynamic, root, "project/dynamic/?")
        if (text_is(dynamic->value, "version"))
            search->referral = referral_of(root);
    return true;
}

bool locate_in_cargo_toml(Search *search) {
    if (!locate(search, cargo_rules))
        return false;
    search->package = field_text(root_field(search), "package/name");
    return check_spelling(search, "workspace/members");
}
