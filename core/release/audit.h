/* What is wrong with a project. A sound one has no findings, and what it does not
 * use is skipped. */
#ifndef CORE_RELEASE_AUDIT_H
#define CORE_RELEASE_AUDIT_H

#include "core/release/state.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

static inline const char *severity_name(Severity severity) {
    return severity == SEVERITY_ERROR ? "error" : "warning";
}

/* Where a release or a tag lies from the one that audit_since names. */
typedef enum { AGE_LATER, AGE_SAME, AGE_EARLIER } Age;

typedef struct {
    /* A check gives these two, and any of the next four. */
    const char *subject;
    const char *message;
    const char *summary; /* `fold_from` or more findings with this one have one cause */
    size_t fold_from;
    Age age;       /* the past is accepted, and a fault of the named release stops no hook */
    bool is_minor; /* a warning, whatever the check's severity */

    Severity severity;
    const char *code;
    const char *folded; /* the message that stands for its whole cause; absent after the first */
    size_t sequence;
} Finding;

/* By severity, code and subject. It borrows from the state. All zeros is none. */
typedef struct {
    ARRAY(Finding) list;
    Arena arena;
} Findings;

/* The state needs READ_FOR_AUDIT. Free the findings even if this fails. */
bool audit_project(Findings *findings, const ProjectState *state, Error *error);
void findings_free(Findings *findings);

#endif
