/* The scalar functions. In all of them NULL gives NULL, a REAL is an error, and the
 * rest is text. */
#include "ext/functions.h"

#include "core/base/calendar.h"
#include "core/dual/formula.h"
#include "core/history/report.h"
#include "core/version/derive.h"
#include "core/version/loose.h"
#include "core/version/order.h"
#include "core/version/range.h"
#include "core/version/scheme.h"
#include "ext/versions.h"

enum { MOST_FUNCTION_ARGUMENTS = 4 };

typedef struct {
    sqlite3_context *context;
    Connection *connection;
    sqlite3_value **values;
    Text arguments[MOST_FUNCTION_ARGUMENTS]; /* absent where the caller gave none */
    Buffer out;                              /* for a result that has to be built */
    Error error;
} Call;

typedef struct {
    const char *name;
    int least_arguments;
    int most_arguments;
    /* Sets a result, or none for NULL. Returns false with `call->error` set to fail. */
    bool (*run)(Call *call);
    /* In its place, for f(v [, scheme]) that gives NULL where v is no version. */
    bool (*run_on_version)(Call *call, const Description *description);
    /* Or for f(v [, scheme, ...]) that reads v itself. */
    bool (*run_in_scheme)(Call *call, const Scheme *scheme, Text text);
    bool judges_real; /* a REAL first argument arrives as absent text */
    bool returns_json;
    bool may_change; /* in a later release, so SQLite must keep it out of indexes */
} Function;

/* The scheme that an argument names, or the default. NULL for an error. */
static const Scheme *call_scheme(Call *call, int argument) {
    Text name = call->arguments[argument];
    return name.bytes ? scheme_named(name, &call->error) : &scheme_version;
}

/* These are true, so that a function can `return` them. */
static bool give_text(Call *call, Text text) {
    result_text(call->context, text);
    return true;
}

static bool give_integer(Call *call, int64_t number) {
    sqlite3_result_int64(call->context, number);
    return true;
}

static bool give_out(Call *call) {
    return give_text(call, buffer_text(&call->out));
}

static bool give_out_if(Call *call, bool has_result) {
    if (has_result)
        give_out(call);
    return true;
}

/* Moves an error's message into the result, unless it is that memory ran out. */
static bool take_fault(Call *call) {
    if (error_kind(&call->error) == ERROR_MEMORY)
        return false;
    buffer_add(&call->out, buffer_text(&call->error.message));
    error_clear(&call->error);
    return true;
}

/* The functions that read and compare versions. */

static const Order *call_order(Call *call, int argument) {
    Text name = call->arguments[argument];
    return name.bytes ? order_named(name, &call->error) : order_at(0);
}

static bool sql_compare(Call *call) {
    const Order *order = call_order(call, 2);
    if (!order)
        return false;
    int sign = order_compare(order, call->arguments[0], call->arguments[1]);
    return give_integer(call, (sign > 0) - (sign < 0));
}

static bool sql_key(Call *call) {
    const Order *order = call_order(call, 1);
    if (!order)
        return false;
    order_write_key(&call->out, order, call->arguments[0]);
    return give_out(call);
}

/* Writes what is wrong with the first argument, if anything is. */
static bool write_fault(Call *call) {
    Validity validity;
    if (!validity_named(call->arguments[1], &validity, &call->error))
        return false;
    if (call->arguments[0].bytes)
        validity_write_fault(&call->out, &validity, call->arguments[0]);
    else
        buffer_add_string(&call->out, real_is_no_version);
    return true;
}

static bool sql_valid(Call *call) {
    return write_fault(call) && give_integer(call, call->out.length == 0);
}

static bool sql_error(Call *call) {
    return write_fault(call) && give_out_if(call, call->out.length > 0);
}

static bool give_number(Call *call, const Description *description, size_t index) {
    Text digits = describe_number(description, index);
    if (!digits.bytes)
        return true;
    int64_t number = 0;
    if (digits_to_integer(digits, &number))
        return give_integer(call, number);
    return give_text(call, digits_significant(digits));
}

static bool sql_major(Call *call, const Description *description) {
    return give_number(call, description, SEMVER_MAJOR);
}

static bool sql_minor(Call *call, const Description *description) {
    return give_number(call, description, SEMVER_MINOR);
}

static bool sql_patch(Call *call, const Description *description) {
    return give_number(call, description, SEMVER_PATCH);
}

static bool sql_prerelease(Call *call, const Description *description) {
    return give_text(call, description->parts.prerelease);
}

static bool sql_build(Call *call, const Description *description) {
    return give_text(call, description->parts.build);
}

static bool sql_parse(Call *call, const Description *description) {
    describe_as_json(&call->out, description);
    return give_out(call);
}

static bool sql_stage(Call *call, const Description *description) {
    return give_text(call, text_of(describe_stage(description)));
}

static bool sql_scheme(Call *call) {
    const Scheme *scheme = scheme_find_frozen(call->arguments[0]);
    return give_text(call, text_of(scheme ? scheme->name : NULL));
}

static bool sql_extract(Call *call) {
    Version version;
    if (!tag_read(call->arguments[0], &version))
        return true;
    tag_write_version(&call->out, &version);
    return give_out(call);
}

static bool sql_find(Call *call) {
    bool has_version = loose_write(&call->out, call->arguments[0]);
    return give_out_if(call, has_version);
}

static bool sql_component(Call *call) {
    Version version;
    if (!tag_read(call->arguments[0], &version))
        return true;
    return give_text(call, tag_component(&version));
}

static bool sql_info(Call *call) {
    return give_text(call, TEXT(SQLITE_VERSIONS_VERSION));
}

/* The functions that convert, bump and diff versions. */

static bool sql_truncate(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    size_t count = 0;
    if (!scheme || !truncation_named(scheme, call->arguments[1], &count, &call->error))
        return false;
    Description description;
    if (!describe(scheme, call->arguments[0], &description))
        return true;
    bool has_numbers = describe_truncated(&call->out, &description, count);
    return give_out_if(call, has_numbers);
}

static bool sql_convert(Call *call) {
    const Scheme *scheme = call_scheme(call, 1);
    if (!scheme)
        return false;
    Version version;
    if (!scheme_read(&scheme_version, call->arguments[0], &version))
        return true;
    bool has_spelling = convert_exactly(&call->out, scheme, &version);
    return give_out_if(call, has_spelling);
}

static bool sql_coerce(Call *call) {
    Version version;
    if (!tag_read(call->arguments[0], &version))
        return true;
    coerce_to_semver(&call->out, &version);
    return give_out(call);
}

static bool sql_bump(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    if (!scheme)
        return false;
    Bump bump;
    if (!bump_prepare(&bump, scheme, call->arguments[1], call->arguments[3], &call->error))
        return false;
    bool has_next = bump_write(&call->out, &bump, call->arguments[0]);
    return give_out_if(call, has_next);
}

static bool sql_diff(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    if (!scheme)
        return false;
    Description a;
    Description b;
    if (!describe(scheme, call->arguments[0], &a))
        return true;
    if (!describe(scheme, call->arguments[1], &b))
        return true;
    return give_text(call, text_of(describe_difference(&a, &b)));
}

/* The functions that match ranges, and that compare two. */

/* Both have the options as their third and fourth arguments. */
static bool read_source(Call *call, int argument, RangeSource *source) {
    return range_source_read(source, call->arguments[argument], call->arguments[2],
                             call->arguments[3], &call->error);
}

static bool sql_satisfies(Call *call) {
    RangeSource source;
    if (!read_source(call, 1, &source))
        return false;
    const Range *range = range_cache_get(&call->connection->ranges, &source, &call->error);
    if (!range)
        return false;
    return give_integer(call, range_matches(range, call->arguments[0], &call->out));
}

static bool give_relation(Call *call, RangeRelation *relation) {
    RangeSource source;
    if (!read_source(call, 0, &source))
        return false;
    const Range *ranges[2];
    if (!range_cache_get_pair(&call->connection->ranges, source, call->arguments[1], ranges,
                              &call->error))
        return false;
    bool holds = false;
    if (!relation(ranges[0], ranges[1], &holds))
        return fail_memory(&call->error);
    return give_integer(call, holds);
}

static bool sql_intersects(Call *call) {
    return give_relation(call, ranges_intersect);
}

static bool sql_subset(Call *call) {
    return give_relation(call, range_is_subset);
}

/* Writes what is wrong with the range, if anything is. An unknown scheme is the query's fault. */
static bool write_range_fault(Call *call) {
    RangeSource source;
    if (!range_source_read(&source, call->arguments[0], NO_TEXT, call->arguments[1], &call->error))
        return false;
    if (!source.text.bytes) {
        buffer_add_string(&call->out, real_is_no_version);
        return true;
    }
    return range_cache_get(&call->connection->ranges, &source, &call->error) || take_fault(call);
}

static bool sql_range_valid(Call *call) {
    return write_range_fault(call) && give_integer(call, call->out.length == 0);
}

static bool sql_range_error(Call *call) {
    return write_range_fault(call) && give_out_if(call, call->out.length > 0);
}

/* The pure functions of dual versioning: formulas and tag names. */

static bool sql_to_semver(Call *call) {
    const Strategy *strategy = strategy_named(call->arguments[1], &call->error);
    if (!strategy)
        return false;
    Version internal;
    if (!scheme_read(&scheme_kanban, call->arguments[0], &internal))
        return true;
    if (!strategy_to_semver(&call->out, strategy, &internal, &call->error))
        return false;
    return give_out(call);
}

static bool sql_from_semver(Call *call) {
    const Strategy *strategy = strategy_named(call->arguments[1], &call->error);
    if (!strategy)
        return false;
    if (!strategy_require_inverse(strategy, &call->error))
        return false;
    Version semver;
    if (!scheme_read(&scheme_semver, call->arguments[0], &semver))
        return true;
    bool has_internal = strategy_from_semver(&call->out, strategy, &semver);
    return give_out_if(call, has_internal);
}

static bool sql_tag(Call *call) {
    Metadata metadata = METADATA_NONE;
    if (call->arguments[2].bytes && !metadata_named(call->arguments[2], &metadata, &call->error))
        return false;
    Version semver;
    Version internal;
    if (!scheme_read(&scheme_semver, call->arguments[0], &semver))
        return true;
    if (!scheme_read(&scheme_kanban, call->arguments[1], &internal))
        return true;
    tag_name_write(&call->out, &semver, &internal, metadata);
    return give_out(call);
}

static bool sql_tag_internal(Call *call) {
    bool has_internal = tag_name_write_internal(&call->out, call->arguments[0]);
    return give_out_if(call, has_internal);
}

static bool sql_tag_error(Call *call) {
    if (tag_name_check(call->arguments[0], call->arguments[1], &call->error))
        return true;
    return take_fault(call) && give_out(call);
}

/* The functions with which reports.sql reads a stored row. */

/* Unlike a version, a date may be a REAL. */
static bool take_real_as_text(Call *call) {
    if (!call->arguments[0].bytes)
        call->arguments[0] = text_of((const char *)sqlite3_value_text(call->values[0]));
    return call->arguments[0].bytes || fail_memory(&call->error);
}

static bool sql_release_date(Call *call) {
    int64_t time = 0;
    if (!take_real_as_text(call))
        return false;
    if (report_read_date(call->arguments[0], &time))
        return true;
    time_write(&call->out, time);
    return give_out(call);
}

static bool sql_release_date_error(Call *call) {
    if (!take_real_as_text(call))
        return false;
    const char *fault = report_read_date(call->arguments[0], &(int64_t){0});
    if (fault)
        buffer_format(&call->out, QUOTED " %s", QUOTE(call->arguments[0]), fault);
    return give_out_if(call, fault != NULL);
}

static bool sql_release_scheme(Call *call) {
    const Scheme *scheme = scheme_find(text_trim(call->arguments[0]));
    return give_text(call, text_of(scheme ? scheme->name : NULL));
}

static bool call_is_strict(const Call *call) {
    return !text_is(call->arguments[2], "0");
}

static bool sql_release_version(Call *call, const Scheme *scheme, Text text) {
    return !text.bytes || give_text(call, report_version(scheme, call_is_strict(call), text));
}

static bool sql_release_internal(Call *call, const Scheme *scheme, Text text) {
    return give_integer(call, report_is_internal(scheme, call_is_strict(call), text));
}

static bool sql_release_stable(Call *call, const Scheme *scheme, Text version) {
    return give_integer(call, report_is_stable(scheme, version));
}

static bool sql_release_key(Call *call, const Scheme *scheme, Text version) {
    report_write_key(&call->out, scheme, version);
    return give_out(call);
}

static bool sql_release_line(Call *call, const Scheme *scheme, Text version) {
    return give_out_if(call, report_write_line(&call->out, scheme, version));
}

static bool sql_release_target(Call *call, const Scheme *scheme, Text version) {
    return give_out_if(call, report_write_target(&call->out, scheme, version));
}

static bool sql_release_step(Call *call) {
    const Scheme *scheme = call_scheme(call, 2);
    return scheme &&
           give_text(call, text_of(report_step(scheme, call->arguments[0], call->arguments[1])));
}

/* version_info comes last, because it marks a complete load. */
static const Function functions[] = {
    {"version_compare", 2, 3, .run = sql_compare},
    {"version_key", 1, 2, .run = sql_key},
    {"version_valid", 1, 2, .run = sql_valid, .judges_real = true},
    {"version_error", 1, 2, .run = sql_error, .judges_real = true},
    {"version_major", 1, 2, .run_on_version = sql_major},
    {"version_minor", 1, 2, .run_on_version = sql_minor},
    {"version_patch", 1, 2, .run_on_version = sql_patch},
    {"version_prerelease", 1, 2, .run_on_version = sql_prerelease},
    {"version_build", 1, 2, .run_on_version = sql_build},
    {"version_parse", 1, 2, .run_on_version = sql_parse, .returns_json = true},
    {"version_stage", 1, 2, .run_on_version = sql_stage},
    {"version_extract", 1, 1, .run = sql_extract},
    {"version_find", 1, 1, .run = sql_find},
    {"version_component", 1, 1, .run = sql_component},
    {"version_scheme", 1, 1, .run = sql_scheme},
    {"version_truncate", 2, 3, .run = sql_truncate},
    {"version_convert", 2, 2, .run = sql_convert},
    {"version_coerce", 1, 1, .run = sql_coerce},
    {"version_bump", 2, 4, .run = sql_bump},
    {"version_diff", 2, 3, .run = sql_diff},
    {"version_satisfies", 2, 4, .run = sql_satisfies},
    {"version_intersects", 2, 4, .run = sql_intersects},
    {"version_subset", 2, 4, .run = sql_subset},
    {"version_range_valid", 1, 2, .run = sql_range_valid, .judges_real = true},
    {"version_range_error", 1, 2, .run = sql_range_error, .judges_real = true},
    {"version_to_semver", 2, 2, .run = sql_to_semver},
    {"version_from_semver", 2, 2, .run = sql_from_semver},
    {"version_tag", 2, 3, .run = sql_tag},
    {"version_tag_internal", 1, 1, .run = sql_tag_internal},
    {"version_tag_error", 2, 2, .run = sql_tag_error},
    {"release_date", 1, 1, .run = sql_release_date, .judges_real = true, .may_change = true},
    {"release_date_error", 1, 1, .run = sql_release_date_error, .judges_real = true,
     .may_change = true},
    {"release_scheme", 1, 1, .run = sql_release_scheme, .judges_real = true, .may_change = true},
    {"release_version", 3, 3, .run_in_scheme = sql_release_version, .judges_real = true,
     .may_change = true},
    {"release_internal", 3, 3, .run_in_scheme = sql_release_internal, .judges_real = true,
     .may_change = true},
    {"release_stable", 2, 2, .run_in_scheme = sql_release_stable, .may_change = true},
    {"release_key", 2, 2, .run_in_scheme = sql_release_key, .may_change = true},
    {"release_line", 2, 2, .run_in_scheme = sql_release_line, .may_change = true},
    {"release_target", 2, 2, .run_in_scheme = sql_release_target, .may_change = true},
    {"release_step", 3, 3, .run = sql_release_step, .may_change = true},
    {"version_info", 0, 0, .run = sql_info},
};

#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x1000000 /* newer SQLite requires it, and older ignores it */
#endif

enum { JSON_SUBTYPE = 'J', USUAL_RESULT_SIZE = 128 };

static bool describe_and_run(Call *call, const Function *function) {
    const Scheme *scheme = call_scheme(call, 1);
    if (!scheme)
        return false;
    Description description;
    if (!describe(scheme, call->arguments[0], &description))
        return true;
    return function->run_on_version(call, &description);
}

static bool read_and_run(Call *call, const Function *function, int count, sqlite3_value **values) {
    for (int i = 1; i < count; i++)
        if (sqlite3_value_type(values[i]) == SQLITE_NULL)
            return true;
    for (int i = 0; i < count; i++) {
        if (i == 0 && function->judges_real && sqlite3_value_type(values[i]) == SQLITE_FLOAT)
            continue;
        if (!value_to_text(values[i], &call->arguments[i], &call->error))
            return false;
        if (!call->arguments[i].bytes)
            return true;
    }
    if (function->run_on_version)
        return describe_and_run(call, function);
    if (!function->run_in_scheme)
        return function->run(call);
    const Scheme *scheme = call_scheme(call, 1);
    return scheme && function->run_in_scheme(call, scheme, call->arguments[0]);
}

static void dispatch(sqlite3_context *context, int count, sqlite3_value **values) {
    const Binding *binding = sqlite3_user_data(context);
    const Function *function = binding->definition;
    char storage[USUAL_RESULT_SIZE];
    /* Field by field: gcc clears a whole struct with an instruction that is slow to start. */
    Call call;
    call.context = context;
    call.connection = binding->connection;
    call.values = values;
    for (size_t i = 0; i < MOST_FUNCTION_ARGUMENTS; i++)
        call.arguments[i] = NO_TEXT;
    call.out = BUFFER_IN(storage);
    call.error = (Error){0};
    bool succeeded = read_and_run(&call, function, count, values);
    if (!buffer_check(&call.out, &call.error))
        succeeded = false;
    if (!succeeded)
        result_error(context, function->name, &call.error);
    else if (function->returns_json)
        sqlite3_result_subtype(context, JSON_SUBTYPE);
    buffer_free(&call.out);
}

static int register_one(Connection *connection, const Function *function, int count) {
    int flags = SQLITE_UTF8 | SQLITE_INNOCUOUS | (function->may_change ? 0 : SQLITE_DETERMINISTIC) |
                (function->returns_json ? SQLITE_RESULT_SUBTYPE : 0);
    Binding *binding = binding_new(connection, function);
    if (!binding)
        return SQLITE_NOMEM;
    return sqlite3_create_function_v2(connection->db, function->name, count, flags, binding,
                                      dispatch, NULL, NULL, binding_free);
}

int functions_register(Connection *connection) {
    int status = SQLITE_OK;
    for (const Function *function = functions; function < functions + COUNT_OF(functions);
         function++)
        for (int count = function->least_arguments;
             status == SQLITE_OK && count <= function->most_arguments; count++)
            status = register_one(connection, function, count);
    return status;
}
