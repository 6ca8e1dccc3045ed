"""The HTML report in headless Chromium."""

import pytest

from browsers import chromium, needs_chromium
from scorebind.diffing import diff
from scorebind.diffing.report.pages import to_html

pytestmark = needs_chromium


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


@pytest.fixture
def show(browser, tmp_path):
    def open_report(old, new):
        path = tmp_path / "report.html"
        path.write_text(to_html(diff(old, new)))
        browser.get(path.as_uri())
        assert browser.get_log("browser") == []
        return lambda selector: browser.find_elements("css selector", selector)

    return open_report


def visible(browser, selector):
    return browser.execute_script(
        "return [...document.querySelectorAll(arguments[0])]"
        ".filter(node => node.checkVisibility()).map(node => node.innerText)",
        selector,
    )


def test_the_filter(browser, show):
    find = show("musicxml-3.0", "musicxml-3.1")
    everything = visible(browser, "article")
    assert len(everything) > 40 and len(visible(browser, "h2")) > 5
    assert find("[src], link, [href]:not([href^='#'])") == []

    (box,) = find("input[value=old-documents]")
    box.click()
    (entry,) = visible(browser, "article")
    assert "extend" in entry and visible(browser, "h2") == ["note"]
    assert find("#shown")[0].text == f"1 of {len(everything)} entries"
    find("summary")[0].click()
    assert "<extend font-" in visible(browser, "details pre")[0]

    box.click()
    (words,) = find("#words")
    words.send_keys("PEDAL added")
    narrowed = visible(browser, "article")
    assert 0 < len(narrowed) < 10 and all("pedal" in text for text in narrowed)
    words.send_keys(" nothing-has-this")
    assert visible(browser, "article, h2, nav a") == []
    words.send_keys("\b" * 40)
    assert len(visible(browser, "article")) == len(everything)


def test_models_stand_side_by_side(show, schema):
    leaves = "<!ELEMENT a EMPTY> <!ELEMENT b EMPTY>"
    find = show(schema(f"<!ELEMENT r (a, b?)> {leaves}"), schema(f"<!ELEMENT r (a, b*)> {leaves}"))
    before, after = find(".sides pre")
    assert (before.text, after.text) == ("(a, b?)", "(a, b*)")
    assert before.rect["y"] == after.rect["y"] and before.rect["x"] < after.rect["x"]
    assert [each.text for each in find("del, ins")] == ["?", "*"]


def test_markup_in_a_schema_shows_as_text(browser, show, schema):
    markup = "</pre><script>document.title=1</script><img src=x onerror=document.title=2>"
    old = schema(f'<!ELEMENT r EMPTY> <!ATTLIST r x CDATA #FIXED "{markup.replace("<", "&lt;")}">')
    find = show(old.rename(old.with_name("<i>old.dtd")), schema("<!ELEMENT r EMPTY>"))
    assert markup in find(".declared")[0].text and "<i>old.dtd" in find("h1")[0].text
    assert find("img, i, main script") == [] and browser.title.startswith("Changes from")
