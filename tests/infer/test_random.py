"""Documents from random grammars are valid against what is inferred from them."""

import os
from random import Random

import pytest

from brute_force import random_model
from scorebind.runtime.constraints.particles import All, Choice, Ref, Repeat

SEEDS = range(200 if os.environ.get("SCOREBIND_TEST_CORPUS") else 40)
TEXTS = [
    ["1", "-20", " 3 "],
    ["1.5", "2", ".5", "1e3"],
    ["true", "false", "1"],
    ["2020-01-31", "2021-02-30", " 2020-01-01"],
    ["up", "down"],
    ["1 2", "3", ""],
    ["", " ", "\n", "<![CDATA[]]>", "<!-- c -->"],
    ["any text", "&lt;", "7"],
]
PREFIXES = 'xmlns:p="urn:p" xmlns:q="urn:q"'


class RandomGrammar:
    """Each name has a definition of its own in each parent."""

    def __init__(self, draw):
        self.draw, self.namespace = draw, draw.choice(["", "urn:main"])
        self.tags = {name: draw.choice(["", "", "", "p:", "q:"]) + name for name in "abc"}
        self.definitions = {(x, y): self.definition() for x in "rabc" for y in "abc"}
        self.definitions["", "r"] = random_model(draw, xsd=True), [""], {}

    def definition(self):
        draw = self.draw
        model = random_model(draw, xsd=True, depth=2) if draw.random() < 0.5 else None
        texts = draw.choice(TEXTS) if not model or draw.random() < 0.2 else ["", "\n"]
        names = draw.sample(["x", "y", "p:x", "q:y"], draw.randint(0, 2))
        return model, texts, {name: draw.choice(TEXTS[:6]) for name in names}

    def word(self, model):
        if isinstance(model, Ref):
            return model.name
        if isinstance(model, Repeat):
            times = self.draw.randint(model.min, model.max or model.min + 2)
            return "".join(self.word(model.item) for _ in range(times))
        if isinstance(model, Choice):
            return self.word(self.draw.choice(model.items))
        items = model.items
        return "".join(
            map(self.word, self.draw.sample(items, len(items)) if isinstance(model, All) else items)
        )

    def element(self, parent="", name="r", depth=3):
        (model, texts, attributes), pick = self.definitions[parent, name], self.draw.choice
        tag = self.tags.get(name, name)
        given = [f'{x}="{pick(each)}"' for x, each in attributes.items() if pick([0, 1, 1, 1])]
        given += [] if parent else [PREFIXES, f'xmlns="{self.namespace}"']
        word = self.word(model)[:8] if model and depth else ""
        inside = "".join(self.element(name, child, depth - 1) + pick(texts) for child in word)
        return f"<{' '.join([tag, *given])}>{inside or pick(texts)}</{tag}>"


def documents(draw):
    grammar = RandomGrammar(draw)
    return [grammar.element() for _ in range(draw.choice([1, 3, 25]))]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_schema_accepts_every_sample_in_any_order(infer, seed):
    samples = documents(Random(seed))
    schema = infer(*samples)
    assert infer(*reversed(samples)).text == schema.text
    if seed % 4 == 0:
        schema.require_legal()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_widened_spec_accepts_the_samples_and_what_it_did_before(infer, seed):
    draw = Random(seed)
    grammar, model = RandomGrammar(draw), random_model(draw, depth=2)
    like = f"<!ELEMENT r ({model})>" + "".join(f"<!ELEMENT {x} EMPTY>" for x in "abc")

    def document(word):
        return f"<r>{''.join(f'<{name}/>' for name in word)}</r>"

    def changed(word):
        at = draw.randint(0, len(word))
        return word[:at] + draw.choice(["", "a", "b", "x", "yx"]) + word[at + draw.randint(0, 1) :]

    samples = [document(changed(grammar.word(model))) for _ in range(draw.choice([1, 2, 6]))]
    schema = infer(*samples, like=like, suffix=".dtd")
    assert all(schema.accepts(document(grammar.word(model))) for _ in range(20))
    if seed % 4 == 0:
        schema.require_legal()
