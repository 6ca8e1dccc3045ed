# Copied by scorebind from its runtime. Do not edit.
"""The rules that the fast readers and the writer rest on, and the codes that those rules use.

The text reader, the tree reader, the writer and the compiled core go round the constructor, the
fields and the checker. Any code that does so must keep to the six rules below.

**Keys.** An object's `__dict__` has a key for each field that is set, and never holds None for
one. A field of several children holds a list, which may be empty; readers make it a `ChildList`.
Readers store values as the field's converter gives them, and share equal ones between objects, so
only values that cannot change are shared. Beside the fields there may be `_line`, `_extras` and,
on an undeclared root, `_root`. The writer has one `WritePlan` for each tuple of keys, and none for
a tuple with any other key than fields and `_line`.

**Key order.** Attributes are written in the order of their keys, so a reader adds them in the
document's order. Children are written in the order of the class's fields, whatever that of their
keys. Readers add a field's key when they meet the field's first child, and no sooner, because a
comment is placed by counting the children through the keys.

**Rows.** A `Row` is one state of a class's content model. It has these keys:

    STATE           the state of the automaton, if the model needs one
    MAY_END         True; the key is there only if the element may end here
    STAY            the row itself, for what is no child, such as a comment
    a class         the row after a child of that class
    a child's tag   for the tree reader: that row, the action, the field's name, the child's table

Both readers and the writer share the rows, and enter the last three kinds of key on first use. So
a missing key means "not known yet", and only `Transitions.after` can tell more. Where that gives
no row, the element is in doubt, which is not the same as invalid.

**Actions.** An action says what to do for a child. The text reader has one in each `Step`, the
tree reader in a row, and the writer in a `WritePlan`. The places in those two tuples are listed
where they are defined: in `reading/text/steps.py` and `writing/tables.py`.

**Forms.** A converter's `form` lets the compiled core deal with most new values by itself:

    ANY_DECIMAL     each decimal in its usual spelling is valid, and is the `Decimal` of that text
    ANY_TEXT        each `str` is valid, and is its own value if its white space is tidy
    ANY_NAME        each XML name without a colon is valid, and is its own value
    ANY_URI         each URI that `is_uri` takes without libxml2 is valid, and is its own value

**Worklist.** The fast paths never make a problem. Unless they have proved an object valid, they put
it on the `Worklist` with the bits for what is in doubt, and each object above it with BELOW. The
checker looks at nothing else. So a needless doubt only costs time, but a missing one hides a
problem. They also give each ID and reference to `Worklist.track`, and so never cache one. Reading
and writing first assume that each reference will find its ID, and start again if one has not.
"""

from typing import Any, TypeAlias

Row: TypeAlias = dict[Any, Any]

# The keys of a row that are no class and no tag.
STAY, MAY_END, STATE = -1, 0, 1

# The actions for a child, which say how its field holds it.
PLAIN = 0  # as the value of its text
ONE = 1  # as an object
MANY = 2  # as an object in a list
FLAG = 3  # as True
PLAINS = 4  # as the value of its text, in a list
# The other actions of the text reader.
WRAPPED = 5  # read a plain value through an object, since it may have extras or be in doubt
NODE = 6  # keep a comment, an instruction or an unknown element
END = 7  # close the open element
NOTHING = 8  # only count the lines
# The other action of the writer.
NODES = 9  # write some nodes from the extras

# What a value is for: a field, with an ID, with references; an unknown attribute; a declaration.
FOR_VALUE, FOR_ID, FOR_REFERENCE, FOR_EXTRAS, FOR_NAMESPACE = range(5)
# The forms of a converter.
NO_FORM, ANY_DECIMAL, ANY_TEXT, ANY_NAME, ANY_URI = range(5)

# What is in doubt about an object, as bits. With less than ALL, the rest is known to be sound.
BELOW = 1  # something in one of its children
ATTRIBUTES = 2  # its attributes, or its text
UNKNOWN_CHILDREN = 4  # children that have no place in it, beside others that are in order
UNKNOWN_ATTRIBUTES = 8  # attributes that it has no field for
ALL = 31  # everything, the order of its children too
