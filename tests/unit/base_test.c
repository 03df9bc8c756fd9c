#include "tests/support/unit.h"

#include "core/base/table.h"
#include "core/base/text.h"
#include "core/base/trie.h"
#include "core/source/source.h"
#include "tests/support/random.h"

#include <string.h>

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

TEST(widths_are_in_columns_and_positions_in_characters) {
    const char *text = "a漢e\u0301😀\xFF";
    assert_int_equal(utf8_count(text, strlen(text)), 6);
    assert_int_equal(utf8_width(text, strlen(text)), 7);
    assert_int_equal(utf8_fit(text, strlen(text), 2), strlen("a"));
    assert_int_equal(utf8_fit(text, strlen(text), 4), strlen("a漢e\u0301"));
    Text shown = {0};
    text_add(&shown, "漢字漢字");
    text_shorten(&shown, 0, 6);
    assert_string_equal(text_string(&shown), "漢...");
    Source *source = source_decode("", "漢字 e\u0301 x", strlen("漢字 e\u0301 x"));
    text_truncate(&shown, 0);
    span_underline((Span){source, source->length - 1, source->length}, &shown);
    assert_string_equal(text_string(&shown), "   1 | 漢字 e\u0301 x\n     |        ^\n");
    assert_int_equal(source_position(source, source->length - 1).column, 7);
    source_release(source);
    text_free(&shown);
}

TEST(positions_and_offsets_agree_along_a_long_line) {
    Text text = {0};
    text_add(&text, "λ\r\n");
    text_repeat(&text, "a←", 500);
    Source *source = source_decode("", text.bytes, text.length);
    for (uint32_t i = 0; i < 1000; i++) {
        uint32_t offset = 0;
        assert_true(source_offset(source, (Position){2, i + 1}, &offset));
        assert_int_equal(offset, 3 + i / 2 * 4 + i % 2);
        assert_int_equal(source_position(source, offset).column, i + 1);
    }
    assert_false(source_offset(source, (Position){2, 1001}, &(uint32_t){0}));
    source_release(source);
    text_free(&text);
}

static void expect_decoded(const char *bytes, size_t length, const char *expected, bool guessed) {
    Source *source = source_decode("", bytes, length);
    assert_string_equal(source->text, expected);
    assert_int_equal(source->guessed_encoding, guessed);
    source_release(source);
}

#define EXPECT_DECODED(bytes, ...) expect_decoded(bytes, sizeof(bytes) - 1, __VA_ARGS__)

TEST(bytes_are_decoded_whatever_they_are) {
    EXPECT_DECODED("\xFF\xFE\x3D\xD8\x00\xDE\r\0\n\0", "😀\n", false);
    EXPECT_DECODED("\xFE\xFF\xD8\x3D\0a\0", "\uFFFDa\uFFFD", false); // half a pair, and half a unit
    EXPECT_DECODED("\x93\xE9\x94 \xCE\xBB", "“é” λ", true);
    EXPECT_DECODED("\xEF\xBB\xBF\r\r\n", "\n\n", false);
}

static uint64_t larger(void *context, uint64_t a, uint64_t b) {
    (void)context;
    return MAX(a, b);
}

TEST(tries_agree_with_arrays_and_equal_ones_have_one_number) {
    enum { KEYS = 64, MAPS = 200, SPREAD = 0x4000001 };
    static uint64_t arrays[MAPS][KEYS]; // 0 where there is no entry
    Trie tries[MAPS] = {TRIE_EMPTY};
    TrieStore store = {0};
    Random random = {1};
    for (uint32_t made = 1; made < MAPS; made++) {
        uint32_t a = random_below(&random, made), b = random_below(&random, made);
        uint32_t added = random_below(&random, KEYS),
                 limit = KEYS - 1 - random_below(&random, 2) * random_below(&random, KEYS);
        uint64_t value = 1 + random_below(&random, 3);
        TrieMerger merger = {larger, NULL};
        Trie both =
            trie_merge(&store, tries[a], trie_below(&store, tries[b], limit * SPREAD), merger);
        tries[made] = trie_merge(&store, both, trie_of(&store, added * SPREAD, value), merger);
        TrieCursor at = trie_start(tries[made]);
        Trie rebuilt = TRIE_EMPTY;
        for (uint32_t key = 0; key < KEYS; key++) {
            uint64_t expected = MAX(arrays[a][key], key < limit ? arrays[b][key] : 0), found = 0;
            expected = arrays[made][key] = MAX(expected, key == added ? value : 0);
            assert_int_equal(trie_find(&store, tries[made], key * SPREAD, &found), expected != 0);
            if (expected == 0)
                continue;
            assert_int_equal(found, expected);
            assert_true(trie_next(&store, &at) && at.key == key * SPREAD && at.value == expected);
            rebuilt = trie_merge(&store, trie_of(&store, at.key, expected), rebuilt, merger);
        }
        assert_false(trie_next(&store, &at));
        assert_int_equal(rebuilt, tries[made]);
    }
    trie_store_free(&store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_keeps_every_key_as_it_grows),
        cmocka_unit_test(an_interner_gives_equal_strings_one_number),
        cmocka_unit_test(text_is_shortened_between_characters),
        cmocka_unit_test(counts_have_their_thousands_set_apart),
        cmocka_unit_test(utf8_is_decoded_strictly),
        cmocka_unit_test(widths_are_in_columns_and_positions_in_characters),
        cmocka_unit_test(positions_and_offsets_agree_along_a_long_line),
        cmocka_unit_test(bytes_are_decoded_whatever_they_are),
        cmocka_unit_test(tries_agree_with_arrays_and_equal_ones_have_one_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
