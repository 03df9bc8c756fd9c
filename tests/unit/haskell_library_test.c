#include "tests/support/unit.h"

#include "core/lang/haskell/compile.h"

#include <stdio.h>

TEST(the_whole_library_is_well_typed) {
    Text errors = {0};
    haskell_check_library(&errors);
    (void)fputs(text_string(&errors), stderr);
    assert_int_equal(errors.length, 0);
    text_free(&errors);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_whole_library_is_well_typed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
