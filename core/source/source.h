// Program text, and places in it.
//
// Bytes become text in one place, source_decode. Whatever the file's encoding and line ends, a
// source holds valid UTF-8 in which every line ends with "\n" alone.
#ifndef CORE_SOURCE_SOURCE_H
#define CORE_SOURCE_SOURCE_H

#include "core/base/memory.h"
#include "core/base/text.h"

#include <stdbool.h>

typedef struct {
    char *name;
    char *text;
    uint32_t length;
    VEC(uint32_t) line_starts;
    uint32_t *block_characters; // for source_position: how many come before each block of bytes
    bool is_library;            // it is a language's own, and not the user's
    bool is_typed;              // at the prompt
    bool guessed_encoding;      // some bytes were not UTF-8, and were read as Windows-1252
    unsigned references;
} Source;

typedef struct {
    const Source *source; // NULL for no place
    uint32_t start, end;  // byte offsets
} Span;

typedef struct {
    uint32_t line, column; // from 1; the column counts characters
} Position;

// Reads UTF-8 or UTF-16, with or without a byte-order mark, and any kind of line end.
Source *source_decode(const char *name, const char *bytes, size_t length);

// For text that has been typed at the prompt.
Source *source_of_typed(const char *text);
// A source has a reference count. It starts at one, and the last release frees the source.
Source *source_retain(Source *source);
void source_release(Source *source);

Position source_position(const Source *source, uint32_t offset);
// The inverse. Returns false if the source has no character at that position.
bool source_offset(const Source *source, Position position, uint32_t *offset);
// The span of a line, without its end.
Span source_line(const Source *source, uint32_t line);

static inline bool span_has_offset(Span span, const Source *source, uint32_t offset) {
    return span.source == source && span.start <= offset && offset < span.end;
}

static inline bool span_is_within(Span inner, Span outer) {
    return span_has_offset(outer, inner.source, inner.start) && inner.end <= outer.end;
}

// Appends "file:line:column".
void span_locate(Span span, Text *out);
// Appends two lines: the one in which the span starts, and carets under the span. A very long line
// is shown only around the span.
void span_underline(Span span, Text *out);

#endif
