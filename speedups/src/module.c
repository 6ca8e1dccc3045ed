/* The module `scorebind_speedups`. It keeps no state between calls. */
#include "core.h"

static PyMethodDef functions[] = {
    {"read", read_body, METH_VARARGS,
     "read(host, body, line, deepest, root, record)\n--\n\nFill a root from the text inside it."},
    {"new_memory", new_memory, METH_NOARGS,
     "new_memory()\n--\n\nWhat the calls of `write` for one document share."},
    {"write", write_element, METH_VARARGS,
     "write(host, parts, classes, memory, obj, table)\n--\n\nAdd the text of an object to the host's parts."},
    {NULL, NULL, 0, NULL},
};

static int
add_protocol(PyObject *module)
{
    return PyModule_AddIntMacro(module, PROTOCOL);
}

static PyModuleDef_Slot slots[] = {{Py_mod_exec, (void *)add_protocol}, {0, NULL}};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "scorebind_speedups",
    .m_doc = "The compiled core of scorebind's packages. Only they are meant to call it.",
    .m_methods = functions,
    .m_slots = slots,
};

PyMODINIT_FUNC
PyInit_scorebind_speedups(void)
{
    return PyModuleDef_Init(&definition);
}
