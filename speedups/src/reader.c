/* Reads what an element holds: children, comments, and the texts of mixed content. */
#include "reader.h"

/* An element whose children are being read. */
typedef struct {
    PyObject *obj;
    PyObject *held; /* owned: its dictionary */
    const Record *record;
    int depth;           /* the root's is 1 */
    int doubts;          /* what is in doubt so far */
    Progress progress;   /* its row is None once the children of mixed content are out of order */
    int rank;            /* of the latest field that got a child */
    PyObject *list;      /* owned: that field's, if it has one */
    Py_ssize_t children; /* how many are stored */
    PyObject *comments;  /* owned: those that the host has not got yet, or NULL */
} Open;

static int read_content(Reader *reader, Open *open);

static bool
is_mixed(const Open *open)
{
    return open->record->holds == HOLDS_BOTH;
}

/* Has the host give the whole document up, which it does by raising an exception. */
static int
give_up(Reader *reader)
{
    discard(PyObject_CallMethod(reader->host, "give_up", NULL));
    return -1;
}

/* Goes on after a node at `start` that the host has read, which says where that ends. */
static int
resume(Reader *reader, Cursor start, PyObject *offset)
{
    Py_ssize_t end = PyLong_AsSsize_t(offset);
    if (end <= start.at - reader->start || end > reader->end - reader->start) {
        return misfit();
    }
    for (; start.at < reader->start + end; start.at++) {
        start.line += *start.at == '\n';
    }
    reader->cursor = start;
    return DONE;
}

/* Gives the host the comments so far. One call for many is much quicker than one for each. */
static int
hand_over_comments(Reader *reader, Open *open)
{
    if (open->comments == NULL) {
        return DONE;
    }
    PyObject *done = PyObject_CallMethod(reader->host, "comments", "OO", open->obj, open->comments);
    Py_CLEAR(open->comments);
    return discard(done);
}

/* Ends the reading of an element with this result. One that is in doubt goes on the worklist. */
static int
close_element(Reader *reader, Open *open, int result)
{
    if (result == DONE) {
        result = hand_over_comments(reader, open);
    }
    if (result == DONE && open->doubts) {
        int doubts = is_mixed(open) ? ALL : open->doubts; /* it can only be checked whole */
        result = discard(PyObject_CallMethod(reader->host, "doubt", "Oi", open->obj, doubts));
    }
    Py_XDECREF(open->held);
    Py_XDECREF(open->progress.row);
    Py_XDECREF(open->list);
    Py_XDECREF(open->comments);
    return result;
}

/* Makes a field the one that gets the next child, and gives it a list if it holds `several`. */
static int
enter_field(Reader *reader, Open *open, PyObject *field, int rank, bool several)
{
    if (rank <= open->rank) {
        return rank == open->rank && several && open->list ? DONE : IRREGULAR;
    }
    open->rank = rank;
    /* All zeros is an empty list. */
    replace(&open->list,
            several ? PyType_GenericAlloc((PyTypeObject *)reader->list_class, 0) : NULL);
    if (several && (!open->list || PyDict_SetItem(open->held, field, open->list) < 0)) {
        return -1;
    }
    return DONE;
}

/* Makes room for a child, if the content model allows it here. */
static int
admit(Reader *reader, Open *open, const Child *child)
{
    if (open->progress.row != Py_None && advance(&reader->memory->moves, open->record->table,
                                                 &open->progress, child->record.cls) < 0) {
        return -1;
    }
    if (open->progress.row == Py_None && !is_mixed(open)) {
        return IRREGULAR;
    }
    bool several = child->action == MANY || child->action == PLAINS;
    return enter_field(reader, open, child->field, child->rank, several);
}

/* Stores an object, a plain value or a text in the field that was entered last. */
static int
store(Reader *reader, Open *open, PyObject *field, PyObject *item)
{
    open->children++;
    if (open->list == NULL) {
        return PyDict_SetItem(open->held, field, item);
    }
    if ((PyObject *)Py_TYPE(open->list) == reader->list_class) {
        return PyList_Append(open->list, item);
    }
    /* A list that extras refer to has changed its class, and must hear of each edit. */
    return discard(PyObject_CallMethod(open->list, "append", "(O)", item));
}

/* Stores the object of a child. If its field holds plain values, the host unwraps it. */
static int
store_object(Reader *reader, Open *open, const Child *child, PyObject *obj)
{
    if (child->action == ONE || child->action == MANY) {
        return store(reader, open, child->field, obj);
    }
    open->children++;
    return discard(PyObject_CallMethod(reader->host, "store_plain", "OOOO", open->obj,
                                       open->record->tuple, child->field, obj));
}

/* Whether the children that were read are all that the element needs. */
static int
check_end(Open *open)
{
    int is_complete = may_end(&open->progress);
    if (is_complete == 0 && is_mixed(open)) { /* all that it has is stored, whatever the order */
        open->doubts = ALL;
        return DONE;
    }
    return is_complete < 0 ? -1 : is_complete ? DONE : IRREGULAR;
}

/* Has the host finish an irregular element, whose start tag is at `start`. */
static int
finish(Reader *reader, Open *open, Cursor start)
{
    if (hand_over_comments(reader, open) < 0) {
        return -1;
    }
    open->doubts = ALL;
    PyObject *end = PyObject_CallMethod(reader->host, "finish", "Onni", open->obj,
                                        start.at - reader->start, start.line, open->depth);
    int result = end ? resume(reader, start, end) : -1;
    Py_XDECREF(end);
    return result;
}

/* Reads from after the start tag, which is at `start`, to after the end tag. */
static int
read_rest(Reader *reader, Open *open, Cursor start)
{
    int result = DONE;
    if (!reader->tag.is_closed) {
        Span name = reader->tag.name;
        result = read_content(reader, open);
        if (result == DONE && !scan_end_tag(&reader->cursor, &name)) {
            return give_up(reader);
        }
    }
    result = result == DONE ? check_end(open) : result;
    return result == IRREGULAR ? finish(reader, open, start) : result;
}

/* Makes an element ready for its children. */
static int
open_element(Open *open)
{
    open->rank = -1;
    open->progress = start_at(open->record->start);
    if ((open->held = PyObject_GenericGetDict(open->obj, NULL)) == NULL) {
        return -1;
    }
    if (!PyObject_GC_IsTracked(open->held)) { /* before the children: see `collector.py` */
        PyObject_GC_Track(open->held);
    }
    return DONE;
}

/* Builds and stores the object of a child that has been admitted. */
static int
build_child(Reader *reader, Open *parent, Begun *begun, Cursor start)
{
    const Record *record = &begun->child->record;
    Open open = {.record = record, .depth = parent->depth + 1};
    if ((open.obj = new_object(reader, begun, &open.doubts)) == NULL) {
        return -1;
    }
    release_element(reader, begun);
    int result = DONE;
    if (record->holds == HOLDS_CHILDREN || record->holds == HOLDS_BOTH) {
        result = open_element(&open) < 0 ? -1 : read_rest(reader, &open, start);
    }
    if ((result = close_element(reader, &open, result)) == DONE) {
        result = store_object(reader, parent, begun->child, open.obj);
    }
    parent->doubts |= open.doubts ? BELOW : 0;
    Py_DECREF(open.obj);
    return result;
}

static int
read_child(Reader *reader, Open *open)
{
    Cursor start = reader->cursor;
    if (check_signals(&reader->elements) < 0) {
        return -1;
    }
    if (open->depth >= reader->deepest) {
        return give_up(reader);
    }
    Begun begun = {0};
    int result = begin_element(reader, open->record, open->depth + 1, &begun);
    if (result == DONE) {
        result = admit(reader, open, begun.child);
    }
    if (result == DONE) {
        PyObject *value = plain_value(reader, &begun);
        if (value) {
            result = store(reader, open, begun.child->field, value);
            Py_DECREF(value);
        }
        else {
            bool has_failed = !begun.child->needs_object && PyErr_Occurred();
            result = has_failed ? -1 : build_child(reader, open, &begun, start);
        }
    }
    release_element(reader, &begun);
    return result;
}

/* Notes a comment: its text, its line, and how many children come before it. */
static int
read_comment(Reader *reader, Open *open)
{
    Span span;
    Py_ssize_t line = reader->cursor.line;
    PyObject *text =
        scan_comment(&reader->cursor, &span) ? string_of(&reader->strings, &span) : NULL;
    if (text == NULL) {
        return PyErr_Occurred() ? -1 : UNUSUAL;
    }
    PyObject *comment = Py_BuildValue("Nnn", text, line, open->children);
    if (comment && open->comments == NULL) {
        open->comments = PyList_New(0);
    }
    int result = comment && open->comments ? PyList_Append(open->comments, comment) : -1;
    Py_XDECREF(comment);
    /* The host counts them against a limit, so it must hear of them before they fill the memory. */
    bool are_many = result == DONE && PyList_Size(open->comments) >= 256;
    return are_many ? hand_over_comments(reader, open) : result;
}

/* Follows the host's `Taken` for a node at `start`. */
static int
take_node(Reader *reader, Open *open, Cursor start, PyObject *taken)
{
    enum { END, DOUBTS, CHILD, OBJECT, SIZE };
    PyObject *items[SIZE];
    if (unpack(taken, items, SIZE) < 0 || resume(reader, start, items[END]) < 0 ||
        (open->doubts |= (int)PyLong_AsLong(items[DOUBTS])) < 0) {
        return -1;
    }
    if (items[CHILD] == Py_None) {
        return DONE;
    }
    Child child;
    int result = unpack_child(items[CHILD], &child) < 0 ? -1 : admit(reader, open, &child);
    if (result == IRREGULAR) { /* to read it once more would count its IDs twice */
        return give_up(reader);
    }
    return result < 0 ? -1 : store_object(reader, open, &child, items[OBJECT]);
}

/* Has the host read the node at `start`. */
static int
hand_back(Reader *reader, Open *open, Cursor start)
{
    if (hand_over_comments(reader, open) < 0) {
        return -1;
    }
    PyObject *taken = PyObject_CallMethod(reader->host, "node", "OOOnni", open->obj,
                                          open->record->tuple, open->progress.row,
                                          start.at - reader->start, start.line, open->depth + 1);
    if (taken == NULL) {
        return -1;
    }
    int result = taken == Py_None ? IRREGULAR : take_node(reader, open, start, taken);
    Py_DECREF(taken);
    return result;
}

/* Reads any text of mixed content, whose one field for children has the rank 0. */
static int
read_text(Reader *reader, Open *open)
{
    Span span;
    PyObject *text = scan_text(&reader->cursor, &span) ? string_of(&reader->strings, &span) : NULL;
    if (text == NULL) {
        return PyErr_Occurred() ? -1 : IRREGULAR;
    }
    int result = DONE;
    if (PyUnicode_GetLength(text) > 0 &&
        (result = enter_field(reader, open, reader->content_key, 0, true)) == DONE) {
        result = store(reader, open, reader->content_key, text);
    }
    Py_DECREF(text);
    return result;
}

/* Reads the markup at the cursor, which is no end tag. */
static int
read_node(Reader *reader, Open *open)
{
    Cursor start = reader->cursor;
    int result = start.at[1] == '!'   ? read_comment(reader, open)
                 : start.at[1] == '?' ? UNUSUAL
                                      : read_child(reader, open);
    return result == UNUSUAL ? hand_back(reader, open, start) : result;
}

/* Reads up to the next end tag, or to the end of the text. */
static int
read_content(Reader *reader, Open *open)
{
    int result = DONE;
    while (result == DONE) {
        if (is_mixed(open)) {
            result = read_text(reader, open);
        }
        else {
            skip_space(&reader->cursor);
        }
        const char *at = reader->cursor.at;
        if (result != DONE || at == reader->end || (at[0] == '<' && at[1] == '/')) {
            break;
        }
        result = at[0] == '<' ? read_node(reader, open) : IRREGULAR;
    }
    /* The fallback reader cannot take over half way through mixed content. */
    return result == IRREGULAR && is_mixed(open) ? give_up(reader) : result;
}

static int
read_root(Reader *reader, PyObject *root, PyObject *tuple)
{
    Record record;
    if (unpack_record(tuple, &record) < 0) {
        return -1;
    }
    Open open = {.obj = root, .record = &record, .depth = 1, .doubts = record.doubts};
    int result = open_element(&open) < 0 ? -1 : read_content(reader, &open);
    if (result == DONE) {
        result = reader->cursor.at == reader->end ? check_end(&open) : IRREGULAR;
    }
    return close_element(reader, &open, result == IRREGULAR ? give_up(reader) : result);
}

/* Takes from the host what is needed too often to ask for it each time. */
static bool
take_tools(Reader *reader, PyObject *host)
{
    reader->host = host;
    reader->new_object = (newfunc)PyType_GetSlot(&PyBaseObject_Type, Py_tp_new);
    bool has_all = (reader->usual_value = PyObject_GetAttrString(host, "usual_value")) &&
                   (reader->track = PyObject_GetAttrString(host, "track")) &&
                   (reader->ids = PyObject_GetAttrString(host, "ids")) &&
                   (reader->list_class = PyObject_GetAttrString(host, "list_class")) &&
                   (reader->decimal_class = PyObject_GetAttrString(host, "decimal_class")) &&
                   (reader->strings.entities = PyObject_GetAttrString(host, "entities")) &&
                   (reader->line_key = PyUnicode_InternFromString("_line")) &&
                   (reader->content_key = PyUnicode_InternFromString("content")) &&
                   (reader->no_arguments = PyTuple_New(0));
    if (has_all && !(PyType_Check(reader->list_class) &&
                     PyType_IsSubtype((PyTypeObject *)reader->list_class, &PyList_Type))) {
        return misfit() == 0;
    }
    return has_all;
}

static void
clear_reader(Reader *reader)
{
    PyObject *tools[] = {reader->usual_value, reader->track,         reader->ids,
                         reader->list_class,  reader->decimal_class, reader->strings.entities,
                         reader->line_key,    reader->content_key,   reader->no_arguments};
    for (size_t at = 0; at < sizeof tools / sizeof *tools; at++) {
        Py_XDECREF(tools[at]);
    }
    PyMem_Free(reader->strings.buffer.data);
}

/* The host's limit on depth or our own, whichever is lower. The host's may be any number. */
static int
lower_limit(PyObject *deepest)
{
    PyObject *own = PyLong_FromLong(MAX_DEPTH);
    int is_lower = own ? PyObject_RichCompareBool(deepest, own, Py_LT) : -1;
    Py_XDECREF(own);
    return is_lower < 0 ? -1 : is_lower ? take_number(PyNumber_Long(deepest)) : MAX_DEPTH;
}

PyObject *
read_body(PyObject *self, PyObject *arguments)
{
    PyObject *host, *body, *limit, *root, *record;
    Py_ssize_t line;
    if (!PyArg_ParseTuple(arguments, "OSnOOO", &host, &body, &line, &limit, &root, &record)) {
        return NULL;
    }
    int deepest = lower_limit(limit);
    if (PyErr_Occurred()) {
        return NULL;
    }
    Memory *memory = (Memory *)self;
    const char *start = PyBytes_AsString(body);
    Reader reader = {.memory = memory,
                     .document = ++memory->documents,
                     .start = start,
                     .end = start + PyBytes_Size(body),
                     .cursor = {start, line},
                     .deepest = deepest};
    bool is_read = take_tools(&reader, host) && read_root(&reader, root, record) == DONE;
    clear_reader(&reader);
    return is_read ? Py_NewRef(Py_None) : NULL;
}
