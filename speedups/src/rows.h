/* Follows a content model through its rows, which reading and writing share with Python. */
#ifndef SCOREBIND_ROWS_H
#define SCOREBIND_ROWS_H

#include "core.h"

#define MOVE_BITS 8

/* How far an element's children have got. It owns `row`. */
typedef struct {
    PyObject *row;
    int may_end; /* -1 until it is known */
} Progress;

/* The latest moves from a row by a child's class. Each takes its place from any other. */
typedef struct {
    struct Move {
        PyObject *row, *cls;
        Progress after;
    } latest[1 << MOVE_BITS];
} Moves;

static inline Progress
start_at(PyObject *row)
{
    return (Progress){Py_NewRef(row), -1};
}

/* Whether the children may end here. After None, which is no row, they may not. */
static inline int
may_end(Progress *progress)
{
    if (progress->may_end < 0) {
        PyObject *key = PyLong_FromLong(MAY_END);
        progress->may_end = progress->row == Py_None ? 0
                            : key                    ? PyDict_Contains(progress->row, key)
                                                     : -1;
        Py_XDECREF(key);
    }
    return progress->may_end;
}

static inline void
clear_move(struct Move move)
{
    Py_XDECREF(move.row);
    Py_XDECREF(move.cls);
    Py_XDECREF(move.after.row);
}

/* Moves past a child. The `table` of the element works out a move that the row does not have. */
static inline int
advance(Moves *moves, PyObject *table, Progress *progress, PyObject *cls)
{
    PyObject *row = progress->row;
    struct Move *move = &moves->latest[place_of((uintptr_t)row * 31 + (uintptr_t)cls, MOVE_BITS)];
    if (move->row == row && move->cls == cls) {
        progress->may_end = move->after.may_end;
        replace(&progress->row, Py_NewRef(move->after.row));
        return 0;
    }
    Progress after = {look_up(row, cls), -1};
    if (after.row == NULL) {
        /* Reading and writing each have their own answer for a child that is out of place. So
         * only a move that is in a row may be remembered. */
        after.row = PyErr_Occurred() ? NULL : PyObject_CallMethod(table, "after", "OO", row, cls);
        if (after.row == NULL) {
            return -1;
        }
        *progress = after;
        Py_DECREF(row);
        return 0;
    }
    if (may_end(&after) < 0) {
        Py_DECREF(after.row);
        return -1;
    }
    struct Move old = *move;
    *move = (struct Move){row, Py_NewRef(cls), {Py_NewRef(after.row), after.may_end}};
    *progress = after;
    clear_move(old);
    return 0;
}

static inline void
clear_moves(Moves *moves)
{
    for (size_t at = 0; at < 1 << MOVE_BITS; at++) {
        clear_move(moves->latest[at]);
    }
}

#endif
