#include "core/lang/haskell/syntax/scanner.h"

enum { LAST_CODE_POINT = 0x10FFFF, NO_DIGIT = 99 };

static uint32_t digit_value(char digit) {
    char lower = (char)(digit | 0x20);
    return digit >= '0' && digit <= '9'   ? (uint32_t)(digit - '0')
           : lower >= 'a' && lower <= 'f' ? (uint32_t)(lower - 'a' + 10)
                                          : NO_DIGIT;
}

static uint32_t radix_of(char letter) {
    char lower = (char)(letter | 0x20);
    return lower == 'x' ? 16 : lower == 'o' ? 8 : lower == 'b' ? 2 : 0;
}

// Adds the digits to the compiler's `message`. Underscores may stand between them.
static void take_digits(Scanner *s, uint32_t radix) {
    for (;;) {
        uint32_t at = s->at + (uint32_t)strspn(s->text + s->at, "_");
        if (digit_value(s->text[at]) >= radix)
            return;
        text_add_char(&s->c->message, s->text[at]);
        s->at = at + 1;
    }
}

// Takes a point or an exponent, which has so many characters before its digits, if it has digits.
static void take_part_of_fraction(Scanner *s, uint32_t length, Token *token) {
    if (digit_value(s->text[s->at + length]) >= 10)
        return;
    token->kind = TOKEN_FRACTION;
    text_add_bytes(&s->c->message, s->text + s->at, length);
    s->at += length;
    take_digits(s, 10);
}

void scanner_read_number(Scanner *s, Token *token) {
    const char *text = s->text;
    uint32_t radix = text[s->at] == '0' ? radix_of(text[s->at + 1]) : 0;
    bool has_prefix = radix && digit_value(text[s->at + 2]) < radix;
    s->at += has_prefix ? 2 : 0;
    token->kind = TOKEN_INTEGER;
    token->number = has_prefix ? radix : 10;
    text_truncate(&s->c->message, 0);
    take_digits(s, token->number);
    if (!has_prefix && text[s->at] == '.')
        take_part_of_fraction(s, 1, token);
    if (!has_prefix && (text[s->at] | 0x20) == 'e')
        take_part_of_fraction(s, text[s->at + 1] == '+' || text[s->at + 1] == '-' ? 2 : 1, token);
    token->name = haskell_name(s->c, text_string(&s->c->message));
}

static uint32_t read_numeric_escape(Scanner *s, uint32_t start, uint32_t radix) {
    uint32_t code = 0;
    for (; digit_value(s->text[s->at]) < radix; s->at++)
        code = MIN(code * radix + digit_value(s->text[s->at]), LAST_CODE_POINT + 1);
    if (code > LAST_CODE_POINT)
        HASKELL_FAIL(s->c, scanner_span_from(s, start),
                     "there is no character with so large a number");
    return code;
}

// Reads from the backslash on. SOH comes before SO in the table, so the longer name wins.
static uint32_t read_escape(Scanner *s) {
    static const char letters[] = "abfnrtv\\\"'", meanings[] = "\a\b\f\n\r\t\v\\\"'";
    static const char *const controls[] = {
        "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",  "VT",
        "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB",
        "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
    uint32_t start = s->at++;
    const char *text = s->text + s->at;
    const char *letter = *text ? strchr(letters, *text) : NULL;
    if (letter) {
        s->at++;
        return (uint32_t)meanings[letter - letters];
    }
    if (*text == '^' && text[1] >= '@' && text[1] <= '_') {
        s->at += 2;
        return (uint32_t)(text[1] - '@');
    }
    if (digit_value(*text) < 10)
        return read_numeric_escape(s, start, 10);
    if (radix_of(*text) >= 8 && digit_value(text[1]) < radix_of(*text)) {
        s->at++;
        return read_numeric_escape(s, start, radix_of(*text));
    }
    for (uint32_t code = 0; code < COUNT_OF(controls); code++) {
        if (strncmp(text, controls[code], strlen(controls[code])) == 0) {
            s->at += (uint32_t)strlen(controls[code]);
            return code + 1 == COUNT_OF(controls) ? 0x7F : code;
        }
    }
    HASKELL_FAIL(s->c, scanner_span_from(s, start),
                 "this backslash starts no escape; write \\\\ for a backslash itself");
}

static uint32_t read_one(Scanner *s) {
    if (s->text[s->at] == '\\')
        return read_escape(s);
    uint32_t size, code = scanner_character(s, s->at, &size);
    s->at += size;
    return code;
}

void scanner_read_character(Scanner *s, Token *token) {
    uint32_t start = s->at++;
    bool has_one = !strchr("'\n", s->text[s->at]);
    token->kind = TOKEN_CHARACTER;
    token->number = has_one ? read_one(s) : 0;
    if (!has_one || s->text[s->at] != '\'')
        HASKELL_FAIL(
            s->c, scanner_span_from(s, start),
            "single quotes hold just one character, as in 'a'; a string has double quotes");
    s->at++;
}

// Skips \& or a gap, which is white space between two backslashes.
static bool skip_empty_escape(Scanner *s) {
    const char *text = s->text + s->at;
    if (*text != '\\')
        return false;
    size_t gap = strspn(text + 1, " \t\n\f\v");
    if (text[1] != '&' && (gap == 0 || text[1 + gap] != '\\'))
        return false;
    s->at += (uint32_t)gap + 2;
    return true;
}

void scanner_read_string(Scanner *s, Token *token) {
    VEC(uint32_t) codes = {0};
    uint32_t start = s->at++;
    while (s->text[s->at] != '"') {
        if (strchr("\n", s->text[s->at]))
            HASKELL_FAIL(s->c, scanner_span_from(s, start),
                         "this string is not closed on its line");
        if (skip_empty_escape(s))
            continue;
        uint32_t code = read_one(s);
        SCRATCH_PUSH(s->c, codes, code);
    }
    s->at++;
    token->kind = TOKEN_STRING;
    token->codes = codes.items;
    token->number = (uint32_t)codes.count;
}
