/* What rw-config.yaml says about tags: release_scheme and the settings that start with tag_. */
#ifndef CORE_HISTORY_RELEASES_RULES_H
#define CORE_HISTORY_RELEASES_RULES_H

#include "core/files/settings.h"
#include "core/version/scheme.h"

/* All zeros is none. */
typedef struct {
    const Scheme *scheme;
    Text pattern;                  /* a glob for the project's own tags; may be absent */
    const SettingNode *ignored;    /* a glob, or a list of them; may be NULL */
    const SettingNode *components; /* from prefixes to components; may be NULL */
    Settings *settings;
} TagRules;

/* Those of `folder`, or else of the top of its work tree. NULL is the working directory. */
bool tag_rules_read(TagRules *rules, Workspace *workspace, const char *folder, Error *error);
void tag_rules_free(TagRules *rules);

bool tag_rules_ignore(const TagRules *rules, Text tag);

/* False if no rule names the prefix. A NULL `*component` is the project. */
bool tag_rules_component(const TagRules *rules, Text prefix, const char **component);

#endif
