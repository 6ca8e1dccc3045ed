/* Takes XML text apart. It accepts only what it can prove well-formed, and leaves the rest to
 * libxml2. Names are the exception: they count only once a package has accepted them.
 *
 * The text is that of a `bytes`, so a zero byte follows it. Every loop stops at a zero byte, and
 * nothing looks past a byte that it has not matched. That is what keeps the scanner in bounds.
 */
#ifndef SCOREBIND_SCANNER_H
#define SCOREBIND_SCANNER_H

#include "core.h"

#define MAX_ATTRIBUTES 64
#define MAX_NAME_SIZE 200

typedef struct {
    const char *at;
    Py_ssize_t line;
} Cursor;

/* How the bytes of a span become text. */
typedef enum { AS_IT_IS, AS_TEXT, AS_ATTRIBUTE, AS_COMMENT } Escapes;

typedef struct {
    const char *start;
    Py_ssize_t size;
    Escapes escapes;
    uint64_t hash; /* of its bytes, if they are AS_IT_IS */
} Span;

static inline bool
has_same_bytes(const Span *one, const Span *other)
{
    return one->hash == other->hash && one->size == other->size &&
           !memcmp(one->start, other->start, (size_t)one->size);
}

typedef struct {
    Span name, names[MAX_ATTRIBUTES], values[MAX_ATTRIBUTES];
    int count;
    bool is_closed; /* it ends in "/>" */
} StartTag;

/* Each of these moves the cursor past what it finds. After `false`, the cursor is of no use. */
INTERNAL void skip_space(Cursor *cursor);
INTERNAL bool scan_start_tag(Cursor *cursor, StartTag *tag);
INTERNAL bool scan_end_tag(Cursor *cursor, const Span *name);
INTERNAL bool scan_text(Cursor *cursor, Span *text); /* with any CDATA sections in it */
INTERNAL bool scan_comment(Cursor *cursor, Span *text);

/* What it takes to make the strings of one document. */
typedef struct {
    PyObject *entities; /* the text of each entity that is only text, by name */
    Buffer buffer;
} Strings;

/* NULL with no exception means that only libxml2 can judge the span. */
INTERNAL PyObject *string_of(Strings *strings, const Span *span);

#endif
