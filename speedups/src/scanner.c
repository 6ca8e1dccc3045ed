/* Finds tags, texts and comments. `scanner.h` says why it stays in bounds. */
#include "scanner.h"

static inline bool
is_space(char byte)
{
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static inline bool
ends_name(char byte)
{
    return (unsigned char)byte <= ' ' || byte == '>' || byte == '/' || byte == '=';
}

/* Whether a character that XML forbids starts here. Python's decoder finds all others. */
static inline bool
is_forbidden(const char *at)
{
    if ((unsigned char)at[0] < ' ') {
        return !is_space(at[0]);
    }
    return at[0] == '\xEF' && at[1] == '\xBF' && (at[2] == '\xBE' || at[2] == '\xBF');
}

/* Whether a byte needs no thought in a text or in an attribute's value. Most bytes are so. */
static inline bool
is_ordinary(char byte)
{
    static const bool is_special[256] = {
        ['<'] = true, ['&'] = true, [']'] = true, ['"'] = true, ['\''] = true, [0xEF] = true,
    };
    return (unsigned char)byte >= ' ' && !is_special[(unsigned char)byte];
}

static inline uint64_t
hashed(uint64_t hash, char byte)
{
    return hash * 129 + (unsigned char)byte;
}

static inline bool
starts_with(const char *at, const char *markup)
{
    while (*markup && *at == *markup) {
        at++, markup++;
    }
    return !*markup;
}

void
skip_space(Cursor *cursor)
{
    const char *at = cursor->at;
    Py_ssize_t line = cursor->line;
    while (is_space(*at)) {
        line += *at++ == '\n';
        while (*at == ' ') { /* an indent */
            at++;
        }
    }
    *cursor = (Cursor){at, line};
}

static bool
scan_name(Cursor *cursor, Span *name)
{
    const char *at = cursor->at;
    uint64_t hash = 0;
    while (!ends_name(*at)) {
        hash = hashed(hash, *at++);
    }
    *name = (Span){cursor->at, at - cursor->at, AS_IT_IS, hash};
    cursor->at = at;
    return name->size > 0 && name->size <= MAX_NAME_SIZE;
}

/* From the end of an attribute's name to the end of its value. */
static bool
scan_value(Cursor *cursor, Span *value)
{
    skip_space(cursor);
    if (*cursor->at++ != '=') {
        return false;
    }
    skip_space(cursor);
    char quote = *cursor->at;
    if (quote != '"' && quote != '\'') {
        return false;
    }
    const char *start = cursor->at + 1, *at = start;
    Escapes escapes = AS_IT_IS;
    uint64_t hash = 0;
    for (; *at != quote; hash = hashed(hash, *at++)) {
        if (is_ordinary(*at)) {
            continue;
        }
        if (*at == '<' || is_forbidden(at)) {
            return false;
        }
        if (*at == '&' || (unsigned char)*at < ' ') {
            escapes = AS_ATTRIBUTE;
            cursor->line += *at == '\n';
        }
    }
    *value = (Span){start, at - start, escapes, hash};
    cursor->at = at + 1;
    return true;
}

static bool
has_attribute(const StartTag *tag, const Span *name)
{
    for (int at = 0; at < tag->count; at++) {
        if (has_same_bytes(&tag->names[at], name)) {
            return true;
        }
    }
    return false;
}

bool
scan_start_tag(Cursor *cursor, StartTag *tag)
{
    tag->count = 0;
    if (*cursor->at++ != '<' || !scan_name(cursor, &tag->name)) {
        return false;
    }
    for (;;) {
        bool has_space = is_space(*cursor->at);
        skip_space(cursor);
        tag->is_closed = starts_with(cursor->at, "/>");
        if (tag->is_closed || *cursor->at == '>') {
            cursor->at += 1 + tag->is_closed;
            return true;
        }
        Span name;
        if (!has_space || tag->count == MAX_ATTRIBUTES || !scan_name(cursor, &name) ||
            has_attribute(tag, &name) || !scan_value(cursor, &tag->values[tag->count])) {
            return false;
        }
        tag->names[tag->count++] = name;
    }
}

bool
scan_end_tag(Cursor *cursor, const Span *name)
{
    if (!starts_with(cursor->at, "</")) {
        return false;
    }
    const char *at = cursor->at + 2;
    for (Py_ssize_t done = 0; done < name->size; done++) {
        if (*at++ != name->start[done]) { /* a name has no zero byte */
            return false;
        }
    }
    cursor->at = at;
    skip_space(cursor);
    return *cursor->at++ == '>';
}

/* Goes on to some markup, over characters that mean only themselves. */
static bool
skip_to(Cursor *cursor, const char *markup)
{
    for (; !starts_with(cursor->at, markup); cursor->at++) {
        if (is_forbidden(cursor->at)) {
            return false;
        }
        cursor->line += *cursor->at == '\n';
    }
    return true;
}

bool
scan_text(Cursor *cursor, Span *text)
{
    const char *start = cursor->at, *at = start;
    Escapes escapes = AS_IT_IS;
    uint64_t hash = 0;
    for (; *at; hash = hashed(hash, *at++)) {
        if (is_ordinary(*at)) {
            continue;
        }
        if (*at == '<') {
            if (!starts_with(at, "<![CDATA[")) {
                break;
            }
            cursor->at = at + strlen("<![CDATA[");
            if (!skip_to(cursor, "]]>")) {
                return false;
            }
            at = cursor->at + 2;
            escapes = AS_TEXT;
        }
        else if (*at == '&' || *at == '\r') {
            escapes = AS_TEXT;
        }
        else if (is_forbidden(at) || starts_with(at, "]]>")) {
            return false;
        }
        cursor->line += *at == '\n';
    }
    *text = (Span){start, at - start, escapes, hash};
    cursor->at = at;
    return true;
}

bool
scan_comment(Cursor *cursor, Span *text)
{
    if (!starts_with(cursor->at, "<!--")) {
        return false;
    }
    const char *start = cursor->at += strlen("<!--");
    if (!skip_to(cursor, "--") || cursor->at[2] != '>') {
        return false;
    }
    *text = (Span){start, cursor->at - start, AS_COMMENT, 0};
    cursor->at += strlen("-->");
    return true;
}
