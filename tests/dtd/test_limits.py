"""A DTD past a limit is refused, within 1 GB of memory."""

import pytest

from support import scorebind


def tower(mark, base, width=10, height=30):
    """Entities that each hold the one before, `width` times."""
    kind = "% " if mark != "&" else ""
    levels = [f'<!ENTITY {kind}e{n + 1} "{f"{mark}e{n};" * width}">' for n in range(height)]
    return "\n".join([f'<!ENTITY {kind}e0 "{base}">', *levels, "<!ELEMENT r EMPTY>"])


def includes(count, times=1):
    """Files that each include the next."""
    files = {
        f"{n}.mod": f"<!ENTITY % m{n} SYSTEM '{n + 1}.mod'>" + f"%m{n};" * times
        for n in range(count)
    }
    return "<!ENTITY % m SYSTEM '0.mod'>%m;", files | {f"{count}.mod": ""}


CASES = {
    "a file includes itself": ("<!ENTITY % m SYSTEM 'main.dtd'>%m;", {}, "includes itself"),
    "two files include each other": (
        "<!ENTITY % a SYSTEM 'a.mod'><!ENTITY % b SYSTEM 'b.mod'>%a;",
        {"a.mod": "%b;", "b.mod": "%a;"},
        "a.mod includes itself: %a; -> %b; -> %a;",
    ),
    "an entity holds itself": ("<!ENTITY % a '&#37;a;'>%a;", {}, "includes itself"),
    "general entities in a ring": ("<!ENTITY a '&b;'><!ENTITY b '&a;'>", {}, "includes itself"),
    "parameter entities multiply": (tower("%", "ha"), {}, "MAX_EXPANSION"),
    "references multiply late": (tower("&#37;", " " * 200) + "%e30;", {}, "MAX_EXPANSION"),
    "general entities multiply": (tower("&", "ha"), {}, "MAX_EXPANSION"),
    "a default multiplies": (tower("&", "h" * 200) + "<!ATTLIST r a CDATA '&e30;'>", {}, "EXPANS"),
    "includes multiply": (*includes(30, times=10), "MAX_EXPANSION"),
    "includes nest": (*includes(120), "MAX_NESTING"),
    "entities nest": (tower("%", "x", width=1, height=2000), {}, "MAX_NESTING"),
    "general entities nest": (tower("&", "x", width=1, height=2000), {}, "MAX_NESTING"),
    "groups nest": (f"<!ELEMENT r {'(' * 50_000}a{')' * 50_000}>", {}, "MAX_NESTING"),
    "sections nest": ("<![INCLUDE[" * 50_000, {}, "MAX_NESTING"),
}


@pytest.mark.parametrize("case", CASES)
def test_refusal(write, tmp_path, case):
    text, files, cause = CASES[case]
    done = scorebind("add", "big-1", write(text, files), cwd=tmp_path, memory=2**30)
    assert done.returncode == 2
    assert cause in done.stderr
    assert not (tmp_path / "dtds").exists()


def test_a_huge_file_is_not_read(tmp_path):
    with (tmp_path / "huge.dtd").open("wb") as file:
        file.truncate(2**32)
    done = scorebind("add", "big-1", "huge.dtd", cwd=tmp_path, memory=2**30)
    assert done.returncode == 2
    assert "MAX_EXPANSION" in done.stderr


def test_limits_can_be_moved(parse, fault, monkeypatch):
    text = f"<!ELEMENT r {'(' * 120}r?{')' * 120}>"
    assert "limit of 100" in fault(text).cause
    monkeypatch.setenv("SCOREBIND_MAX_NESTING", "120")
    assert parse(text).grammar.elements["r"].content_text == "r?"
    monkeypatch.setenv("SCOREBIND_MAX_EXPANSION", "200")
    assert "limit of 200" in fault(text).cause
