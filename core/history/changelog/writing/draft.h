/* A release on its way into a changelog: what it is called, and whose style it takes. */
#ifndef CORE_HISTORY_CHANGELOG_WRITING_DRAFT_H
#define CORE_HISTORY_CHANGELOG_WRITING_DRAFT_H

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

/* Whether `version` stands at `at`, and is no part of a longer one. */
static inline bool has_version_at(Text text, size_t at, Text version) {
    size_t end = at + version.length;
    if (version.length == 0 || end > text.length || !text_equal(text_slice(text, at, end), version))
        return false;
    bool starts_earlier = (at > 0 && is_digit(text.bytes[at - 1])) ||
                          (at > 1 && text.bytes[at - 1] == '.' && is_digit(text.bytes[at - 2]));
    return !starts_earlier && !is_alphanumeric(text_at(text, end)) &&
           !(text_at(text, end) == '.' && is_digit(text_at(text, end + 1)));
}

/* The first such place, or the length. */
static inline size_t find_version(Text text, Text version) {
    size_t at = 0;
    while (at < text.length && !has_version_at(text, at, version))
        at++;
    return at;
}

#endif
