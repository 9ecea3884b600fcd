/* A release on its way into a changelog, written as the file writes its others. */
#ifndef CORE_HISTORY_CHANGELOG_DRAFT_H
#define CORE_HISTORY_CHANGELOG_DRAFT_H

#include "core/files/document.h"
#include "core/history/changelog/changelog.h"
#include "core/history/changelog/release.h"

typedef struct {
    const Document *document;
    const Changelog *changelog;
    const ChangelogEntry *pending;
    const ChangelogEntry *latest; /* the release before this one; NULL if there is none */
    const ChangelogEntry *model;  /* a recent release to imitate; NULL if there is none */
    ReleaseName name;
    Date date;
    bool needs_iso_date;
} Draft;

/* Sets `latest` and `model`. */
void draft_choose_model(Draft *draft);

/* The edit that puts the heading in. */
void draft_edit_heading(const Draft *draft, Edits *edits);

/* Defines the release's link, and makes that of the unreleased section start from its tag. */
void draft_edit_links(const Draft *draft, Edits *edits);

/* The web address at the start of `text`; empty if there is none. */
Text address_at(Text text);

/* An address of the model has one if it names a version or a tag. A ticket's has none. */
bool draft_has_counterpart(const Draft *draft, Text address);
void draft_write_address(const Draft *draft, Text address, Buffer *out);

/* Whether `version` stands at `at` and is no part of a longer one, and the first such place. */
bool has_version_at(Text text, size_t at, Text version);
size_t find_version(Text text, Text version);

/* Writes `text` with the draft's version in place of `old`. */
void draft_write_replacing(const Draft *draft, Text text, Text old, Buffer *out);

/* Replaces `span` with what `text` holds, and frees that. */
void edits_take(Edits *edits, Span span, Buffer *text);

static inline Text draft_text(const Draft *draft, Span span) {
    return text_slice(draft->document->text, span.start, span.end);
}

static inline bool draft_has_dated_model(const Draft *draft) {
    return draft->model && draft->model->date_text.text.bytes;
}

/* `Unreleased` stays, empty, for the next changes, if the releases are listed below it. */
static inline bool draft_keeps_pending_heading(const Draft *draft) {
    return !draft->pending->version.bytes &&
           (!draft->latest || draft->latest->line > draft->pending->line);
}

#endif
