/* What the files of the writer share. `plans.c` unpacks the plans of `runtime/writing/tables.py`,
 * and `writer.c` follows them.
 */
#ifndef SCOREBIND_WRITER_H
#define SCOREBIND_WRITER_H

#include "memory.h"

#define MAX_FIELDS 40 /* an object that has more set is handed back */

/* The parts of a `ValueWriter`. A text of its `form` is written between `before` and `after`. */
typedef struct {
    PyObject *writer, *known;
    int use, form;
    Bytes before, after;
} Speller;

/* What to write for one field. It borrows its objects from its plan's `kept`. */
typedef struct {
    int action;    /* an attribute or a text has PLAIN */
    Py_ssize_t at; /* the field's place among the object's keys */
    PyObject *field, *cls, *target;
    Speller speller;
} Step;

/* How to write the objects of one table that have these keys. */
typedef struct Plan {
    struct Plan *next;
    PyObject *kept; /* owned: a list of all that the plan borrows from */
    PyObject *table, *keys, *start;
    uint64_t hash;
    Py_ssize_t key_count;
    bool is_regular; /* if not, it has nothing of what follows */
    Bytes opening, end;
    Py_ssize_t value_count,
        step_count; /* the steps for values come first, then those for children */
    Step steps[];
} Plan;

/* The items of an object's dictionary. It owns them, since a call may change the object. */
typedef struct {
    Py_ssize_t count;
    PyObject *keys[MAX_FIELDS], *values[MAX_FIELDS];
} Fields;

INTERNAL PyObject *keys_of(const Fields *fields);
INTERNAL int bytes_of(PyObject *string, Bytes *bytes);

/* The plan for an object's fields, which lasts as long as the memory. NULL with no exception
 * means that the host must write the object. */
INTERNAL const Plan *plan_for(Memory *memory, PyObject *table, const Fields *fields);
/* A plan from the host's tuple, for one use. */
INTERNAL Plan *new_plan(PyObject *table, PyObject *keys, PyObject *tuple);
INTERNAL void free_plan(Plan *plan);

#endif
