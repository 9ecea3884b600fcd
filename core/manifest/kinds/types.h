/* The kinds of file that state or repeat a version. */
#ifndef CORE_MANIFEST_KINDS_TYPES_H
#define CORE_MANIFEST_KINDS_TYPES_H

#include "core/manifest/kinds/manager.h"
#include "core/manifest/locators/locator.h"

/* In the order of listing. */
typedef enum {
    TYPE_PYTHON_CONSTANTS,
    TYPE_DART_CONSTANTS,
    TYPE_PACKAGE_JSON,
    TYPE_PACKAGE_LOCK,
    TYPE_SHRINKWRAP,
    TYPE_PUBSPEC,
    TYPE_PYPROJECT,
    TYPE_SETUP_PY,
    TYPE_POM,
    TYPE_CARGO_TOML,
    TYPE_SETUP_CFG,
    TYPE_GRADLE_PROPERTIES,
    TYPE_GRADLE_GROOVY,
    TYPE_GRADLE_KOTLIN,
    TYPE_GEMSPEC,
    TYPE_CHART,
    TYPE_COMPOSER_JSON,
    TYPE_CSPROJ,
    TYPE_BUILD_PROPS,
    TYPE_CMAKE,
    TYPE_AUTOCONF,
    TYPE_PLAIN,
    TYPE_README,

    /* These are found only through other files. */
    TYPE_PYTHON_MODULE,
    TYPE_PYTHON_TEXT,
    TYPE_VERSION_RB,
    TYPE_CONFIGURED_PLACE,
    TYPE_CARGO_LOCK,
    TYPE_UV_LOCK,
    TYPE_PNPM_WORKSPACE,
    TYPE_COUNT
} TypeId;

typedef struct {
    const char *file_name; /* it may start with `*` */
    const char *kind;
    const Manager *manager; /* NULL for a version file */
    Locator *locate;
    bool defines_package;
} ManifestType;

extern const ManifestType manifest_types[TYPE_COUNT];

/* The type for a version file that the configuration names. */
const ManifestType *manifest_type_of_version_file(Text path);

/* The package manager for a `kind`, which is not a version file's. */
const Manager *manager_of_kind(Text kind, Error *error);

#endif
