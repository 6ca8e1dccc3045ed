/* Finds what the name of a child or of an attribute means in a record. */
#include "reader.h"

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
    *slot = (Slot){.use = number_in(items[USE]),
                   .key = items[KEY],
                   .name = items[NAME],
                   .known = items[KNOWN],
                   .field = items[FIELD],
                   .form = number_in(items[FORM]),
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
    *record = (Record){.tuple = tuple,
                       .cls = items[CLASS],
                       .holds = number_in(items[HOLDS]),
                       .doubts = number_in(items[DOUBTS]),
                       .start = items[START],
                       .required = number_in(items[REQUIRED]),
                       .slots = items[SLOTS],
                       .children = items[CHILDREN],
                       .table = items[TABLE]};
    if (PyErr_Occurred() || !PyType_Check(record->cls)) {
        return misfit();
    }
    return record->holds == HOLDS_TEXT ? unpack_slot(items[TEXT], &record->text) : 0;
}

int
unpack_child(PyObject *tuple, Child *child)
{
    enum { ACTION, FIELD, RANK, RECORD, HAS_DEFAULTS, NEEDS_OBJECT, SIZE };
    PyObject *items[SIZE];
    if (unpack(tuple, items, SIZE) < 0) {
        return -1;
    }
    *child = (Child){.action = number_in(items[ACTION]),
                     .field = items[FIELD],
                     .rank = number_in(items[RANK]),
                     .has_defaults = items[HAS_DEFAULTS] == Py_True,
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

static Entry *
new_entry(Reader *reader, const Record *record, PyObject *dictionary, const Span *name,
          Entry **list)
{
    PyObject *tuple = tuple_for(reader, record, dictionary, name);
    if (tuple == NULL) {
        return NULL;
    }
    Entry *entry = PyMem_Malloc(sizeof(Entry) + (size_t)name->size);
    if (entry == NULL) {
        PyErr_NoMemory();
    }
    else if (dictionary == record->slots ? unpack_slot(tuple, &entry->slot) == 0
                                         : unpack_child(tuple, &entry->child) == 0) {
        entry->dictionary = Py_NewRef(dictionary);
        entry->tuple = tuple;
        entry->name = *name;
        entry->name.start = memcpy(entry->letters, name->start, (size_t)name->size);
        reader->memory->size++;
        entry->next = *list;
        return *list = entry;
    }
    PyMem_Free(entry);
    Py_DECREF(tuple);
    return NULL;
}

static inline Entry *
entry_for(Reader *reader, const Record *record, PyObject *dictionary, const Span *name)
{
    Entry **list =
        &reader->memory->entries[place_of(name->hash + (uintptr_t)dictionary, LIST_BITS)];
    int passed = 0;
    for (Entry *entry = *list; entry; entry = entry->next, passed++) {
        if (entry->dictionary == dictionary && has_same_bytes(&entry->name, name)) {
            return entry;
        }
    }
    return passed < LONGEST_LIST ? new_entry(reader, record, dictionary, name, list) : NULL;
}

Child *
child_named(Reader *reader, const Record *parent, const Span *name)
{
    Entry *entry = entry_for(reader, parent, parent->children, name);
    return entry ? &entry->child : NULL;
}

const Slot *
slot_named(Reader *reader, const Record *record, const Span *name)
{
    Entry *entry = entry_for(reader, record, record->slots, name);
    return entry ? &entry->slot : NULL;
}
