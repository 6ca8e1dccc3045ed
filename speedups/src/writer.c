/* Writes regular objects. It is `Writer.write_regular` of `runtime/writing/writer.py` in C, works from the
 * same plans, and calls that writer for whatever is new or irregular.
 */
#include "core.h"

/* A function here gives what is in doubt, -1 after an exception, or this: a value of the wrong
 * Python type was met half way through an object. */
enum { WRONG_TYPE = -2 };

typedef struct {
    PyObject *host, *parts, *irregular; /* the `Writer`, its parts, and its error for WRONG_TYPE */
    Py_ssize_t earlier_parts;           /* how many parts there were before this call */
    PyObject *plans_key, *open_key, *start_key, *known_key;
    Buffer text;
    int depth;
    size_t elements;
} Writer;

static int write_object(Writer *writer, PyObject *obj, PyObject *table);

static int
add_string(Writer *writer, PyObject *string)
{
    Py_ssize_t size;
    const char *bytes = PyUnicode_AsUTF8AndSize(string, &size);
    if (bytes) {
        return add_bytes(&writer->text, bytes, size);
    }
    if (!PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) {
        return -1;
    }
    PyErr_Clear(); /* it has a lone surrogate, which the checker will refuse */
    PyObject *encoded = PyUnicode_AsEncodedString(string, "utf-8", "surrogatepass");
    int result =
        encoded ? add_bytes(&writer->text, PyBytes_AsString(encoded), PyBytes_Size(encoded)) : -1;
    Py_XDECREF(encoded);
    return result;
}

/* Ends a call to the host, which returned some doubts: takes over the parts that it has added. */
static int
take_parts(Writer *writer, PyObject *returned)
{
    if (returned == NULL && PyErr_ExceptionMatches(writer->irregular)) {
        PyErr_Clear();
        return WRONG_TYPE;
    }
    int doubts = take_number(returned);
    for (Py_ssize_t at = writer->earlier_parts; doubts >= 0 && at < PyList_Size(writer->parts); at++) {
        PyObject *part = PySequence_GetItem(writer->parts, at);
        doubts = part && add_string(writer, part) == 0 ? doubts : -1;
        Py_XDECREF(part);
    }
    if (doubts < 0 || PyList_SetSlice(writer->parts, writer->earlier_parts, PY_SSIZE_T_MAX, NULL)) {
        return -1;
    }
    return doubts;
}

#define CALL_HOST(writer, ...) take_parts(writer, PyObject_CallMethod((writer)->host, __VA_ARGS__))

/* Adds up the results of two steps. The first has not failed. */
static inline int
joined(int doubts, int result)
{
    return result < 0 ? result : doubts | result;
}

/* Writes an attribute, or a text with its tags. `known` has the markup of values by their `id`. */
static int
write_value(Writer *writer, PyObject *known, PyObject *value_writer, PyObject *value, int doubt)
{
    PyObject *id = PyLong_FromVoidPtr(value);
    PyObject *entry = id ? look_up(known, id) : NULL;
    Py_XDECREF(id);
    if (entry == NULL) {
        return PyErr_Occurred() ? -1 : CALL_HOST(writer, "write_value", "OOi", value_writer, value, doubt);
    }
    PyObject *markup = PyTuple_GetItem(entry, 0);
    int result = markup ? add_string(writer, markup) : -1;
    Py_DECREF(entry);
    return result;
}

static int
write_plain(Writer *writer, PyObject *value_writer, PyObject *value)
{
    PyObject *known = PyObject_GetAttr(value_writer, writer->known_key);
    int result = known ? write_value(writer, known, value_writer, value, ALL) : -1;
    Py_XDECREF(known);
    return result;
}

/* The value of a field that a plan names. */
static PyObject *
field_of(PyObject *held, PyObject *name)
{
    PyObject *value = look_up(held, name);
    return value || PyErr_Occurred() ? value : PyObject_GetItem(held, name); /* for the KeyError */
}

/* The item of a plan's list, unpacked. */
static PyObject *
step_at(PyObject *steps, Py_ssize_t at, PyObject **items, Py_ssize_t count)
{
    PyObject *step = PyList_GetItem(steps, at);
    return step && unpack(step, items, count) == 0 ? Py_NewRef(step) : NULL;
}

static int
write_values(Writer *writer, PyObject *held, PyObject *steps)
{
    enum { NAME, KNOWN, VALUE_WRITER, STEP_SIZE };
    int doubts = 0;
    for (Py_ssize_t at = 0; doubts >= 0 && at < PyList_Size(steps); at++) {
        PyObject *items[STEP_SIZE], *step = step_at(steps, at, items, STEP_SIZE);
        PyObject *value = step ? field_of(held, items[NAME]) : NULL;
        doubts = !value ? -1
                        : joined(doubts, write_value(writer, items[KNOWN], items[VALUE_WRITER],
                                                     value, ATTRIBUTES));
        Py_XDECREF(value);
        Py_XDECREF(step);
    }
    return doubts;
}

/* The places in a step for children. */
enum { ACTION, FIELD, CLASS, TARGET, CHILD_STEP_SIZE };

/* An element whose children are being written. It owns `row`. */
typedef struct {
    PyObject *table, *row;
} Open;

/* Moves on in the content model, after a step that gave `doubts`. */
static int
advance(Open *open, PyObject *cls, int doubts)
{
    PyObject *row = doubts < 0 ? NULL : row_after(open->table, open->row, cls);
    if (row == NULL) {
        return doubts < 0 ? doubts : -1;
    }
    replace(&open->row, row);
    return doubts;
}

/* Writes a child that is not of the very class that its field is declared with. `cls` is what it
 * counts as in the content model. With NULL, it counts only if it is an element of the field. */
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
        doubts = advance(open, cls ? cls : (PyObject *)Py_TYPE(named), doubts);
    }
    Py_DECREF(named);
    return doubts;
}

/* Writes an item of a list of objects. */
static int
write_item(Writer *writer, Open *open, PyObject *const *step, PyObject *item)
{
    PyObject *cls = Py_NewRef((PyObject *)Py_TYPE(item)), *table = look_up(step[TARGET], cls);
    if (table == NULL && !PyErr_Occurred()) {
        table = PyObject_CallMethod(open->table, "item_table", "OO", step[FIELD], cls);
    }
    int doubts = !table             ? -1
                 : table == Py_None ? write_other(writer, open, step[FIELD], item, NULL)
                                    : advance(open, cls, write_object(writer, item, table));
    Py_XDECREF(table);
    Py_DECREF(cls);
    return doubts;
}

/* Writes the objects, the plain values or the nodes in a list. */
static int
write_list(Writer *writer, Open *open, PyObject *const *step, long action, PyObject *list)
{
    PyObject *items = PyObject_GetIter(list), *item;
    int doubts = items ? 0 : -1;
    while (doubts >= 0 && (item = PyIter_Next(items))) {
        doubts = joined(
            doubts,
            action == MANY     ? write_item(writer, open, step, item)
            : action == PLAINS ? advance(open, step[CLASS], write_plain(writer, step[TARGET], item))
                               : CALL_HOST(writer, "write_other", "OOO", item, step[FIELD], open->table));
        Py_DECREF(item);
    }
    Py_XDECREF(items);
    return doubts >= 0 && PyErr_Occurred() ? -1 : doubts;
}

/* Writes what one field holds. */
static int
write_field(Writer *writer, Open *open, PyObject *const *step, PyObject *item)
{
    long action = PyLong_AsLong(step[ACTION]);
    switch (action) {
    case PLAIN:
        return advance(open, step[CLASS], write_plain(writer, step[TARGET], item));
    case FLAG:
        return item == Py_True ? advance(open, step[CLASS], add_string(writer, step[TARGET]))
                               : WRONG_TYPE;
    case ONE:
        return (PyObject *)Py_TYPE(item) == step[CLASS]
                   ? advance(open, step[CLASS], write_object(writer, item, step[TARGET]))
                   : write_other(writer, open, step[FIELD], item, step[CLASS]);
    case MANY:
    case PLAINS:
        return PyList_Check(item) ? write_list(writer, open, step, action, item) : WRONG_TYPE;
    case NODES:
        return write_list(writer, open, step, action, step[TARGET]);
    default:
        return PyErr_Occurred() ? -1 : WRONG_TYPE;
    }
}

/* Writes from the bracket that ends the start tag to the end tag, which is `end`. */
static int
write_children(Writer *writer, PyObject *table, PyObject *held, PyObject *steps, PyObject *end)
{
    Open open = {table, PyObject_GetAttr(table, writer->start_key)};
    int doubts = open.row ? add_bytes(&writer->text, ">", 1) : -1;
    Py_ssize_t inside = writer->text.size;
    for (Py_ssize_t at = 0; doubts >= 0 && at < PyList_Size(steps); at++) {
        PyObject *items[CHILD_STEP_SIZE], *step = step_at(steps, at, items, CHILD_STEP_SIZE);
        PyObject *item = step ? field_of(held, items[FIELD]) : NULL;
        doubts = item ? joined(doubts, write_field(writer, &open, items, item)) : -1;
        Py_XDECREF(item);
        Py_XDECREF(step);
    }
    if (doubts >= 0) {
        int complete = may_end(open.row);
        doubts = complete < 0 ? -1 : complete ? doubts : ALL;
    }
    Py_XDECREF(open.row);
    if (doubts >= 0 && writer->text.size == inside) { /* all its lists were empty */
        writer->text.size--;
        return joined(doubts, add_bytes(&writer->text, "/>", 2));
    }
    return doubts < 0 ? doubts : joined(doubts, add_string(writer, end));
}

/* Writes the fields in `held` by a plan. */
static int
follow_plan(Writer *writer, PyObject *table, PyObject *held, PyObject *plan)
{
    enum { VALUES, CHILDREN, END, PLAN_SIZE };
    PyObject *items[PLAN_SIZE], *opening = PyObject_GetAttr(table, writer->open_key);
    int doubts = opening && unpack(plan, items, PLAN_SIZE) == 0 ? add_string(writer, opening) : -1;
    Py_XDECREF(opening);
    if (doubts < 0 || (doubts = write_values(writer, held, items[VALUES])) < 0) {
        return doubts;
    }
    if (PyList_Size(items[CHILDREN]) == 0) {
        return joined(doubts, add_string(writer, items[END]));
    }
    return joined(doubts, write_children(writer, table, held, items[CHILDREN], items[END]));
}

/* The plan for an object with these fields, or None. */
static PyObject *
plan_for(Writer *writer, PyObject *table, PyObject *held)
{
    PyObject *keys = PySequence_Tuple(held);
    PyObject *plans = keys ? PyObject_GetAttr(table, writer->plans_key) : NULL;
    PyObject *plan = plans ? look_up(plans, keys) : NULL;
    if (plan == NULL && !PyErr_Occurred()) {
        plan = PyObject_CallMethod(table, "plan", "(O)", keys);
    }
    Py_XDECREF(plans);
    Py_XDECREF(keys);
    return plan;
}

/* Writes an object that has no plan of its own. The host may fit its extras into one. */
static int
write_fitted(Writer *writer, PyObject *obj, PyObject *table)
{
    enum { HELD, PLAN, DOUBTS, FITTED_SIZE };
    PyObject *items[FITTED_SIZE];
    PyObject *fitted = PyObject_CallMethod(writer->host, "fit_or_write", "OO", obj, table);
    int doubts = -1;
    if (fitted == Py_None) { /* the fallback writer has written it, and put it in doubt */
        doubts = take_parts(writer, PyLong_FromLong(BELOW));
    }
    else if (fitted && unpack(fitted, items, FITTED_SIZE) == 0 &&
             (doubts = (int)PyLong_AsLong(items[DOUBTS])) >= 0) {
        doubts = joined(doubts, follow_plan(writer, table, items[HELD], items[PLAN]));
    }
    Py_XDECREF(fitted);
    return doubts;
}

/* The result is BELOW if the object or anything in it is in doubt, else 0. */
static int
write_object(Writer *writer, PyObject *obj, PyObject *table)
{
    if (check_signals(&writer->elements) < 0) {
        return -1;
    }
    if (writer->depth >= MAX_DEPTH) {
        return CALL_HOST(writer, "write_regular", "OO", obj, table);
    }
    PyObject *held = PyObject_GenericGetDict(obj, NULL);
    PyObject *plan = held ? plan_for(writer, table, held) : NULL;
    Py_ssize_t start = writer->text.size;
    writer->depth++;
    int doubts = !plan             ? -1
                 : plan == Py_None ? write_fitted(writer, obj, table)
                                   : follow_plan(writer, table, held, plan);
    writer->depth--;
    Py_XDECREF(plan);
    Py_XDECREF(held);
    if (doubts == WRONG_TYPE) {
        writer->text.size = start;
        return CALL_HOST(writer, "write_again", "OOn", obj, table, writer->earlier_parts);
    }
    if (doubts <= 0) {
        return doubts;
    }
    return discard(PyObject_CallMethod(writer->host, "doubt", "Oi", obj, doubts)) < 0 ? -1 : BELOW;
}

static int
add_part(Writer *writer)
{
    Buffer text = writer->text;
    PyObject *part = PyUnicode_DecodeUTF8(text.size ? text.data : "", text.size, "surrogatepass");
    int result = part ? PyList_Append(writer->parts, part) : -1;
    Py_XDECREF(part);
    return result;
}

PyObject *
write_element(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    Writer writer = {0};
    PyObject *obj, *table;
    if (!PyArg_ParseTuple(arguments, "OO!OOO", &writer.host, &PyList_Type, &writer.parts,
                          &writer.irregular, &obj, &table)) {
        return NULL;
    }
    writer.earlier_parts = PyList_Size(writer.parts);
    int doubts = -1;
    if ((writer.plans_key = PyUnicode_InternFromString("plans")) &&
        (writer.open_key = PyUnicode_InternFromString("open")) &&
        (writer.start_key = PyUnicode_InternFromString("start")) &&
        (writer.known_key = PyUnicode_InternFromString("known"))) {
        doubts = write_object(&writer, obj, table);
    }
    PyObject *result = doubts >= 0 && add_part(&writer) == 0 ? PyLong_FromLong(doubts) : NULL;
    Py_XDECREF(writer.plans_key);
    Py_XDECREF(writer.open_key);
    Py_XDECREF(writer.start_key);
    Py_XDECREF(writer.known_key);
    PyMem_Free(writer.text.data);
    return result;
}
