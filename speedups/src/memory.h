/* What the core remembers between calls, to spare look-ups in Python's dictionaries.
 *
 * A package keeps one `Memory` for all its documents and threads. An entry or a plan stays until
 * the memory goes, so no call can lose one that it uses. The package takes a new memory when this
 * one has grown large. In the other tables, an item takes its place from any earlier one.
 */
#ifndef SCOREBIND_MEMORY_H
#define SCOREBIND_MEMORY_H

#include "rows.h"

#define LIST_BITS 10
#define VALUE_BITS 11
/* What would make a list longer is handed back, so no choice of names can make a look-up slow. */
#define LONGEST_LIST 32

/* The UTF-8 of a string that something else keeps alive. */
typedef struct {
    const char *start;
    Py_ssize_t size;
} Bytes;

/* A value that was read, with its text and the dictionary of known values that it belongs to. */
typedef struct {
    PyObject *known, *value; /* it owns the value */
    unsigned char size;
    char text[15];
} Seen;

/* The markup of a value that was written. */
typedef struct {
    PyObject *writer, *value, *string; /* owned */
    Bytes bytes;                       /* the string's */
    bool is_whole;                     /* else it is only the value's text */
} Markup;

typedef struct {
    PyObject_HEAD
    Py_ssize_t size;    /* how many entries and plans it has */
    uint64_t documents; /* how many it has begun to read */
    struct Entry *entries[1 << LIST_BITS];
    struct Plan *plans[1 << LIST_BITS];
    Seen seen[1 << VALUE_BITS];
    Markup markup[1 << VALUE_BITS];
    Moves moves;
} Memory;

static inline void
clear_markup(Markup markup)
{
    Py_XDECREF(markup.writer);
    Py_XDECREF(markup.value);
    Py_XDECREF(markup.string);
}

/* The methods of a memory. */
INTERNAL PyObject *read_body(PyObject *memory, PyObject *arguments);
INTERNAL PyObject *write_element(PyObject *memory, PyObject *arguments);

#endif
