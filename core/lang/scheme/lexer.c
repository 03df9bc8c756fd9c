#include "core/lang/scheme/lexer.h"

#include "core/ir/data/numbers.h"
#include "core/lang/scheme/printing.h"

#include <ctype.h>
#include <string.h>

enum {
    END_OF_TEXT = 0x110000,
    LEFT_SINGLE_QUOTE = 0x2018,
    RIGHT_SINGLE_QUOTE = 0x2019,
    LEFT_DOUBLE_QUOTE = 0x201C,
    RIGHT_DOUBLE_QUOTE = 0x201D,
    LOW_DOUBLE_QUOTE = 0x201E,
    EN_DASH = 0x2013,
    MINUS_SIGN = 0x2212,
};

static const char *rest(const Lexer *lexer) {
    return lexer->source->text + lexer->at;
}

// Returns the length in bytes of the next character.
static uint32_t look(const Lexer *lexer, uint32_t *c) {
    *c = (unsigned char)*rest(lexer);
    if (lexer->at < lexer->source->length)
        return *c < 0x80 ? 1
                         : (uint32_t)utf8_next(rest(lexer), lexer->source->length - lexer->at, c);
    *c = END_OF_TEXT;
    return 0;
}

static uint32_t peek(const Lexer *lexer) {
    uint32_t c;
    look(lexer, &c);
    return c;
}

static uint32_t advance(Lexer *lexer) {
    uint32_t c;
    lexer->at += look(lexer, &c);
    return c;
}

static bool accept(Lexer *lexer, const char *text) {
    if (*rest(lexer) != *text || strncmp(rest(lexer), text, strlen(text)) != 0)
        return false;
    lexer->at += (uint32_t)strlen(text);
    return true;
}

static Span span_from(const Lexer *lexer, uint32_t start) {
    return (Span){lexer->source, start, lexer->at};
}

static Token token(const Lexer *lexer, TokenKind kind, uint32_t start, Datum *datum) {
    return (Token){kind, span_from(lexer, start), datum};
}

static Token reject(Lexer *lexer, Severity severity, uint32_t start, const char *message) {
    diagnose(lexer->diagnostics, severity, span_from(lexer, start), "%s", message);
    return token(lexer, TOKEN_ERROR, start, NULL);
}

static bool is_double_quote(uint32_t c) {
    return c == '"' || (c >= LEFT_DOUBLE_QUOTE && c <= LOW_DOUBLE_QUOTE);
}

static bool ends_atom(uint32_t c) {
    if (c < ' ' || c == END_OF_TEXT || unicode_is_blank(c) || is_double_quote(c))
        return true;
    return c < 0x80 && strchr("()[]{};`,", (int)c);
}

static void skip_line(Lexer *lexer) {
    while (peek(lexer) != '\n' && peek(lexer) != END_OF_TEXT)
        advance(lexer);
}

static bool skip_block_comment(Lexer *lexer) {
    uint32_t start = lexer->at - 2;
    for (size_t depth = 1; depth > 0;) {
        if (accept(lexer, "|#")) {
            depth--;
        } else if (accept(lexer, "#|")) {
            depth++;
        } else if (advance(lexer) == END_OF_TEXT) {
            diagnose(lexer->diagnostics, SEVERITY_UNFINISHED,
                     (Span){lexer->source, start, start + 2}, "this comment has no closing |#");
            return false;
        }
    }
    return true;
}

// Any other line that starts with #! is a comment.
static bool is_mit_word(const char *text) {
    return *text == '#' &&
           (strncmp(text, "#!optional", 10) == 0 || strncmp(text, "#!default", 9) == 0);
}

static bool skip_blank(Lexer *lexer) {
    for (;;) {
        if (unicode_is_blank(peek(lexer))) {
            advance(lexer);
        } else if (accept(lexer, ";") || (!is_mit_word(rest(lexer)) && accept(lexer, "#!"))) {
            skip_line(lexer);
        } else if (accept(lexer, "#lang")) {
            uint32_t start = lexer->at;
            skip_line(lexer);
            lexer->lang = span_from(lexer, start);
        } else if (!accept(lexer, "#|")) {
            return true;
        } else if (!skip_block_comment(lexer)) {
            return false;
        }
    }
}

// A wrong guess at the encoding does no harm in a comment, so only a name or a string gets a
// warning.
static Token named(Lexer *lexer, NumberedTag tag, uint32_t start, const char *text, size_t length) {
    Span span = span_from(lexer, start);
    if (lexer->source->guessed_encoding && !lexer->warned_of_encoding &&
        utf8_count(text, length) != length) {
        lexer->warned_of_encoding = true;
        diagnose(lexer->diagnostics, SEVERITY_WARNING, span,
                 "the file is not UTF-8, so this was read as Latin-1 (Windows-1252); "
                 "if it looks wrong, save the file as UTF-8");
    }
    return token(
        lexer, TOKEN_ATOM, start,
        datum_named(lexer->arena, lexer->names, tag, &(Datum){.span = span}, text, length));
}

// \xHH, \xHH; and \uHHHH. Gives 0 if that is no character.
static uint32_t read_hexadecimal(Lexer *lexer, int digits) {
    uint32_t c = 0;
    for (int i = 0; i < digits && isxdigit((unsigned char)*rest(lexer)); i++) {
        uint32_t digit = advance(lexer);
        c = c * 16 + (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    if (digits == 2)
        accept(lexer, ";");
    return c >= 0xD800 && c < 0xE000 ? 0 : c;
}

static uint32_t read_escape(Lexer *lexer) {
    const char *letters = "\"\\'ntrabe";
    uint32_t c = advance(lexer);
    if (c == 'x' || c == 'u')
        return read_hexadecimal(lexer, c == 'x' ? 2 : 4);
    const char *found = c > 0 && c < 0x80 ? strchr(letters, (int)c) : NULL;
    return found ? (uint32_t) "\"\\'\n\t\r\a\b\033"[found - letters] : 0;
}

// A string that opens with a straight quote closes only with one, so it may hold curly quotes.
static Token read_string(Lexer *lexer) {
    uint32_t start = lexer->at;
    bool curly = advance(lexer) != '"';
    Span opener = span_from(lexer, start);
    Text text = {0};
    Token result = {.kind = TOKEN_ERROR};
    for (;;) {
        uint32_t at = lexer->at;
        if (accept(lexer, "\\\n"))
            continue;
        uint32_t c = advance(lexer);
        if (c == '\n' && !lexer->long_string.source)
            lexer->long_string = opener;
        if (c == END_OF_TEXT) {
            diagnose(lexer->diagnostics, SEVERITY_UNFINISHED,
                     lexer->long_string.source ? lexer->long_string : opener,
                     "this string is never closed%s",
                     strstr(text_string(&text), "”")
                         ? "; it opens with a straight quote, so a curly quote ” cannot close it"
                         : "");
            break;
        }
        if (c == '"' || (curly && is_double_quote(c))) {
            result = named(lexer, TAG_STRING, start, text_string(&text), text.length);
            break;
        }
        if (c == '\\')
            c = read_escape(lexer);
        if (c == 0) {
            reject(lexer, SEVERITY_ERROR, at, "a string cannot hold this escape or character");
            break;
        }
        text_add_code_point(&text, c);
    }
    text_free(&text);
    return result;
}

static Token constant(Lexer *lexer, uint32_t start, Value value) {
    return token(lexer, TOKEN_ATOM, start,
                 datum_constant(lexer->arena, &(Datum){.span = span_from(lexer, start)}, value));
}

// `digits` is where the number's own text starts. A token of the kind TOKEN_END is no number.
static Token read_number(Lexer *lexer, uint32_t start, const char *sign, const char *digits,
                         int radix) {
    Text text = {0};
    text_add(&text, sign);
    text_add_bytes(&text, digits, (size_t)(rest(lexer) - digits));
    Computed number = number_read(lexer->blobs, text_string(&text), radix);
    text_free(&text);
    if (number.status == PRIM_OVERFLOW)
        return reject(lexer, SEVERITY_LIMIT, start, "this number is too large");
    if (number.status != PRIM_OK)
        return reject(lexer, SEVERITY_ERROR, start, "this fraction divides by zero");
    return number.value == VALUE_FALSE ? (Token){.kind = TOKEN_END}
                                       : constant(lexer, start, number.value);
}

// After the backslash comes one character or the name of one.
static Token read_character(Lexer *lexer, uint32_t start) {
    const char *name = rest(lexer);
    uint32_t c = advance(lexer);
    const char *second = rest(lexer);
    while (c < 0x80 && isalpha((int)c) && !ends_atom(peek(lexer)))
        advance(lexer);
    size_t length = (size_t)(rest(lexer) - name);
    if (rest(lexer) > second) {
        bool is_code = (c == 'x' || c == 'u') && length <= 7 &&
                       strspn(second, "0123456789abcdefABCDEF") == length - 1;
        c = is_code ? (uint32_t)strtoul(second, NULL, 16) : scheme_character_named(name, length);
    }
    if (c == 0 || c >= END_OF_TEXT || (c >= 0xD800 && c < 0xE000))
        return reject(lexer, SEVERITY_ERROR, start, "there is no such character");
    return constant(lexer, start, value_of_character(c));
}

static bool spelled(const Lexer *lexer, uint32_t start, const char *word) {
    return lexer->at - start == strlen(word) &&
           memcmp(lexer->source->text + start, word, strlen(word)) == 0;
}

static Token read_hash(Lexer *lexer, uint32_t start) {
    if (spelled(lexer, start, "#t") || spelled(lexer, start, "#true") ||
        spelled(lexer, start, "#T"))
        return constant(lexer, start, VALUE_TRUE);
    if (spelled(lexer, start, "#f") || spelled(lexer, start, "#false") ||
        spelled(lexer, start, "#F"))
        return constant(lexer, start, VALUE_FALSE);
    const char *text = lexer->source->text + start;
    const char *radix = text[1] ? strchr("bodx", text[1]) : NULL;
    if (text[1] == ':' || text[1] == '%' || text[1] == '!')
        return named(lexer, TAG_SYMBOL, start, text, lexer->at - start);
    Token number = radix ? read_number(lexer, start, "", text + 2,
                                       *radix == 'b'   ? 2
                                       : *radix == 'o' ? 8
                                       : *radix == 'd' ? 10
                                                       : 16)
                         : (Token){.kind = TOKEN_END};
    if (number.kind != TOKEN_END)
        return number;
    return reject(lexer, SEVERITY_ERROR, start,
                  text[1] == '\'' || text[1] == '`'
                      ? "syntax objects are unsupported; use syntax-rules"
                      : "this # syntax is unsupported");
}

static Token read_symbol(Lexer *lexer, uint32_t start) {
    const char *text = lexer->source->text + start;
    size_t length = lexer->at - start;
    char *folded = lexer->folds_case ? arena_string(lexer->arena, text, length) : NULL;
    for (size_t i = 0; folded && i < length; i++)
        if (folded[i] >= 'A' && folded[i] <= 'Z')
            folded[i] += 'a' - 'A';
    return named(lexer, TAG_SYMBOL, start, folded ? folded : text, length);
}

static Token read_atom(Lexer *lexer) {
    uint32_t start = lexer->at;
    const char *text = rest(lexer);
    uint32_t first = advance(lexer);
    bool negative = first == '-' || first == EN_DASH || first == MINUS_SIGN;
    const char *unsigned_part = negative || first == '+' ? rest(lexer) : text;
    while (!ends_atom(peek(lexer)))
        advance(lexer);
    if (first == '#')
        return read_hash(lexer, start);
    if (spelled(lexer, start, "."))
        return token(lexer, TOKEN_DOT, start, NULL);
    if (unsigned_part == rest(lexer) && negative)
        return named(lexer, TAG_SYMBOL, start, "-", 1);
    if (unsigned_part == text && first != '.' && (first < '0' || first > '9'))
        return read_symbol(lexer, start);
    Token number = read_number(lexer, start,
                               negative       ? "-"
                               : first == '+' ? "+"
                                              : "",
                               unsigned_part, 10);
    return number.kind != TOKEN_END ? number : read_symbol(lexer, start);
}

static Token prefix(Lexer *lexer, uint32_t start, const char *name) {
    Datum *symbol = datum_named(lexer->arena, lexer->names, TAG_SYMBOL,
                                &(Datum){.span = span_from(lexer, start)}, name, strlen(name));
    symbol->builtin = true;
    return token(lexer, TOKEN_PREFIX, start, symbol);
}

Token lexer_next(Lexer *lexer) {
    if (!skip_blank(lexer))
        return token(lexer, TOKEN_ERROR, lexer->at, NULL);
    uint32_t start = lexer->at;
    uint32_t c = peek(lexer);
    if (is_double_quote(c))
        return read_string(lexer);
    if (accept(lexer, "#;"))
        return token(lexer, TOKEN_SKIP, start, NULL);
    if (accept(lexer, "#\\"))
        return read_character(lexer, start);
    if (c == '#' && (rest(lexer)[1] == '(' || rest(lexer)[1] == '[') && accept(lexer, "#"))
        return prefix(lexer, start, "%vector");
    if (!ends_atom(c) && c != '\'' && c != LEFT_SINGLE_QUOTE && c != RIGHT_SINGLE_QUOTE)
        return read_atom(lexer);
    switch (advance(lexer)) {
    case END_OF_TEXT:
        return token(lexer, TOKEN_END, start, NULL);
    case '(':
    case '[':
    case '{':
        return token(lexer, TOKEN_OPEN, start, NULL);
    case ')':
    case ']':
    case '}':
        return token(lexer, TOKEN_CLOSE, start, NULL);
    case '\'':
    case LEFT_SINGLE_QUOTE:
    case RIGHT_SINGLE_QUOTE:
        return prefix(lexer, start, "quote");
    case '`':
        return prefix(lexer, start, "quasiquote");
    case ',':
        return prefix(lexer, start, accept(lexer, "@") ? "unquote-splicing" : "unquote");
    default:
        return reject(lexer, SEVERITY_ERROR, start,
                      "a control character stands here; is this a text file?");
    }
}

Lexer *lexer_open_scratch(ScratchLexer *scratch, const Source *source) {
    *scratch = (ScratchLexer){.lexer = {source, &scratch->arena, &scratch->names, &scratch->blobs,
                                        .diagnostics = &scratch->diagnostics}};
    return &scratch->lexer;
}

void lexer_close_scratch(ScratchLexer *scratch) {
    diagnostics_free(&scratch->diagnostics);
    blobs_free(&scratch->blobs);
    interner_free(&scratch->names);
    arena_free(&scratch->arena);
}
