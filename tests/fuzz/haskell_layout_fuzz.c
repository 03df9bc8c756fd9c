// The layout rule is driven by the parser, so here the bytes only choose what to write. An input is
// made into two programs. One is any sequence of keywords, brackets, items and indentation, which
// may be refused. The other is blocks within blocks, rightly laid out, which must be accepted.
#include "tests/fuzz/haskell_target.h"

#include <string.h>

enum { MAX_DEPTH = 12, TAB_STOP = 8 };

typedef struct {
    const uint8_t *bytes;
    size_t left;
    Text text;
    unsigned column, depth; // the first column is 0
} Writer;

// 0 once the bytes are used up.
static unsigned choose(Writer *w, size_t ways) {
    if (w->left == 0)
        return 0;
    w->left--;
    return (unsigned)(*w->bytes++ % ways);
}

static void put(Writer *w, const char *word) {
    text_format(&w->text, "%s ", word);
    w->column += (unsigned)strlen(word) + 1;
}

static void new_line(Writer *w, unsigned column) {
    static const char *const endings[] = {"\n", "\n", "\n\n", "-- a comment\n",
                                          "{- a\ncomment -}\n"};
    text_add(&w->text, endings[choose(w, COUNT_OF(endings))]);
    unsigned tabs = choose(w, 2) ? column / TAB_STOP : 0;
    for (unsigned i = 0; i < tabs; i++)
        text_add(&w->text, i % 2 ? "  \t" : "\t");
    text_format(&w->text, "%*s", (int)(column - tabs * TAB_STOP), "");
    w->column = column;
}

static void write_anything(Writer *w) {
    static const char *const words[] = {"x",
                                        "x =",
                                        "x ->",
                                        "x <-",
                                        "let",
                                        "in",
                                        "where",
                                        "do",
                                        "case x of",
                                        "if x",
                                        "then",
                                        "else",
                                        "\\case",
                                        "(",
                                        ")",
                                        "[",
                                        "]",
                                        "{",
                                        "}",
                                        ";",
                                        ",",
                                        "| x",
                                        "=",
                                        "+",
                                        ":: T",
                                        "class C a",
                                        "instance C T",
                                        "R {",
                                        "\\x ->",
                                        "module M",
                                        "import M",
                                        "data T = T",
                                        "deriving Eq",
                                        "\"a\\\n \\b\""};
    while (w->left > 0) {
        if (choose(w, 4) == 0)
            new_line(w, choose(w, 20));
        else
            put(w, words[choose(w, COUNT_OF(words))]);
    }
}

typedef enum { DECLARATIONS, ALTERNATIVES, STATEMENTS } BlockKind;

// In these, `margin` is the first column to the right of the enclosing block's items.
static void write_expression(Writer *w, unsigned margin);
static void write_block(Writer *w, const char *keyword, BlockKind kind, unsigned margin);

static void write_item(Writer *w, BlockKind kind, bool is_last, unsigned margin) {
    if (kind == STATEMENTS && !is_last && choose(w, 3) == 1) {
        write_block(w, "let", DECLARATIONS, margin);
        return;
    }
    static const char *const beginnings[][2] = {[DECLARATIONS] = {"f x =", "f x | x ="},
                                                [ALTERNATIVES] = {"x ->", "x | x ->"},
                                                [STATEMENTS] = {"f $", "x <-"}};
    put(w, beginnings[kind][kind == STATEMENTS && is_last ? 0 : choose(w, 2)]);
    // A `where` goes on a line of its own, to the left of any block that the expression has begun.
    bool has_where = kind != STATEMENTS && w->depth < MAX_DEPTH && choose(w, 4) == 1;
    write_expression(w, margin + has_where);
    if (has_where) {
        new_line(w, margin);
        write_block(w, "where", DECLARATIONS, margin);
    }
}

static void write_block(Writer *w, const char *keyword, BlockKind kind, unsigned margin) {
    put(w, keyword);
    bool has_braces = choose(w, 4) == 1;
    if (has_braces)
        put(w, "{");
    if (choose(w, 2))
        new_line(w, margin + choose(w, 10));
    unsigned column = w->column, count = 1 + choose(w, 3);
    w->depth++;
    for (unsigned i = 0; i < count; i++) {
        if (i > 0) {
            new_line(w, column);
            if (has_braces)
                put(w, ";");
        }
        write_item(w, kind, i + 1 == count, column + 1);
    }
    w->depth--;
    if (has_braces)
        put(w, "}");
}

// A bracket, a comma, `then`, `else` or `in` ends the blocks before it by the parse-error rule.
static void write_expression(Writer *w, unsigned margin) {
    static const char *const forms[][3] = {{"(", ")"},
                                           {"[", ",", "]"},
                                           {"if", "then", "else x"},
                                           {"R { a =", "}"},
                                           {"case", "of { x -> x }"}};
    if (choose(w, 4) == 1)
        new_line(w, margin + choose(w, 4));
    unsigned form = w->depth < MAX_DEPTH ? choose(w, 4 + COUNT_OF(forms)) : 0;
    w->depth++;
    if (form == 0) {
        put(w, "x");
    } else if (form == 1) {
        write_block(w, "do", STATEMENTS, margin);
    } else if (form == 2) {
        write_block(w, "case x of", ALTERNATIVES, margin);
    } else if (form == 3) {
        write_block(w, "let", DECLARATIONS, margin);
        put(w, "in");
        write_expression(w, margin);
    } else {
        const char *const *words = forms[form - 4];
        put(w, words[0]);
        for (size_t i = 1; i < COUNT_OF(forms[0]) && words[i]; i++) {
            write_expression(w, margin);
            put(w, words[i]);
        }
    }
    w->depth--;
}

static bool parses(Writer *w) {
    Source *source = source_decode("input.hs", text_string(&w->text), w->text.length);
    bool passes = passes_stage(HASKELL_PARSED, source);
    source_release(source);
    return passes;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Writer any = {.bytes = data, .left = size}, right = any;
    write_anything(&any);
    parses(&any);
    write_block(&right, "module Main where", DECLARATIONS, 0);
    if (!parses(&right)) {
        fprintf(stderr, "This was refused:\n%s\n", right.text.bytes);
        abort();
    }
    text_free(&any.text);
    text_free(&right.text);
    return 0;
}
