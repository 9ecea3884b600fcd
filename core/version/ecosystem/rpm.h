/* What ranges need of the orders `rpm` and `pacman`. */
#ifndef CORE_VERSION_ECOSYSTEM_RPM_H
#define CORE_VERSION_ECOSYSTEM_RPM_H

#include "core/version/order.h"

/* Writes a key just above `version` and, if it names no release, above all of its releases. */
void rpm_write_key_after(Buffer *out, const Order *order, Text version);

#endif
