#include "core/lang/haskell/library.h"

// The build makes these from the files in library/.
extern const char embedded_base_characters_hs[], embedded_base_classes_hs[],
    embedded_base_floats_hs[], embedded_base_folds_hs[], embedded_base_io_hs[],
    embedded_base_lists_hs[], embedded_base_monads_hs[], embedded_base_numbers_hs[],
    embedded_base_primitives_hs[], embedded_base_read_hs[], embedded_base_show_hs[],
    embedded_base_tuples_hs[], embedded_Prelude_hs[];

const LibraryFile haskell_library[] = {
    {"Base", embedded_base_characters_hs}, {"Base", embedded_base_classes_hs},
    {"Base", embedded_base_floats_hs},     {"Base", embedded_base_folds_hs},
    {"Base", embedded_base_io_hs},         {"Base", embedded_base_lists_hs},
    {"Base", embedded_base_monads_hs},     {"Base", embedded_base_numbers_hs},
    {"Base", embedded_base_primitives_hs}, {"Base", embedded_base_read_hs},
    {"Base", embedded_base_show_hs},       {"Base", embedded_base_tuples_hs},
    {"Prelude", embedded_Prelude_hs},
};

const size_t haskell_library_count = sizeof haskell_library / sizeof haskell_library[0];
