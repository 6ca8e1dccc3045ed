/* The module `scorebind_speedups`. It has no state of its own. */
#include "core.h"

static int
fill_module(PyObject *module)
{
    PyObject *cls = PyType_FromSpec(&memory_class);
    int result = PyModule_AddObjectRef(module, "Memory", cls);
    Py_XDECREF(cls);
    return result < 0 ? -1 : PyModule_AddIntMacro(module, PROTOCOL);
}

static PyModuleDef_Slot slots[] = {{Py_mod_exec, (void *)fill_module}, {0, NULL}};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "scorebind_speedups",
    .m_doc = "The compiled core of scorebind's packages. Only they are meant to call it.",
    .m_slots = slots,
};

PyMODINIT_FUNC
PyInit_scorebind_speedups(void)
{
    return PyModuleDef_Init(&definition);
}
