/* The functions that read and compare versions. */
#include "core/dual/formula.h"
#include "core/version/derive.h"
#include "core/version/loose.h"
#include "core/version/order.h"
#include "core/version/scheme.h"
#include "ext/functions/function.h"
#include "ext/versions.h"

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
    if (!write_fault(call))
        return false;
    return give_integer(call, call->out.length == 0);
}

static bool sql_error(Call *call) {
    if (!write_fault(call))
        return false;
    return give_out_if(call, call->out.length > 0);
}

static bool give_number(Call *call, const Version *version, size_t index) {
    if (version->numbers.length == 0)
        return true;
    Text digits = version_number(version, index);
    int64_t number = 0;
    if (digits_to_integer(digits, &number))
        return give_integer(call, number);
    return give_text(call, digits_significant(digits));
}

static bool sql_major(Call *call, const Description *description) {
    return give_number(call, &description->version, SEMVER_MAJOR);
}

static bool sql_minor(Call *call, const Description *description) {
    return give_number(call, &description->version, SEMVER_MINOR);
}

static bool sql_patch(Call *call, const Description *description) {
    return give_number(call, &description->version, SEMVER_PATCH);
}

static bool sql_prerelease(Call *call, const Description *description) {
    return give_text(call, description->parts.prerelease);
}

static bool sql_build(Call *call) {
    Version version;
    if (!scheme_read(&scheme_version, call->arguments[0], &version))
        return true;
    return give_text(call, version.build);
}

static bool sql_parse(Call *call, const Description *description) {
    describe_as_json(&call->out, description);
    return give_out(call);
}

static bool sql_stage(Call *call, const Description *description) {
    return give_text(call, text_of(describe_stage(description)));
}

static bool sql_scheme(Call *call) {
    const Scheme *scheme = scheme_find(call->arguments[0]);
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

const Function reading_functions[] = {
    {"version_compare", 2, 3, .run = sql_compare},
    {"version_key", 1, 2, .run = sql_key},
    {"version_valid", 1, 2, .run = sql_valid, .judges_real = true},
    {"version_error", 1, 2, .run = sql_error, .judges_real = true},
    {"version_major", 1, 2, .run_on_version = sql_major},
    {"version_minor", 1, 2, .run_on_version = sql_minor},
    {"version_patch", 1, 2, .run_on_version = sql_patch},
    {"version_prerelease", 1, 2, .run_on_version = sql_prerelease},
    {"version_build", 1, 1, .run = sql_build},
    {"version_parse", 1, 2, .run_on_version = sql_parse, .returns_json = true},
    {"version_stage", 1, 2, .run_on_version = sql_stage},
    {"version_extract", 1, 1, .run = sql_extract},
    {"version_find", 1, 1, .run = sql_find},
    {"version_component", 1, 1, .run = sql_component},
    {"version_scheme", 1, 1, .run = sql_scheme},
    {"version_info", 0, 0, .run = sql_info},
    {0},
};
