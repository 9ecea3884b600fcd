/*
 * The kinds of manifest. To add one, write its reader here and give it a row in `manifest_types`,
 * at the end of this file. readers/reader.h has what a reader works with, and read_composer_json is
 * a short model. The formats that need a scanner of their own are in readers/.
 */
#include "core/base/choice.h"
#include "core/files/yaml.h"
#include "core/manifest/readers/reader.h"

/* add_version, or add_loose_version where a `v` or an internal version may stand too. */
typedef void AddVersion(Manifest *manifest, Text version);

/* JSON */

static void take_json_version(Manifest *manifest, const Field *root, const char *pattern,
                              AddVersion *add) {
    const Field *field = field_find(root, pattern);
    if (!field)
        return;
    const Field *again = field_next(root, pattern, field);
    if (again)
        manifest_fail(manifest, offset_in(manifest, again->key), "the key 'version' is repeated");
    if (field->kind != FIELD_STRING)
        manifest_fail(manifest, offset_in(manifest, field->value), "the version is not a string");
    add(manifest, field->value);
}

static void read_json_package(Manifest *manifest, AddVersion *add) {
    const Field *root = parse_json_object(manifest_tree(manifest));
    manifest->package = field_text(root, "name");
    manifest->is_private = text_is(field_text(root, "private"), "true");
    check_spelling(manifest, "version");
    take_json_version(manifest, root, "version", add);
}

static void read_composer_json(Manifest *manifest) {
    read_json_package(manifest, add_loose_version);
}

static void read_package_json(Manifest *manifest) {
    read_json_package(manifest, add_version);
    check_spelling(manifest, "workspaces");
}

/* The two entries that it has for the package itself. */
static void read_package_lock(Manifest *manifest) {
    const Field *root = parse_json_object(manifest_tree(manifest));
    check_spelling(manifest, "version");
    take_json_version(manifest, root, "version", add_version);
    take_json_version(manifest, root, "packages//version", add_version);
    /* A file whose keys were sorted has them the other way round. */
    Place *places = manifest->places.items;
    if (manifest->places.count == 2 && places[0].offset > places[1].offset) {
        Place later = places[0];
        places[0] = places[1];
        places[1] = later;
    }
}

/* TOML */

typedef struct {
    const char *pattern;
    const char *computed; /* what a match means; NULL if the value is the version */
    const char *value;    /* it matches only with this value; NULL for any */
} TomlKey;

/* `keys` ends with one that has no pattern. */
static void take_toml_versions(Manifest *manifest, const Field *root, const TomlKey *keys) {
    unsigned seen = 0;
    for (const Field *field = root; root && field < root + root->size; field++) {
        for (const TomlKey *key = keys; key->pattern; key++) {
            if (field->kind == FIELD_COLLECTION || !field_matches(root, key->pattern, field) ||
                (key->value && !text_is(field->value, key->value)))
                continue;
            size_t offset = offset_in(manifest, field->value);
            if (seen & 1U << (key - keys))
                manifest_fail(manifest, offset, "the version is set twice");
            seen |= 1U << (key - keys);
            if (key->computed)
                add_computed(manifest, offset, key->computed);
            else if (field->kind == FIELD_STRING &&
                     text_line_end(field->value, 0) == field->value.length)
                add_version(manifest, field->value);
            else
                manifest_fail(manifest, offset, "the version is not a string on one line");
        }
    }
    for (const TomlKey *key = keys; seen == 0 && key->pattern; key++)
        if (!key->value)
            check_spelling(manifest, key->pattern);
}

static void read_cargo_toml(Manifest *manifest) {
    static const TomlKey keys[] = {
        {"package/version/workspace", .computed = "it comes from the workspace"},
        {.pattern = "package/version"},
        {.pattern = "workspace/package/version"},
        {0},
    };
    const Field *root = parse_toml(manifest_tree(manifest));
    take_toml_versions(manifest, root, keys);
    manifest->package = field_text(root, "package/name");
    check_spelling(manifest, "workspace/members");
}

static Text first_text(const Field *top, const char *pattern, const char *otherwise) {
    Text text = field_text(top, pattern);
    return text.bytes ? text : field_text(top, otherwise);
}

/* Each build backend has its own way to say where a dynamic version is. */
static VersionSource dynamic_source(const Field *root) {
    VersionSource source = {
        .package_dir = first_text(root, "tool/setuptools/package-dir/",
                                  "tool/setuptools/packages/find/where/?"),
        .file = first_text(root, "tool/setuptools/dynamic/version/file",
                           "tool/setuptools/dynamic/version/file/?"),
    };
    Text attribute = field_text(root, "tool/setuptools/dynamic/version/attr");
    if (attribute.bytes)
        source_set_attribute(&source, attribute);
    else if (text_starts_with(field_text(root, "build-system/build-backend"), "flit"))
        source.module = first_text(root, "tool/flit/module/name", "project/name");
    else if (text_is(field_text(root, "tool/pdm/version/source"), "file"))
        source.file = field_text(root, "tool/pdm/version/path");
    else if (!source.file.bytes && !text_is(field_text(root, "tool/hatch/version/source"), "vcs"))
        source.file = field_text(root, "tool/hatch/version/path");
    return source;
}

static void read_pyproject(Manifest *manifest) {
    static const TomlKey keys[] = {
        {.pattern = "project/version"},
        {.pattern = "tool/poetry/version"},
        {"project/dynamic/?", .computed = "it is listed as dynamic", .value = "version"},
        {0},
    };
    const Field *root = parse_toml(manifest_tree(manifest));
    take_toml_versions(manifest, root, keys);
    if (manifest->places.count == 0)
        check_spelling(manifest, "project/dynamic");
    manifest->package = first_text(root, "project/name", "tool/poetry/name");
    manifest->is_private =
        text_is(first_text(root, "tool/uv/package", "tool/poetry/package-mode"), "false");
    FOR_EACH_FIELD (classifier, root, "project/classifiers/?")
        manifest->is_private |= text_starts_with(classifier->value, "Private ::");
    FOR_EACH_FIELD (dynamic, root, "project/dynamic/?")
        if (text_is(dynamic->value, "version"))
            manifest->source = dynamic_source(root);
}

/* It has no place of its own. The rules of its workspace look through its fields. */
static void read_toml_lock(Manifest *manifest) {
    parse_toml(manifest_tree(manifest));
}

/* XML */

static void read_pom(Manifest *manifest) {
    const Field *root = parse_xml(manifest_tree(manifest), "project");
    manifest->package = field_text(root, "artifactId");
    manifest->is_private = text_is(field_text(root, "properties/maven.deploy.skip"), "true");
    const Field *version = field_find(root, "version");
    if (!version) {
        const Field *parent = field_find(root, "parent");
        check_spelling(manifest, "version");
        check_spelling(manifest, "parent");
        if (parent)
            add_computed(manifest, offset_in(manifest, parent->key),
                         "it is inherited from the parent POM");
        return;
    }
    const Field *again = field_next(root, "version", version);
    size_t offset = offset_in(manifest, (again ? again : version)->value);
    if (again || version->kind != FIELD_STRING)
        manifest_fail(manifest, offset, "the project needs one <version> with one value");
    else if (text_contains(version->value, "${") || text_has(version->value, '&'))
        add_computed(manifest, offset, "it comes from a property or an entity");
    else
        add_version(manifest, version->value);
}

/* MSBuild ignores the case of a property's name. */
static void read_msbuild(Manifest *manifest) {
    const Field *root = parse_xml(manifest_tree(manifest), "Project");
    FOR_EACH_FIELD (property, root, "PropertyGroup/?") {
        Text key = property->key;
        if (property->kind != FIELD_STRING)
            continue;
        if (text_is_word(key, "packageid") && !text_has(property->value, '$'))
            manifest->package = property->value;
        if (text_is_word(key, "ispackable"))
            manifest->is_private = text_is_word(property->value, "false");
        if (is_spelling_of(key, "version") || text_is_word(key, "versionprefix") ||
            text_is_word(key, "packageversion"))
            add_loose_or_computed(manifest, property->value, "it comes from other properties");
    }
}

/* YAML */

/* The scalar in the file's own text; absent unless it stands there just as it reads. */
static Text as_written(const Manifest *manifest, const YamlNode *node) {
    if (node->kind != NODE_SCALAR || node->is_null || node->is_alias)
        return NO_TEXT;
    size_t quote = is_one_of(text_at(manifest->text, node->start), "'\"");
    Text written = text_slice(manifest->text, node->start + quote, node->end - quote);
    return text_equal(written, node->value) ? written : NO_TEXT;
}

static void take_yaml_version(Manifest *manifest, YamlStream *stream, AddVersion *add) {
    const YamlNode *node = &stream->node;
    Text written = as_written(manifest, node);
    if (written.bytes)
        add(manifest, written);
    else if (node->is_alias)
        add_computed(manifest, node->start, "it is a YAML alias");
    else if (node->kind != NODE_SCALAR || node->is_null)
        (void)YAML_FAIL(stream, "the version has no single value");
    else
        (void)YAML_FAIL(
            stream,
            "the version has an anchor, a tag, an escape or several lines; write it plainly");
}

typedef struct {
    Manifest *manifest;
    AddVersion *add;
} YamlPackage;

static bool walk_yaml_package(void *context, YamlStream *stream) {
    const YamlPackage *package = context;
    Manifest *manifest = package->manifest;
    Buffer typo = {0};
    size_t typo_offset = 0;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the top level");
    while (yaml_step(&walk)) {
        if (text_is(walk.key, "version")) {
            take_yaml_version(manifest, stream, package->add);
        } else if (text_is(walk.key, "name")) {
            manifest->package = as_written(manifest, &stream->node);
        } else if (text_is(walk.key, "publish_to")) {
            manifest->is_private = text_is(stream->node.value, "none");
        } else if (typo.length == 0 && is_spelling_of(walk.key, "version")) {
            buffer_add(&typo, walk.key);
            typo_offset = stream->node.start;
        }
    }
    if (typo.length > 0 && manifest->places.count == 0)
        fail_misspelled(manifest, typo_offset, buffer_text(&typo), TEXT("version"));
    buffer_check(&typo, manifest->error);
    buffer_free(&typo);
    return manifest_ok(manifest);
}

static void read_yaml(Manifest *manifest, YamlRootReader *walk, void *context) {
    yaml_read(manifest->path.bytes, &manifest->document, manifest->host, walk, context,
              manifest->error);
}

static void read_pubspec(Manifest *manifest) {
    read_yaml(manifest, walk_yaml_package, &(YamlPackage){manifest, add_version});
}

static void read_chart(Manifest *manifest) {
    read_yaml(manifest, walk_yaml_package, &(YamlPackage){manifest, add_loose_version});
}

static bool walk_pnpm_workspace(void *context, YamlStream *stream) {
    Manifest *manifest = context;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the top level");
    while (yaml_step(&walk)) {
        if (!is_spelling_of(walk.key, "packages"))
            continue;
        YamlWalk patterns = yaml_walk(stream, NODE_SEQUENCE, "packages");
        while (yaml_step(&patterns)) {
            Text pattern = as_written(manifest, &stream->node);
            if (!pattern.bytes)
                return YAML_FAIL(stream, "write each of the packages as a plain pattern");
            Field *field = fields_add(&manifest->fields, 0, NO_TEXT, 0);
            if (!field)
                return false;
            field->kind = FIELD_STRING;
            field->value = pattern;
        }
    }
    return true;
}

/* It has no place. The patterns of the members become the elements of the root field. */
static void read_pnpm_workspace(Manifest *manifest) {
    if (fields_add(manifest_tree(manifest), 0, NO_TEXT, 0))
        read_yaml(manifest, walk_pnpm_workspace, manifest);
    fields_finish(&manifest->fields);
}

/* A project's files are listed in this order. Use manager_none if any version will do. */
// clang-format off
const ManifestType manifest_types[] = {
    {"package.json",          "npm",         &manager_npm,      read_package_json,      DEFINES_PACKAGE},
    {"package-lock.json",     "npm-lock",    &manager_npm,      read_package_lock,      STATES_VERSION},
    {"npm-shrinkwrap.json",   "npm-lock",    &manager_npm,      read_package_lock,      STATES_VERSION},
    {"pubspec.yaml",          "pub",         &manager_pub,      read_pubspec,           DEFINES_PACKAGE},
    {"pyproject.toml",        "pyproject",   &manager_pypi,     read_pyproject,         DEFINES_PACKAGE},
    {"setup.py",              "setuptools",  &manager_pypi,     read_setup_py,          DEFINES_PACKAGE},
    {"pom.xml",               "maven",       &manager_maven,    read_pom,               DEFINES_PACKAGE},
    {"Cargo.toml",            "cargo",       &manager_cargo,    read_cargo_toml,        DEFINES_PACKAGE},
    {"setup.cfg",             "setuptools",  &manager_pypi,     read_setup_cfg,         DEFINES_PACKAGE},
    {"gradle.properties",     "gradle",      &manager_gradle,   read_gradle_properties, DEFINES_PACKAGE},
    {"build.gradle",          "gradle",      &manager_gradle,   read_gradle_script,     DEFINES_PACKAGE},
    {"build.gradle.kts",      "gradle",      &manager_gradle,   read_gradle_script,     DEFINES_PACKAGE},
    {"*.gemspec",             "gem",         &manager_rubygems, read_gemspec,           DEFINES_PACKAGE},
    {"Chart.yaml",            "helm",        &manager_helm,     read_chart,             DEFINES_PACKAGE},
    {"composer.json",         "composer",    &manager_composer, read_composer_json,     DEFINES_PACKAGE},
    {"*.csproj",              "dotnet",      &manager_nuget,    read_msbuild,           DEFINES_PACKAGE},
    {"Directory.Build.props", "dotnet",      &manager_nuget,    read_msbuild,           STATES_VERSION},
    {"CMakeLists.txt",        "cmake",       &manager_cmake,    read_cmake,             DEFINES_PACKAGE},
    {"configure.ac",          "autoconf",    &manager_autoconf, read_autoconf,          DEFINES_PACKAGE},
    {"VERSION",               "text",        &manager_none,     read_plain_file,        STATES_VERSION},

    {"lib/version.py",        "python",      NULL,              read_python_constants,  ON_REQUEST},
    {"lib/version.dart",      "dart",        NULL,              read_dart_constants,    ON_REQUEST},
    {"README.md",             "readme",      &manager_none,     read_readme,            ON_REQUEST},
    {"__init__.py",           "python-attr", &manager_pypi,     read_python_module,     ON_REQUEST},
    {"*.txt",                 "python-file", &manager_pypi,     read_plain_file,        ON_REQUEST},
    {"version.rb",            "gem",         &manager_rubygems, read_version_rb,        ON_REQUEST},
    {"*",                     "custom",      &manager_none,     read_configured_place,  ON_REQUEST},
    {"Cargo.lock",            "cargo",       &manager_cargo,    read_toml_lock,         ON_REQUEST},
    {"uv.lock",               "pyproject",   &manager_pypi,     read_toml_lock,         ON_REQUEST},
    {"pnpm-workspace.yaml",   "npm",         &manager_npm,      read_pnpm_workspace,    ON_REQUEST},
    {0},
};
// clang-format on

const ManifestType *manifest_type(const char *file_name) {
    const ManifestType *type = manifest_types;
    while (type->file_name && strcmp(type->file_name, file_name) != 0)
        type++;
    return type;
}

const Manager *manager_of_kind(Text kind, Error *error) {
    const char *kinds[COUNT_OF(manifest_types)] = {0};
    const Manager *managers[COUNT_OF(manifest_types)] = {0};
    for (const ManifestType *type = manifest_types; type->file_name; type++) {
        size_t i = 0;
        while (kinds[i] && strcmp(kinds[i], type->kind) != 0)
            i++;
        kinds[i] = type->manager ? type->kind : NULL;
        managers[i] = type->manager;
    }
    size_t index = 0;
    return choose("kind", kind, kinds, &index, error) ? managers[index] : NULL;
}
