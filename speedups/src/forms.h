/* Recognises the texts of the commonest types, so that a new value of one needs no Python code.
 * `fast_paths.py` says what each form promises. Any other text is left to the field's converter.
 */
#ifndef SCOREBIND_FORMS_H
#define SCOREBIND_FORMS_H

#include "core.h"

static inline const char *
after_digits(const char *at, const char *end)
{
    while (at < end && *at >= '0' && *at <= '9') {
        at++;
    }
    return at;
}

/* A decimal with no plus, no needless zero in front, and digits on both sides of any point. */
static inline bool
is_usual_decimal(const char *at, Py_ssize_t size)
{
    const char *end = at + size;
    at += at < end && *at == '-';
    const char *point = after_digits(at, end);
    if (point == at || (*at == '0' && point - at > 1)) {
        return false;
    }
    return point == end ||
           (*point == '.' && point + 1 < end && after_digits(point + 1, end) == end);
}

/* A text whose only white space is single spaces between words. */
static inline bool
is_tidy_text(const char *at, Py_ssize_t size)
{
    char before = ' ';
    for (const char *end = at + size; at < end; before = *at++) {
        if ((unsigned char)*at < ' ' || (*at == ' ' && before == ' ')) {
            return false;
        }
    }
    return before != ' ';
}

static inline bool
may_start_name(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static inline bool
may_be_in_name(char byte)
{
    return may_start_name(byte) || (byte >= '0' && byte <= '9') || byte == '.' || byte == '-';
}

/* An XML name in ASCII, with no colon. */
static inline bool
is_plain_name(const char *start, Py_ssize_t size)
{
    for (const char *at = start; at < start + size; at++) {
        if (!may_be_in_name(*at)) {
            return false;
        }
    }
    return size > 0 && may_start_name(*start);
}

/* A path of such characters, with any fragment: the usual way to point at an element. */
static inline bool
is_plain_uri(const char *start, Py_ssize_t size)
{
    int fragments = 0;
    for (const char *at = start; at < start + size; at++) {
        if (*at == '#' ? ++fragments > 1 : !may_be_in_name(*at) && *at != '/') {
            return false;
        }
    }
    return size > 0;
}

/* Notes a plain name that is an ID or a reference. The result is 1 if the ID is new or the
 * reference resolves. After 0, nothing has changed, and `Worklist.track` must be asked. */
static inline int
track_name(PyObject *ids, int use, PyObject *name)
{
    int is_known = PySet_Contains(ids, name);
    if (is_known < 0 || use == FOR_REFERENCE) {
        return is_known;
    }
    return is_known ? 0 : PySet_Add(ids, name) < 0 ? -1 : 1;
}

/* Whether UTF-8 can be written as it is, between tags or between quotes. */
static inline bool
needs_no_escape(const char *at, Py_ssize_t size)
{
    for (const char *end = at + size; at < end; at++) {
        /* The last of these begins the two characters that XML forbids, among others. */
        if ((unsigned char)*at < ' ' || *at == '&' || *at == '<' || *at == '>' || *at == '"' ||
            *at == '\xEF') {
            return false;
        }
    }
    return true;
}

#endif
