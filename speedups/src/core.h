/* What the files of the core share.
 *
 * The core knows no schema. A package gives it tables, and an object to call for all that is new or
 * unusual. `runtime/fast_paths.py` states the rules that both sides keep to.
 *
 * A function that returns a `PyObject *` gives a new reference. One that returns an `int` gives -1
 * after an exception. Any call may run Python code that empties a cache, so what comes out of a
 * dictionary is always owned. Only the items of an owned tuple are borrowed.
 */
#ifndef SCOREBIND_CORE_H
#define SCOREBIND_CORE_H

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Shared between our files, but not offered to other libraries. */
#if defined(__GNUC__) && !defined(_WIN32)
#define INTERNAL __attribute__((visibility("hidden")))
#else
#define INTERNAL
#endif

/* It must change with any number, tuple or call that the core and a package share. */
#define PROTOCOL 1

/* These are the numbers of `fast_paths.py`. */
enum { MAY_END = 0 };
enum { PLAIN, ONE, MANY, FLAG, PLAINS, NODES = 9 };
enum { BELOW = 1, ATTRIBUTES = 2, ALL = 31 };
enum { FOR_VALUE, FOR_ID, FOR_REFERENCE, FOR_EXTRAS, FOR_NAMESPACE };
enum { NO_FORM, ANY_DECIMAL, ANY_TEXT, ANY_NAME, ANY_URI };

/* These are the numbers of `limits.py`. */
#define MAX_CACHED_VALUES 8192
#define MAX_CACHED_LENGTH 64

/* No call of the core follows more nested elements, so the C stack stays small. */
#define MAX_DEPTH 128

INTERNAL extern PyType_Spec memory_class;

/* The value for a key. NULL with no exception means that the key is missing. */
static inline PyObject *
look_up(PyObject *dictionary, PyObject *key)
{
    PyObject *value = PyDict_GetItemWithError(dictionary, key);
    Py_XINCREF(value);
    return value;
}

static inline int
misfit(void)
{
    PyErr_SetString(PyExc_TypeError, "a table does not fit the compiled core");
    return -1;
}

/* Borrows the items of a tuple that must have just `count`. */
static inline int
unpack(PyObject *tuple, PyObject **items, Py_ssize_t count)
{
    if (PyTuple_Size(tuple) != count) {
        return misfit();
    }
    for (Py_ssize_t at = 0; at < count; at++) {
        items[at] = PyTuple_GetItem(tuple, at);
    }
    return 0;
}

/* The small number that a call returned. It takes over the reference. */
static inline int
take_number(PyObject *result)
{
    if (result == NULL) {
        return -1;
    }
    long number = PyLong_AsLong(result);
    Py_DECREF(result);
    return (int)number;
}

/* Ends a call whose result does not matter. It takes over the reference. */
static inline int
discard(PyObject *result)
{
    if (result == NULL) {
        return -1;
    }
    Py_DECREF(result);
    return 0;
}

/* Puts a new reference, or NULL, in the place of an owned one. */
static inline void
replace(PyObject **place, PyObject *value)
{
    PyObject *old = *place;
    *place = value;
    Py_XDECREF(old);
}

/* The place of a hash in a table of 2 ** `bits` places. */
static inline size_t
place_of(uint64_t hash, int bits)
{
    return (size_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> (64 - bits));
}

/* Lets Ctrl-C through now and then, since a valid document may need no Python code at all. */
static inline int
check_signals(size_t *count)
{
    return ++*count % 16384 ? 0 : PyErr_CheckSignals();
}

/* Bytes that grow at their end. Start with all zeros, and end with `PyMem_Free(data)`. */
typedef struct {
    char *data;
    Py_ssize_t size, room;
} Buffer;

static inline int
add_bytes(Buffer *buffer, const char *bytes, Py_ssize_t size)
{
    if (size == 0) {
        return 0;
    }
    if (size > buffer->room - buffer->size) {
        bool fits = size <= PY_SSIZE_T_MAX / 4 - buffer->size;
        Py_ssize_t room = fits ? 2 * (buffer->size + size) + 256 : 0;
        char *data = fits ? PyMem_Realloc(buffer->data, (size_t)room) : NULL;
        if (data == NULL) {
            PyErr_NoMemory();
            return -1;
        }
        buffer->data = data;
        buffer->room = room;
    }
    memcpy(buffer->data + buffer->size, bytes, (size_t)size);
    buffer->size += size;
    return 0;
}

#endif
