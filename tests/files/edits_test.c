/* New text takes the encoding of the file that it goes into. */
#include "core/files/document.h"
#include "tests/support/test.h"

/* Puts `inserted` in the place of the last character. */
static void expect_edited(Text raw, Text inserted, Text expected) {
    Document document;
    Edits edits = {0};
    Buffer out = {0};
    Error error = {0};
    assert_true(document_open(&document, raw, &error));
    edits_add(&edits, document.text.length - 1, document.text.length, inserted);
    assert_true(edits_apply(&edits, &document, &out, &error));
    assert_int_equal(out.length, expected.length);
    assert_memory_equal(out.bytes, expected.bytes, expected.length);
    buffer_free(&out);
    edits_free(&edits);
    document_close(&document);
}

TEST(unicode_files_take_any_character) {
    Text inserted = TEXT("x\xE2\x80\x93\xF0\x9F\x8E\x89");
    expect_edited(TEXT("a."), inserted, TEXT("ax\xE2\x80\x93\xF0\x9F\x8E\x89"));
    expect_edited(TEXT("\xFF\xFE.\0"), inserted, TEXT("\xFF\xFEx\0\x13\x20\x3C\xD8\x89\xDF"));
    expect_edited(TEXT("\xFE\xFF\0."), inserted, TEXT("\xFE\xFF\0x\x20\x13\xD8\x3C\xDF\x89"));
}

TEST(a_code_page_lends_its_own_bytes_and_nothing_is_lost) {
    expect_edited(TEXT("\x96."), TEXT("x\xE2\x80\x93"), TEXT("\x96x\x96"));
    expect_edited(TEXT("\x96."), TEXT("\xE5\xB9\xB4"), TEXT("\x96\xE5\xB9\xB4"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unicode_files_take_any_character),
        cmocka_unit_test(a_code_page_lends_its_own_bytes_and_nothing_is_lost),
    };
    return cmocka_run_group_tests_name("edits", tests, NULL, NULL);
}
