/* Reads what an element holds: children, comments, and the texts of mixed content. */
#include "reader.h"

/* An element whose children are being read. */
typedef struct {
    PyObject *obj;
    const Record *record;
    int depth;      /* the root's is 1 */
    int doubts;     /* what is in doubt so far */
    PyObject *row;  /* owned. It is None once the children of mixed content are out of order. */
    long rank;      /* of the latest field that got a child */
    PyObject *list; /* owned. It is that field's, if the field has one. */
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
        return PyErr_Occurred() ? -1 : give_up(reader);
    }
    for (; start.at < reader->start + end; start.at++) {
        start.line += *start.at == '\n';
    }
    reader->cursor = start;
    return DONE;
}

/* Puts an object on the worklist if it is in doubt. Mixed content can only be checked whole. */
static int
note_doubts(Reader *reader, const Open *open)
{
    int doubts = open->doubts && is_mixed(open) ? ALL : open->doubts;
    return doubts ? discard(PyObject_CallMethod(reader->host, "doubt", "Oi", open->obj, doubts)) : 0;
}

/* Makes a field the one that gets the next child, and gives it a list if it holds `several`. */
static int
enter_field(Reader *reader, Open *open, PyObject *field, long rank, bool several)
{
    if (rank == open->rank) {
        return several && open->list ? DONE : IRREGULAR;
    }
    if (rank < open->rank) {
        return IRREGULAR;
    }
    open->rank = rank;
    replace(&open->list, several ? PyObject_CallNoArgs(reader->list_class) : NULL);
    if (several && (!open->list || PyObject_GenericSetAttr(open->obj, field, open->list) < 0)) {
        return -1;
    }
    return DONE;
}

/* Makes room for a child, if the content model allows it here. */
static int
admit(Reader *reader, Open *open, const Child *child)
{
    if (open->row != Py_None) {
        PyObject *table = open->record->items[TABLE];
        replace(&open->row, row_after(table, open->row, child->record.items[CLASS]));
        if (open->row == NULL) {
            return -1;
        }
    }
    if (open->row == Py_None) {
        if (!is_mixed(open)) {
            return IRREGULAR;
        }
        open->doubts = ALL;
    }
    bool several = child->action == MANY || child->action == PLAINS;
    return enter_field(reader, open, child->items[FIELD], PyLong_AsLong(child->items[RANK]), several);
}

/* Stores an object, a plain value or a text in the field that was entered last. */
static int
store(Reader *reader, Open *open, PyObject *field, PyObject *item)
{
    if (open->list == NULL) {
        return PyObject_GenericSetAttr(open->obj, field, item);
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
        return store(reader, open, child->items[FIELD], obj);
    }
    return discard(PyObject_CallMethod(reader->host, "store_plain", "OOOO", open->obj,
                                       open->record->tuple, child->items[FIELD], obj));
}

/* Reads from after the start tag, which is at `start`, to after the end tag. */
static int
read_rest(Reader *reader, Open *open, Cursor start)
{
    Span name = reader->tag.name;
    bool is_closed = reader->tag.is_closed;
    int result = is_closed ? DONE : read_content(reader, open);
    if (result == DONE && !is_closed && !scan_end_tag(&reader->cursor, name)) {
        return give_up(reader);
    }
    if (result == DONE && open->row != Py_None) {
        int complete = may_end(open->row);
        result = complete < 0 ? -1 : complete ? DONE : IRREGULAR;
    }
    if (result != IRREGULAR) {
        return result;
    }
    open->doubts = ALL;
    if (is_mixed(open)) { /* it lacks a child, and all that it has is stored */
        return DONE;
    }
    PyObject *end = PyObject_CallMethod(reader->host, "finish", "Onni", open->obj,
                                        start.at - reader->start, start.line, open->depth);
    result = end ? resume(reader, start, end) : -1;
    Py_XDECREF(end);
    return result;
}

/* Builds and stores the object of a child that has been admitted. */
static int
build_child(Reader *reader, Open *parent, Child *child, Cursor start)
{
    Open open = {.record = &child->record, .depth = parent->depth + 1, .rank = -1};
    if ((open.obj = new_object(reader, child, &open.doubts)) == NULL) {
        return -1;
    }
    release_attributes(reader, child);
    int result = DONE;
    if (child->record.holds == HOLDS_CHILDREN || child->record.holds == HOLDS_BOTH) {
        open.row = Py_NewRef(child->record.items[START]);
        result = read_rest(reader, &open, start);
        Py_XDECREF(open.row);
        Py_XDECREF(open.list);
    }
    if (result < 0 || note_doubts(reader, &open) < 0 ||
        store_object(reader, parent, child, open.obj) < 0) {
        result = -1;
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
    Child child = {0};
    int result = begin_child(reader, open->record, open->depth + 1, &child);
    if (result == DONE) {
        result = admit(reader, open, &child);
    }
    if (result == DONE) {
        PyObject *value = plain_value(reader, &child);
        result = value              ? store(reader, open, child.items[FIELD], value)
                 : PyErr_Occurred() ? -1
                                    : build_child(reader, open, &child, start);
        Py_XDECREF(value);
    }
    release_child(reader, &child);
    return result;
}

static int
read_comment(Reader *reader, Open *open)
{
    Span span;
    Py_ssize_t line = reader->cursor.line;
    PyObject *text = scan_comment(&reader->cursor, &span) ? string_of(&reader->strings, span) : NULL;
    if (text == NULL) {
        return PyErr_Occurred() ? -1 : UNUSUAL;
    }
    int result = discard(PyObject_CallMethod(reader->host, "comment", "OOn", open->obj, text, line));
    Py_DECREF(text);
    return result;
}

/* Takes the host's answer for a node: where it ends, new doubts, and any child with its object. */
static int
take_node(Reader *reader, Open *open, Cursor start, PyObject *answer)
{
    enum { END, NEW_DOUBTS, CHILD, OBJECT, ANSWER_SIZE };
    PyObject *items[ANSWER_SIZE];
    if (unpack(answer, items, ANSWER_SIZE) < 0 || resume(reader, start, items[END]) < 0 ||
        (open->doubts |= (int)PyLong_AsLong(items[NEW_DOUBTS])) < 0) {
        return -1;
    }
    if (items[CHILD] == Py_None) {
        return DONE;
    }
    Child child = {0};
    int result = unpack_child(items[CHILD], &child) < 0 ? -1 : admit(reader, open, &child);
    if (result == IRREGULAR) { /* it has been read, and to read it again would count it twice */
        return give_up(reader);
    }
    return result < 0 ? -1 : store_object(reader, open, &child, items[OBJECT]);
}

/* Has the host read the node at `start`. */
static int
hand_back(Reader *reader, Open *open, Cursor start)
{
    PyObject *answer =
        PyObject_CallMethod(reader->host, "node", "OOOnni", open->obj, open->record->tuple,
                            open->row, start.at - reader->start, start.line, open->depth + 1);
    int result = !answer ? -1 : answer == Py_None ? IRREGULAR : take_node(reader, open, start, answer);
    Py_XDECREF(answer);
    return result;
}

/* Reads a text of mixed content, where the one field for children has the rank 0. */
static int
read_text(Reader *reader, Open *open)
{
    Span span;
    PyObject *text = scan_text(&reader->cursor, &span) ? string_of(&reader->strings, span) : NULL;
    if (text == NULL) {
        return PyErr_Occurred() ? -1 : give_up(reader);
    }
    int result = DONE;
    if (PyUnicode_GetLength(text) > 0) {
        result = enter_field(reader, open, reader->content_key, 0, true);
        result = result == DONE ? store(reader, open, reader->content_key, text) : result;
    }
    Py_DECREF(text);
    return result;
}

/* Reads up to the next end tag, or to the end of the text. */
static int
read_content(Reader *reader, Open *open)
{
    int result = DONE;
    while (result == DONE) {
        if (!is_mixed(open)) {
            skip_space(&reader->cursor);
        }
        else if ((result = read_text(reader, open)) != DONE) {
            break;
        }
        Cursor start = reader->cursor;
        if (start.at[0] != '<') {
            result = start.at == reader->end ? DONE : IRREGULAR;
            break;
        }
        if (start.at[1] == '/') {
            break;
        }
        result = start.at[1] == '!'   ? read_comment(reader, open)
                 : start.at[1] == '?' ? UNUSUAL
                                      : read_child(reader, open);
        if (result == UNUSUAL) {
            result = hand_back(reader, open, start);
        }
    }
    return result == IRREGULAR && is_mixed(open) ? give_up(reader) : result;
}

static int
read_root(Reader *reader, PyObject *root, PyObject *tuple)
{
    Record record;
    if (unpack_record(tuple, &record) < 0) {
        return -1;
    }
    Open open = {root, &record, 1, (int)PyLong_AsLong(record.items[DOUBTS]), NULL, -1, NULL};
    open.row = Py_NewRef(record.items[START]);
    int result = read_content(reader, &open);
    if (result >= 0) {
        int complete = result == DONE && reader->cursor.at == reader->end && open.row != Py_None
                           ? may_end(open.row)
                           : 0;
        result = complete < 0 ? -1 : complete ? note_doubts(reader, &open) : give_up(reader);
    }
    Py_XDECREF(open.row);
    Py_XDECREF(open.list);
    return result;
}

PyObject *
read_body(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *host, *body, *root, *record;
    Py_ssize_t line;
    int deepest;
    if (!PyArg_ParseTuple(arguments, "OSniOO", &host, &body, &line, &deepest, &root, &record)) {
        return NULL;
    }
    Reader *reader = PyMem_Calloc(1, sizeof(Reader));
    if (reader == NULL) {
        return PyErr_NoMemory();
    }
    reader->host = host;
    reader->new_object = (newfunc)PyType_GetSlot(&PyBaseObject_Type, Py_tp_new);
    reader->start = PyBytes_AsString(body);
    reader->end = reader->start + PyBytes_Size(body);
    reader->cursor = (Cursor){reader->start, line};
    reader->deepest = deepest < MAX_DEPTH ? deepest : MAX_DEPTH;
    bool is_read = (reader->usual_value = PyObject_GetAttrString(host, "usual_value")) &&
                   (reader->track = PyObject_GetAttrString(host, "track")) &&
                   (reader->list_class = PyObject_GetAttrString(host, "list_class")) &&
                   (reader->strings.entities = PyObject_GetAttrString(host, "entities")) &&
                   (reader->line_key = PyUnicode_InternFromString("_line")) &&
                   (reader->content_key = PyUnicode_InternFromString("content")) &&
                   (reader->no_arguments = PyTuple_New(0)) && read_root(reader, root, record) == 0;
    Py_XDECREF(reader->usual_value);
    Py_XDECREF(reader->track);
    Py_XDECREF(reader->list_class);
    Py_XDECREF(reader->line_key);
    Py_XDECREF(reader->content_key);
    Py_XDECREF(reader->no_arguments);
    clear_strings(&reader->strings);
    PyMem_Free(reader);
    return is_read ? Py_NewRef(Py_None) : NULL;
}
