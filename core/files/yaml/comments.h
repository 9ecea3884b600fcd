/*
 * libyaml refuses control characters even in a comment, and ends the line at some. A comment in
 * Shift-JIS or another code page often holds bytes that read as one.
 */
#ifndef CORE_FILES_YAML_COMMENTS_H
#define CORE_FILES_YAML_COMMENTS_H

#include "core/files/document.h"

/* If there are any, writes the text with harmless characters of the same length in their place. */
void comments_clean(const Document *document, Buffer *out);

#endif
