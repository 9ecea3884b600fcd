#include "core/manifest/manifest.h"

#include "core/base/choice.h"
#include "core/manifest/syntax/fields.h"

// clang-format off
const ManifestType manifest_types[TYPE_COUNT] = {
    [TYPE_PYTHON_CONSTANTS]  = {"lib/version.py",        "python",      NULL,              locate_in_python_constants,  false},
    [TYPE_DART_CONSTANTS]    = {"lib/version.dart",      "dart",        NULL,              locate_in_dart_constants,    false},
    [TYPE_PACKAGE_JSON]      = {"package.json",          "npm",         &manager_npm,      locate_in_package_json,      true},
    [TYPE_PACKAGE_LOCK]      = {"package-lock.json",     "npm-lock",    &manager_npm,      locate_in_package_lock,      false},
    [TYPE_SHRINKWRAP]        = {"npm-shrinkwrap.json",   "npm-lock",    &manager_npm,      locate_in_package_lock,      false},
    [TYPE_PUBSPEC]           = {"pubspec.yaml",          "pub",         &manager_pub,      locate_in_pubspec,           true},
    [TYPE_PYPROJECT]         = {"pyproject.toml",        "pyproject",   &manager_pypi,     locate_in_pyproject,         true},
    [TYPE_SETUP_PY]          = {"setup.py",              "setuptools",  &manager_pypi,     locate_in_setup_py,          true},
    [TYPE_POM]               = {"pom.xml",               "maven",       &manager_maven,    locate_in_pom,               true},
    [TYPE_CARGO_TOML]        = {"Cargo.toml",            "cargo",       &manager_cargo,    locate_in_cargo_toml,        true},
    [TYPE_SETUP_CFG]         = {"setup.cfg",             "setuptools",  &manager_pypi,     locate_in_setup_cfg,         true},
    [TYPE_GRADLE_PROPERTIES] = {"gradle.properties",     "gradle",      &manager_gradle,   locate_in_gradle_properties, true},
    [TYPE_GRADLE_GROOVY]     = {"build.gradle",          "gradle",      &manager_gradle,   locate_in_gradle_script,     true},
    [TYPE_GRADLE_KOTLIN]     = {"build.gradle.kts",      "gradle",      &manager_gradle,   locate_in_gradle_script,     true},
    [TYPE_GEMSPEC]           = {"*.gemspec",             "gem",         &manager_rubygems, locate_in_gemspec,           true},
    [TYPE_CHART]             = {"Chart.yaml",            "helm",        &manager_helm,     locate_in_chart,             true},
    [TYPE_COMPOSER_JSON]     = {"composer.json",         "composer",    &manager_composer, locate_in_composer_json,     true},
    [TYPE_CSPROJ]            = {"*.csproj",              "dotnet",      &manager_nuget,    locate_in_msbuild,           true},
    [TYPE_BUILD_PROPS]       = {"Directory.Build.props", "dotnet",      &manager_nuget,    locate_in_msbuild,           false},
    [TYPE_CMAKE]             = {"CMakeLists.txt",        "cmake",       &manager_cmake,    locate_in_cmake,             true},
    [TYPE_AUTOCONF]          = {"configure.ac",          "autoconf",    &manager_autoconf, locate_in_autoconf,          true},
    [TYPE_PLAIN]             = {"VERSION",               "text",        &manager_none,     locate_in_plain_file,        false},
    [TYPE_README]            = {"README.md",             "readme",      &manager_none,     locate_in_readme,            false},
    [TYPE_PYTHON_MODULE]     = {"__init__.py",           "python-attr", &manager_pypi,     locate_in_python_module,     false},
    [TYPE_PYTHON_TEXT]       = {"*.txt",                 "python-file", &manager_pypi,     locate_in_plain_file,        false},
    [TYPE_VERSION_RB]        = {"version.rb",            "gem",         &manager_rubygems, locate_in_version_rb,        false},
    [TYPE_CONFIGURED_PLACE]  = {"*",                     "custom",      &manager_none,     locate_by_text,              false},
    [TYPE_CARGO_LOCK]        = {"Cargo.lock",            "cargo",       &manager_cargo,    read_toml,                   false},
    [TYPE_UV_LOCK]           = {"uv.lock",               "pyproject",   &manager_pypi,     read_toml,                   false},
    [TYPE_PNPM_WORKSPACE]    = {"pnpm-workspace.yaml",   "npm",         &manager_npm,      read_pnpm_workspace,         false},
};
// clang-format on

const ManifestType *manifest_type_of_version_file(Text path) {
    if (text_ends_with(path, ".dart"))
        return &manifest_types[TYPE_DART_CONSTANTS];
    return &manifest_types[TYPE_PYTHON_CONSTANTS];
}

/* The first type of each kind that has a package manager. */
static const ManifestType *distinct_type_at(size_t index) {
    for (const ManifestType *type = manifest_types; type < manifest_types + TYPE_COUNT; type++) {
        const ManifestType *first = manifest_types;
        while (strcmp(first->kind, type->kind) != 0)
            first++;
        if (type->manager && first == type && index-- == 0)
            return type;
    }
    return NULL;
}

static const char *kind_at(size_t index) {
    const ManifestType *type = distinct_type_at(index);
    return type ? type->kind : NULL;
}

const Manager *manager_of_kind(Text kind, Error *error) {
    size_t index = 0;
    if (!choose_by("kind", kind, kind_at, &index, error))
        return NULL;
    return distinct_type_at(index)->manager;
}
