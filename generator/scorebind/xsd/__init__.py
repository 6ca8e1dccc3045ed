"""The XSD front end: schema files in, grammar out."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from ..errors import Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.merge import merge
from ..grammar.model import Parsed
from .bounds import check_bounds
from .components import Components
from .elements import Definitions
from .includes import Documents
from .unsupported import unsupported


def load_xsd(
    path: str | PathLike[str],
    *others: str | PathLike[str],
    catalogs: Sequence[Path] = (),
    roots: Sequence[str] = (),
    trusted: bool = False,
) -> Parsed:
    """The grammar of these XSD or WSDL files, and of the local ones that they include and import.

    `roots` name the global elements that start a document; by default any of them may.
    A `trusted` schema is known to be valid XSD within the limits, so that is not checked again.
    """
    limits = SchemaLimits.from_environment()
    documents = Documents([Path(each) for each in (path, *others)], catalogs, limits)
    try:
        if not trusted:
            check_bounds(documents.all, limits)
        components = Components(documents, trusted)
        grammar = Definitions(components, limits).grammar(roots)
    except SchemaError as error:
        raise documents.missing_file(roots) or error from None
    except RecursionError:
        raise SchemaError(Position(str(path)), "the schema is nested too deeply to read") from None
    notices = [*documents.notices, *unsupported(documents.all), *components.notices]
    return Parsed(merge([grammar]), tuple(dict.fromkeys(notices)), documents.files)
