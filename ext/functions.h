#ifndef EXT_FUNCTIONS_H
#define EXT_FUNCTIONS_H

#include "ext/connection.h"

/* Registers every scalar function. None reads a file or starts a program. */
int functions_register(Connection *connection);

#endif
