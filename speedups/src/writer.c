/* Writes regular objects. It is `Writer.write_regular` of `runtime/writing/writer.py` in C, and
 * calls that writer, its host, for whatever is new or irregular.
 */
#include "writer.h"
#include "forms.h"

/* A function here gives what is in doubt, -1 after an exception, or this: a value of the wrong
 * Python type was met half way through an object. */
enum { WRONG_TYPE = -2 };

typedef struct {
    PyObject *host, *parts, *ids, *wrong_type_error, *markup_class, *decimal_class;
    Memory *memory;
    Py_ssize_t earlier_parts; /* how many parts the host had before this call */
    Buffer text;
    int depth;
    size_t elements;
} Writer;

/* An element whose children are being written. */
typedef struct {
    PyObject *table;
    Progress progress;
} Open;

static int write_object(Writer *writer, PyObject *obj, PyObject *table);

/* Adds up the results of two steps. The first has not failed. */
static inline int
joined(int doubts, int result)
{
    return result < 0 ? result : doubts | result;
}

static inline int
add(Writer *writer, Bytes bytes)
{
    return add_bytes(&writer->text, bytes.start, bytes.size);
}

static int
add_encoded(Writer *writer, PyObject *bytes)
{
    return add_bytes(&writer->text, PyBytes_AsString(bytes), PyBytes_Size(bytes));
}

static int
add_string(Writer *writer, PyObject *string)
{
    Bytes bytes;
    if (bytes_of(string, &bytes) == 0) {
        return add(writer, bytes);
    }
    if (!PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) {
        return -1;
    }
    PyErr_Clear(); /* it has a lone surrogate, which the checker will refuse */
    PyObject *encoded = PyUnicode_AsEncodedString(string, "utf-8", "surrogatepass");
    int result = encoded ? add_encoded(writer, encoded) : -1;
    Py_XDECREF(encoded);
    return result;
}

/* Ends a call to the host, which returned some doubts: takes over the parts that it has added. */
static int
take_parts(Writer *writer, PyObject *returned)
{
    if (returned == NULL && PyErr_ExceptionMatches(writer->wrong_type_error)) {
        PyErr_Clear();
        return WRONG_TYPE;
    }
    int doubts = take_number(returned);
    Py_ssize_t first = writer->earlier_parts;
    for (Py_ssize_t at = first; doubts >= 0 && at < PyList_Size(writer->parts); at++) {
        PyObject *part = PySequence_GetItem(writer->parts, at);
        int added = !part                 ? -1
                    : PyBytes_Check(part) ? add_encoded(writer, part)
                                          : add_string(writer, part);
        doubts = joined(doubts, added);
        Py_XDECREF(part);
    }
    return doubts < 0 || PyList_SetSlice(writer->parts, first, PY_SSIZE_T_MAX, NULL) ? -1 : doubts;
}

#define CALL_HOST(writer, ...) take_parts(writer, PyObject_CallMethod((writer)->host, __VA_ARGS__))

/* The text of a value that its speller's form puts beyond doubt, else NULL with no exception. */
static PyObject *
text_in_form(Writer *writer, const Speller *speller, PyObject *value, Bytes *bytes)
{
    bool is_decimal =
        speller->form == ANY_DECIMAL && (PyObject *)Py_TYPE(value) == writer->decimal_class;
    bool is_text = speller->form == ANY_TEXT || speller->form == ANY_NAME;
    if (!is_decimal && !(is_text && PyUnicode_CheckExact(value))) {
        return NULL;
    }
    PyObject *text = PyObject_Str(value);
    if (text && bytes_of(text, bytes) < 0 && PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) {
        PyErr_Clear();
    }
    bool (*fits)(const char *, Py_ssize_t) = is_decimal                  ? is_usual_decimal
                                             : speller->form == ANY_NAME ? is_plain_name
                                                                         : needs_no_escape;
    bool is_good = text && bytes->start && bytes->size && fits(bytes->start, bytes->size);
    if (!is_good ||
        (speller->use != FOR_VALUE && track_name(writer->ids, speller->use, text) != 1)) {
        Py_CLEAR(text);
    }
    return text;
}

/* The whole markup of a value that the host has written before, or NULL. */
static PyObject *
known_markup(const Speller *speller, PyObject *value, Bytes *bytes)
{
    PyObject *id = PyLong_FromVoidPtr(value);
    PyObject *entry = id ? look_up(speller->known, id) : NULL;
    PyObject *markup = entry ? PySequence_GetItem(entry, 0) : NULL;
    Py_XDECREF(id);
    Py_XDECREF(entry);
    if (markup && bytes_of(markup, bytes) < 0) {
        Py_CLEAR(markup);
    }
    return markup;
}

static inline int
add_markup(Writer *writer, const Speller *speller, const Markup *markup)
{
    if (markup->is_whole) {
        return add(writer, markup->bytes);
    }
    return add(writer, speller->before) || add(writer, markup->bytes) || add(writer, speller->after)
               ? -1
               : 0;
}

/* Writes an attribute, or a text with its tags. The result is 0 if it is surely valid. */
static int
write_value(Writer *writer, const Speller *speller, PyObject *value, int doubt)
{
    uint64_t hash = (uintptr_t)speller->writer * 31 + (uintptr_t)value;
    Markup *latest = &writer->memory->markup[place_of(hash, VALUE_BITS)];
    if (latest->writer == speller->writer && latest->value == value) {
        return add_markup(writer, speller, latest);
    }
    if ((PyObject *)Py_TYPE(value) == writer->markup_class) {
        return add_string(writer, value);
    }
    Markup found = {.is_whole = false};
    found.string = text_in_form(writer, speller, value, &found.bytes);
    if (found.string == NULL && !PyErr_Occurred()) {
        found.string = known_markup(speller, value, &found.bytes);
        found.is_whole = true;
    }
    if (found.string == NULL) {
        return PyErr_Occurred()
                   ? -1
                   : CALL_HOST(writer, "write_value", "OOi", speller->writer, value, doubt);
    }
    int result = add_markup(writer, speller, &found);
    if (speller->use == FOR_VALUE && (found.is_whole || found.bytes.size <= MAX_CACHED_LENGTH)) {
        Markup old = *latest;
        found.writer = Py_NewRef(speller->writer);
        found.value = Py_NewRef(value);
        *latest = found;
        found = old;
    }
    clear_markup(found);
    return result;
}

/* Moves on in the content model, after a child whose writing gave `doubts`. */
static inline int
count_child(Writer *writer, Open *open, PyObject *cls, int doubts)
{
    if (doubts < 0) {
        return doubts;
    }
    return joined(doubts, advance(&writer->memory->moves, open->table, &open->progress, cls));
}

/* Writes a child that is not of the very class that its field is declared with. It counts as a
 * `cls` in the content model. With NULL, it counts only if the field gives it one of its classes.
 */
static int
write_other(Writer *writer, Open *open, PyObject *field, PyObject *item, PyObject *cls)
{
    PyObject *named = PyObject_CallMethod(open->table, "named", "OO", field, item);
    if (named == NULL) {
        return -1;
    }
    bool is_named = named != Py_None;
    int doubts = is_named ? CALL_HOST(writer, "write_named", "OO", named, open->table)
                          : CALL_HOST(writer, "write_other", "OOO", item, field, open->table);
    if (cls || is_named) {
        doubts = count_child(writer, open, cls ? cls : (PyObject *)Py_TYPE(named), doubts);
    }
    Py_DECREF(named);
    return doubts;
}

/* Writes an item of a list of objects. */
static int
write_listed_object(Writer *writer, Open *open, const Step *step, PyObject *item)
{
    PyObject *cls = Py_NewRef((PyObject *)Py_TYPE(item)), *table = look_up(step->target, cls);
    if (table == NULL && !PyErr_Occurred()) {
        table = PyObject_CallMethod(open->table, "item_table", "OO", step->field, cls);
    }
    int doubts = -1;
    if (table == Py_None) {
        doubts = write_other(writer, open, step->field, item, NULL);
    }
    else if (table) {
        doubts = count_child(writer, open, cls, write_object(writer, item, table));
    }
    Py_XDECREF(table);
    Py_DECREF(cls);
    return doubts;
}

static int
write_item(Writer *writer, Open *open, const Step *step, PyObject *item)
{
    if (step->action == PLAINS) {
        return count_child(writer, open, step->cls, write_value(writer, &step->speller, item, ALL));
    }
    if ((PyObject *)Py_TYPE(item) == writer->markup_class) {
        return add_string(writer, item);
    }
    return step->action == MANY
               ? write_listed_object(writer, open, step, item)
               : CALL_HOST(writer, "write_other", "OOO", item, step->field, open->table);
}

static int
write_list(Writer *writer, Open *open, const Step *step, PyObject *list)
{
    PyObject *items = PyObject_GetIter(list), *item;
    int doubts = items ? 0 : -1;
    while (doubts >= 0 && (item = PyIter_Next(items))) {
        doubts = joined(doubts, write_item(writer, open, step, item));
        Py_DECREF(item);
    }
    Py_XDECREF(items);
    return doubts >= 0 && PyErr_Occurred() ? -1 : doubts;
}

/* Writes what one field for children holds. */
static int
write_field(Writer *writer, Open *open, const Step *step, PyObject *item)
{
    switch (step->action) {
    case PLAIN:
        return count_child(writer, open, step->cls, write_value(writer, &step->speller, item, ALL));
    case FLAG:
        return item == Py_True
                   ? count_child(writer, open, step->cls, add_string(writer, step->target))
                   : WRONG_TYPE;
    case ONE:
        return (PyObject *)Py_TYPE(item) == step->cls
                   ? count_child(writer, open, step->cls, write_object(writer, item, step->target))
                   : write_other(writer, open, step->field, item, step->cls);
    case MANY:
    case PLAINS:
        return PyList_Check(item) ? write_list(writer, open, step, item) : WRONG_TYPE;
    case NODES:
        return write_list(writer, open, step, step->target);
    default:
        return misfit();
    }
}

/* Writes from the bracket that ends the start tag to the end tag. */
static int
write_children(Writer *writer, const Plan *plan, const Fields *fields)
{
    Open open = {plan->table, start_at(plan->start)};
    int doubts = add_bytes(&writer->text, ">", 1);
    Py_ssize_t inside = writer->text.size;
    for (Py_ssize_t at = plan->value_count; doubts >= 0 && at < plan->step_count; at++) {
        const Step *step = &plan->steps[at];
        doubts = joined(doubts, write_field(writer, &open, step, fields->values[step->at]));
    }
    if (doubts >= 0) {
        int is_complete = may_end(&open.progress);
        doubts = is_complete < 0 ? -1 : is_complete ? doubts : ALL;
    }
    Py_DECREF(open.progress.row);
    if (doubts >= 0 && writer->text.size == inside) { /* all its lists were empty */
        writer->text.size--;
        return joined(doubts, add_bytes(&writer->text, "/>", 2));
    }
    return doubts < 0 ? doubts : joined(doubts, add(writer, plan->end));
}

static int
follow_plan(Writer *writer, const Plan *plan, const Fields *fields)
{
    int doubts = add(writer, plan->opening);
    for (Py_ssize_t at = 0; doubts >= 0 && at < plan->value_count; at++) {
        const Step *step = &plan->steps[at];
        PyObject *value = fields->values[step->at];
        doubts = joined(doubts, write_value(writer, &step->speller, value, ATTRIBUTES));
    }
    if (doubts < 0) {
        return doubts;
    }
    bool has_children = plan->step_count > plan->value_count;
    return joined(doubts,
                  has_children ? write_children(writer, plan, fields) : add(writer, plan->end));
}

/* Takes the items of a dictionary, unless they are too many or a key is no plain string. */
static bool
take_fields(PyObject *held, Fields *fields)
{
    PyObject *key, *value;
    for (Py_ssize_t place = 0; PyDict_Next(held, &place, &key, &value); fields->count++) {
        if (fields->count == MAX_FIELDS || !PyUnicode_CheckExact(key)) {
            return false;
        }
        fields->keys[fields->count] = Py_NewRef(key);
        fields->values[fields->count] = Py_NewRef(value);
    }
    return true;
}

static void
release_fields(Fields *fields)
{
    while (fields->count > 0) {
        fields->count--;
        Py_DECREF(fields->keys[fields->count]);
        Py_DECREF(fields->values[fields->count]);
    }
}

/* Writes an object that has no plan of its own. The host may fit its extras into one. */
static int
write_fitted(Writer *writer, PyObject *obj, PyObject *table, Fields *fields)
{
    enum { HELD, PLAN, DOUBTS, SIZE };
    PyObject *items[SIZE],
        *fitted = PyObject_CallMethod(writer->host, "fit_or_write", "OO", obj, table);
    int doubts = -1;
    release_fields(fields);
    if (fitted == Py_None) { /* the fallback writer has written it, and put it in doubt */
        doubts = take_parts(writer, PyLong_FromLong(BELOW));
    }
    else if (fitted && unpack(fitted, items, SIZE) == 0) {
        if (!take_fields(items[HELD], fields)) {
            doubts = CALL_HOST(writer, "write_regular", "OO", obj, table);
        }
        else if ((doubts = (int)PyLong_AsLong(items[DOUBTS])) >= 0) {
            PyObject *keys = keys_of(fields);
            Plan *plan = keys ? new_plan(table, keys, items[PLAN]) : NULL;
            doubts = plan ? joined(doubts, follow_plan(writer, plan, fields)) : -1;
            free_plan(plan);
            Py_XDECREF(keys);
        }
    }
    Py_XDECREF(fitted);
    return doubts;
}

/* Writes an object, and gives what is in doubt about it. */
static int
write_fields(Writer *writer, PyObject *obj, PyObject *table)
{
    PyObject *held = PyObject_GenericGetDict(obj, NULL);
    if (held == NULL) {
        return -1;
    }
    Fields fields;
    fields.count = 0;
    bool is_usual = take_fields(held, &fields) && writer->depth <= MAX_DEPTH;
    Py_DECREF(held);
    const Plan *plan = is_usual ? plan_for(writer->memory, table, &fields) : NULL;
    int doubts = -1;
    if (plan) {
        doubts = plan->is_regular ? follow_plan(writer, plan, &fields)
                                  : write_fitted(writer, obj, table, &fields);
    }
    else if (!PyErr_Occurred()) {
        doubts = CALL_HOST(writer, "write_regular", "OO", obj, table);
    }
    release_fields(&fields);
    return doubts;
}

/* The result is BELOW if the object or anything in it is in doubt, else 0. */
static int
write_object(Writer *writer, PyObject *obj, PyObject *table)
{
    if (check_signals(&writer->elements) < 0) {
        return -1;
    }
    Py_ssize_t start = writer->text.size;
    writer->depth++;
    int doubts = write_fields(writer, obj, table);
    writer->depth--;
    if (doubts == WRONG_TYPE) {
        writer->text.size = start;
        return CALL_HOST(writer, "write_again", "OOn", obj, table, writer->earlier_parts);
    }
    if (doubts <= 0) {
        return doubts;
    }
    return joined(BELOW, discard(PyObject_CallMethod(writer->host, "doubt", "Oi", obj, doubts)));
}

/* Gives the host all the text as one part, in UTF-8. */
static int
add_part(Writer *writer)
{
    PyObject *part = PyBytes_FromStringAndSize(writer->text.data, writer->text.size);
    int result = part ? PyList_Append(writer->parts, part) : -1;
    Py_XDECREF(part);
    return result;
}

PyObject *
write_element(PyObject *memory, PyObject *arguments)
{
    Writer writer = {.memory = (Memory *)memory};
    PyObject *obj, *table;
    if (!PyArg_ParseTuple(arguments, "OO!O(OOO)OO", &writer.host, &PyList_Type, &writer.parts,
                          &writer.ids, &writer.wrong_type_error, &writer.markup_class,
                          &writer.decimal_class, &obj, &table)) {
        return NULL;
    }
    writer.earlier_parts = PyList_Size(writer.parts);
    int doubts = write_object(&writer, obj, table);
    PyObject *result = doubts >= 0 && add_part(&writer) == 0 ? PyLong_FromLong(doubts) : NULL;
    PyMem_Free(writer.text.data);
    return result;
}
