/* Unpacks the writer's plans, and finds the one for an object. */
#include "writer.h"

int
bytes_of(PyObject *string, Bytes *bytes)
{
    bytes->start = string ? PyUnicode_AsUTF8AndSize(string, &bytes->size) : NULL;
    return bytes->start ? 0 : -1;
}

/* Lets a plan keep an object alive, and borrows it back. It takes over the reference. */
static PyObject *
keep(Plan *plan, PyObject *object)
{
    int result = object ? PyList_Append(plan->kept, object) : -1;
    Py_XDECREF(object);
    return result < 0 ? NULL : object;
}

static int
unpack_speller(Plan *plan, PyObject *writer, Speller *speller)
{
    enum { KNOWN, USE, FORM, BEFORE, AFTER, SIZE };
    PyObject *items[SIZE], *tuple = keep(plan, PyObject_GetAttrString(writer, "for_core"));
    if (tuple == NULL || unpack(tuple, items, SIZE) < 0 ||
        bytes_of(items[BEFORE], &speller->before) < 0 ||
        bytes_of(items[AFTER], &speller->after) < 0) {
        return -1;
    }
    speller->writer = writer;
    speller->known = items[KNOWN];
    speller->use = (int)PyLong_AsLong(items[USE]);
    speller->form = (int)PyLong_AsLong(items[FORM]);
    return PyErr_Occurred() ? -1 : 0;
}

static int
unpack_step(Plan *plan, PyObject *tuple, bool is_value, Step *step)
{
    PyObject *items[4];
    if (unpack(tuple, items, is_value ? 3 : 4) < 0) {
        return -1;
    }
    *step = is_value ? (Step){.action = PLAIN, .field = items[0], .target = items[2]}
                     : (Step){.action = (int)PyLong_AsLong(items[0]),
                              .field = items[1],
                              .cls = items[2],
                              .target = items[3]};
    if (step->action < 0 || (step->at = PySequence_Index(plan->keys, step->field)) < 0) {
        return -1;
    }
    bool has_values = step->action == PLAIN || step->action == PLAINS;
    return has_values ? unpack_speller(plan, step->target, &step->speller) : 0;
}

/* `steps` has those for the values, and then those for the children. */
static int
unpack_plan(Plan *plan, PyObject *steps, PyObject *end)
{
    if (bytes_of(keep(plan, PyObject_GetAttrString(plan->table, "open")), &plan->opening) < 0 ||
        bytes_of(keep(plan, Py_NewRef(end)), &plan->end) < 0 ||
        (plan->start = keep(plan, PyObject_GetAttrString(plan->table, "start"))) == NULL) {
        return -1;
    }
    for (Py_ssize_t at = 0; at < plan->step_count; at++) {
        PyObject *step = keep(plan, PySequence_GetItem(steps, at));
        if (!step || unpack_step(plan, step, at < plan->value_count, &plan->steps[at]) < 0) {
            return -1;
        }
    }
    return 0;
}

Plan *
new_plan(PyObject *table, PyObject *keys, PyObject *tuple)
{
    enum { VALUES, CHILDREN, END, SIZE };
    PyObject *items[SIZE], *steps = NULL;
    bool is_regular = tuple != Py_None;
    if (is_regular && (unpack(tuple, items, SIZE) < 0 ||
                       (steps = PySequence_Concat(items[VALUES], items[CHILDREN])) == NULL)) {
        return NULL;
    }
    Py_ssize_t count = steps ? PyList_Size(steps) : 0;
    Plan *plan = count < 0 ? NULL : PyMem_Calloc(1, sizeof(Plan) + (size_t)count * sizeof(Step));
    if (plan == NULL) {
        Py_XDECREF(steps);
        return count < 0 ? NULL : (Plan *)PyErr_NoMemory();
    }
    *plan = (Plan){.kept = Py_BuildValue("[OO]", table, keys),
                   .table = table,
                   .keys = keys,
                   .is_regular = is_regular,
                   .step_count = count};
    if (!plan->kept || (is_regular && ((plan->value_count = PyList_Size(items[VALUES])) < 0 ||
                                       unpack_plan(plan, steps, items[END]) < 0))) {
        free_plan(plan);
        plan = NULL;
    }
    Py_XDECREF(steps);
    return plan;
}

void
free_plan(Plan *plan)
{
    Py_XDECREF(plan ? plan->kept : NULL);
    PyMem_Free(plan);
}

/* Whether a plan is for just these keys, which are all plain strings. */
static bool
has_keys(const Plan *plan, const Fields *fields)
{
    if (plan->key_count != fields->count) {
        return false;
    }
    for (Py_ssize_t at = 0; at < fields->count; at++) {
        PyObject *key = PyTuple_GetItem(plan->keys, at);
        if (key != fields->keys[at] && PyUnicode_Compare(key, fields->keys[at])) {
            return false;
        }
    }
    return true;
}

PyObject *
keys_of(const Fields *fields)
{
    PyObject *keys = PyTuple_New(fields->count);
    for (Py_ssize_t at = 0; keys && at < fields->count; at++) {
        PyTuple_SetItem(keys, at, Py_NewRef(fields->keys[at]));
    }
    return keys;
}

const Plan *
plan_for(Memory *memory, PyObject *table, const Fields *fields)
{
    uint64_t hash = (uintptr_t)table;
    for (Py_ssize_t at = 0; at < fields->count; at++) {
        hash = hash * 31 + (uint64_t)PyObject_Hash(fields->keys[at]);
    }
    Plan **list = &memory->plans[place_of(hash, LIST_BITS)];
    int passed = 0;
    for (const Plan *plan = *list; plan; plan = plan->next, passed++) {
        if (plan->hash == hash && plan->table == table && has_keys(plan, fields)) {
            return plan;
        }
    }
    PyObject *keys = passed < LONGEST_LIST ? keys_of(fields) : NULL;
    PyObject *tuple = keys ? PyObject_CallMethod(table, "plan", "(O)", keys) : NULL;
    Plan *plan = tuple ? new_plan(table, keys, tuple) : NULL;
    Py_XDECREF(tuple);
    Py_XDECREF(keys);
    if (plan) {
        plan->hash = hash;
        plan->key_count = fields->count;
        plan->next = *list;
        *list = plan;
        memory->size++;
    }
    return plan;
}
