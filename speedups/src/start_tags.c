/* From a start tag to an object with its attributes, or to a plain value. */
#include "forms.h"
#include "reader.h"

/* The result of a step that got no string or no entry. */
static int
failure(void)
{
    return PyErr_Occurred() ? -1 : UNUSUAL;
}

/* Where a value for this text is remembered, or NULL if it must not be. */
static inline Seen *
seen_place(Reader *reader, const Slot *slot, const Span *span)
{
    if (slot->use != FOR_VALUE || span->escapes != AS_IT_IS ||
        span->size > (Py_ssize_t)sizeof reader->memory->seen->text) {
        return NULL;
    }
    return &reader->memory->seen[place_of(span->hash + (uintptr_t)slot->known, VALUE_BITS)];
}

/* Notes an attribute or a text. It finds what libxml2 must judge before anything is stored. */
static int
add_pending(Reader *reader, Begun *begun, const Slot *slot, const Span *span)
{
    Pending *pending = &reader->pending[begun->count];
    const Seen *seen = seen_place(reader, slot, span);
    *pending = (Pending){slot, span, NULL, NULL};
    if (seen && seen->known == slot->known && seen->size == span->size &&
        !memcmp(seen->text, span->start, seen->size)) {
        pending->value = Py_NewRef(seen->value);
    }
    else if ((pending->text = string_of(&reader->strings, span)) == NULL) {
        return failure();
    }
    begun->count++;
    return DONE;
}

/* Asks the host what the start tag declares, with what a DTD adds to that. */
static int
take_namespaces(Reader *reader, Begun *begun, int depth)
{
    PyObject *shown = PyDict_New();
    for (int at = 0; shown && at < begun->count; at++) {
        const Pending *pending = &reader->pending[at];
        if (pending->slot->use == FOR_NAMESPACE &&
            PyDict_SetItem(shown, pending->slot->key, pending->text) < 0) {
            Py_CLEAR(shown);
        }
    }
    if (shown == NULL) {
        return -1;
    }
    PyObject *name = string_of(&reader->strings, &reader->tag.name);
    begun->namespaces =
        name ? PyObject_CallMethod(reader->host, "namespaces", "OOi", name, shown, depth) : NULL;
    Py_XDECREF(name);
    bool shows_none = PyDict_Size(shown) == 0;
    Py_DECREF(shown);
    if (begun->namespaces == NULL || begun->namespaces == Py_None) {
        return failure();
    }
    if (shows_none && PyDict_Check(begun->namespaces) && PyDict_Size(begun->namespaces) == 0) {
        begun->child->quiet_in = reader->document;
        Py_CLEAR(begun->namespaces);
    }
    return DONE;
}

static int
take_attributes(Reader *reader, Begun *begun, int depth)
{
    const StartTag *tag = &reader->tag;
    bool declares = begun->child->has_defaults && begun->child->quiet_in != reader->document;
    for (int at = 0; at < tag->count; at++) {
        const Slot *slot = slot_named(reader, &begun->child->record, &tag->names[at]);
        int result = slot ? add_pending(reader, begun, slot, &tag->values[at]) : failure();
        if (result != DONE) {
            return result;
        }
        declares = declares || slot->use == FOR_NAMESPACE;
    }
    return declares ? take_namespaces(reader, begun, depth) : DONE;
}

/* Scans the rest of an element that holds a text or nothing. */
static int
take_text(Reader *reader, Begun *begun)
{
    const Record *record = &begun->child->record;
    Cursor *cursor = &reader->cursor;
    reader->text = (Span){cursor->at, 0, AS_IT_IS, 0};
    if (!reader->tag.is_closed &&
        !(scan_text(cursor, &reader->text) && scan_end_tag(cursor, &reader->tag.name))) {
        return UNUSUAL;
    }
    if (record->holds == HOLDS_NOTHING) {
        return reader->text.size ? UNUSUAL : DONE;
    }
    return add_pending(reader, begun, &record->text, &reader->text);
}

int
begin_element(Reader *reader, const Record *parent, int depth, Begun *begun)
{
    if (!scan_start_tag(&reader->cursor, &reader->tag)) {
        return UNUSUAL;
    }
    begun->line = reader->cursor.line;
    if ((begun->child = child_named(reader, parent, &reader->tag.name)) == NULL) {
        return failure();
    }
    int result = take_attributes(reader, begun, depth), holds = begun->child->record.holds;
    bool is_leaf = holds == HOLDS_NOTHING || holds == HOLDS_TEXT;
    return result == DONE && is_leaf ? take_text(reader, begun) : result;
}

void
release_element(Reader *reader, Begun *begun)
{
    while (begun->count > 0) {
        Pending *pending = &reader->pending[--begun->count];
        Py_XDECREF(pending->value);
        Py_XDECREF(pending->text);
    }
    Py_CLEAR(begun->namespaces);
}

static bool
has_form(const Pending *pending, int form, bool (*fits)(const char *, Py_ssize_t))
{
    const Span *span = pending->span;
    return pending->slot->form == form && span->escapes == AS_IT_IS &&
           fits(span->start, span->size);
}

static PyObject *
new_decimal(Reader *reader, PyObject *known, PyObject *text)
{
    PyObject *value = PyObject_CallFunctionObjArgs(reader->decimal_class, text, NULL);
    if (value && PyUnicode_GetLength(text) <= MAX_CACHED_LENGTH) {
        if (PyDict_Size(known) >= MAX_CACHED_VALUES) {
            PyDict_Clear(known);
        }
        if (PyDict_SetItem(known, text, value) < 0) {
            Py_CLEAR(value);
        }
    }
    return value;
}

/* The value for a text that is valid and in its usual spelling. For any other it is None.
 * A list is given as a tuple, so that it can be shared. */
static PyObject *
value_for_text(Reader *reader, const Pending *pending)
{
    const Slot *slot = pending->slot;
    if (has_form(pending, ANY_TEXT, is_tidy_text) || has_form(pending, ANY_NAME, is_plain_name) ||
        has_form(pending, ANY_URI, is_plain_uri)) {
        return Py_NewRef(pending->text);
    }
    PyObject *value = look_up(slot->known, pending->text);
    if (value || PyErr_Occurred()) {
        return value;
    }
    if (has_form(pending, ANY_DECIMAL, is_usual_decimal)) {
        return new_decimal(reader, slot->known, pending->text);
    }
    return PyObject_CallFunctionObjArgs(reader->usual_value, slot->field, pending->text,
                                        slot->known, Py_True, NULL);
}

/* The same, borrowed from `pending`. It is remembered for the next time. */
static PyObject *
usual_value(Reader *reader, Pending *pending)
{
    if (pending->value == NULL && (pending->value = value_for_text(reader, pending)) &&
        pending->value != Py_None) {
        Seen *seen = seen_place(reader, pending->slot, pending->span);
        if (seen) {
            seen->known = pending->slot->known;
            seen->size = (unsigned char)pending->span->size;
            memcpy(seen->text, pending->span->start, seen->size);
            replace(&seen->value, Py_NewRef(pending->value));
        }
    }
    return pending->value;
}

/* What to store for a usual value. */
static inline PyObject *
own_value(PyObject *value)
{
    return value && PyTuple_CheckExact(value) ? PySequence_List(value) : Py_XNewRef(value);
}

PyObject *
plain_value(Reader *reader, const Begun *begun)
{
    const Child *child = begun->child;
    if (child->needs_object || reader->tag.count || begun->namespaces) {
        return NULL;
    }
    if (child->action == FLAG) {
        return child->record.holds == HOLDS_NOTHING ? Py_NewRef(Py_True) : NULL;
    }
    if (child->record.holds != HOLDS_TEXT || child->record.text.use != FOR_VALUE) {
        return NULL;
    }
    PyObject *value = usual_value(reader, &reader->pending[0]);
    return value == Py_None ? NULL : own_value(value);
}

/* Notes an ID or a reference. The result is 1 if the ID is new, or the reference resolves. */
static int
track(Reader *reader, const Pending *pending)
{
    bool is_name = has_form(pending, ANY_NAME, is_plain_name);
    int result = is_name ? track_name(reader->ids, pending->slot->use, pending->text) : 0;
    if (result != 0) {
        return result;
    }
    return take_number(
        PyObject_CallFunctionObjArgs(reader->track, pending->slot->field, pending->text, NULL));
}

/* Stores an attribute or a text. The result is what it puts in doubt. */
static int
store_value(Reader *reader, PyObject *obj, const Record *record, Pending *pending)
{
    const Slot *slot = pending->slot;
    if (slot->use == FOR_NAMESPACE) {
        return 0;
    }
    PyObject *value = slot->use == FOR_EXTRAS ? Py_None : usual_value(reader, pending);
    if (value == Py_None) {
        return take_number(PyObject_CallMethod(reader->host, "set_value", "OOOO", obj,
                                               record->table, slot->key, pending->text));
    }
    value = own_value(value);
    int result = value ? PyObject_GenericSetAttr(obj, slot->name, value) : -1;
    Py_XDECREF(value);
    int is_sound = result < 0 ? -1 : slot->use == FOR_VALUE ? 1 : track(reader, pending);
    return is_sound < 0 ? -1 : is_sound ? 0 : ATTRIBUTES;
}

/* Gives a blank object all but its children. The result is what is in doubt. */
static int
fill_object(Reader *reader, const Begun *begun, PyObject *obj)
{
    const Record *record = &begun->child->record;
    PyObject *line = PyLong_FromSsize_t(begun->line);
    int stored = line ? PyObject_GenericSetAttr(obj, reader->line_key, line) : -1;
    Py_XDECREF(line);
    int doubts = record->doubts, missing = record->required;
    for (int at = 0; stored >= 0 && at < begun->count; at++) {
        stored = store_value(reader, obj, record, &reader->pending[at]);
        doubts |= stored;
        missing -= reader->pending[at].slot->is_required;
    }
    if (stored < 0) {
        return -1;
    }
    if (begun->namespaces) {
        doubts |=
            take_number(PyObject_CallMethod(reader->host, "declare", "OO", obj, begun->namespaces));
    }
    return doubts | (missing ? ATTRIBUTES : 0);
}

PyObject *
new_object(Reader *reader, const Begun *begun, int *doubts)
{
    /* This is `object.__new__`, and the generic way to set a field goes round `__setattr__`. */
    PyTypeObject *cls = (PyTypeObject *)begun->child->record.cls;
    PyObject *obj = reader->new_object(cls, reader->no_arguments, NULL);
    if (obj && (*doubts = fill_object(reader, begun, obj)) < 0) {
        Py_CLEAR(obj);
    }
    return obj;
}
