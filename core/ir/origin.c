#include "core/ir/origin.h"

#include "core/ir/language.h"

void origin_write(const Origin *origin, size_t width, Text *out) {
    origin->language->write_code(origin, width, out);
}
