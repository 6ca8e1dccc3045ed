/* Turns the spans that the scanner has found into Python's strings. */
#include "scanner.h"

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
    PyObject *name = decoded(at, end - at);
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

/* After markup that adds no text, such a byte could complete a character that the markup cut. */
static bool
is_inside_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The string for a span with references, CDATA sections or white space that XML changes. */
static PyObject *
unescaped(Strings *strings, const Span *span)
{
    Buffer *buffer = &strings->buffer;
    const char *at = span->start, *end = at + span->size;
    bool in_cdata = false;
    buffer->size = 0;
    while (at < end) {
        bool has_markup = !in_cdata && span->escapes != AS_COMMENT;
        bool opens = has_markup && *at == '<'; /* the scanner let only a CDATA section through */
        if (opens || (in_cdata && at[0] == ']' && at[1] == ']' && at[2] == '>')) {
            at += opens ? strlen("<![CDATA[") : strlen("]]>");
            in_cdata = opens;
            if (is_inside_character(*at)) {
                return NULL;
            }
        }
        else if (has_markup && *at == '&') {
            if (!add_reference(strings, &at, end) || is_inside_character(*at)) {
                return NULL;
            }
        }
        else {
            char byte = *at++;
            if (byte == '\r') {
                byte = '\n';
                at += at < end && *at == '\n';
            }
            if (span->escapes == AS_ATTRIBUTE && (byte == '\n' || byte == '\t')) {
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
string_of(Strings *strings, const Span *span)
{
    return span->escapes == AS_IT_IS ? decoded(span->start, span->size) : unescaped(strings, span);
}
