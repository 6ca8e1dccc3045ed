"""A spec gives the same grammar wherever its folder lies, and so does one that is like it."""

import shutil

import pytest

from scorebind.specs.loading import locked_grammar, spec_grammar
from scorebind.specs.registry import find_spec
from support import ROOT


@pytest.mark.parametrize("name", ["capxml-1.0", "capxml-2.0"])
def test_a_copy_of_a_bundled_spec_parses_to_its_lock(project, run, name):
    bundled = locked_grammar(find_spec(name))
    copy = shutil.copytree(ROOT / "dtds" / name, project / "dtds" / name)
    spec = find_spec(name)
    assert spec.folder == copy
    assert spec_grammar(spec).grammar == bundled
    run("add", name, "--update")
    assert locked_grammar(spec) == bundled


def test_the_next_version_leaves_out_the_same_types(run):
    run("add", "capxml-2.1", ROOT / "dtds/capxml-2.0/capxml.xsd", "--like", "capxml-2.0")
    assert locked_grammar(find_spec("capxml-2.1")) == locked_grammar(find_spec("capxml-2.0"))


def test_a_type_that_is_meant_for_xsi_type_is_bound_all_the_same(project, run):
    marked = """<xs:complexType name="MarkedInfo">
      <xs:complexContent><xs:extension base="Info"/></xs:complexContent>
    </xs:complexType></xs:schema>"""
    text = (ROOT / "dtds/capxml-2.0/capxml.xsd").read_text("utf-8")
    (project / "capxml.xsd").write_text(text.replace("</xs:schema>", marked), "utf-8")
    run("add", "capxml-2.1", "capxml.xsd", "--like", "capxml-2.0")
    assert "MarkedInfo" in locked_grammar(find_spec("capxml-2.1")).types
