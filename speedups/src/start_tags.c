/* From a start tag to an object with its attributes, or to a plain value. */
#include "reader.h"

/* The result of a step that got no string or no entry. */
static int
failure(void)
{
    return PyErr_Occurred() ? -1 : UNUSUAL;
}

int
unpack_record(PyObject *tuple, Record *record)
{
    if (unpack(tuple, record->items, RECORD_SIZE) < 0) {
        return -1;
    }
    record->tuple = tuple;
    record->holds = PyLong_AsLong(record->items[HOLDS]);
    return record->holds < 0 ? -1 : 0;
}

int
unpack_child(PyObject *tuple, Child *child)
{
    if (unpack(tuple, child->items, CHILD_SIZE) < 0) {
        return -1;
    }
    child->action = PyLong_AsLong(child->items[ACTION]);
    return child->action < 0 ? -1 : unpack_record(child->items[RECORD], &child->record);
}

/* A record's entry for a name, which the host may have to work out. NULL if there is none. */
static PyObject *
entry_for(Reader *reader, const Record *record, int place, Span span)
{
    PyObject *name = string_of(&reader->strings, span);
    PyObject *entry = name ? look_up(record->items[place], name) : NULL;
    if (name && !entry && !PyErr_Occurred()) {
        const char *method = place == SLOTS ? "slot" : "child";
        entry = PyObject_CallMethod(reader->host, method, "OO", record->tuple, name);
    }
    Py_XDECREF(name);
    if (entry == Py_None) {
        Py_CLEAR(entry);
    }
    return entry;
}

/* Finds the slot and the text of each attribute. Declarations go into `declared`, by their name. */
static int
take_attributes(Reader *reader, Child *child, PyObject **declared)
{
    const StartTag *tag = &reader->tag;
    for (int at = 0; at < tag->count; at++) {
        PyObject *slot = entry_for(reader, &child->record, SLOTS, tag->names[at]);
        PyObject *text = slot ? string_of(&reader->strings, tag->values[at]) : NULL;
        if (text == NULL) {
            Py_XDECREF(slot);
            return failure();
        }
        reader->slots[child->count] = slot;
        reader->texts[child->count++] = text;
        PyObject *use = PyTuple_GetItem(slot, USE), *key = use ? PyTuple_GetItem(slot, KEY) : NULL;
        if (key == NULL) {
            return -1;
        }
        if (PyLong_AsLong(use) == FOR_NAMESPACE) {
            *declared = *declared ? *declared : PyDict_New();
            if (*declared == NULL || PyDict_SetItem(*declared, key, text) < 0) {
                return -1;
            }
        }
    }
    return DONE;
}

/* Asks the host what the start tag declares, with what a DTD adds to that. */
static int
take_namespaces(Reader *reader, Child *child, PyObject *declared, int depth)
{
    Span name = reader->tag.name;
    child->namespaces = PyObject_CallMethod(reader->host, "namespaces", "s#Oi", name.start,
                                            name.size, declared ? declared : Py_None, depth);
    return child->namespaces && child->namespaces != Py_None ? DONE : failure();
}

/* Scans the rest of an element that holds a text or nothing. */
static int
take_text(Reader *reader, Child *child)
{
    Cursor *cursor = &reader->cursor;
    Span text = {cursor->at, 0, AS_IT_IS};
    if (!reader->tag.is_closed &&
        !(scan_text(cursor, &text) && scan_end_tag(cursor, reader->tag.name))) {
        return UNUSUAL;
    }
    if (child->record.holds == HOLDS_NOTHING) {
        return text.size ? UNUSUAL : DONE;
    }
    child->text = string_of(&reader->strings, text);
    return child->text ? DONE : failure();
}

int
begin_child(Reader *reader, const Record *parent, int depth, Child *child)
{
    if (!scan_start_tag(&reader->cursor, &reader->tag)) {
        return UNUSUAL;
    }
    child->line = reader->cursor.line;
    if ((child->tuple = entry_for(reader, parent, CHILDREN, reader->tag.name)) == NULL) {
        return failure();
    }
    if (unpack_child(child->tuple, child) < 0) {
        return -1;
    }
    PyObject *declared = NULL;
    int result = take_attributes(reader, child, &declared);
    if (result == DONE && (declared || child->items[DECLARES] == Py_True)) {
        result = take_namespaces(reader, child, declared, depth);
    }
    Py_XDECREF(declared);
    bool is_leaf = child->record.holds == HOLDS_NOTHING || child->record.holds == HOLDS_TEXT;
    return result == DONE && is_leaf ? take_text(reader, child) : result;
}

void
release_attributes(Reader *reader, Child *child)
{
    while (child->count > 0) {
        child->count--;
        Py_DECREF(reader->slots[child->count]);
        Py_DECREF(reader->texts[child->count]);
    }
}

void
release_child(Reader *reader, Child *child)
{
    release_attributes(reader, child);
    Py_CLEAR(child->text);
    Py_CLEAR(child->namespaces);
    Py_CLEAR(child->tuple);
}

/* The value for a text that is valid and in its usual spelling. For any other it is None. */
static PyObject *
usual_value(Reader *reader, PyObject *const *slot, PyObject *text)
{
    PyObject *value = look_up(slot[KNOWN], text);
    if (value || PyErr_Occurred()) {
        return value;
    }
    return PyObject_CallFunctionObjArgs(reader->usual_value, slot[VALUE_FIELD], text, slot[KNOWN],
                                        NULL);
}

PyObject *
plain_value(Reader *reader, const Child *child)
{
    if (child->count || child->namespaces || child->items[NEEDS_OBJECT] == Py_True) {
        return NULL;
    }
    if (child->action == FLAG) {
        return child->record.holds == HOLDS_NOTHING ? Py_NewRef(Py_True) : NULL;
    }
    PyObject *slot[SLOT_SIZE];
    if (child->text == NULL || unpack(child->record.items[TEXT_SLOT], slot, SLOT_SIZE) < 0 ||
        PyLong_AsLong(slot[USE]) != FOR_VALUE) {
        return NULL;
    }
    PyObject *value = usual_value(reader, slot, child->text);
    if (value == Py_None) {
        Py_CLEAR(value);
    }
    return value;
}

/* Stores an attribute or a text. The result is 1 if it is beyond doubt, else 0. */
static int
store_value(Reader *reader, PyObject *obj, const Record *record, PyObject *const *slot,
            PyObject *text)
{
    long use = PyLong_AsLong(slot[USE]);
    if (use == FOR_NAMESPACE) {
        return 1;
    }
    PyObject *value = use == FOR_EXTRAS ? Py_NewRef(Py_None) : usual_value(reader, slot, text);
    if (value == NULL) {
        return -1;
    }
    int result;
    if (value == Py_None) {
        result = take_number(PyObject_CallMethod(reader->host, "set_value", "OOOO", obj,
                                                 record->items[TABLE], slot[KEY], text));
    }
    else if (PyObject_GenericSetAttr(obj, slot[NAME], value) < 0) {
        result = -1;
    }
    else {
        result = use == FOR_VALUE ? 1
                                  : take_number(PyObject_CallFunctionObjArgs(
                                        reader->track, slot[VALUE_FIELD], text, NULL));
    }
    Py_DECREF(value);
    return result;
}

/* Gives a blank object all but its children. The result is what is in doubt. */
static int
fill_object(Reader *reader, const Child *child, PyObject *obj)
{
    const Record *record = &child->record;
    PyObject *line = PyLong_FromSsize_t(child->line);
    int stored = line ? PyObject_GenericSetAttr(obj, reader->line_key, line) : -1;
    Py_XDECREF(line);
    if (stored < 0) {
        return -1;
    }
    long missing = PyLong_AsLong(record->items[REQUIRED]);
    bool is_sound = true;
    for (int at = 0; at < child->count + (child->text != NULL); at++) {
        bool is_text = at == child->count;
        PyObject *slot[SLOT_SIZE], *text = is_text ? child->text : reader->texts[at];
        if (unpack(is_text ? record->items[TEXT_SLOT] : reader->slots[at], slot, SLOT_SIZE) < 0 ||
            (stored = store_value(reader, obj, record, slot, text)) < 0) {
            return -1;
        }
        is_sound = is_sound && stored;
        missing -= slot[IS_REQUIRED] == Py_True;
    }
    int doubts = (int)PyLong_AsLong(record->items[DOUBTS]) | (is_sound && !missing ? 0 : ATTRIBUTES);
    if (child->namespaces) {
        doubts |=
            take_number(PyObject_CallMethod(reader->host, "declare", "OO", obj, child->namespaces));
    }
    return doubts;
}

PyObject *
new_object(Reader *reader, const Child *child, int *doubts)
{
    PyObject *cls = child->record.items[CLASS];
    if (!PyType_Check(cls)) {
        return PyErr_Format(PyExc_TypeError, "a table does not fit the compiled core");
    }
    /* This is `object.__new__`, and the generic way to set a field goes round `__setattr__`. */
    PyObject *obj = reader->new_object((PyTypeObject *)cls, reader->no_arguments, NULL);
    if (obj && (*doubts |= fill_object(reader, child, obj)) < 0) {
        Py_CLEAR(obj);
    }
    return obj;
}
