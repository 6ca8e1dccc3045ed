"""Following a document's namespaces, and the hints on where their schemas are, to the target."""

import posixpath
from typing import Any

from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.nodes import split_name
from .edits import expanded
from .versions import Definition, Version

LOCATIONS = f"{{{XSI_NAMESPACE}}}schemaLocation"
PLAIN_LOCATION = f"{{{XSI_NAMESPACE}}}noNamespaceSchemaLocation"


class Namespaces:
    """For a root with this `tag`, which is `old` and becomes `new`.

    `uris` gives the target's URI for each of the source's.
    """

    def __init__(
        self, tag: str, source: Version, target: Version, old: Definition | None, new: Definition
    ) -> None:
        self._source, self._target = source, target
        self._own, theirs = split_name(tag)[0], target.grammar.namespaces
        self.uris = {
            **{was: theirs[p] for p, was in source.grammar.namespaces.items() if p in theirs},
            self._own: split_name(new.tag)[0],
        }
        # A document may be in a later namespace than the grammar that reads it.
        self._as_source = {self._own: split_name(old.tag)[0]} if old else {}

    def in_target(self, tag: str) -> str:
        """An element's tag as the target has it."""
        return _moved(tag, self.uris)

    def in_source(self, tag: str) -> str:
        """An element's tag as the source's grammar has it."""
        return _moved(tag, self._as_source)

    def of_attribute(self, tag: str) -> str:
        """An attribute's tag as the target has it."""
        return _moved(tag, self.uris) if tag[0] == "{" else tag

    def relocate(self, attributes: dict[str, str]) -> None:
        """Make the hints among these attributes name the target's namespaces and schemas."""
        words = attributes.get(LOCATIONS, "").split()
        given = dict(zip(words[::2], words[1::2], strict=False))
        if PLAIN_LOCATION in attributes:
            given[""] = attributes[PLAIN_LOCATION]
        hints = {self.uris.get(uri, uri): self._location(uri, at) for uri, at in given.items()}
        if hints == given:
            return
        plain = hints.pop("", "")
        pairs = " ".join(f"{uri} {at}" for uri, at in hints.items() if at)
        for tag, text in ((LOCATIONS, pairs), (PLAIN_LOCATION, plain)):
            if text:
                attributes[tag] = text
            else:
                attributes.pop(tag, None)

    def _location(self, uri: str, location: str) -> str:
        """Where the target's schema for a namespace is, or "" if that cannot be told."""
        now, file = self.uris.get(uri, uri), posixpath.basename(location)
        was_file, now_file = _schema_file(self._source), _schema_file(self._target)
        is_outdated = file == was_file != now_file
        if now == uri and not is_outdated:
            return location
        if uri and now not in ("", uri) and location.startswith(f"{uri.rstrip('/')}/"):
            folder = posixpath.dirname(location).removeprefix(uri.rstrip("/"))
            return f"{now.rstrip('/')}{folder}/{now_file if is_outdated else file}"
        return now_file if uri == self._own else ""


def follow_models(root: Any, source: Version, target: Version) -> None:
    """Put the target's version into each `xml-model` instruction whose address has the source's."""
    was, now = (f"/{each.spec.version}/" for each in (source, target))
    for node in root.itersiblings(preceding=True):
        if getattr(node, "target", "") == "xml-model" and was in (address := node.get("href", "")):
            node.text = node.text.replace(address, address.replace(was, now), 1)


def _schema_file(version: Version) -> str:
    """The name of its main schema, if it has just one."""
    files = {posixpath.basename(each.types or each.schema) for each in version.spec.documents}
    return files.pop().replace(" ", "%20") if len(files) == 1 else ""


def _moved(name: str, namespaces: dict[str, str]) -> str:
    if name[0] != "{" and not namespaces.get(""):
        return name
    uri, local = split_name(name)
    return expanded(namespaces.get(uri, uri), local)
