/* What the two halves of the reader share. `start_tags.c` makes the object for a start tag, and
 * `reader.c` fills it with its children.
 *
 * The tuples are those of `runtime/reading/compiled/records.py`, and the host is the
 * `CompiledReader` beside that.
 */
#ifndef SCOREBIND_READER_H
#define SCOREBIND_READER_H

#include "scanner.h"

/* The places in a `Record`, a `Child` and a `Slot`. */
enum { CLASS, HOLDS, DOUBTS, START, REQUIRED, SLOTS, CHILDREN, TEXT_SLOT, TABLE, RECORD_SIZE };
enum { ACTION, FIELD, RANK, RECORD, DECLARES, NEEDS_OBJECT, CHILD_SIZE };
enum { USE, KEY, NAME, KNOWN, VALUE_FIELD, IS_REQUIRED, SLOT_SIZE };

/* What a class holds, and the use of a slot. */
enum { HOLDS_NOTHING, HOLDS_TEXT, HOLDS_CHILDREN, HOLDS_BOTH };
enum { FOR_VALUE, FOR_IDENTITY, FOR_EXTRAS, FOR_NAMESPACE };

/* The results of a step, beside -1. Until it has answered DONE, a step has changed nothing. */
enum {
    DONE,
    UNUSUAL,  /* the host must read this node */
    IRREGULAR /* the host must finish the element around it */
};

typedef struct {
    PyObject *tuple, *items[RECORD_SIZE];
    long holds;
} Record;

/* A child whose start tag has been understood. It owns `tuple`, `namespaces`, and all below. */
typedef struct {
    PyObject *tuple, *items[CHILD_SIZE];
    Record record;
    long action;
    Py_ssize_t line;      /* the one on which its start tag ends */
    PyObject *namespaces; /* those that it declares, or NULL */
    PyObject *text;       /* if it holds one */
    int count;            /* how many of the reader's `slots` and `texts` are its attributes' */
} Child;

typedef struct {
    PyObject *host, *usual_value, *track, *list_class, *line_key, *content_key, *no_arguments;
    newfunc new_object;
    const char *start, *end;
    Cursor cursor;
    int deepest;
    size_t elements;
    /* The latest start tag. It has been used before the next is scanned. */
    StartTag tag;
    PyObject *slots[MAX_ATTRIBUTES], *texts[MAX_ATTRIBUTES];
    Strings strings;
} Reader;

INTERNAL int unpack_record(PyObject *tuple, Record *record);
INTERNAL int unpack_child(PyObject *tuple, Child *child);

/* Scans the start tag at the cursor, and the end tag too if no children can come between them. */
INTERNAL int begin_child(Reader *reader, const Record *parent, int depth, Child *child);
INTERNAL void release_attributes(Reader *reader, Child *child);
INTERNAL void release_child(Reader *reader, Child *child);

/* The value of a child that needs no object. NULL with no exception means that it needs one. */
INTERNAL PyObject *plain_value(Reader *reader, const Child *child);
/* Its object, with the attributes and any text. What is in doubt is added to `doubts`. */
INTERNAL PyObject *new_object(Reader *reader, const Child *child, int *doubts);

#endif
