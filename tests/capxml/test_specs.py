"""The two specs: their locks are current, and 2.0 is 1.0 with the documented additions."""

import pytest

from loaders import schema_grammar
from scorebind.grammar.jsonform import dumps
from scorebind.grammar.outlines import without_types
from scorebind.specs.loading import locked_grammar, resolve
from scorebind.specs.registry import find_spec
from support import ROOT


@pytest.mark.parametrize("name", ["capxml-1.0", "capxml-2.0"])
def test_the_lock_is_that_of_a_sound_xsd(name):
    spec, pinned = resolve(name)
    checked = schema_grammar(spec.folder / "capxml.xsd")
    assert pinned.files and not checked.notices
    assert (
        dumps(pinned.grammar)
        == dumps(without_types(checked.grammar))
        == dumps(locked_grammar(spec))
    )


def test_version_2_only_adds_what_the_docs_list():
    old, new = (locked_grammar(find_spec(f"capxml-{v}")).elements for v in ("1.0", "2.0"))
    added, models = set(), {}
    for key, before in old.items():
        after = new[key]
        assert set(before.attributes) <= set(after.attributes)
        assert (before.value, before.mixed) == (after.value, after.mixed)
        added |= {f"{key}/@{each.name}" for each in set(after.attributes) - set(before.attributes)}
        if before.model != after.model:
            models[key] = str(after.model)
    assert added == {
        *("pages/@paperSize", "score/barCount/@atSystems", "score/barCount/@barInterval"),
        *("sound/@sample", "sound/@genericSound", "basic/@scope"),
    }
    assert models == {
        "info": "(encodingSoftware?, author?, keywords?, comment?)",
        "instrument": "(name?, abbrev?)",
        "barline": "drawObjects?",
        **dict.fromkeys(["drawObjects", "pageObjects", "group"], "drawObj*"),
    }
    page = (ROOT / "docs" / "capxml.md").read_text(encoding="utf-8")
    assert all(f"`{name.rpartition('@')[2]}`" in page for name in [*added, *models])
