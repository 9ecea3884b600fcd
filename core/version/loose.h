/*
 * The loose reader: it finds a version in free text, and knows what stage a word means. It neither
 * fails nor allocates. docs/loose.md gives the rules. The order `loose` and version_find are made
 * of them, and users' indexes depend on those, so the rules must never change.
 */
#ifndef CORE_VERSION_LOOSE_H
#define CORE_VERSION_LOOSE_H

#include "core/base/buffer.h"

/* In sort order. */
typedef enum {
    STAGE_DEVELOPMENT,
    STAGE_ALPHA,
    STAGE_BETA,
    STAGE_MILESTONE,
    STAGE_PREVIEW,
    STAGE_CANDIDATE,
    STAGE_RELEASE, /* a word that counts for nothing, such as `final` */
    STAGE_VARIANT, /* any word that is not known */
    STAGE_PATCH,
    STAGE_LETTER, /* the `w` of `1.1.1w` */
} LooseStage;

/* Ignores case. `a`, `b` and `m` are short for a stage only straight before a digit. */
LooseStage loose_stage(Text word, bool is_before_digit);

/* What follows a version's numbers: a word, dotted numbers or both. Either may be empty. */
typedef struct {
    LooseStage stage; /* never STAGE_RELEASE */
    Text word;
    Text numbers;
} LooseMark;

/* A walk over one version. Every Text points into `text`. For `nginx/1.2 Beta 3 (45) for x86`: */
typedef struct {
    Text text;
    Text numbers; /* `1.2`; empty if there is no version */
    Text build;   /* `45` once the walk has passed it, and absent until then */
    size_t at;    /* the end of what has been read; after the last mark, of the whole version */
    bool has_mark;
} LooseReader;

/* The index at which the version starts, or the length if there is none. */
size_t loose_start(Text text);

/* Reads the numbers at `start`. */
LooseReader loose_open(Text text, size_t start);

/* Reads the next mark. False where the version ends. */
bool loose_next(LooseReader *reader, LooseMark *mark);

/* Writes the version in `text` cleanly, as `1.2-beta.3+45`. False if there is none. */
bool loose_write(Buffer *out, Text text);

#endif
