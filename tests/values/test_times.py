"""Times, durations and bytes convert to and from Python's own types, and a date keeps its zone.

The pickle and the JSON in `frozen` were stored by the release ec0f3c0. Never change them.
"""

import copy
import dataclasses
import json
import os
import pickle
import re
import subprocess
import sys
import typing
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from pathlib import Path

import pytest
from lxml import etree

from bindings import bind, bind_file
from scorebind.emit.allowed import allowed_values
from scorebind.runtime.constraints.converters import converter
from scorebind.runtime.constraints.valuetypes import ValueType
from support import SHARED, needs_shared

FROZEN = Path(__file__).with_name("frozen")
DAY = timedelta(1)
NOON = datetime(2020, 1, 1, 12, tzinfo=UTC)
METHODS = {"dateTime": "to_datetime", "time": "to_time", "duration": "to_timedelta"}


def zone(**offset):
    return timezone(timedelta(**offset))


def converted(base, text):
    return getattr(converter(ValueType(base)).read(text)[0], METHODS.get(base, "to_bytes"))()


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return bind_file(tmp_path_factory.mktemp("times"), FROZEN / "times.xsd")


@pytest.fixture
def r(package):
    return package.read(FROZEN / "times.xml", strict=True)


def written(package, obj):
    root = etree.fromstring(package.to_xml(obj, strict=True))
    etree.XMLSchema(file=FROZEN / "times.xsd").assertValid(root)
    return root


@needs_shared
def test_the_case(tmp_path):
    case = SHARED / "cases/standards/times-and-bytes"
    package = bind_file(tmp_path, case.with_suffix(".xsd"))
    r = package.read(case.with_suffix(".xml"))
    assert (r.at.to_datetime(), r.data.to_bytes()) == (NOON.replace(hour=10), b"hi")
    r.day += DAY
    r.at, r.data = NOON, b"ho"
    assert b'<r day="2020-01-02+02:00" at="2020-01-01T12:00:00Z" data="aG8="/>' in package.to_xml(r)


@pytest.mark.parametrize(
    ("base", "value", "text"),
    [
        ("dateTime", NOON, "2020-01-01T12:00:00Z"),
        ("dateTime", datetime(1, 2, 3, 4, 5, 6, 700), "0001-02-03T04:05:06.0007"),
        ("dateTime", NOON.astimezone(zone(minutes=-210)), "2020-01-01T08:30:00-03:30"),
        ("dateTime", NOON.astimezone(zone(seconds=561)), "2020-01-01T12:00:00Z"),
        ("dateTime", NOON.astimezone(zone(hours=15)), "2020-01-01T12:00:00Z"),
        ("time", time(0), "00:00:00"),
        ("time", time(1, 2, 3, 500_000, zone(hours=14)), "01:02:03.5+14:00"),
        ("duration", timedelta(0), "PT0S"),
        ("duration", timedelta(400), "P400D"),
        ("duration", timedelta(1, 3661, 10), "P1DT1H1M1.00001S"),
        ("duration", timedelta(seconds=-0.5), "-PT0.5S"),
        ("duration", timedelta.min, "-P999999999D"),
        ("duration", timedelta.max, "P999999999DT23H59M59.999999S"),
        ("base64Binary", b"", ""),
        ("base64Binary", bytearray(b"\xff" * 60), "/" * 80),
        ("hexBinary", memoryview(b"\x00\xab"), "00AB"),
    ],
)
def test_both_ways(base, value, text):
    assert converter(ValueType(base)).coerce(value) == text
    assert converter(ValueType(base)).accepts(text)
    assert converted(base, text) == value


@pytest.mark.parametrize(
    ("base", "text", "value"),
    [
        ("dateTime", " 2020-12-31T24:00:00.0-00:00\n", datetime(2021, 1, 1, tzinfo=UTC)),
        ("dateTime", "2020-01-01T23:59:59.9999999", datetime(2020, 1, 1, 23, 59, 59, 999_999)),
        ("time", "24:00:00", time(0)),
        ("duration", "-P0Y0M1DT36H.25S", -timedelta(2.5, 0.25)),
        ("base64Binary", "aG\n k=", b"hi"),
        ("hexBinary", "aB", b"\xab"),
    ],
)
def test_other_spellings(base, text, value):
    assert converted(base, text) == value


@pytest.mark.parametrize(
    ("base", "text", "cause"),
    [
        ("dateTime", "2020-02-30T00:00:00", "not a value of type dateTime"),
        ("dateTime", "12020-01-01T00:00:00", "beyond Python's years"),
        ("dateTime", "-0001-01-01T00:00:00", "beyond Python's years"),
        ("dateTime", "9999-12-31T24:00:00", "beyond Python's years"),
        ("time", "24:00:01", "not a value of type time"),
        ("duration", "P1Y", "years or months"),
        ("duration", "-P1M", "years or months"),
        ("duration", f"PT{'9' * 5000}S", "too long"),
        ("duration", "P1000000000D", "too long"),
        ("base64Binary", "a-Gk=", "not a value of type base64Binary"),
        ("hexBinary", "abc", "not a value of type hexBinary"),
    ],
    ids=lambda text: text[:30],
)
def test_what_python_cannot_hold(base, text, cause):
    with pytest.raises(ValueError, match=cause):
        converted(base, text)


@pytest.mark.parametrize(
    ("base", "pattern", "value", "text"),
    [
        ("dateTime", ".*Z", NOON.astimezone(zone(hours=2)), "2020-01-01T12:00:00Z"),
        ("dateTime", r".*\.\d{3}\+.*", NOON, "2020-01-01T12:00:00.000+00:00"),
        ("dateTime", "[^.]*", NOON.replace(microsecond=1), "2020-01-01T12:00:00.000001Z"),
        ("time", ".*Z", time(1, tzinfo=zone(hours=2)), "23:00:00Z"),
        ("duration", r"PT\d+H\d+M\d+S", timedelta(1, 5), "PT24H0M5S"),
        ("duration", r"PT\d+S", timedelta(hours=1), "PT3600S"),
        ("hexBinary", "[0-9a-f]*", b"\xab", "ab"),
    ],
)
def test_a_pattern_chooses_the_spelling_but_never_the_value(base, pattern, value, text):
    assert converter(ValueType(base, patterns=(pattern,))).coerce(value) == text


def test_every_kind_of_field_takes_them_and_gives_the_method(package):
    given = {"at": NOON, "when": NOON, "data": b"hi", "hours": [time(9), "10:00:00"]}
    given |= {"datetime": [NOON, "2020-01-02T12:00:00Z"], "bytes": bytearray(b"\xab"), "pause": DAY}
    built, assigned = package.R(**given), package.R()
    for name, value in given.items():
        setattr(assigned, name, value)
    for r in (built, assigned, package.from_xml(package.to_xml(built))):
        assert r == built and written(package, r).findtext("pause") == "P1D"
        assert r.at.to_datetime() == r.when.to_datetime() == NOON
        assert [each.to_datetime() for each in r.datetime] == [NOON, NOON + DAY]
        assert [each.to_time() for each in r.hours] == [time(9), time(10)]
        assert (r.data.to_bytes(), r.bytes.to_bytes()) == (b"hi", b"\xab")
        assert r.pause.value.to_timedelta() == DAY and r.pause == DAY
    assert typing.get_type_hints(package.R)["hours"] == list[type(built.hours[0])] | None


def test_what_is_appended_to_a_list_is_written_and_stored(package, r):
    r.datetime.append(NOON)
    r.hours.append(time(1))
    assert written(package, r).findall("datetime")[1].text == "2020-01-01T12:00:00Z"
    stored = package.from_dict(json.loads(json.dumps(package.to_dict(r))))
    assert (stored.datetime[1].to_datetime(), stored.hours[2].to_time()) == (NOON, time(1))


def test_wrong_values_are_reported(package):
    class Summer(tzinfo):
        def utcoffset(self, moment):
            return moment and timedelta(hours=1)

    (problem,) = package.validate(package.R(at=date(2020, 1, 1)))
    assert "expected str | datetime.datetime" in problem.message
    for wrong in ({"hours": [time(1, tzinfo=Summer())]}, {"day": NOON}, {"at": b"x"}):
        with pytest.raises(package.ValidationError):
            package.to_xml(package.R(**wrong), strict=True)


def test_a_date_keeps_its_zone(package, r, tmp_path):
    day, other = r.day, bind_file(tmp_path, FROZEN / "times.xsd")
    assert (day, str(day), day - date(2020, 1, 1)) == (date(2020, 1, 1), "2020-01-01", timedelta())
    later = day + DAY
    twins = [copy.copy(later), copy.deepcopy(later), pickle.loads(pickle.dumps(later))]
    for each in (later, DAY + day, day + 2 * DAY - DAY, day.replace(day=2), *twins):
        for home in (package, other):
            root = written(home, home.R(day=each, due=each, when=each, days=[each]))
            assert {*root.attrib.values(), root.findtext("due")} == {"2020-01-02+02:00"}
    r.day = date(2021, 1, 1)
    assert written(package, r).get("day") == "2021-01-01"


def test_a_type_without_zones_takes_the_day(r):
    assert converter(ValueType("date", patterns=("[^:Z]*",))).spell(r.day) == "2020-01-01"


def test_the_reference_offers_no_date_that_needs_a_zone():
    days = ValueType("date", enumeration=("2020-01-01Z", "2020-01-02"))
    assert str(allowed_values(days)) == "datetime.date(2020, 1, 2)"


def stored_twins(package, r):
    class Unpickler(pickle.Unpickler):
        def find_class(self, module, name):
            return super().find_class(re.sub(r"^times\b", package.__name__, module), name)

    with (FROZEN / "times.pickle").open("rb") as file:
        yield Unpickler(file).load()
    yield package.from_dict(json.loads((FROZEN / "times.json").read_text()))
    yield package.from_dict(json.loads(json.dumps(package.to_dict(r))))
    yield from (pickle.loads(pickle.dumps(r)), copy.deepcopy(r), dataclasses.replace(r))


def test_stored_objects_have_their_methods_and_zones(package, r):
    for twin in stored_twins(package, r):
        assert package.to_xml(twin) == package.to_xml(r)
        assert (twin.at.to_datetime().hour, twin.datetime[0].to_datetime().month) == (10, 5)
        assert (twin.hours[0].to_time(), twin.bytes.to_bytes()) == (time(10), b"\xff\0")
        assert twin.pause.value.to_timedelta() == timedelta(minutes=15)
        twin.day, twin.when = twin.day + DAY, twin.when + DAY
        twin.due, twin.days = ([day + DAY for day in days] for days in (twin.due, twin.days))
        root = written(package, package.from_dict(package.to_dict(twin)))
        assert (root.get("day"), root.get("when")) == ("2020-01-02+02:00", "2020-02-02Z")
        assert root.get("days") == "2020-03-02-05:00 2020-03-03"
        assert [each.text for each in root.iter("due")] == ["2020-04-02", "2020-04-03+09:00"]


def test_the_stored_forms_are_as_released(package, r):
    data = package.to_dict(r)
    assert data == json.loads((FROZEN / "times.json").read_text()) and type(data["at"]) is str
    assert type(pickle.loads(pickle.dumps(r.at))) is str


def test_defaults_enumerations_and_empty_texts_have_the_method(tmp_path):
    package = bind(
        tmp_path,
        """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:element name="r"><xs:complexType>
          <xs:sequence><xs:element name="blob" type="xs:base64Binary"/></xs:sequence>
          <xs:attribute name="wait" default="P1D"><xs:simpleType>
            <xs:restriction base="xs:duration"><xs:enumeration value="P1D"/></xs:restriction>
          </xs:simpleType></xs:attribute>
        </xs:complexType></xs:element></xs:schema>""",
    )
    r = package.from_xml("<r><blob/></r>")
    assert r.blob.to_bytes() == package.R(blob=True).blob.to_bytes() == b""
    assert package.effective(r, "wait").to_timedelta() == DAY
    assert package.validate(package.R(blob=b"", wait=DAY)) == []
    assert package.validate(package.R(blob=b"", wait=2 * DAY))


USES = """
from datetime import UTC, date, datetime, time, timedelta
from PACKAGE import R

now, text = datetime.now(UTC), "2020-01-01T00:00:00"
times, texts = [time(1)], ["01:00:00"]
r = R(at=now, data=b"", when=now, hours=times, datetime=[now, text], pause=timedelta(1))
r.at, r.bytes, r.datetime = now, b"", now
r.at, r.bytes, r.hours = text, "00", texts
r.hours = [time(1), "01:00:00"]
r.when = date.today()
def use(r: R) -> tuple[datetime, str, bytes, time, timedelta, datetime]:
    assert r.at and r.bytes and r.hours and r.pause
    length, first = r.pause.value.to_timedelta(), r.datetime[0].to_datetime()
    return r.at.to_datetime(), r.at, r.bytes.to_bytes(), r.hours[0].to_time(), length, first
r.at = now
after: datetime | None = at.to_datetime() if (at := r.at) else None
r.at = b""  # wrong
r.hours = "01:00:00"  # wrong
R(data=now)  # wrong
r.datetime[0].to_bytes()  # wrong
"""


@pytest.mark.slow
@pytest.mark.parametrize("checker", [["mypy", "--strict"], ["pyright"]], ids=["mypy", "pyright"])
def test_type_checkers_report_just_the_wrong_uses(package, checker):
    project = Path(package.__file__).parents[1]
    (project / "uses.py").write_text(USES.replace("PACKAGE", package.__name__))
    done = subprocess.run(
        [sys.executable, "-m", *checker, "uses.py"],
        cwd=project,
        env=os.environ | {"PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"},
        capture_output=True,
        text=True,
    )
    found = re.findall(r"(\w+)\.py:(\d+):(?:\d+ -)? error", done.stdout)
    wrong = {("uses", str(at)) for at, x in enumerate(USES.split("\n"), 1) if "# wrong" in x}
    assert set(found) == wrong, done.stdout + done.stderr
