/* What the project is called, and what a tag's prefix says. Case and punctuation mean nothing. */
#ifndef CORE_HISTORY_RELEASES_NAMES_H
#define CORE_HISTORY_RELEASES_NAMES_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/host.h"

/* Writes the words that name something, in lower case and run together: `rel/My-Tool` is mytool. */
void prefix_write_key(Buffer *out, Text prefix);

/* False for `R`, `release` and `parent`. */
bool prefix_names_something(Text prefix);

/* Whether a prefix, or the text after the numbers, marks a point in the work and no release. */
bool prefix_is_bookmark(Text prefix);
bool suffix_is_bookmark(Text suffix);

/* The examples are of commons-lang. */
typedef enum {
    NAME_OTHER,
    NAME_SHARED, /* lang-tools */
    NAME_PART,   /* LANG */
    NAME_WHOLE,
} NameMatch;

/* How much of a name, which may be `owner/name`, the prefix is. */
NameMatch prefix_match(Text prefix, Text name);

/* All zeros is none. */
typedef struct {
    ARRAY(Text) list; /* the best first */
    Arena arena;
} ProjectNames;

/* Adds the names of the remotes, then `package`, which may be empty, and that of the `folder`. */
bool project_names_read(ProjectNames *names, const char *repository, Text package, Text folder,
                        const Host *host, Error *error);
bool project_names_add(ProjectNames *names, Text name, Error *error);
void project_names_free(ProjectNames *names);

/* The best match with any of them. */
NameMatch project_names_match(const ProjectNames *names, Text prefix);

/* The best name that says more than `repo` does, without its owner; absent if there is no name. */
Text project_names_title(const ProjectNames *names);

#endif
