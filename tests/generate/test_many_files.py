"""Packages whose modules refer to each other."""

import pickle
import typing

import musicxml40 as mx
import pytest

from bindings import bind_file


def chain(folder, count):
    """Schema files of which each refers to the next, and the last to the first."""
    schema = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{}</xs:schema>'
    for number in range(count):
        element = f"""<xs:element name="e{number}"><xs:complexType><xs:sequence>
          <xs:element ref="e{(number + 1) % count}" minOccurs="0"/>
        </xs:sequence></xs:complexType></xs:element>"""
        (folder / f"part{number}.xsd").write_text(schema.format(element))
    includes = "".join(f'<xs:include schemaLocation="part{n}.xsd"/>' for n in range(count))
    (folder / "all.xsd").write_text(schema.format(includes))
    return folder / "all.xsd"


@pytest.mark.slow
def test_hundreds_of_files_that_each_refer_to_the_next(tmp_path):
    package = bind_file(tmp_path, chain(tmp_path, 220), roots=["e0"])
    assert package.E7.__module__ == f"{package.__name__}.part7"
    assert typing.get_type_hints(package.E7)["e8"] == package.E8 | None
    assert typing.get_type_hints(package.E219)["e0"] == package.E0 | None
    document = package.from_xml("<e0><e1><e2/></e1></e0>", strict=True)
    assert pickle.loads(pickle.dumps(document)) == document


def test_a_module_still_has_the_classes_that_it_refers_to():
    assert mx.note.Footnote is mx.Footnote
