"""A wildcard that has gone, come, narrowed or widened is reported with its namespaces."""

import json
import shutil

import pytest

from scorebind.diffing import diff
from support import SHARED, needs_shared, scorebind

OLD, NEW = "old-documents", "new-documents"


def schema_with(wildcard, namespace, process):
    given = f'namespace="{namespace}" processContents="{process}"'
    children = f'<xs:any {given} minOccurs="0"/>' if namespace and wildcard == "any" else ""
    attributes = f"<xs:anyAttribute {given}/>" if namespace and wildcard != "any" else ""
    body = f"<xs:complexType><xs:sequence>{children}</xs:sequence>{attributes}</xs:complexType>"
    return (
        f'<xs:schema targetNamespace="urn:a"><xs:element name="r">{body}</xs:element></xs:schema>'
    )


@needs_shared
def test_the_case():
    old, new = (SHARED / f"cases/standards/wildcard-removed.{n}.xsd" for n in (1, 2))
    change = diff(old, new).changes[0]
    assert "elements of other namespaces may no longer occur in `r`" in change.description
    assert (change.rule, change.possibly) == ("content-changed", (OLD,))
    assert "`R.content` is gone" in change.python


@pytest.mark.parametrize("process", ["strict", "lax", "skip"])
@pytest.mark.parametrize(
    "wildcard, noun, where", [("any", "elements", "in"), ("anyAttribute", "attributes", "on")]
)
@pytest.mark.parametrize(
    "wide, narrow, words",
    [
        ("##other", "", "{} of other namespaces"),
        ("##any", "", "undeclared {} of any namespace"),
        ("##other", "urn:b", "{} of other namespaces (but for the namespace 'urn:b')"),
        ("urn:b urn:c", "urn:b", "undeclared {} of the namespace 'urn:c'"),
        ("urn:b ##local", "urn:b", "undeclared {} of no namespace"),
    ],
)
def test_a_wildcard_and_its_mirror(wide, narrow, words, wildcard, noun, where, process, changes):
    wide, narrow = (schema_with(wildcard, each, process) for each in (wide, narrow))
    for sides, when, kind in (((wide, narrow), "no longer", OLD), ((narrow, wide), "now", NEW)):
        (change,) = (each for each in changes(*sides) if each.rule != "python-changed")
        assert f"{words.format(noun)} may {when} occur {where} `r`" in change.description
        assert {*change.breaks} - {"python-api"} == {kind}
        # A strict wildcard that takes `r` itself has that for a proof.
        if process != "strict" or "any namespace" not in words:
            assert change.possibly == ((kind,) if process == "strict" else ())


def test_a_strict_wildcard_that_no_longer_repeats(changes):
    once = schema_with("any", "##other", "strict")
    often = once.replace('minOccurs="0"', 'minOccurs="0" maxOccurs="unbounded"')
    (narrowed,), (widened,) = changes(often, once), changes(once, often)
    assert (narrowed.rule, narrowed.possibly) == ("content-narrowed", (OLD,))
    assert (widened.rule, widened.possibly) == ("content-widened", (NEW,))
    assert "`r` no longer accepts the children an undeclared element" in narrowed.description


def locked(schema, home, name, text):
    """Adds a spec, and leaves it nothing but its locks."""
    assert scorebind("add", name, schema(text), "--specs-dir", home).returncode == 0
    shutil.rmtree(home / name / "upstream")
    return home / name / "grammar.json"


def test_a_lock_knows_a_strict_attribute_wildcard(schema, tmp_path):
    strict, plain = (schema_with("anyAttribute", each, "strict") for each in ("##other", ""))
    lock = locked(schema, tmp_path, "a-1", strict)
    locked(schema, tmp_path, "a-2", plain)

    def said(old, new):
        return [each.description for each in diff(old, new, specs_dir=tmp_path).changes]

    expected = said(schema(strict), schema(plain))
    assert len(expected) == 1
    assert said("a-1", "a-2") == said("a-1", schema(plain)) == expected
    assert said(schema(strict), "a-2") == expected
    # A lock of format 2 does not say whether there is one, so that is no change.
    older = json.loads(lock.read_text()) | {"format": 2}
    del older["elements"]["r"]["strict_attributes"]
    lock.write_text(json.dumps(older))
    assert said("a-1", schema(strict)) == []
