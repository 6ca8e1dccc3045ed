"""The core holds on to nothing without bound, and is safe beside threads and interrupts."""

import gc
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from decimal import Decimal
from itertools import count
from unittest import mock

import musicxml40 as mx
import pytest

from cores import difference, needs_core, outcome, runtime, with_core, without_core
from scorebind.runtime.limits import MAX_CACHED_VALUES
from scores import note, score
from speedups.schemas import book, shop

pytestmark = needs_core

BOOKS = [
    '<title x="1">A&amp;</title><flag/><year>1</year><!--a--><?b?><part id="a" tags="a b"/>'
    '<p>a<b>b</b><link/></p><part to="a" kind="c"/><x/>',
    '<part to="b"/><pair><!--a--><year>1</year></pair><any>a</any>',
    "<!--a--><part id='a' note='&none;'/>",
    "<part><!--a--><p>a<b></p></part>",
]
SHOPS = [
    '<values adecimal="1.5" aanyURI="a"><decimal>2.5</decimal><NMTOKENS>a b</NMTOKENS></values>',
    '<year xsi:nil="true"/><item xmlns="urn:shop"/><sale/><shelf><item/><best>1</best></shelf>',
]
UNLOAD = """
import gc, sys, weakref
import musicxml40 as mx
import scorebind_speedups

def memories():
    return sum(type(each) is scorebind_speedups.Memory for each in gc.get_objects())

mx.to_xml(mx.from_xml(sys.argv[1]))
note_class, before = weakref.ref(mx.Note), memories()
del mx
for name in [name for name in sys.modules if name.startswith("musicxml40")]:
    del sys.modules[name]
gc.collect()
print(before, memories(), note_class())
"""


def in_use(*watched):
    """The count of allocated blocks, and then that of the references to each of these."""
    # Python's cache of methods keeps up to 4,096 of the names that the core has called.
    getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
    gc.collect()
    return [sys.getallocatedblocks(), *map(sys.getrefcount, watched)]


def assert_flat(package, work, times):
    """Anything that one call in five loses or frees too often shows."""
    speedups, host = runtime(package, "speedups"), runtime(package, "reading.compiled.reader")
    classes = [*runtime(package, "objects.base").CLASSES.values()]
    watched = [None, True, (), "", "_line", "content", Decimal, host.ChildList, *classes]
    with with_core(package):
        for _ in range(120):  # lxml keeps its latest 100 errors
            work()
        # These are the tables, rows and values that the core has remembered.
        watched += [host.usual_value, *gc.get_referents(speedups.memory())]
        before = in_use(*watched)
        for _ in range(times):
            work()
        after = in_use(*watched)
    assert max(abs(new - old) for old, new in zip(before, after, strict=True)) < times / 5


def round_trip(package, xml):
    with suppress(package.ReadError):
        package.to_xml(package.from_xml(xml, problems=[]), problems=[])


@pytest.mark.parametrize("inside", BOOKS, ids=range(len(BOOKS)))
def test_reading_and_writing_books(books, inside):
    assert_flat(books, lambda: round_trip(books, book(inside)), 1000)


@pytest.mark.parametrize("inside", SHOPS, ids=range(len(SHOPS)))
def test_reading_and_writing_shops(shops, inside):
    assert_flat(shops, lambda: round_trip(shops, shop(inside)), 1000)


def test_writing_wrong_values(books):
    def work():
        parts = [books.Part(note="\ud800"), books.Part(title="a"), books.Part(), books.Part()]
        vars(parts[1])["flag"], vars(parts[2])["year"], parts[3].content = 1, 2, [books.End()]
        with pytest.raises(books.ValidationError):
            books.to_xml(books.Book(part=parts))

    assert_flat(books, work, 1000)


def test_an_interrupt_in_any_call_that_the_core_makes(books):
    xml, stops, calls = book(BOOKS[0] + BOOKS[1]), count(), []

    def work():
        """Each time, the next of the calls that come straight from the core is interrupted."""
        stop, met = next(stops) % max(len(calls), 1) if calls else -1, count()

        def interrupt(frame, event, argument):
            if frame.f_back.f_code.co_name in ("read", "_write") and next(met) == stop:
                raise KeyboardInterrupt

        before = sys.gettrace()
        try:
            sys.settrace(interrupt)
            round_trip(books, xml)
        except KeyboardInterrupt:
            pass
        else:
            calls[:] = range(next(met))
        finally:
            sys.settrace(before)

    with without_core(books):
        expected = outcome(books, xml)
    assert_flat(books, work, 1000)
    with with_core(books):
        assert len(calls) > 20 and outcome(books, xml) == expected


def test_ever_new_names_and_values_fill_no_memory(books):
    speedups, numbers = runtime(books, "speedups"), count()

    def fill(documents):
        for _ in range(documents):
            parts = (f'<part a{x}="" note="{x}"/>' for x in [next(numbers) for _ in range(1000)])
            round_trip(books, book("".join(parts)))

    with with_core(books), mock.patch.object(speedups, "_LARGEST_MEMORY", 500):
        fill(10)
        before = in_use()
        fill(10)
        assert in_use()[0] - before[0] < 5000


def test_ever_new_decimals_keep_their_cache_within_its_bound(shops):
    numbers = [Decimal(each) / 2 for each in range(MAX_CACHED_VALUES + 100)]
    with with_core(shops):
        root = shops.from_xml(shop("".join(f'<values adecimal="{each}"/>' for each in numbers)))
    assert [each.adecimal for each in root.shop.values] == numbers
    known = runtime(shops, "reading.tables").known_values(root.shop.values[0]._fields["adecimal"])
    assert 0 < len(known) < MAX_CACHED_VALUES


@pytest.mark.slow
def test_more_names_in_one_document_than_the_core_has_room_for(books):
    tags = ["<part" + "".join(f' n{x}_{y}=""' for y in range(50)) + "/>" for x in range(800)]
    with without_core(books):
        expected = outcome(books, book("".join(tags)))
    with with_core(books):
        assert not difference(outcome(books, book("".join(tags))), expected)
        assert runtime(books, "speedups").memory().size() < 100  # it is a new one


def test_threads_share_a_memory_while_it_turns_over():
    def music(first):
        tempi = (f'<sound tempo="{x}.5" x{x}=""/><!--a-->' for x in range(first, first + 100))
        return score(note().join(tempi))

    documents, interval = [*map(music, range(0, 800, 100))], sys.getswitchinterval()
    with without_core(mx):
        expected = [outcome(mx, each) for each in documents]
    small = mock.patch.object(runtime(mx, "speedups"), "_LARGEST_MEMORY", 150)
    with with_core(mx), small, ThreadPoolExecutor(4) as pool:
        sys.setswitchinterval(1e-5)
        try:
            found = [*pool.map(lambda each: outcome(mx, each), documents)]
        finally:
            sys.setswitchinterval(interval)
    assert not difference(found, expected)


def test_a_package_that_is_unloaded_takes_its_memory_along():
    command = [sys.executable, "-X", "dev", "-c", UNLOAD, score(note())]
    environment = os.environ | {"SCOREBIND_PURE": "0"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("1 0 None\n", "")
