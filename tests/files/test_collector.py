"""A read leaves the collector's settings as the program had them."""

import gc
import os
import sys
import threading
from unittest import mock

import musicxml31
import musicxml40 as mx
import pytest
from musicxml40._runtime import collector
from musicxml40._runtime.reading import document

from scores import score

OWN = (701, 11, 12)


@pytest.fixture(autouse=True)
def own_thresholds():
    before = gc.get_threshold()
    gc.set_threshold(*OWN)
    yield
    gc.set_threshold(*before)


def during_a_read(action):
    """Do something while another thread is in the middle of a read."""
    inside, done, usual = threading.Event(), threading.Event(), document.root_class

    def paused(*arguments):
        if threading.current_thread() is reader:
            inside.set()
            done.wait(60)
        return usual(*arguments)

    reader = threading.Thread(target=mx.from_xml, args=[score()])
    with mock.patch.object(document, "root_class", paused):
        reader.start()
        try:
            assert inside.wait(60) and gc.get_threshold() != OWN
            return action()
        finally:
            done.set()
            reader.join()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork():
    def fork():
        if (child := os.fork()) == 0:
            os._exit(gc.get_threshold() != OWN)
        return os.waitpid(child, 0)[1]

    assert during_a_read(fork) == 0 and gc.get_threshold() == OWN


@pytest.mark.parametrize("new, after", [((5, 6, 7), (5, 6, 7)), ((5,), (5, 11, 12))])
def test_another_thread_sets_them(new, after):
    during_a_read(lambda: gc.set_threshold(*new))
    assert gc.get_threshold() == after


def test_another_thread_reads():
    during_a_read(lambda: mx.from_xml(score()))
    assert gc.get_threshold() == OWN


def test_another_package_does_not_bring_back_an_earlier_setting():
    gc.set_threshold(5, 6, 7)
    musicxml31.from_xml("<words/>")
    gc.set_threshold(*OWN)
    during_a_read(lambda: musicxml31.from_xml("<words/>"))
    assert gc.get_threshold() == OWN


@pytest.mark.parametrize("own", [0, 2**30, 2**31 - 1])
def test_a_program_that_holds_the_collector_back_itself(own):
    mx.from_xml(score())
    gc.set_threshold(own, own, own)
    mx.from_xml(score())
    assert gc.get_threshold() == (own, own, own)


@pytest.mark.parametrize("step", range(10))
def test_an_interrupt_at_any_line(step):
    lines = iter(range(1000))

    def trace(frame, event, argument):
        if event == "line" and next(lines) == step:
            raise KeyboardInterrupt
        return trace if frame.f_code.co_filename == collector.__file__ else None

    before = sys.gettrace()
    with pytest.raises(KeyboardInterrupt):
        sys.settrace(trace)
        try:
            mx.from_xml(score())
        finally:
            sys.settrace(before)
    assert gc.get_threshold() == OWN
