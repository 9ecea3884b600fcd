#include "core/version/order.h"

#include "core/base/choice.h"
#include "core/version/tolerant/compare.h"
#include "core/version/tolerant/key.h"

static const Order orders[] = {
    {"version", version_compare, key_write_text, &collations[COLLATION_VERSION]},
    {"semver", version_compare, key_write_text, &collations[COLLATION_SEMVER]},
    {"dynaver", version_compare, key_write_text, &collations[COLLATION_DYNAVER]},
    {"rapid", version_compare, key_write_text, &collations[COLLATION_RAPID]},
    {"kanban", version_compare, key_write_text, &collations[COLLATION_KANBAN]},
    {"version_build", version_compare, key_write_text, &collations[COLLATION_VERSION_BUILD]},
};

const Order *order_at(size_t index) {
    return index < COUNT_OF(orders) ? &orders[index] : NULL;
}

static const char *order_name(size_t index) {
    return index < COUNT_OF(orders) ? orders[index].name : NULL;
}

const Order *order_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("collation", name, order_name, &index, error) ? &orders[index] : NULL;
}
