/* Finds what the name of a child or of an attribute means in a record. */
#include "reader.h"

/* An element with a name that would make its list longer is handed back. That bounds the memory,
 * and the time for names that were chosen to share a list. */
#define LONGEST_LIST 64

static int
number_in(PyObject *item)
{
    return (int)PyLong_AsLong(item);
}

static int
unpack_slot(PyObject *tuple, Slot *slot)
{
    enum { USE, KEY, NAME, KNOWN, FIELD, FORM, IS_REQUIRED, SIZE };
    PyObject *items[SIZE];
    if (unpack(tuple, items, SIZE) < 0) {
        return -1;
    }
    *slot = (Slot){.use = number_in(items[USE]), .key = items[KEY], .name = items[NAME],
                   .known = items[KNOWN], .field = items[FIELD], .form = number_in(items[FORM]),
                   .is_required = items[IS_REQUIRED] == Py_True};
    return PyErr_Occurred() ? -1 : 0;
}

int
unpack_record(PyObject *tuple, Record *record)
{
    enum { CLASS, HOLDS, DOUBTS, START, REQUIRED, SLOTS, CHILDREN, TEXT, TABLE, SIZE };
    PyObject *items[SIZE];
    if (unpack(tuple, items, SIZE) < 0) {
        return -1;
    }
    *record = (Record){.tuple = tuple, .cls = items[CLASS], .holds = number_in(items[HOLDS]),
                       .doubts = number_in(items[DOUBTS]), .start = items[START],
                       .required = number_in(items[REQUIRED]), .slots = items[SLOTS],
                       .children = items[CHILDREN], .table = items[TABLE]};
    if (PyErr_Occurred() || !PyType_Check(record->cls)) {
        return misfit();
    }
    return record->holds == HOLDS_TEXT ? unpack_slot(items[TEXT], &record->text) : 0;
}

int
unpack_child(PyObject *tuple, Child *child)
{
    enum { ACTION, FIELD, RANK, RECORD, DECLARES, NEEDS_OBJECT, SIZE };
    PyObject *items[SIZE];
    if (unpack(tuple, items, SIZE) < 0) {
        return -1;
    }
    *child = (Child){.action = number_in(items[ACTION]), .field = items[FIELD],
                     .rank = number_in(items[RANK]), .declares = items[DECLARES] == Py_True,
                     .needs_object = items[NEEDS_OBJECT] == Py_True};
    return PyErr_Occurred() ? -1 : unpack_record(items[RECORD], &child->record);
}

/* The tuple for a name, which the host may have to work out. */
static PyObject *
tuple_for(Reader *reader, const Record *record, PyObject *dictionary, const Span *span)
{
    PyObject *name = string_of(&reader->strings, span);
    PyObject *tuple = name ? look_up(dictionary, name) : NULL;
    if (name && !tuple && !PyErr_Occurred()) {
        const char *method = dictionary == record->slots ? "slot" : "child";
        tuple = PyObject_CallMethod(reader->host, method, "OO", record->tuple, name);
    }
    Py_XDECREF(name);
    if (tuple == Py_None) {
        Py_CLEAR(tuple);
    }
    return tuple;
}

static const Entry *
new_entry(Reader *reader, const Record *record, PyObject *dictionary, const Span *name, Entry **list)
{
    PyObject *tuple = tuple_for(reader, record, dictionary, name);
    if (tuple == NULL) {
        return NULL;
    }
    Entry *entry = PyMem_Malloc(sizeof(Entry));
    if (entry == NULL) {
        PyErr_NoMemory();
    }
    else if (dictionary == record->slots ? unpack_slot(tuple, &entry->slot) == 0
                                         : unpack_child(tuple, &entry->child) == 0) {
        entry->dictionary = Py_NewRef(dictionary);
        entry->tuple = tuple;
        entry->name = *name;
        entry->next = *list;
        return *list = entry;
    }
    PyMem_Free(entry);
    Py_DECREF(tuple);
    return NULL;
}

static inline const Entry *
entry_for(Reader *reader, const Record *record, PyObject *dictionary, const Span *name)
{
    Entry **list = &reader->entries[place_of(name->hash + (uintptr_t)dictionary, ENTRY_BITS)];
    int passed = 0;
    for (const Entry *entry = *list; entry; entry = entry->next, passed++) {
        if (entry->dictionary == dictionary && has_same_bytes(&entry->name, name)) {
            return entry;
        }
    }
    return passed < LONGEST_LIST ? new_entry(reader, record, dictionary, name, list) : NULL;
}

const Child *
child_named(Reader *reader, const Record *parent, const Span *name)
{
    const Entry *entry = entry_for(reader, parent, parent->children, name);
    return entry ? &entry->child : NULL;
}

const Slot *
slot_named(Reader *reader, const Record *record, const Span *name)
{
    const Entry *entry = entry_for(reader, record, record->slots, name);
    return entry ? &entry->slot : NULL;
}

void
clear_entries(Reader *reader)
{
    for (size_t at = 0; at < 1 << ENTRY_BITS; at++) {
        for (Entry *entry = reader->entries[at], *next; entry; entry = next) {
            next = entry->next;
            Py_DECREF(entry->dictionary);
            Py_DECREF(entry->tuple);
            PyMem_Free(entry);
        }
    }
}
