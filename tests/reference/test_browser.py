"""The reference page in headless Chromium."""

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from browsers import chromium, needs_chromium
from pages import page_text

pytestmark = needs_chromium


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


@pytest.fixture
def show(browser, tmp_path):
    def open_page(source="musicxml-4.0", anchor=""):
        path = tmp_path / "reference.html"
        path.write_text(page_text(source))
        browser.get(path.as_uri() + anchor)
        return lambda selector: browser.find_elements("css selector", selector)

    yield open_page
    assert browser.get_log("browser") == []


def press(browser, *keys):
    ActionChains(browser).send_keys(*keys).perform()


def is_at(browser, anchor):
    """Whether the address ends in the anchor, and its target shows just below the header."""
    script = """
        const top = document.querySelector(":target").getBoundingClientRect().top;
        const bar = document.querySelector("header").getBoundingClientRect().bottom;
        return location.hash == "#" + arguments[0] && bar <= top && top < bar + 40"""
    return WebDriverWait(browser, 10, 0.05).until(lambda _: browser.execute_script(script, anchor))


def test_search_and_then_follow_a_diagram_by_keyboard(browser, show):
    find = show()
    press(browser, "/", "time_mod", Keys.ENTER)
    assert is_at(browser, "TimeModification") and not find("#found")[0].is_displayed()
    for _ in range(4):
        if browser.switch_to.active_element.text != "actual-notes":
            press(browser, Keys.TAB)
    press(browser, Keys.ENTER)
    assert is_at(browser, "ActualNotes")

    before = browser.execute_script("return scrollY")
    press(browser, "/", "beat-type")
    assert browser.execute_script("return scrollY") == before
    press(browser, Keys.DOWN * 3, Keys.ENTER)
    assert is_at(browser, "Time.beat_type")


def test_what_a_search_finds(browser, show):
    find = show()
    (words,) = find("#words")
    for query, first in [
        ("<part-list>", "PartList"),
        ("mx.ScorePart", "ScorePart"),
        ("part name", "PartName"),
        ("note", "Note"),
        ("TimewiseMeasure", "TimewiseMeasure"),
        ("Note.default_x", "Note.default_x"),
        ("note/@color", "Note.color"),
        ("pitch.oct", "Pitch.octave"),
    ]:
        words.send_keys(Keys.ESCAPE, query)
        assert find("#found li:first-child a")[0].get_dom_attribute("href") == f"#{first}", query
    words.send_keys(Keys.ESCAPE, "nothing-has-this")
    assert find("#found")[0].text == "No matches"


def test_a_dark_phone_without_javascript(browser, show):
    def emulate(on):
        phone = {"width": 360 * on, "height": 700 * on, "deviceScaleFactor": 0, "mobile": False}
        scheme = {"name": "prefers-color-scheme", "value": "dark" if on else "light"}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [scheme]})
        browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": on})

    emulate(True)
    try:
        find = show(anchor="#Note")
        assert is_at(browser, "Note") and not find("#search")[0].is_displayed()
        overflow = "return arguments[0].scrollWidth - arguments[0].clientWidth"
        assert [browser.execute_script(overflow, each) for each in find("html, #Note")] == [0, 0]
        assert find("body")[0].value_of_css_property("background-color") == "rgba(15, 18, 23, 1)"
        find("#Note svg a[href='#Pitch']")[0].click()
        assert is_at(browser, "Pitch")
    finally:
        emulate(False)


def test_markup_in_a_schema_shows_as_text(browser, show, tmp_path):
    markup = "</pre></svg><script>document.title=1</script><img src=x onerror=document.title=2>"
    schema = tmp_path / "<i>.dtd"
    default = markup.replace("<", "&lt;")
    schema.write_text(f'<!-- {markup} --><!ELEMENT r EMPTY><!ATTLIST r x CDATA #FIXED "{default}">')
    find = show(schema)
    assert find(".comment")[0].text == markup and markup in find(".allowed")[0].text
    press(browser, "/", markup)
    assert find("img, i, main script") == [] and browser.title.startswith("<i>.dtd")
