"""Small RELAX NG schemas, random ones too, and Jing as their judge."""

import re
import shutil
import subprocess

from support import needs

NAMESPACE = "http://relaxng.org/ns/structure/1.0"
DATATYPES = "http://www.w3.org/2001/XMLSchema-datatypes"

needs_jing = needs(shutil.which("jing"), "jing is not installed")


def schema(text):
    """A pattern with RELAX NG's namespace and XSD's types on its first tag."""
    return re.sub(
        r"<\w+", rf'\g<0> xmlns="{NAMESPACE}" datatypeLibrary="{DATATYPES}"', text, count=1
    )


def tag(name, /, **attributes):
    """A function that puts its arguments between these tags."""
    start = " ".join([name, *(f'{key}="{value}"' for key, value in attributes.items())])
    return lambda *inside: f"<{start}>{''.join(inside)}</{name}>"


choice, group, interleave, mixed = map(tag, ["choice", "group", "interleave", "mixed"])
optional, many, some, items = map(tag, ["optional", "zeroOrMore", "oneOrMore", "list"])
value, grammar, start = map(tag, ["value", "grammar", "start"])
EMPTY, TEXT, INT = "<empty/>", "<text/>", '<data type="int"/>'


def element(name, *inside):
    return tag("element", name=name)(*inside or [EMPTY])


def attribute(name, *inside):
    return tag("attribute", name=name)(*inside)


def define(name, *inside, **attributes):
    return tag("define", name=name, **attributes)(*inside)


def ref(name):
    return f'<ref name="{name}"/>'


def jing_verdicts(schema_path, documents, folder):
    """Whether Jing finds each of these texts valid, or None if it refuses the schema."""
    paths = [folder / f"document{number}.xml" for number in range(len(documents))]
    for path, text in zip(paths, documents, strict=True):
        path.write_text(text, encoding="utf-8")
    said = subprocess.run(["jing", schema_path, *paths], capture_output=True, text=True).stdout
    assert "fatal:" not in said, said  # Jing then skips the other documents
    return None if f"{schema_path}:" in said else [f"{path}:" not in said for path in paths]


def verdict(package, document):
    """Whether a package finds a text valid. Its objects must get the same verdict."""
    problems = []
    root = package.from_xml(document, problems=problems)
    assert bool(package.validate(root)) == bool(problems), document
    return not problems


def random_pattern(draw, depth=3):
    """A content over the elements a to c and the attributes x to z. It may break a restriction."""
    values = [TEXT, INT, value("1"), value("k"), choice(value("k"), EMPTY)]
    if depth == 0 or draw.random() < 0.2:
        inner = draw.choice([EMPTY, EMPTY, INT, attribute("x")])
        leaves = [element(draw.choice("abc"), inner)] * 4 + [TEXT, EMPTY, draw.choice(values)]
        return draw.choice([*leaves, *[attribute(draw.choice("xyz"), draw.choice(values))] * 4])
    join = draw.choice([choice, choice, group, interleave, optional, many, some])
    count = draw.randint(2, 3) if join in (choice, group, interleave) else 1
    return join(*(random_pattern(draw, depth - 1) for _ in range(count)))


def random_document(draw):
    names = draw.sample("xyz", draw.choice([0, 0, 1, 1, 2, 3]))
    attributes = "".join(f' {name}="{draw.choice(["1", "2", "k", ""])}"' for name in names)
    children = [f"<{x}{rest}" for x in "abc" for rest in ("/>", "/>", ' x=""/>', f">1</{x}>")]
    content = draw.choices([*children, "1", "k", " "], k=draw.choice([0, 0, 1, 1, 1, 2, 2, 3]))
    return f"<r{attributes}>{''.join(content)}</r>"
