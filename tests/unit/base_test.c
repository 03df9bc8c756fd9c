#include "tests/support/unit.h"

#include "core/base/table.h"
#include "core/base/text.h"

TEST(a_map_keeps_every_key_as_it_grows) {
    Map map = {0};
    assert_int_equal(map_get(&map, 0), MAP_ABSENT);
    for (uint32_t i = 0; i < 1000; i++)
        map_put(&map, map_key(i, 0), i);
    map_put(&map, map_key(7, 0), 70);
    assert_int_equal(map.count, 1000);
    for (uint32_t i = 0; i < 1000; i++)
        assert_int_equal(map_get(&map, map_key(i, 0)), i == 7 ? 70 : i);
    assert_int_equal(map_get(&map, map_key(0, 1)), MAP_ABSENT);
    map_free(&map);
}

TEST(an_interner_gives_equal_strings_one_number) {
    Interner interner = {0};
    assert_int_equal(interner_add(&interner, "append", 6), 0);
    assert_int_equal(interner_add(&interner, "append", 3), 1);
    assert_int_equal(interner_add(&interner, "app", 3), 1);
    assert_int_equal(interner_find(&interner, "end", 3), MAP_ABSENT);
    assert_string_equal(interner.strings.items[1].bytes, "app");
    interner_free(&interner);
}

TEST(text_is_shortened_between_characters) {
    Text text = {0};
    text_add(&text, "> λλλλλλ");
    text_shorten(&text, 2, 6);
    assert_string_equal(text_string(&text), "> λλλλλλ");
    text_shorten(&text, 2, 5);
    assert_string_equal(text_string(&text), "> λλ...");
    text_free(&text);
}

TEST(counts_have_their_thousands_set_apart) {
    Text text = {0};
    text_add_count(&text, 999);
    text_add_char(&text, ' ');
    text_add_count(&text, 1065536);
    assert_string_equal(text_string(&text), "999 1,065,536");
    text_free(&text);
}

TEST(utf8_is_decoded_strictly) {
    uint32_t code_point = 0;
    assert_int_equal(utf8_decode("←", 3, &code_point), 3);
    assert_int_equal(code_point, 0x2190);
    assert_int_equal(utf8_decode("←", 2, &code_point), 0);
    assert_int_equal(utf8_decode("\xC0\x80", 2, &code_point), 0);
    assert_int_equal(utf8_decode("\xED\xA0\x80", 3, &code_point), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_keeps_every_key_as_it_grows),
        cmocka_unit_test(an_interner_gives_equal_strings_one_number),
        cmocka_unit_test(text_is_shortened_between_characters),
        cmocka_unit_test(counts_have_their_thousands_set_apart),
        cmocka_unit_test(utf8_is_decoded_strictly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
