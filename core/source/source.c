#include "core/source/source.h"

#include "core/source/encoding.h"

#include <assert.h>
#include <string.h>

// A program that was written by another program may be one very long line. So that finding a column
// does not take time in proportion to that, the characters are counted once for each block.
enum { BLOCK_BYTES = 256 };

// Drops the byte-order mark, and makes every line end "\n". The text can only get shorter.
static void tidy_lines(Text *text, Source *source) {
    static const char mark[] = "\uFEFF";
    size_t at = 0;
    size_t length = 0;
    while (strncmp(text_string(text) + at, mark, strlen(mark)) == 0)
        at += strlen(mark);
    VEC_PUSH(source->line_starts, 0);
    for (; at < text->length; at++) {
        char byte = text->bytes[at];
        at += byte == '\r' && text->bytes[at + 1] == '\n';
        text->bytes[length++] = (char)(byte == '\r' ? '\n' : byte);
        if (byte == '\r' || byte == '\n')
            VEC_PUSH(source->line_starts, (uint32_t)length);
    }
    text_truncate(text, length);
}

static size_t block_start(const Source *source, size_t block) {
    return utf8_round_down(source->text, block * BLOCK_BYTES);
}

static void count_blocks(Source *source) {
    size_t count = source->length / BLOCK_BYTES + 1;
    source->block_characters = NEW(uint32_t, count);
    for (size_t block = 1; block < count; block++) {
        size_t start = block_start(source, block - 1);
        source->block_characters[block] =
            source->block_characters[block - 1] +
            (uint32_t)utf8_count(source->text + start, block_start(source, block) - start);
    }
}

Source *source_decode(const char *name, const char *bytes, size_t length) {
    Source *source = NEW(Source, 1);
    Text text = {0};
    source->guessed_encoding = !encoding_convert(bytes, length, &text);
    tidy_lines(&text, source);
    source->length = (uint32_t)text.length;
    source->text = text_take(&text);
    count_blocks(source);

    // A file's name is shown in JSON and pictures, so it too must be valid UTF-8.
    text_add_valid(&text, name);
    source->name = text_take(&text);
    source->references = 1;
    return source;
}

Source *source_of_typed(const char *text) {
    Source *source = source_decode("<prompt>", text, strlen(text));
    source->is_typed = true;
    return source;
}

Source *source_retain(Source *source) {
    source->references++;
    return source;
}

void source_release(Source *source) {
    if (!source || --source->references > 0)
        return;
    free(source->name);
    free(source->text);
    free(source->line_starts.items);
    free(source->block_characters);
    free(source);
}

static uint32_t characters_before(const Source *source, uint32_t offset) {
    size_t start = block_start(source, offset / BLOCK_BYTES);
    return source->block_characters[offset / BLOCK_BYTES] +
           (uint32_t)utf8_count(source->text + start, offset - start);
}

Position source_position(const Source *source, uint32_t offset) {
    assert(offset <= source->length);
    size_t low = 0;
    size_t high = source->line_starts.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->line_starts.items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    uint32_t start = source->line_starts.items[low];
    return (Position){(uint32_t)low + 1,
                      characters_before(source, offset) - characters_before(source, start) + 1};
}

bool source_offset(const Source *source, Position position, uint32_t *offset) {
    if (position.line == 0 || position.line > source->line_starts.count || position.column == 0)
        return false;
    Span line = source_line(source, position.line);
    *offset = line.start + (uint32_t)utf8_prefix(source->text + line.start, line.end - line.start,
                                                 position.column - 1);
    return *offset < line.end;
}

Span source_line(const Source *source, uint32_t line) {
    const uint32_t *starts = source->line_starts.items;
    return (Span){source, starts[line - 1],
                  line < source->line_starts.count ? starts[line] - 1 : source->length};
}

void span_locate(Span span, Text *out) {
    Position position = source_position(span.source, span.start);
    text_format(out, "%s:%u:%u", span.source->name, position.line, position.column);
}

void span_underline(Span span, Text *out) {
    enum { BEFORE = 90, AFTER = 100 };
    const char *text = span.source->text;
    uint32_t number = source_position(span.source, span.start).line;
    Span line = source_line(span.source, number);
    bool cut_left = span.start - line.start > BEFORE;
    bool cut_right = line.end - span.start > AFTER;
    uint32_t from =
        cut_left ? (uint32_t)utf8_round_down(text, span.start - BEFORE / 3) : line.start;
    uint32_t to = cut_right ? (uint32_t)utf8_round_down(text, span.start + AFTER / 2) : line.end;

    size_t start = out->length;
    text_format(out, "%4u", number);
    size_t margin = out->length - start;
    text_add(out, cut_left ? " | ..." : " | ");
    // A tab becomes one space so that the carets line up, and no control reaches the terminal.
    for (uint32_t at = from; at < to; at++)
        text_add_bytes(out, (unsigned char)text[at] < ' ' ? " " : text + at, 1);
    text_add(out, cut_right ? "...\n" : "\n");

    text_repeat(out, " ", margin);
    text_add(out, cut_left ? " |    " : " | ");
    text_repeat(out, " ", utf8_width(text + from, span.start - from));
    size_t carets = utf8_width(text + span.start, MIN(span.end, to) - span.start);
    text_repeat(out, "^", MAX(carets, 1));
    text_add_char(out, '\n');
}
