#include "core/version/scheme/kanban.h"

#include "core/version/version.h"

enum { NUMBERS = PART_BUILD };

const char *const kanban_part_names[] = {"rc", "epic", "story", "task", "build", NULL};
static const char *const number_names[] = {"rc", "epic", "story", "task", NULL};

bool kanban_require(Text text, Version *version, Error *error) {
    return scheme_require(&scheme_kanban, text, "RC.EPIC.STORY.TASK+BUILD", version, error);
}

void kanban_split(const Version *version, Text parts[KANBAN_PARTS]) {
    Text rest = version->numbers;
    for (size_t i = 0; i < NUMBERS; i++)
        parts[i] = take_number(&rest);
    parts[PART_BUILD] = version->build;
}

static void write_separator(Buffer *out, size_t part) {
    if (part != PART_RC)
        buffer_add_char(out, part == PART_BUILD ? '+' : '.');
}

void kanban_write_number(Buffer *out, size_t part, int64_t number) {
    write_separator(out, part);
    buffer_add_integer(out, number);
}

void kanban_write_part(Buffer *out, size_t part, Text digits) {
    write_separator(out, part);
    digits_write(out, digits);
}

static bool validate(Scan *scan) {
    return scan_numbers(scan, number_names, NUMBERS, ZEROS_REFUSED) &&
           scan_number(scan, '+', "build", ZEROS_REFUSED) && scan_end(scan);
}

static const char *stage(const Version *version) {
    return digits_are_zero(version_number(version, PART_RC)) ? "development" : "release-candidate";
}

static bool bump(Buffer *out, const Version *version, size_t part, Text identifier) {
    (void)identifier;
    if (part == PART_BUILD)
        buffer_add(out, version->numbers);
    else
        spell_next_numbers(out, version, part, NUMBERS, '1');
    buffer_add_char(out, '+');
    digits_write_next(out, part == PART_BUILD ? version->build : NO_TEXT);
    return true;
}

const Scheme scheme_kanban = {
    .name = "kanban",
    .order = &order_kanban,
    .validate = validate,
    .stage = stage,
    .number_names = number_names,
    .build_name = "build",
    .least_numbers = NUMBERS,
    .build_is_number = true,
    .bump_parts = kanban_part_names,
    .bump = bump,
};
