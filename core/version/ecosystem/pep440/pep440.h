/* What ranges need of the order `pep440`. */
#ifndef CORE_VERSION_ECOSYSTEM_PEP440_PEP440_H
#define CORE_VERSION_ECOSYSTEM_PEP440_PEP440_H

#include "core/version/ecosystem/ecosystem.h"
#include "core/version/ecosystem/pep440/syntax.h"

VersionKind pep440_kind(const Pep440 *version);

/* Writes a key just above all the local versions of `version`, which is not one itself. */
void pep440_write_key_after_locals(Buffer *out, Text version);

/* Writes a key just above all the versions that have the epoch and numbers of `release`. */
void pep440_write_key_after_posts(Buffer *out, Text release);

#endif
