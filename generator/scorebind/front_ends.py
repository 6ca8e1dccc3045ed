"""The schema languages. Each has a row here, and a folder with the front end that reads it.

No other code asks which language it has. It asks a grammar's `traits`, or a column of this table.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from .errors import InputError


@dataclass(frozen=True)
class Traits:
    """The rules in which the languages differ, beyond what a grammar's elements say."""

    # `xmlns` is an attribute like any other: an element may bind only what it `declares`.
    prefixes_are_attributes: bool = False
    # A document names the schema in its DOCTYPE, and gets its entities from there.
    named_in_doctype: bool = False
    # An element that must be empty may not even hold a comment.
    empty_bars_comments: bool = False
    # Any element may have `xsi:type`, `xsi:nil` and `xsi:schemaLocation`.
    allows_xsi: bool = False
    # A wildcard goes by namespaces, and so may take names that the schema does not declare.
    open_wildcards: bool = False
    # Only some elements are `top_level`. Such a one has first claim to its name.
    local_elements: bool = False
    # A value's type says what becomes of white space around it. Otherwise the XML parser does.
    types_tidy_space: bool = False
    # An element may have just one attribute that is an ID.
    one_id_each: bool = False
    # An ID names the element that it is on or in, which may so have it twice. Defaults count too.
    ids_name_elements: bool = False
    # What a wildcard takes must have the type that the model gives that name, or a derived one.
    wildcards_keep_types: bool = False
    # A file whose root is none of the `roots` is invalid.
    restricts_roots: bool = False
    # A child may match in two places of a model, and no validator minds.
    allows_ambiguity: bool = False


@dataclass(frozen=True)
class FrontEnd:
    """One language. Its key in `FRONT_ENDS` is its name in locks, in specs and for `--against`."""

    title: str
    suffixes: tuple[str, ...]
    # The class that reads it, a `grammar.schemas.Schema`. It is imported when first needed.
    reader: str
    traits: Traits
    # The language whose schemas may give these their value types, and may take the lead in a spec.
    types_from: str = ""
    # Whether several files make one schema, as if each imported the others.
    joins_files: bool = False
    # Whether its warnings tell of things that the grammar lacks, and so a diff cannot see.
    warns_of_gaps: bool = False
    # Whether libxml2, which `validate --against` follows, refuses a reference to an absent ID.
    requires_ids: bool = True
    # The kind under which `definitions.json` has an element.
    element_kind: str = "element"
    # The traits of later editions of the language. A grammar of the first has the edition "".
    editions: Mapping[str, Traits] = field(default_factory=dict)


_XSD = Traits(allows_xsi=True, open_wildcards=True, local_elements=True, types_tidy_space=True)

FRONT_ENDS = {
    "dtd": FrontEnd(
        "DTD",
        (".dtd",),
        "scorebind.dtd:DtdSchema",
        Traits(prefixes_are_attributes=True, named_in_doctype=True, empty_bars_comments=True),
        types_from="xsd",
        element_kind="declaration",
    ),
    "xsd": FrontEnd(
        "XSD",
        (".xsd", ".wsdl"),
        "scorebind.xsd:XsdSchema",
        replace(_XSD, one_id_each=True),
        editions={"1.1": replace(_XSD, ids_name_elements=True, wildcards_keep_types=True)},
        joins_files=True,
        warns_of_gaps=True,
        requires_ids=False,
    ),
    "rng": FrontEnd(
        "RELAX NG schema",
        (".rng", ".rnc"),  # the second is refused, with advice
        "scorebind.rng:RngSchema",
        Traits(
            open_wildcards=True,
            local_elements=True,
            types_tidy_space=True,
            restricts_roots=True,
            allows_ambiguity=True,
        ),
        warns_of_gaps=True,
    ),
}

# The parts of a DTD have all kinds of suffixes, such as .mod and .ent.
DEFAULT_LANGUAGE = "dtd"
# The languages that can give another its value types.
LENDERS = tuple(each.types_from for each in FRONT_ENDS.values() if each.types_from)
# The names, for a message.
CHOICES = " or ".join(map(repr, FRONT_ENDS))


def language_of(path: PurePath | str) -> str:
    """The language of a schema file, by its suffix."""
    suffix = PurePath(path).suffix.lower()
    named = (name for name, each in FRONT_ENDS.items() if suffix in each.suffixes)
    return next(named, DEFAULT_LANGUAGE)


def front_end_of(path: PurePath | str) -> FrontEnd:
    return FRONT_ENDS[language_of(path)]


def title(language: str) -> str:
    """What a language is called in a message."""
    return FRONT_ENDS[language].title


def language_named(name: str) -> str:
    """The language that a user has asked to go by."""
    if name not in FRONT_ENDS:
        raise InputError(f"against must be {CHOICES}, not {name!r}")
    return name
