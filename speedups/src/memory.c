/* The Python class `Memory`, whose methods are all that the core offers. */
#include "reader.h"
#include "writer.h"

static int
traverse(PyObject *self, visitproc visit, void *arg)
{
    Memory *memory = (Memory *)self;
    Py_VISIT(Py_TYPE(self));
    for (size_t at = 0; at < 1 << LIST_BITS; at++) {
        for (Entry *entry = memory->entries[at]; entry; entry = entry->next) {
            Py_VISIT(entry->dictionary);
            Py_VISIT(entry->tuple);
        }
        for (Plan *plan = memory->plans[at]; plan; plan = plan->next) {
            Py_VISIT(plan->kept);
        }
    }
    for (size_t at = 0; at < 1 << VALUE_BITS; at++) {
        Py_VISIT(memory->seen[at].value);
        Py_VISIT(memory->markup[at].writer);
        Py_VISIT(memory->markup[at].value);
        Py_VISIT(memory->markup[at].string);
    }
    for (size_t at = 0; at < 1 << MOVE_BITS; at++) {
        Py_VISIT(memory->moves.latest[at].row);
        Py_VISIT(memory->moves.latest[at].cls);
        Py_VISIT(memory->moves.latest[at].after.row);
    }
    return 0;
}

/* It needs no `tp_clear`: any circle through it also runs through a dictionary or a list. */
static void
deallocate(PyObject *self)
{
    Memory *memory = (Memory *)self;
    PyTypeObject *type = Py_TYPE(self);
    PyObject_GC_UnTrack(self);
    for (size_t at = 0; at < 1 << LIST_BITS; at++) {
        for (Entry *entry = memory->entries[at], *next; entry; entry = next) {
            next = entry->next;
            Py_DECREF(entry->dictionary);
            Py_DECREF(entry->tuple);
            PyMem_Free(entry);
        }
        for (Plan *plan = memory->plans[at], *next; plan; plan = next) {
            next = plan->next;
            free_plan(plan);
        }
    }
    for (size_t at = 0; at < 1 << VALUE_BITS; at++) {
        Py_XDECREF(memory->seen[at].value);
        clear_markup(memory->markup[at]);
    }
    clear_moves(&memory->moves);
    PyObject_GC_Del(self);
    Py_DECREF(type);
}

static PyObject *
size(PyObject *self, PyObject *Py_UNUSED(arguments))
{
    return PyLong_FromSsize_t(((Memory *)self)->size);
}

static PyMethodDef methods[] = {
    {"read", read_body, METH_VARARGS,
     "read($self, host, body, line, deepest, root, record, /)\n--\n\n"
     "Fill a root from the text inside it."},
    {"write", write_element, METH_VARARGS,
     "write($self, host, parts, ids, classes, obj, table, /)\n--\n\n"
     "Add the text of an object to the host's parts."},
    {"size", size, METH_NOARGS, "How many entries and plans it holds."},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot slots[] = {
    {Py_tp_doc, "What the core remembers of the tables of one package."},
    {Py_tp_traverse, (void *)traverse},
    {Py_tp_dealloc, (void *)deallocate},
    {Py_tp_methods, methods},
    {0, NULL},
};

PyType_Spec memory_class = {
    .name = "scorebind_speedups.Memory",
    .basicsize = sizeof(Memory),
    .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_IMMUTABLETYPE,
    .slots = slots,
};
