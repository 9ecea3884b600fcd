/* Every order and scheme, and the names that users call them by. */
#include "core/base/choice.h"
#include "core/version/scheme/scheme.h"

static const Order *const orders[] = {
    &order_version, &order_semver, &order_dynaver,
    &order_rapid,   &order_kanban, &order_version_build,
};

static const Scheme *const schemes[] = {
    &scheme_version, &scheme_semver, &scheme_dynaver, &scheme_rapid, &scheme_kanban,
};

const Order *order_at(size_t index) {
    return index < COUNT_OF(orders) ? orders[index] : NULL;
}

const Scheme *scheme_at(size_t index) {
    return index < COUNT_OF(schemes) ? schemes[index] : NULL;
}

static const char *order_name(size_t index) {
    return index < COUNT_OF(orders) ? orders[index]->name : NULL;
}

static const char *scheme_name(size_t index) {
    return index < COUNT_OF(schemes) ? schemes[index]->name : NULL;
}

const Order *order_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("collation", name, order_name, &index, error) ? orders[index] : NULL;
}

const Scheme *scheme_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("scheme", name, scheme_name, &index, error) ? schemes[index] : NULL;
}
