"""What is inferred from samples alone. The fixture has libxml2 check every sample."""

import datetime

import pytest

from bindings import bind_file

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def row(names):
    return f"<r>{''.join(f'<{name}/>' for name in names)}</r>"


def values(*texts, name="v"):
    return f"<r>{''.join(f'<{name}>{text}</{name}>' for text in texts)}</r>"


@pytest.mark.parametrize(
    "samples, accepted, refused",
    [
        (["abc", "ac"], [], ["cba", "ab", "abbc", "abcx"]),
        (["abbc", "ac"], ["abbbbc"], ["aabc"]),
        (["habaz", "hbz"], ["hbbaz"], ["hz", "ahz"]),
        (["abab", ""], ["ba"], ["c"]),
        (["ab", "bc"], ["abc"], ["ca"]),
        (["xaz", "xbz"] * 10, [], ["xz", "xabz"]),
        (["xaz", "xbz"], ["xz", "xabz"], []),
    ],
)
def test_order(infer, samples, accepted, refused):
    schema = infer(*map(row, samples))
    assert [each for each in accepted + refused if schema.accepts(row(each))] == accepted


@pytest.mark.parametrize(
    "samples, accepted, refused",
    [
        (["1", " -2\n"], "99", "1.5"),
        (["1", "2.5"], "0.125", "two"),
        (["1", "2.5e-3"], "1E9", "two"),
        (["true", "0"], "false", "2"),
        (["yes", "no"], "no", "maybe"),
        (["2020-01-31"], "1999-12-01", "today"),
        (["2020-01-31T10:00:00Z"], "1999-12-01T00:00:00", "1999-12-01"),
        (["10:00:00"], "23:59:59", "noon"),
        (["PT3M5S"], "P1D", "long"),
        (["1 2", "3"], "4 5 6", "4 x"),
        (["1 2.5"], "0.5", "x"),
        (["1", "", " "], "7", "x"),
        (["up", "down"] * 20, "up", "left"),
    ],
)
def test_types(infer, samples, accepted, refused):
    schema = infer(values(*samples))
    assert schema.accepts(values(accepted)) and not schema.accepts(values(refused))


@pytest.mark.parametrize(
    "samples",
    [
        ["up", "down", "up"],
        ["same"] * 100,
        ["up", "down"] * 20 + ["rare"],
        [f"w{number}" for number in range(20)] * 20,
        ["two words", "more words"] * 20,
        ["2020-02-30"],
        ["1" * 40],
        ["\u0663", "\u00a01"],
        [" ", "\n"],
        ["<![CDATA[]]>"],
    ],
)
def test_what_stays_text(infer, samples):
    assert infer(values(*samples)).accepts(values("anything else"))


def test_words_that_few_files_have_make_no_enumeration(infer):
    documents = [values(*["up", "down"] * 20)] * 5 + [values(*["left"] * 20)]
    assert infer(*documents).accepts(values("right"))


def test_no_free_text_gets_into_the_schema(infer):
    people = ["<r><composer>Bach</composer><x name='Ann'/><!-- Secret --></r>"] * 20
    people += ["<r><composer>Byrd</composer><x name='Bob'/></r>"] * 20
    text = infer(*people).text
    assert [word for word in ("Bach", "Byrd", "Ann", "Bob", "Secret") if word in text] == []


def test_a_name_has_a_type_for_each_meaning(infer):
    document = "<r><a><n>{}</n><p><x/></p></a><b><n>big</n><p><y/></p></b><c><p><x/></p></c></r>"
    schema = infer(document.format(1))
    assert not schema.accepts(document.format("big"))
    assert not schema.accepts(document.format(1).replace("<y/>", "<x/>"))
    assert (schema.text.count('type="p"'), schema.text.count('type="b-p"')) == (2, 1)


def test_attributes(infer):
    schema = infer('<r a="1" b="x"/>', '<r a="2"/>')
    others = ['<r a="3" b=""/>', '<r b="x"/>', '<r a="x"/>', '<r a="1" c="1"/>']
    assert [*map(schema.accepts, others)] == [True, False, False, False]


HARD = [
    ["<r><a> </a><a/><b>\n</b><b><c/></b></r>"],
    ["<r><a><![CDATA[]]></a><a><b/></a></r>"],
    ["<r><p>one <b>two <i>3</i></b><!-- c --> four</p><p>5</p><p><i>x</i></p></r>"],
    ["<r><n>1<!-- c -->x</n><m><?pi?></m></r>"],
    ["<r><r><r>1</r></r><s><r/></s></r>", "<s/>"],
    ['<r xmlns="urn:a" xmlns:b="urn:b" b:x="1"><b:e b:x="w"><e/><e xmlns=""><b:e/></e></b:e></r>'],
    ['<r xmlns:b="urn:b"><b:e><e>1</e></b:e><e xmlns="urn:c" xml:lang="en" xml:id="a"/></r>'],
    ['<a:r xmlns:a="urn:a" a:x="1" x="y"><e xml:space="preserve"> </e><a:e/></a:r>'],
    ['<r xmlns:xs="urn:a" xmlns:A="urn:b" xmlns:a="urn:c"><xs:e A:x="" a:x=""/></r>'],
    [f'<r {XSI} xsi:noNamespaceSchemaLocation="r"><n xsi:nil="true" a="1"/><n>1</n></r>'],
    [f'<r {XSI}><n xsi:nil="true"/><m xsi:nil="0"><x/></m></r>'],
    [f'<r {XSI}><e xsi:type="e"><a/></e><e xsi:type="u">1</e><e/><f xsi:type="e"><b/></f></r>'],
    [f'<r {XSI} xmlns:t="urn:t" xsi:type="t:top"><e xsi:type="t:one" a="1"/></r>'],
    [f'<r {XSI} xmlns:s="http://www.w3.org/2001/XMLSchema"><e xsi:type="s:int">1</e></r>'],
]


@pytest.mark.parametrize("documents", HARD)
def test_hard_documents_read_with_no_problem(infer, tmp_path, documents):
    schema = infer(*documents)
    schema.require_legal()
    package, problems = bind_file(tmp_path, schema.path), []
    for document in documents:
        package.from_xml(document, problems=problems)
    assert problems == []


def test_the_fields_have_python_types(infer, tmp_path):
    document = '<r on="true"><n>4</n><day>2020-01-31</day><list>1 2</list></r>'
    read = bind_file(tmp_path, infer(document).path).from_xml(document)
    assert (read.on, read.n, read.day) == (True, 4, datetime.date(2020, 1, 31))
    assert list(read.list) == [1, 2]
