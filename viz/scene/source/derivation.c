#include "viz/scene/source/derivation.h"

#include "core/base/path.h"

enum {
    MARGIN = 2,            // for the "= "
    NEAR_COLUMN = 35,      // where a reason stands if the term is short
    TAB_COLUMNS = 20,      // between the further places where one may stand
    REASON_COLUMNS = 16,   // kept free for it at the end of a line
    EQUATION_PERCENT = 30, // of the line, likewise, where reasons are equations
    LEAST_TERM_WIDTH = 30,
};

bool derivation_format_of_path(const char *path, DerivationFormat *format) {
    static const char *const extensions[] = {"txt", "md", "tex"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(path, extensions[i])) {
            *format = (DerivationFormat)i;
            return true;
        }
    return false;
}

size_t derivation_term_width(DerivationStyle style) {
    size_t rest =
        MARGIN + (style.names_equations ? style.columns * EQUATION_PERCENT / 100 : REASON_COLUMNS);
    return MAX(style.columns, LEAST_TERM_WIDTH + rest) - rest;
}

// Plain text.

static void add_inked(const char *ink, const char *text, const char *end, Text *out) {
    text_format(out, "%s%s%s", ink, text, *ink ? end : "");
}

// Returns the index of the first piece of the next line.
static size_t add_text_line(DerivationStyle style, const Equation *equation, size_t first,
                            const char *reason, Text *out) {
    Text carets = {0};
    size_t column = MARGIN;
    size_t i = first;
    for (; i < equation->pieces.count && (i == first || !equation->pieces.items[i].starts_line);
         i++) {
        const EquationPiece *piece = &equation->pieces.items[i];
        size_t width = utf8_width(piece->text, strlen(piece->text));
        add_inked(piece->in_redex ? style.ink.redex
                  : piece->dead   ? style.ink.dead
                                  : "",
                  piece->text, style.ink.end, out);
        if (piece->in_redex && !*style.ink.redex && !equation->is_all_redex) {
            text_repeat(&carets, " ", column - carets.length);
            text_repeat(&carets, "^", width);
        }
        column += width;
    }
    if (reason && *reason) {
        size_t far = MARGIN + derivation_term_width(style) + 2;
        size_t needed = strlen("by ") + utf8_width(reason, strlen(reason));
        if (style.names_equations)
            far = MIN(far, style.columns - MIN(needed, style.columns));
        size_t place = NEAR_COLUMN;
        while (place < column + 3)
            place += TAB_COLUMNS;
        text_repeat(out, " ", MAX(MIN(place, far), column + 2) - column);
        text_format(out, "%sby %s%s", style.ink.reason, reason,
                    *style.ink.reason ? style.ink.end : "");
    }
    text_format(out, "\n%s%s", text_string(&carets), carets.length > 0 ? "\n" : "");
    text_free(&carets);
    return i;
}

// LaTeX. It needs no package, and each character that has a meaning there is written by its code.

static const char *latex_for(uint32_t c) {
    switch (c) {
    case ' ':
        return "~";
    case 0x03BB:
        return "$\\lambda$";
    case 0x22A5:
        return "$\\bot$";
    case 0x2026:
        return "\\ldots{}";
    default:
        return c < ' ' || c == 0x7F ? "?" : NULL;
    }
}

static void add_latex_code(const char *text, Text *out) {
    text_add(out, "\\texttt{");
    for (size_t at = 0, length = strlen(text); at < length;) {
        uint32_t c;
        at += utf8_next(text + at, length - at, &c);
        if (latex_for(c))
            text_add(out, latex_for(c));
        else if (c < 0x80 && strchr("\\{}$&#^_%~\"<>|`", (int)c))
            text_format(out, "\\symbol{%u}", (unsigned)c);
        else
            text_add_code_point(out, c);
    }
    text_add_char(out, '}');
}

static size_t add_latex_line(const Equation *equation, size_t first, const char *reason,
                             Text *out) {
    size_t i = first;
    for (; i < equation->pieces.count && (i == first || !equation->pieces.items[i].starts_line);
         i++) {
        const EquationPiece *piece = &equation->pieces.items[i];
        text_add(out, piece->in_redex ? "\\redex{" : "");
        add_latex_code(piece->text, out);
        text_add(out, piece->in_redex ? "}" : "");
    }
    if (reason && *reason) {
        text_add(out, "\\hfill by ");
        add_latex_code(reason, out);
    }
    text_add(out, "\\par\n");
    return i;
}

void derivation_add(DerivationStyle style, const Equation *equation, const char *reason,
                    Text *lines) {
    for (size_t i = 0; i < equation->pieces.count; reason = NULL) {
        if (style.format == DERIVATION_LATEX) {
            text_add(lines, i == 0 ? "\\smallskip" : "");
            text_format(lines, "\\makebox[1.2em][l]{%s}", reason ? "$=$" : "");
            i = add_latex_line(equation, i, reason, lines);
        } else {
            text_add(lines, reason ? "= " : "  ");
            i = add_text_line(style, equation, i, reason, lines);
        }
    }
}

// The fence of a Markdown block must be longer than any run of backquotes inside it.
static void write_markdown(const char *lines, Text *out) {
    size_t fence = 3;
    for (const char *at = lines; (at = strchr(at, '`')); at += strspn(at, "`"))
        fence = MAX(fence, strspn(at, "`") + 1);
    text_repeat(out, "`", fence);
    text_format(out, "text\n%s", lines);
    text_repeat(out, "`", fence);
    text_add_char(out, '\n');
}

void derivation_write_file(DerivationStyle style, const Text *lines, Text *out) {
    if (style.format == DERIVATION_MARKDOWN)
        write_markdown(text_string(lines), out);
    else if (style.format == DERIVATION_TEXT)
        text_add(out, text_string(lines));
    else
        text_format(out,
                    "\\documentclass{article}\n\\begin{document}\n"
                    "%% The flushleft environment can be copied into any document.\n"
                    "\\begin{flushleft}\\footnotesize\n\\providecommand{\\redex}{\\underline}\n%s"
                    "\\end{flushleft}\n\\end{document}\n",
                    text_string(lines));
}
