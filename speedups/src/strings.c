/* Turns the spans that the scanner has found into Python's strings. */
#include "scanner.h"

#define MAX_CACHED_SIZE 40

/* NULL with no exception if the bytes are not UTF-8. */
static PyObject *
decoded(const char *bytes, Py_ssize_t size)
{
    PyObject *string = PyUnicode_DecodeUTF8(size ? bytes : "", size, NULL);
    if (string == NULL && PyErr_ExceptionMatches(PyExc_UnicodeDecodeError)) {
        PyErr_Clear();
    }
    return string;
}

/* The character for the text between "&#" and ";". */
static PyObject *
numbered_character(const char *at, const char *end)
{
    int base = *at == 'x' ? 16 : 10, code = 0;
    for (at += base == 16; at < end; at++) {
        int letter = *at | 0x20;
        int digit = *at >= '0' && *at <= '9'         ? *at - '0'
                    : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10
                                                     : base;
        if (digit >= base || (code = code * base + digit) > 0x10FFFF) {
            return NULL;
        }
    }
    bool is_xml = code == '\t' || code == '\n' || code == '\r' || (code >= ' ' && code < 0xD800) ||
                  (code >= 0xE000 && code != 0xFFFE && code != 0xFFFF);
    return is_xml ? PyUnicode_FromOrdinal(code) : NULL;
}

/* The text for what stands between "&" and ";". */
static PyObject *
referred_to(Strings *strings, const char *at, const char *end)
{
    if (*at == '#') {
        return numbered_character(at + 1, end);
    }
    PyObject *name = string_of(strings, (Span){at, end - at, AS_IT_IS});
    PyObject *text = name ? look_up(strings->entities, name) : NULL;
    Py_XDECREF(name);
    return text;
}

/* Adds the text for the reference at `*at`, and moves on. It fails as `string_of` does. */
static bool
add_reference(Strings *strings, const char **at, const char *end)
{
    const char *name = *at + 1, *semicolon = memchr(name, ';', (size_t)(end - name));
    PyObject *text = semicolon ? referred_to(strings, name, semicolon) : NULL;
    if (text == NULL) {
        return false;
    }
    Py_ssize_t size;
    const char *bytes = PyUnicode_AsUTF8AndSize(text, &size);
    bool added = bytes && add_bytes(&strings->buffer, bytes, size) == 0;
    Py_DECREF(text);
    *at = semicolon + 1;
    return added;
}

/* The string for a span with references, CDATA sections or white space that XML changes. */
static PyObject *
unescaped(Strings *strings, Span span)
{
    Buffer *buffer = &strings->buffer;
    const char *at = span.start, *end = at + span.size;
    bool in_cdata = false;
    buffer->size = 0;
    while (at < end) {
        bool has_markup = !in_cdata && span.escapes != AS_COMMENT;
        bool opens = has_markup && *at == '<'; /* the scanner let only a CDATA section through */
        if (opens || (in_cdata && at[0] == ']' && at[1] == ']' && at[2] == '>')) {
            at += opens ? strlen("<![CDATA[") : strlen("]]>");
            in_cdata = opens;
            /* The brackets must not hide a cut through the bytes of one character. */
            if (((unsigned char)*at & 0xC0) == 0x80) {
                return NULL;
            }
        }
        else if (has_markup && *at == '&') {
            if (!add_reference(strings, &at, end)) {
                return NULL;
            }
        }
        else {
            char byte = *at++;
            if (byte == '\r') {
                byte = '\n';
                at += at < end && *at == '\n';
            }
            if (span.escapes == AS_ATTRIBUTE && (byte == '\n' || byte == '\t')) {
                byte = ' ';
            }
            if (add_bytes(buffer, &byte, 1) < 0) {
                return NULL;
            }
        }
    }
    return decoded(buffer->data, buffer->size);
}

PyObject *
string_of(Strings *strings, Span span)
{
    if (span.escapes != AS_IT_IS) {
        return unescaped(strings, span);
    }
    if (span.size > MAX_CACHED_SIZE) {
        return decoded(span.start, span.size);
    }
    /* Each span has one place, and takes it from any other, so no input can make this slow. */
    size_t hash = 0;
    for (Py_ssize_t at = 0; at < span.size; at++) {
        hash = hash * 33 + (unsigned char)span.start[at];
    }
    size_t at = (hash ^ (hash >> 10)) % CACHED_STRINGS;
    if (strings->cache[at].string == NULL || strings->cache[at].size != span.size ||
        memcmp(strings->cache[at].start, span.start, (size_t)span.size)) {
        replace(&strings->cache[at].string, decoded(span.start, span.size));
        strings->cache[at].start = span.start;
        strings->cache[at].size = span.size;
    }
    Py_XINCREF(strings->cache[at].string);
    return strings->cache[at].string;
}

void
clear_strings(Strings *strings)
{
    for (size_t at = 0; at < CACHED_STRINGS; at++) {
        Py_XDECREF(strings->cache[at].string);
    }
    Py_XDECREF(strings->entities);
    PyMem_Free(strings->buffer.data);
}
