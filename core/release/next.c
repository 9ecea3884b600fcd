/* The version that a request leads to, and the name of its tag. */
#include "core/history/releases/glob.h"
#include "core/release/plan.h"

#include "core/version/derive.h"

const char *const *next_parts(const ProjectState *state) {
    static const char *const rapid_parts[] = {"major",    "minor",    "patch",    "update",
                                              "premajor", "preminor", "prepatch", "prerelease",
                                              "release",  NULL};
    if (state->versioning != VERSIONING_SEMVER_ONLY)
        return kanban_part_names;
    return state->scheme == &scheme_rapid ? rapid_parts : state->scheme->bump_parts;
}

const char *next_present(const ProjectState *state) {
    return is_higher(state->scheme->order, state->stated, state->tagged) ? state->stated
                                                                         : state->tagged;
}

/* NULL if `part` is none of the scheme's, or if the version has no such successor. */
static const char *bumped(Arena *arena, const Scheme *scheme, const char *version,
                          const char *part) {
    Bump bump = {.scheme = scheme};
    while (scheme->bump_parts[bump.part] &&
           !text_is_word(text_of(part), scheme->bump_parts[bump.part]))
        bump.part++;
    Buffer next = {0};
    if (!version || !scheme->bump_parts[bump.part] || !bump_write(&next, &bump, text_of(version)))
        next.length = 0;
    return string_take(arena, &next);
}

static bool is_dotted(const char *version) {
    return version && text_skip(text_of(version), 0, is_digit_or_dot) == strlen(version);
}

/* The last release as its tag spells it, if SemVer would spell it
 * otherwise: `21.04.1`, `2.0.0b0`. */
static const char *own_spelling(const ProjectState *state) {
    const char *release = state->last_tag ? state->last_tag->release : NULL;
    Version read;
    version_read(text_of(either(release, "")), &read);
    bool is_short = is_dotted(release) && version_number_count(&read) < 3;
    return state->scheme == &scheme_semver && !is_short && !is_valid(state->scheme, release)
               ? release
               : NULL;
}

/* Whether the two differ in their numbers alone. */
static bool have_one_shape(Text a, Text b) {
    while (a.length > 0 && b.length > 0) {
        size_t in_a = text_skip(a, 0, is_digit);
        size_t in_b = text_skip(b, 0, is_digit);
        if ((in_a == 0 || in_b == 0) && a.bytes[0] != b.bytes[0])
            return false;
        a = text_from(a, in_a > 0 ? in_a : 1);
        b = text_from(b, in_b > 0 ? in_b : 1);
    }
    return a.length == b.length;
}

bool next_is_version(const ProjectState *state, const char *target) {
    const char *model = own_spelling(state);
    return is_valid(state->scheme, without_v(target)) ||
           (model && have_one_shape(text_of(model), text_of(without_v(target))));
}

/* Keeps the count of numbers and their padding. `patch` is the last number. */
static const char *bumped_in_shape(Arena *arena, const char *version, Text part) {
    size_t raised = text_is_word(part, "major") ? 0 : text_is_word(part, "minor") ? 1 : NOT_FOUND;
    Text rest = text_of(version);
    Buffer next = {0};
    Text old;
    for (size_t i = 0; text_split(&rest, '.', &old); i++) {
        Text value = text_from(old, text_skip_byte(old, 0, '0'));
        Buffer number = {0};
        if (i == raised || (raised == NOT_FOUND && !rest.bytes))
            digits_write_next(&number, value.length > 0 ? value : TEXT("0"));
        else if (i < raised)
            buffer_add(&number, value);
        size_t width = text_at(old, 0) == '0' ? old.length : 1;
        for (size_t length = number.length; length < width; length++)
            buffer_add_char(&next, '0');
        buffer_add(&next, buffer_text(&number));
        buffer_add_string(&next, rest.bytes ? "." : "");
        next.failed |= number.failed;
        buffer_free(&number);
    }
    return string_take(arena, &next);
}

/* A snapshot is the work towards a release, and is never one itself. */
static const char *without_snapshot(Arena *arena, const char *version) {
    Text text = text_of(version);
    return text_ends_with(text, "-SNAPSHOT")
               ? string_copy(arena, text_slice(text, 0, text.length - strlen("-SNAPSHOT")))
               : version;
}

const char *next_semver(const ProjectState *state, Arena *arena, const char *target) {
    const char *present = next_present(state);
    if (!target)
        return without_snapshot(arena, present);
    if (next_is_version(state, target))
        return without_v(target);
    if (same(present, state->tagged) && is_dotted(own_spelling(state)) &&
        text_is_any_word(text_of(target), WORDS("major", "minor", "patch")))
        return bumped_in_shape(arena, own_spelling(state), text_of(target));
    const char *zero = state->scheme == &scheme_dynaver ? "0.0" : "0.0.0";
    const char *next = bumped(arena, state->scheme, either(present, zero), target);
    return !present && state->scheme == &scheme_rapid && is_below_0_1(next) ? "0.1.0" : next;
}

static void split(const char *internal, Text parts[KANBAN_PARTS]) {
    Version version;
    version_read(text_of(internal), &version);
    kanban_split(&version, parts);
}

/* Among the recorded and tagged versions that start with the first `shared` parts of `wanted`. */
static void write_highest_build(Buffer *out, const ProjectState *state, const Text *wanted,
                                size_t shared) {
    int64_t numbers[KANBAN_PARTS] = {0};
    bool fits = true;
    for (size_t part = 0; part < shared; part++)
        fits &= digits_to_integer(wanted[part], &numbers[part]);
    int64_t recorded = -1;
    FOR_EACH (const Release, release, &state->registry->releases)
        if (fits && memcmp(release->internal, numbers, shared * sizeof *numbers) == 0 &&
            release->internal[PART_BUILD] > recorded)
            recorded = release->internal[PART_BUILD];
    if (recorded >= 0)
        buffer_add_integer(out, recorded);

    FOR_EACH (const ProjectTag, tag, &state->tags) {
        Text parts[KANBAN_PARTS];
        size_t part = 0;
        if (!tag->is_internal)
            continue;
        split(tag->version, parts);
        while (part < shared && text_equal(parts[part], wanted[part]))
            part++;
        if (part == shared && digits_compare(parts[PART_BUILD], buffer_text(out)) >= 0) {
            out->length = 0;
            buffer_add(out, parts[PART_BUILD]);
        }
    }
}

/* `internal` with the build after the highest of its task or story; NULL if that has none. */
static const char *after_used_builds(const ProjectState *state, Arena *arena, const char *internal,
                                     KanbanPart scope) {
    Text parts[KANBAN_PARTS];
    split(internal, parts);
    Buffer highest = {0};
    Buffer next = {0};
    write_highest_build(&highest, state, parts, (size_t)scope + 1);
    if (highest.length > 0) {
        for (size_t part = 0; part < PART_BUILD; part++)
            kanban_write_part(&next, part, parts[part]);
        buffer_add_char(&next, '+');
        digits_write_next(&next, buffer_text(&highest));
    }
    next.failed |= highest.failed;
    buffer_free(&highest);
    return string_take(arena, &next);
}

/* A part, or a version without a build, names a task and the least build that will do. */
const char *next_internal(const ProjectState *state, Arena *arena, const char *target) {
    if (!target)
        return state->internal;
    if (is_valid(&scheme_kanban, without_v(target)))
        return without_v(target);
    const char *least = either(bumped(arena, &scheme_kanban, state->internal, target),
                               string_format(arena, "%s+1", without_v(target)));
    if (!is_valid(&scheme_kanban, least))
        return NULL;
    const char *unused = after_used_builds(state, arena, least, PART_TASK);
    return is_below(&order_kanban, least, unused) ? unused : least;
}

const char *next_free_build(const ProjectState *state, Arena *arena, const char *internal) {
    return internal ? after_used_builds(state, arena, internal, PART_STORY) : NULL;
}

static bool was_published(const ProjectState *state, const char *semver) {
    FOR_EACH (const ProjectTag, tag, &state->tags)
        if (same(tag->meaning, semver))
            return true;
    FOR_EACH (const Release, release, &state->registry->releases)
        if (!release->is_unpublished && is_equal(&order_version_build, release->semver, semver))
            return true;
    return false;
}

bool next_number(NextVersion *next, const ProjectState *state, Arena *arena, const char *internal,
                 const char *bump, Error *error) {
    /* Every release of task_touch takes the next PATCH anyway. */
    if (same(bump, "patch") && same(state_setting(state, SETTING_MODE), "task_touch"))
        bump = NULL;
    *next =
        (NextVersion){internal, .bump = bump, .is_recorded = state_has_recorded(state, internal)};
    if (!internal || state->versioning != VERSIONING_DUAL || state->problem)
        return true;
    Preview preview;
    if (!state_preview(state, arena, internal, bump, &preview, error))
        return false;
    const RegistryEntry *entry = &preview.entry;
    next->misfit = preview.misfit;
    next->semver = entry->semver;
    next->published = entry->short_semver;
    next->is_collision = entry->problem == PROBLEM_COLLISION;
    next->may_descend =
        preview.has_formula ||
        text_is_any_word(text_of(entry->mode),
                         WORDS("registry_epic_story", "hierarchical", "global_patch"));
    next->is_first_published = entry->semver && !entry->semver_tag && !next->is_recorded &&
                               !was_published(state, entry->semver);
    next->semver_tag =
        next->is_first_published ? string_format(arena, "v%s", entry->semver) : entry->semver_tag;
    return true;
}

/* How a tag is spelled. For `bzip2-1_0_6`, the prefix is `bzip2-` and the separator is `_`. */
typedef struct {
    Text prefix;
    char separator;
    bool has_build;
} TagForm;

static TagForm form_of(const ProjectTag *tag) {
    Text name = text_of(tag->name);
    size_t start = tag->version_start;
    size_t end = text_skip(name, start, is_digit);
    TagForm form = {text_slice(name, 0, start), '.', .has_build = text_has(name, '+')};
    Version release;
    version_read(text_of(tag->release), &release);
    if (version_number_count(&release) > 1 && is_one_of(text_at(name, end), "_-"))
        form.separator = text_at(name, end);
    return form;
}

/* In a plain project only a pubspec counts builds. */
static const char *with_counted_build(const ProjectState *state, Arena *arena, const char *semver) {
    FOR_EACH (const ProjectFile, file, &state->files) {
        const char *spelled =
            same(file->kind, "pub") ? file_spell(file, arena, semver).version : NULL;
        if (is_equal(&order_version, spelled, semver))
            return spelled;
    }
    return semver;
}

const char *next_tag(const ProjectState *state, Arena *arena, const NextVersion *next) {
    /* Where HEAD contains no release, another branch's still shows the project's way. */
    const ProjectTag *model = state->last_tag ? state->last_tag : state->highest_tag;
    Text pattern = text_of(state->tag_pattern);
    if (!next->semver_tag ||
        (!model && (!pattern.bytes || glob_matches(pattern, text_of(next->semver_tag)))))
        return next->semver_tag;
    TagForm form = model ? form_of(model) : (TagForm){glob_prefix(pattern), .separator = '.'};
    Text published = text_of(next->published);
    Buffer name = {0};
    buffer_add(&name, form.prefix);
    if (!same(without_v(next->semver_tag), next->semver)) {
        /* Its metadata must stay as it is. */
        buffer_add_string(&name, without_v(next->semver_tag));
    } else if (form.separator != '.' && is_dotted(next->published)) {
        for (Text number; text_split(&published, '.', &number);) {
            buffer_add(&name, number);
            if (published.bytes)
                buffer_add_char(&name, form.separator);
        }
    } else if (!form.has_build) {
        buffer_add(&name, published);
    } else {
        buffer_add_string(&name, next->internal ? next->semver
                                                : with_counted_build(state, arena, next->semver));
    }
    return string_take(arena, &name);
}
