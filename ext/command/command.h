/* What a verb of the command is, and what the verbs share: printing, and reading the releases. */
#ifndef EXT_COMMAND_COMMAND_H
#define EXT_COMMAND_COMMAND_H

#include "ext/command/database.h"

#define PROGRAM "sqlite-versions"

typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1, /* an error, a refusal or a finding */
    STATUS_USAGE = 2,
} Status;

enum { MOST_OPTIONS = 6 };

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what the help calls its value; NULL for a flag, or if it has choices */
    const char *const *choices; /* NULL-terminated; any other value is wrong usage */
    const char *help;
} Option;

/* What is not given is NULL. A flag that is given is "1", and a choice is spelled as listed. */
typedef struct {
    const char *operand;
    ARRAY(const char *) more;          /* the operands after the first */
    const char *options[MOST_OPTIONS]; /* at the indexes of the verb's */
} Arguments;

typedef struct {
    const char *name;
    const char *operand; /* what the help calls it; NULL if the verb takes none */
    const char *more;    /* the same for any further ones */
    const char *summary; /* one line */
    const char *details; /* lines of up to 80 characters, each with its ending */
    Option options[MOST_OPTIONS];
    /* Adds its results to `out`. They are printed whatever the status, and then any error is. */
    Status (*run)(Database *database, const Arguments *arguments, Buffer *out, Error *error);
} Verb;

/* Each is in its cmd_NAME.c, and main.c lists them. */
extern const Verb report_verb, collect_verb, latest_verb, sort_verb, init_verb, release_verb,
    audit_verb;

static inline Status status_of(bool succeeded) {
    return succeeded ? STATUS_DONE : STATUS_FAILED;
}

/* print.c: results go to standard output, and all else to standard error. */

/* The C0 and C1 controls, those that turn the text after them around, and two that XML bans. */
bool is_control_character(uint32_t character);

/* Adds other people's text as one line of UTF-8, with nothing that a terminal would obey. */
void write_printable(Buffer *out, Text text);

/* Prints and empties `out`. Fails if it is incomplete, or the disk is full. */
bool print_results(Buffer *out, Error *error);

/* As it is. */
void print_message(Text text);

/* Both print "sqlite-versions: ", the printable text and a line ending. */
void print_note(const char *format, ...) PRINTF_LIKE(1, 2);
void print_error(const Error *error);

/* source.c: reading the releases once, into the tables of source/tables.sql. */

/*
 * Both enter `folder`, unless it is NULL, and define the views of reports.sql. Finding no release
 * is an error that says why. `reachable` is a flag, to keep only the tags that HEAD contains.
 */
bool source_read_tags(Database *database, const char *folder, const char *reachable, Error *error);
bool source_read_changelog(Database *database, const char *folder, Error *error);

/* The same for a file with a release_history, which takes the place of `database`, read-only. */
bool source_read_database(Database *database, const char *path, Error *error);

/* Defines the views of reports.sql over the release_history that `database` has. */
bool source_read_history(Database *database, Error *error);

/* After the tags: lead times, and the commits that are not released yet. */
bool source_read_commits(Database *database, Error *error);

#endif
