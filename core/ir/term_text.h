// Writing a term as text, in lines of a given width.
//
// A language writes one term at a time, as words, spaces and groups, and leaves its parts to later
// calls. So nothing recurses, however deep the term is. A space becomes a line break if what
// follows it does not fit, as in Oppen's pretty-printer (1980).
#ifndef CORE_IR_TERM_TEXT_H
#define CORE_IR_TERM_TEXT_H

#include "core/ir/term.h"

// A stretch of the text. A line break is a piece too, which includes the next line's indentation.
typedef struct {
    const char *text;
    const Term *name;   // if the piece is the name of a box: that TERM_NAME
    uint32_t reference; // the innermost one through which this part was reached, or 0
    bool in_redex, is_line_break;
} TermPiece;

typedef struct {
    VEC(TermPiece) pieces;
    Arena arena;
} TermText;

typedef struct {
    size_t column; // at which the text starts
    size_t margin; // of that line; further lines are indented more than this
    size_t width;
} TermRoom;

// Appends the pieces of one term.
void term_lay_out(const WholeTerm *whole, const Term *term, TermRoom room, TermText *text);
void term_text_free(TermText *text);

// Appends the whole term on one line, as an expression that can be run after the program's
// definitions.
void term_write_closed(const WholeTerm *whole, Text *out);

// The rest is for the languages.

typedef struct TermWriter TermWriter;

const WholeTerm *term_writer_whole(const TermWriter *writer);
// Whether the text must be a valid program, as opposed to one for people to read.
bool term_writer_is_closed(const TermWriter *writer);
// Whether the program may use the name without defining it.
bool term_writer_is_offered(TermWriter *writer, const char *name);

// Words are marked as the term in hand is: as in the redex, or as reached through some reference.
// A language that writes the outside of a part by itself enters that part, which gives what
// term_seen does, and afterwards sets the marks back.
TermPiece term_marks(const TermWriter *writer);
const Term *term_enter_part(TermWriter *writer, const Term *part);
void term_set_marks(TermWriter *writer, TermPiece marks);

// The text is copied.
void term_add_word(TermWriter *writer, const char *text);
// The language's `write_term` is later called for the part, with this `style` of its own choosing.
void term_add_part(TermWriter *writer, const Term *part, int style);
// A group. If it is `all_or_none` and does not fit on its line, each of its spaces is a line break.
void term_open_group(TermWriter *writer, bool all_or_none);
void term_close_group(TermWriter *writer);
// A space, or a line break that is indented so far from the start of its group.
void term_add_space(TermWriter *writer, size_t indent);
// The same, but it is a line break only for want of room, whatever the others of its group are.
void term_add_optional_space(TermWriter *writer, size_t indent);

#endif
