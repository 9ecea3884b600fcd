/*
 * A release's heading. It is a copy of a recent one, the model, with the new version, date and
 * links in place of the model's.
 */
#include "core/history/changelog/draft.h"

#include "core/files/markdown.h"
#include "core/history/changelog/words.h"

enum { LONGEST_MODEL = 1000, MOST_MODELS = 10, RECENT_MODELS = 3 };
enum { SHORT_NAME = 3, MAY = 5, WEEK = 7, WEEKDAY_OF_1970 = 3 };

/* Copies a line of the model, with the new release's facts for the model's. */
typedef struct {
    const Draft *draft;
    Text line;
    size_t at;
    bool is_past_version; /* from there on, other words are the model's own, as a code name is */
    bool drops_joints;
    Buffer *out;
} Imitation;

static const char *const joints[] = {
    " ", "-", ",", ":", "/", "|", ".", "@", "#", "\xE2\x80\x93", "\xE2\x80\x94"};
static const char *const brackets[][2] = {
    {"(", ")"},
    {"[", "]"},
    {"\"", "\""},
    {"'", "'"},
    {"**", "**"},
    {"*", "*"},
    {"_", "_"},
    {"\xE2\x80\x9C", "\xE2\x80\x9D"},
    {"\xEF\xBC\x88", "\xEF\xBC\x89"},
};

/* In the case of `sample`: `May`, `MAY` or `may`. */
static void write_name(const char *name, Text sample, bool is_short, Buffer *out) {
    for (size_t i = 0; name[i] && (!is_short || i < SHORT_NAME); i++) {
        char letter = text_at(sample, i == 0 ? 0 : 1);
        bool is_capital = letter != to_lower(letter);
        buffer_add_char(out, (char)(is_capital ? name[i] - 'a' + 'A' : name[i]));
    }
}

static void write_weekday(const Draft *draft, Text sample, Buffer *out) {
    int64_t weekday = (date_day_number(draft->date) % WEEK + WEEK + WEEKDAY_OF_1970) % WEEK;
    write_name(weekday_name((int)weekday), sample, sample.length < strlen("monday"), out);
}

/* `May` and `22` do not tell whether names are cut short and numbers padded. */
static bool is_telling(const DateField *field) {
    return field->digits == 0 ? field->value != MAY : field->value < 10;
}

/* The same field of the nearest date of that kind which does tell; else the model's own. */
static DateField telling_field(const Draft *draft, const WrittenDate *model, size_t index) {
    const ChangelogEntry *end = draft->changelog->entries.items + draft->changelog->entries.count;
    for (const ChangelogEntry *entry = draft->model; entry < end; entry++) {
        WrittenDate written = written_date_whole(entry->date_text.text);
        if (entry->date_order == draft->model->date_order && is_telling(&written.fields[index]) &&
            written_date_names_month(&written) == written_date_names_month(model))
            return written.fields[index];
    }
    return model->fields[index];
}

static const char *ordinal_suffix(int day) {
    static const char *const suffixes[] = {"th", "st", "nd", "rd"};
    return day / 10 != 1 && day % 10 < (int)COUNT_OF(suffixes) ? suffixes[day % 10] : "th";
}

static void write_field(const Draft *draft, const WrittenDate *model, size_t index, Buffer *out) {
    DateLayout layout = date_layouts[draft->model->date_order];
    const DateField *field = &model->fields[index];
    if (index == layout.year) {
        int year = field->digits == YEAR_DIGITS ? draft->date.year : draft->date.year % 100;
        buffer_format(out, "%0*d", (int)field->digits, year);
        return;
    }
    DateField sample = telling_field(draft, model, index);
    if (field->digits == 0) {
        bool is_short = sample.text.length < strlen(month_name(sample.value));
        write_name(month_name(draft->date.month), field->text, is_short, out);
        return;
    }
    int value = index == layout.month ? draft->date.month : draft->date.day;
    bool names_month = written_date_names_month(model);
    if (!is_telling(&sample) && !names_month)
        sample = telling_field(draft, model, index == layout.month ? layout.day : layout.month);
    bool is_padded = is_telling(&sample) ? sample.digits == 2 : !names_month;
    buffer_format(out, "%0*d", is_padded ? 2 : 1, value);
    if (field->text.length > field->digits)
        buffer_add_string(out, ordinal_suffix(value));
}

static void write_date(const Draft *draft, Buffer *out) {
    if (draft->needs_iso_date || !draft->model || draft->model->date_order == ORDER_UNKNOWN) {
        date_write(out, draft->date);
        return;
    }
    WrittenDate model = written_date_whole(draft->model->date_text.text);
    for (size_t i = 0; i < DATE_FIELDS; i++) {
        Text gap = model.fields[i].gap;
        bool holds_time = text_has(gap, ':');
        buffer_add(out, holds_time ? TEXT(" ") : gap);
        write_field(draft, &model, i, out);
    }
    Text last = model.fields[DATE_FIELDS - 1].text;
    buffer_add(out, text_from(model.text, span_in(model.text, last).end));
}

static bool drop_ending(Buffer *out, const char *ending) {
    bool has_it = text_ends_with(buffer_text(out), ending);
    out->length -= has_it ? strlen(ending) : 0;
    return has_it;
}

static void drop_joints(Buffer *out) {
    for (size_t i = 0; i < COUNT_OF(joints);)
        i = drop_ending(out, joints[i]) ? 0 : i + 1;
}

/* The length of the character that starts `text`, if it is punctuation or a space; else 0. */
static size_t mark_length(Text text) {
    bool is_wide = text_starts_with(text, "\xE2\x80") || text_starts_with(text, "\xE3\x80") ||
                   text_starts_with(text, "\xEF\xBC");
    if (is_wide || text_starts_with(text, "\xC2\xA0"))
        return text_skip(text, 1, is_utf8_continuation);
    return (unsigned char)text.bytes[0] < 0x80 && !is_alphanumeric(text.bytes[0]);
}

static Text word_at(Text text) {
    size_t end = 0;
    while (end < text.length && mark_length(text_from(text, end)) == 0)
        end++;
    return text_slice(text, 0, end);
}

/* Drops a word with what joins it on, and its brackets if they hold nothing else. */
static void drop_word(Imitation *imitation, Text word) {
    imitation->at += word.length;
    drop_joints(imitation->out);
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (!text_ends_with(buffer_text(imitation->out), brackets[i][0]))
            continue;
        imitation->drops_joints =
            !text_starts_with(text_from(imitation->line, imitation->at), brackets[i][1]);
        if (!imitation->drops_joints) {
            drop_ending(imitation->out, brackets[i][0]);
            drop_word(imitation, text_of(brackets[i][1]));
        }
        return;
    }
}

static bool is_not_angle(char c) {
    return c != '<' && c != '>';
}

static bool is_in_html_tag(const Imitation *imitation) {
    size_t start = text_skip_back(imitation->line, imitation->at, is_not_angle);
    return start > 0 && imitation->line.bytes[start - 1] == '<';
}

static void imitate_word(Imitation *imitation, Text word) {
    const char *const *kept = WORDS("released", "release", "notes", "date", "on", "published");
    const Draft *draft = imitation->draft;
    if (is_weekday(word) && draft->model->date_text.text.bytes) {
        write_weekday(draft, word, imitation->out);
    } else if (!imitation->is_past_version || is_in_html_tag(imitation) ||
               text_is_any_word(word, kept)) {
        buffer_add(imitation->out, word);
    } else {
        drop_word(imitation, word);
        return;
    }
    imitation->at += word.length;
    imitation->drops_joints = false;
}

static bool is_version_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".-+");
}

/* Whether the number that comes next is the first of `from 1.1 to 1.2` or of `1.1 -> 1.2`. */
static bool starts_span(const Imitation *imitation) {
    Text line = imitation->line;
    Text after = text_trim(text_from(line, text_skip(line, imitation->at, is_version_byte)));
    return words_include(text_slice(line, 0, imitation->at), WORDS("from", "between")) ||
           text_starts_with(after, "->") || text_starts_with(after, "=>") ||
           text_starts_with(after, "\xE2\x86\x92");
}

/* Gives the length of the model's fact that `rest` starts with, or 0. */
static size_t imitate_fact(Imitation *imitation, Text rest) {
    const Draft *draft = imitation->draft;
    Text date = draft->model->date_text.text;
    Text address = address_at(rest);
    size_t prefix = to_lower(rest.bytes[0]) == 'v';
    if (address.length > 0) {
        draft_write_address(draft, address, imitation->out);
        return address.length;
    }
    if (has_version_at(imitation->line, imitation->at + prefix, draft->model->version)) {
        buffer_add(imitation->out, text_slice(rest, 0, prefix));
        buffer_add(imitation->out, draft->name.version);
        imitation->is_past_version = !is_in_html_tag(imitation) || imitation->is_past_version;
        return prefix + draft->model->version.length;
    }
    if (date.bytes && text_starts_with(rest, date.bytes)) {
        write_date(draft, imitation->out);
        return date.length;
    }
    if (imitation->is_past_version || !is_digit(text_at(rest, prefix)) || !starts_span(imitation))
        return 0;
    buffer_add(imitation->out, text_slice(rest, 0, prefix));
    buffer_add(imitation->out, draft->latest->version);
    return text_skip(rest, 0, is_version_byte);
}

static void imitate(const Draft *draft, Span span, bool is_past_version, Buffer *out) {
    Imitation imitation = {draft, draft_text(draft, span), .is_past_version = is_past_version,
                           .out = out};
    while (imitation.at < imitation.line.length) {
        Text rest = text_from(imitation.line, imitation.at);
        Text address = address_at(rest);
        if (address.length > 0 && !draft_has_counterpart(draft, address)) {
            drop_word(&imitation, address);
            continue;
        }
        size_t fact = imitate_fact(&imitation, rest);
        size_t mark = mark_length(rest);
        if (fact > 0) {
            imitation.at += fact;
            imitation.drops_joints = false;
        } else if (mark > 0) {
            buffer_add(out, text_slice(rest, 0, mark));
            imitation.at += mark;
            if (imitation.drops_joints)
                drop_joints(out);
        } else {
            imitate_word(&imitation, word_at(rest));
        }
    }
}

static bool has_date_line(const ChangelogEntry *entry) {
    return entry->place.date_line.end > 0;
}

/* Whether the heading spells its version and its date plainly enough to replace them. */
static bool can_imitate(const Draft *draft, const ChangelogEntry *entry) {
    const HeadingPlace *place = &entry->place;
    Text title = draft_text(draft, place->title);
    Text dated = has_date_line(entry) ? draft_text(draft, place->date_line) : title;
    size_t at = find_version(title, entry->version);
    return title.length <= LONGEST_MODEL && at < title.length &&
           (at == 0 || !is_letter(title.bytes[at - 1]) || to_lower(title.bytes[at - 1]) == 'v') &&
           (!entry->date_text.text.bytes || text_contains(dated, entry->date_text.text.bytes));
}

/* Goes away from the unreleased section: down the file, or up if that section comes last. */
void draft_choose_model(Draft *draft) {
    const ChangelogEntry *entries = draft->changelog->entries.items;
    size_t count = draft->changelog->entries.count;
    bool goes_up = count > 0 && entries[count - 1].line <= draft->pending->line;
    for (size_t i = 0, seen = 0; i < count && seen < MOST_MODELS && !draft_has_dated_model(draft);
         i++) {
        const ChangelogEntry *entry = &entries[goes_up ? count - 1 - i : i];
        if (entry->is_unreleased || (!goes_up && entry->line < draft->pending->line))
            continue;
        if (seen++ == 0)
            draft->latest = entry;
        bool is_better = !draft->model || (entry->date_text.text.bytes && seen <= RECENT_MODELS);
        if (is_better && can_imitate(draft, entry))
            draft->model = entry;
    }
}

/* With nothing to imitate, it is Keep a Changelog's. */
static void write_first_title(const Draft *draft, Buffer *out) {
    Text pending = draft_text(draft, draft->pending->place.title);
    bool is_bracketed = text_starts_with(pending, "[") && !text_contains(pending, "](");
    buffer_add_string(out, is_bracketed ? "[" : "");
    buffer_add(out, draft->name.version);
    buffer_add_string(out, is_bracketed ? "] - " : " - ");
    write_date(draft, out);
}

/* A rule that was as long as its title follows it, and one that was longer stays long enough. */
static void write_around_title(Text text, size_t old_width, size_t width, Buffer *out) {
    for (Markdown lines = {.text = text}; lines.at < text.length;) {
        size_t start = lines.at;
        Text line = markdown_take_line(&lines);
        size_t length = text_trim(line).length;
        bool follows = length == old_width || (length > old_width && length < width);
        if (length > 0 && follows) {
            for (size_t i = 0; i < width; i++)
                buffer_add_char(out, text_trim(line).bytes[0]);
            start += line.length;
        }
        buffer_add(out, text_slice(text, start, lines.at));
    }
}

/* The model's line with the date, without the notes that may follow on it. */
static Span dating_sentence(const Draft *draft) {
    Span span = draft->model->place.date_line;
    Text line = draft_text(draft, span);
    Text date = draft->model->date_text.text;
    size_t end = text_search(line, 0, date.bytes) + date.length;
    size_t space = text_find(line, end, ' ');
    if (space > end && is_one_of(line.bytes[space - 1], "._*)"))
        span.end = span.start + space;
    return span;
}

static void write_heading(const Draft *draft, Buffer *out) {
    const HeadingPlace *place = draft->model ? &draft->model->place : &draft->pending->place;
    Buffer title = {0};
    if (draft->model)
        imitate(draft, place->title, false, &title);
    else
        write_first_title(draft, &title);
    Text before = draft_text(draft, (Span){place->whole.start, place->title.start});
    Text after = draft_text(draft, (Span){place->title.end, place->whole.end});
    size_t old_width =
        place->form == FORM_UNDERLINED ? width_of(draft_text(draft, place->title)) : SIZE_MAX;
    size_t width = width_of(buffer_text(&title));
    write_around_title(before, old_width, width, out);
    buffer_add(out, buffer_text(&title));
    write_around_title(after, old_width, width, out);
    out->failed |= title.failed;
    buffer_free(&title);
    if (draft_has_dated_model(draft) && has_date_line(draft->model)) {
        buffer_add(out, draft_text(draft, (Span){place->whole.end, place->date_line.start}));
        imitate(draft, dating_sentence(draft), true, out);
    }
}

static bool has_versioned_anchor(const Draft *draft, const ChangelogEntry *entry) {
    Text anchor = entry ? draft_text(draft, entry->place.anchor) : NO_TEXT;
    return entry && find_version(anchor, entry->version) < anchor.length;
}

void draft_edit_heading(const Draft *draft, Edits *edits) {
    const HeadingPlace *place = &draft->pending->place;
    Span replaced = place->whole;
    Buffer text = {0};
    if (draft_keeps_pending_heading(draft)) {
        replaced.start = replaced.end;
        buffer_add_string(&text, document_line_ending(draft->document));
        buffer_add_string(&text, document_line_ending(draft->document));
    } else if (has_date_line(draft->pending)) {
        replaced.end = place->date_line.end;
    }
    /* Other pages may link to any other anchor, so that stays as it is. */
    const ChangelogEntry *anchored = draft->model;
    if (has_versioned_anchor(draft, draft->pending)) {
        anchored = draft->pending;
        replaced.start = place->anchor.start;
    }
    if (has_versioned_anchor(draft, anchored))
        draft_write_replacing(draft, draft_text(draft, anchored->place.anchor), anchored->version,
                              &text);
    write_heading(draft, &text);
    edits_take(edits, replaced, &text);
}
