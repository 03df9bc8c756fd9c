#include "core/lang/haskell/text/operators.h"

#include "core/lang/haskell/phrase.h"

#include <ctype.h>
#include <string.h>

const char *haskell_unqualified(const char *name) {
    for (const char *at = name; isupper((unsigned char)*at); name = ++at) {
        while (isalnum((unsigned char)*at) || *at == '_' || *at == '\'')
            at++;
        if (at[0] != '.' || at[1] == '\0')
            break;
    }
    return name;
}

// Beyond ASCII, only the signs of Latin-1, the arrows and the mathematical operators count.
bool haskell_is_operator(const char *name) {
    uint32_t first = 0;
    name = haskell_unqualified(name);
    utf8_next(name, strlen(name), &first);
    if (first < 0x80)
        return first != 0 && strchr("!#$%&*+./<=>?@\\^|-~:", (int)first);
    return first < 0xC0 || first == 0xD7 || first == 0xF7 || (first >= 0x2190 && first < 0x2400);
}

// A primitive that the program has not named is the test of a literal pattern, or part of derived
// code.
const char *haskell_primitive_name(Primitive primitive, const Origin *origin) {
    static const char *const names[] = {
        [PRIM_IS_NULL] = "null",  [PRIM_NOT] = "not",    [PRIM_EQ] = "==",
        [PRIM_EQV] = "==",        [PRIM_ADD] = "+",      [PRIM_SUBTRACT] = "-",
        [PRIM_MULTIPLY] = "*",    [PRIM_RATIO] = "/",    [PRIM_QUOTIENT] = "quot",
        [PRIM_REMAINDER] = "rem", [PRIM_MODULO] = "mod", [PRIM_LESS] = "<",
        [PRIM_GREATER] = ">",     [PRIM_AT_MOST] = "<=", [PRIM_AT_LEAST] = ">="};
    const char *head = origin_phrase(origin)->head;
    return head                                              ? head
           : primitive < COUNT_OF(names) && names[primitive] ? names[primitive]
                                                             : "primitive";
}

const char *haskell_operator_name(const Node *node) {
    const char *head = origin_phrase(node->origin)->head;
    const char *form = node->form ? origin_phrase(node->form)->head : NULL;
    if (node->pattern)
        return head ? head : "case";
    if (node->kind == NODE_IF || node->kind == NODE_SEQ)
        return form ? form : node->kind == NODE_IF ? "if" : "seq";
    if (node->kind == NODE_PRIM)
        return haskell_primitive_name(node->primitive, node->origin);
    if (!node->record)
        return node->kind == NODE_CAR ? "head" : "tail";
    return head && !node->unpacks ? head : HASKELL_LAZY_PATTERN;
}
