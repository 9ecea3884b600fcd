/* A locator finds the bytes in one kind of file that state the project's own version. */
#ifndef CORE_MANIFEST_LOCATORS_LOCATOR_H
#define CORE_MANIFEST_LOCATORS_LOCATOR_H

#include "core/manifest/syntax/search.h"

/* Adds the places in the order of the file. Fails if the file cannot be understood. */
typedef bool Locator(Search *search);

Locator locate_in_python_constants;
Locator locate_in_dart_constants;

Locator locate_in_package_json;
Locator locate_in_package_lock;
Locator locate_in_composer_json;
Locator locate_in_pubspec;
Locator locate_in_chart;
Locator locate_in_pyproject;
Locator locate_in_cargo_toml;
Locator locate_in_pom;
Locator locate_in_msbuild;
Locator locate_in_setup_py;
Locator locate_in_setup_cfg;
Locator locate_in_gradle_properties;
Locator locate_in_gradle_script;
Locator locate_in_gemspec;
Locator locate_in_version_rb;
Locator locate_in_cmake;
Locator locate_in_autoconf;
Locator locate_in_readme;
Locator locate_in_plain_file;

/* `sought` is the variable, or absent for `__version__` and `VERSION`. */
Locator locate_in_python_module;

/* `sought` is text with VERSION_MARK in it. */
Locator locate_by_text;
#define VERSION_MARK "{version}"

/* No place: it reads the patterns of the members into the root field. */
Locator read_pnpm_workspace;

#endif
