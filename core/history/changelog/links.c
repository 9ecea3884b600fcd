/* The links from a changelog's headings to tags, and to comparisons of them. */
#include "core/history/changelog/draft.h"

#include "core/files/markdown.h"
#include "core/history/changelog/words.h"

/* `https://host/compare/` `v1.0` `...` `v1.1` `?w=1` */
typedef struct {
    Text before;
    Text from;
    Text dots;
    Text to;
    Text after;
} Comparison;

/* `[label]: address`, or in reStructuredText `.. _label: address`. */
typedef struct {
    Text line; /* absent if there is none */
    Text label;
    Text address;
} Definition;

bool has_version_at(Text text, size_t at, Text version) {
    size_t end = at + version.length;
    if (version.length == 0 || end > text.length || !text_equal(text_slice(text, at, end), version))
        return false;
    bool starts_earlier = (at > 0 && is_digit(text.bytes[at - 1])) ||
                          (at > 1 && text.bytes[at - 1] == '.' && is_digit(text.bytes[at - 2]));
    return !starts_earlier && !is_alphanumeric(text_at(text, end)) &&
           !(text_at(text, end) == '.' && is_digit(text_at(text, end + 1)));
}

size_t find_version(Text text, Text version) {
    size_t at = 0;
    while (at < text.length && !has_version_at(text, at, version))
        at++;
    return at;
}

static bool is_address_byte(char c) {
    return !is_space(c) && !is_one_of(c, "()[]<>\"`");
}

Text address_at(Text text) {
    bool is_address = text_starts_with(text, "https://") || text_starts_with(text, "http://") ||
                      text_starts_with(text, "../");
    return text_slice(text, 0, is_address ? text_skip(text, 0, is_address_byte) : 0);
}

static Text find_address(Text text) {
    while (text.length > 0 && address_at(text).length == 0)
        text = text_from(text, 1);
    return address_at(text);
}

static bool is_in_path(char c) {
    return c != '?' && c != '#';
}

static bool read_comparison(Text address, Comparison *comparison) {
    size_t start = text_search(address, 0, "/compare/") + strlen("/compare/");
    size_t dots = start < address.length ? text_search(address, start, "..") : address.length;
    if (dots == address.length)
        return false;
    size_t to = text_skip_byte(address, dots, '.');
    size_t end = text_skip(address, to, is_in_path);
    *comparison = (Comparison){text_slice(address, 0, start), text_slice(address, start, dots),
                               text_slice(address, dots, to), text_slice(address, to, end),
                               text_from(address, end)};
    return true;
}

static void write_escaped(Text text, Buffer *out) {
    for (size_t i = 0; i < text.length; i++) {
        if (is_alphanumeric(text.bytes[i]) || is_one_of(text.bytes[i], "-._~/+@"))
            buffer_add_char(out, text.bytes[i]);
        else
            buffer_format(out, "%%%02X", (unsigned char)text.bytes[i]);
    }
}

/* Writes `text` with each version of `old` as the one at the same place of `new`. */
static void write_replacing(Text text, const Text *old, const Text *new, size_t count,
                            Buffer *out) {
    for (size_t at = 0; at < text.length;) {
        size_t i = 0;
        while (i < count && !has_version_at(text, at, old[i]))
            i++;
        buffer_add(out, i < count ? new[i] : text_slice(text, at, at + 1));
        at += i < count ? old[i].length : 1;
    }
}

void draft_write_replacing(const Draft *draft, Text text, Text old, Buffer *out) {
    write_replacing(text, &old, &draft->name.version, 1, out);
}

/* `sample` is the tag of the release `of`. */
static void write_tag(const Draft *draft, Text sample, const ChangelogEntry *of, Buffer *out) {
    if (draft->name.tag.bytes)
        write_escaped(draft->name.tag, out);
    else if (of && find_version(sample, of->version) < sample.length)
        draft_write_replacing(draft, sample, of->version, out);
    else
        write_escaped(draft->name.version, out);
}

bool draft_has_counterpart(const Draft *draft, Text address) {
    Comparison comparison;
    return find_version(address, draft->model->version) < address.length ||
           text_contains(address, "/tag/") || read_comparison(address, &comparison);
}

void draft_write_address(const Draft *draft, Text address, Buffer *out) {
    const ChangelogEntry *model = draft->model;
    const Changelog *changelog = draft->changelog;
    Comparison comparison;
    size_t tag = text_search(address, 0, "/tag/") + strlen("/tag/");
    if (read_comparison(address, &comparison)) {
        buffer_add(out, comparison.before);
        write_replacing(comparison.to, &model->version, &draft->latest->version, 1, out);
        buffer_add(out, comparison.dots);
        write_tag(draft, comparison.to, model, out);
        buffer_add(out, comparison.after);
    } else if (tag < address.length) {
        buffer_add(out, text_slice(address, 0, tag));
        write_tag(draft, text_from(address, tag), model, out);
    } else {
        bool is_oldest = model + 1 == changelog->entries.items + changelog->entries.count;
        const Text old[] = {model->version, is_oldest ? NO_TEXT : model[1].version};
        const Text new[] = {draft->name.version, draft->latest->version};
        write_replacing(address, old, new, COUNT_OF(old), out);
    }
}

static Text label_of(Text line) {
    if (!text_starts_with(line, ".. _"))
        return markdown_link_label(line);
    Text rest = text_from(line, strlen(".. _"));
    return text_slice(rest, 0, text_find(rest, 0, ':'));
}

static bool is_label_of(const Draft *draft, Text label, const ChangelogEntry *entry) {
    Text version = entry->version;
    if (version.bytes) {
        size_t at = find_version(label, version);
        return at < label.length &&
               text_trim_end(label, is_space).length <= at + version.length + 1;
    }
    Text title = draft_text(draft, entry->place.title);
    title = text_from(title, is_one_of(text_at(title, 0), "[`"));
    return label.length > 0 && text_starts_with_nocase(title, label) &&
           !is_alphanumeric(text_at(title, label.length));
}

static Definition find_definition(const Draft *draft, const ChangelogEntry *entry) {
    for (Markdown lines = {.text = draft->document->text}; entry && lines.at < lines.text.length;) {
        Text line = markdown_take_line(&lines);
        Text label = label_of(line);
        if (label.bytes && is_label_of(draft, label, entry) && find_address(line).length > 0)
            return (Definition){line, label, find_address(line)};
    }
    return (Definition){0};
}

void edits_take(Edits *edits, Span span, Buffer *text) {
    edits_add(edits, span.start, span.end, buffer_text(text));
    edits->inserted.failed |= text->failed;
    buffer_free(text);
}

static void replace(const Draft *draft, Text part, Buffer *with, Edits *edits) {
    edits_take(edits, span_in(draft->document->text, part), with);
}

static bool is_branch(Text name) {
    return text_skip(name, 0, is_not_digit) == name.length;
}

static void move_base(const Draft *draft, Text address, Edits *edits) {
    Buffer text = {0};
    Comparison comparison;
    if (read_comparison(address, &comparison)) {
        if (is_branch(comparison.from))
            return;
        write_tag(draft, comparison.from, draft->latest, &text);
        replace(draft, comparison.from, &text, edits);
    } else if (draft->latest && address.length > 0) {
        draft_write_replacing(draft, address, draft->latest->version, &text);
        replace(draft, address, &text, edits);
    }
}

/* A heading `[1.2.0]` wants its definition, also where the last release was given none. */
static bool takes_link(const Draft *draft) {
    const ChangelogEntry *model = draft->model;
    if (!model)
        return true;
    Text title = draft_text(draft, model->place.title);
    return text_at(title, 0) == '[' && has_version_at(title, 1, model->version) &&
           !text_contains(title, "](");
}

/* The unreleased section's comparison knows best where the release starts. */
static bool write_definition(const Draft *draft, const Definition *pending, const Definition *model,
                             Buffer *out) {
    Comparison comparison;
    bool compares = read_comparison(pending->address, &comparison) && !is_branch(comparison.from);
    const Definition *form = model->line.bytes ? model : pending;
    bool has_form = model->line.bytes ? compares || draft_has_counterpart(draft, model->address)
                                      : compares && takes_link(draft);
    if (!has_form)
        return false;
    Span label = span_in(form->line, form->label);
    buffer_add(out, text_slice(form->line, 0, label.start));
    if (model->line.bytes)
        draft_write_replacing(draft, model->label, draft->model->version, out);
    else
        buffer_add(out, draft->name.version);
    Text joint = text_slice(form->line, label.end, span_in(form->line, form->address).start);
    buffer_add(out, joint);
    if (compares) {
        buffer_add(out, comparison.before);
        buffer_add(out, comparison.from);
        buffer_add(out, comparison.dots);
        write_tag(draft, comparison.from, draft->latest, out);
        buffer_add(out, comparison.after);
    } else {
        draft_write_address(draft, model->address, out);
    }
    if (text_ends_with(joint, "<"))
        buffer_add_char(out, '>');
    return true;
}

void draft_edit_links(const Draft *draft, Edits *edits) {
    Definition pending = find_definition(draft, draft->pending);
    Definition model = find_definition(draft, draft->model);
    const char *line_ending = document_line_ending(draft->document);
    bool is_renamed = !draft_keeps_pending_heading(draft);
    if (!is_renamed) {
        move_base(draft, find_address(draft_text(draft, draft->pending->place.title)), edits);
        move_base(draft, pending.address, edits);
    }
    Buffer text = {0};
    bool follows_pending = pending.line.bytes && !is_renamed;
    if (follows_pending)
        buffer_add_string(&text, line_ending);
    if (!write_definition(draft, &pending, &model, &text)) {
        buffer_free(&text);
    } else if (pending.line.bytes) {
        replace(draft, text_from(pending.line, is_renamed ? 0 : pending.line.length), &text, edits);
    } else {
        Definition latest = find_definition(draft, draft->latest);
        buffer_add_string(&text, line_ending);
        replace(draft, text_slice(latest.line.bytes ? latest.line : model.line, 0, 0), &text,
                edits);
    }
}
