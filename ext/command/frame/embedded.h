/* The files that are linked into the command. embed.sh writes the table. */
#ifndef EXT_COMMAND_FRAME_EMBEDDED_H
#define EXT_COMMAND_FRAME_EMBEDDED_H

#include <string.h>

typedef struct {
    const char *path; /* in the checkout */
    const unsigned char *content;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];

/* The content of a file such as "sql/reports.sql", or NULL. */
static inline const char *embedded_file(const char *path) {
    const EmbeddedFile *file = embedded_files;
    while (file->path && strcmp(file->path, path) != 0)
        file++;
    return (const char *)file->content;
}

#endif
