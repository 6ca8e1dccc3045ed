"""A user's own format, with rules in its spec.toml."""

import pytest

TUNE = """<!ELEMENT tune (mark*)> <!ATTLIST tune version CDATA #IMPLIED>
<!ELEMENT mark EMPTY> <!ATTLIST mark kind ({}) #REQUIRED>"""
KEYED = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="keyed">
<xs:complexType><xs:sequence><xs:element name="item" maxOccurs="2"><xs:complexType>
<xs:attribute name="n" type="xs:int"/></xs:complexType></xs:element></xs:sequence></xs:complexType>
<xs:key name="k"><xs:selector xpath="item"/><xs:field xpath="@n"/></xs:key>
</xs:element></xs:schema>"""


@pytest.fixture
def add(run, tmp_path):
    def add(version, kinds, *options):
        (tmp_path / "tune.dtd").write_text(TUNE.format(kinds))
        run("add", f"marks-{version}", "tune.dtd", *options)
        return tmp_path / f"dtds/marks-{version}/spec.toml"

    (tmp_path / "in.xml").write_text('<tune><mark kind="fade"/></tune>')
    return add


def test_rules_are_carried_over_though_the_new_version_lacks_what_they_name(add, run, tmp_path):
    file = add("1.0", "stop|fade")
    rules = '\n[convert.values]\n"mark/@kind" = { fade = "stop", stop = "fade" }\n'
    file.write_text(file.read_text() + rules)
    add("2.0", "stop", "--like", "marks-1.0")
    file.write_text(file.read_text().replace(rules, ""))
    run("convert", "in.xml", "-o", "out.xml", "--spec", "marks-1.0", "--to", "marks-2.0")
    assert '<mark kind="stop"/>' in (tmp_path / "out.xml").read_text()


def test_an_unknown_name_is_an_error_with_its_file_and_key(add, run):
    file = add("1.0", "stop")
    file.write_text(file.read_text() + '\n[convert]\nsplit = ["marc"]\n')
    error = run("convert", "in.xml", "-o", "out.xml", status=2).err
    at = f"{file}:{len(file.read_text().splitlines())}"
    assert f"{at}: convert.split[1] names the unknown element 'marc'; did you mean" in error


def test_a_broken_key_is_reported(run, tmp_path):
    (tmp_path / "keyed.xsd").write_text(KEYED)
    (tmp_path / "in.xml").write_text('<keyed><item n="1"/><item n="1.0"/></keyed>')
    run("add", "keyed-1.0", "keyed.xsd")
    out = run("convert", "in.xml", "-o", "out.xml", status=1).out
    assert "respelt '1.0' as '1'" in out and ": invalid: " in out
