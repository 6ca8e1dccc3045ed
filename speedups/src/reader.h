/* What the files of the reader share. `entries.c` looks names up, `start_tags.c` makes the object
 * for a start tag, and `reader.c` fills it with its children.
 *
 * The host is the `CompiledReader` of `runtime/reading/compiled/`.
 */
#ifndef SCOREBIND_READER_H
#define SCOREBIND_READER_H

#include "memory.h"
#include "scanner.h"

/* What a class holds. */
enum { HOLDS_NOTHING, HOLDS_TEXT, HOLDS_CHILDREN, HOLDS_BOTH, HOLDS_OTHER };

/* The results of a step, beside -1. Unless it answers DONE, a step has stored nothing. */
enum {
    DONE,
    UNUSUAL,  /* the host must read this node */
    IRREGULAR /* the host must finish the element around it */
};

/* These three are the tuples of `records.py`, unpacked. They borrow their objects from those. */
typedef struct {
    int use, form, is_required;
    PyObject *key, *name, *known, *field;
} Slot;

typedef struct {
    PyObject *tuple, *cls, *start, *slots, *children, *table;
    int holds, doubts, required;
    Slot text;
} Record;

typedef struct {
    int action, rank, has_defaults, needs_object;
    uint64_t quiet_in; /* a document in which its defaults were found to declare nothing */
    PyObject *field;
    Record record;
} Child;

/* What a name means in one of a record's dictionaries. */
typedef struct Entry {
    struct Entry *next;
    PyObject *dictionary, *tuple; /* owned */
    Span name;                    /* its bytes are in `letters` */
    union {
        Slot slot;
        Child child;
    };
    char letters[];
} Entry;

/* An attribute or a text. It owns a `value` that is known already, or else its `text`. */
typedef struct {
    const Slot *slot;
    const Span *span;
    PyObject *value, *text;
} Pending;

/* An element whose start tag has been understood. */
typedef struct {
    Child *child;
    Py_ssize_t line;      /* the one on which its start tag ends */
    PyObject *namespaces; /* owned: those that it declares, or NULL */
    int count;            /* how many of the reader's `pending` are its own */
} Begun;

typedef struct {
    PyObject *host, *usual_value, *track, *ids, *list_class, *decimal_class;
    PyObject *line_key, *content_key, *no_arguments;
    newfunc new_object;
    Memory *memory;
    uint64_t document; /* its number in the memory, from 1 */
    const char *start, *end;
    Cursor cursor;
    int deepest;
    size_t elements;
    Strings strings;
    /* These are of the latest start tag, and have been used before the next is scanned. */
    StartTag tag;
    Span text;
    Pending pending[MAX_ATTRIBUTES + 1];
} Reader;

INTERNAL int unpack_record(PyObject *tuple, Record *record);
INTERNAL int unpack_child(PyObject *tuple, Child *child);
/* NULL with no exception means that the element must be handed back. */
INTERNAL Child *child_named(Reader *reader, const Record *parent, const Span *name);
INTERNAL const Slot *slot_named(Reader *reader, const Record *record, const Span *name);

/* Scans the start tag at the cursor, and the end tag too if no children can come between them. */
INTERNAL int begin_element(Reader *reader, const Record *parent, int depth, Begun *begun);
INTERNAL void release_element(Reader *reader, Begun *begun);
/* The value of a child that needs no object. NULL with no exception means that it needs one. */
INTERNAL PyObject *plain_value(Reader *reader, const Begun *begun);
/* Its object, with the attributes and any text. `doubts` gets what is in doubt about it. */
INTERNAL PyObject *new_object(Reader *reader, const Begun *begun, int *doubts);

#endif
