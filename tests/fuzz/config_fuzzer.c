/* rw-config.yaml. */
#include "core/dual/config.h"
#include "tests/fuzz/fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error = {0};
    Config *config = config_format.parse("file", input_text(data, size), NULL, &error);
    insist_on_reason(config != NULL, &error);
    for (SettingId id = 0; config && id < SETTING_COUNT; id++) {
        Text value;
        insist(!config_get(config, id, &value, &error) || !value.bytes ||
                   setting_check(id, value, &error),
               "a setting with no problem is valid");
        error_clear(&error);
    }
    config_unref(config);
    return 0;
}
