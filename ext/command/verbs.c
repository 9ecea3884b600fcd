#include "ext/command/verb.h"

extern const Verb report_verb, latest_verb, sort_verb, init_verb, release_verb, audit_verb;

const Verb *const verbs[] = {&report_verb,  &latest_verb, &sort_verb, &init_verb,
                             &release_verb, &audit_verb,  NULL};
