"""The whole inference: from the samples to the files of their schema."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import InputError
from ..front_ends import language_of
from ..grammar.model import Grammar
from ..runtime.libxml import etree
from ..runtime.nodes import split_name
from ..runtime.xmlio.saving import save_file
from ..specs.loading import locked_grammar, resolve
from ..specs.official import official_grammar
from ..specs.registry import find_spec, spec_folders
from .likeness import Likeness
from .output.schema import SchemaWriter
from .places import Address
from .samples import Sample, Samples
from .survey import Survey
from .widening import Widening, links


def write_schema(samples: Samples, output: Path, like: str | None) -> tuple[list[Path], int]:
    """Infer and write the schema. Gives its files, and the number of samples that were read."""
    if not output.name.lower().endswith(".xsd"):
        raise InputError(f"{output}: the name of the schema must end in .xsd")
    spec = (
        _grammar_of(like, samples.specs_dir, language_of(output.name)) if like else Grammar({}, ())
    )
    documents = iter(samples)
    first = next(documents, None)
    if first is None:
        raise InputError("none of the files could be read")
    namespace = split_name(first.root.tag)[0]
    likeness = Likeness(spec, first.root.tag)
    documents = _of_one_namespace(chain([first], documents))
    del first
    survey = _surveyed(likeness.grammar, {}, documents)
    if like and not any(place.definition for place in survey.roots.values()):
        roots = ", ".join(f"<{split_name(name)[1]}>" for name in sorted(survey.roots))
        raise InputError(f"the samples are not like {like}, which has no root {roots}")
    if linked := dict(links(survey)):
        survey = _surveyed(likeness.grammar, linked, iter(samples))
    while not (widening := Widening(survey)).is_whole:
        survey = _surveyed(widening.grammar, {}, iter(samples))

    def contents(grammar: Grammar) -> dict[Path, bytes]:
        prefixes = likeness.prefixes | survey.prefixes
        writer = SchemaWriter(grammar, output, namespace, prefixes, widening.typed)
        start = (
            f"{re.sub('-+', '-', Path(like).name)}, widened to hold" if like else "Inferred from"
        )
        return writer.files.contents(f"{start} sample documents by scorebind. It may be edited.")

    files = contents(widening.grammar)
    if any(each.identities for each in widening.grammar.elements.values()):
        files = contents(_without(widening.grammar, _broken_identities(files, samples)))
    output.parent.mkdir(parents=True, exist_ok=True)
    for path, data in files.items():
        save_file(path, data)
    return sorted(files, key=lambda path: path != output), survey.samples


def _grammar_of(like: str, specs_dir: Path | None, language: str) -> Grammar:
    """A spec's lock. If it has one for this language, that is what a diff will compare with."""
    if like not in spec_folders(specs_dir):
        return resolve(like, specs_dir=specs_dir)[1].grammar
    spec = find_spec(like, specs_dir)
    return official_grammar(spec, language) or locked_grammar(spec)


def _surveyed(spec: Grammar, linked: dict[Address, str], samples: Iterator[Sample]) -> Survey:
    survey = Survey(spec, linked)
    for sample in samples:
        survey.add(sample)
        del sample  # or two documents would be in memory at once
    survey.finish()
    return survey


def _of_one_namespace(samples: Iterator[Sample]) -> Iterator[Sample]:
    """The samples, and after them an error if their roots are in several namespaces."""
    counts, examples = Counter[str](), dict[str, str]()
    for sample in samples:
        namespace = split_name(sample.root.tag)[0]
        counts[namespace] += 1
        examples[namespace] = min(examples.get(namespace, sample.name), sample.name)
        if len(counts) == 1:
            yield sample
        del sample
    if len(counts) > 1:
        lines = [
            f"  {uri or 'no namespace'}: {examples[uri]}" + f" and {n - 1} more" * (n > 1)
            for uri, n in sorted(counts.items())
        ]
        cause = "the samples' roots are in different namespaces, so infer a schema for each:"
        raise InputError("\n".join([cause, *lines]))


def _broken_identities(files: dict[Path, bytes], samples: Samples) -> set[str]:
    """The local names of the keys and other identity constraints that some sample breaks."""
    with TemporaryDirectory() as folder:
        for path, data in files.items():
            (main := Path(folder, path.name)).write_bytes(data)
        schema = etree.XMLSchema(file=str(main))
    broken = set()
    for sample in samples:
        if not schema.validate(sample.root):
            for entry in schema.error_log:
                broken |= set(
                    re.findall(r"(?:constraint|keyref) '(?:\{[^}]*\})?([^']+)'", entry.message)
                )
    # A constraint that had to be written twice has a number after its name.
    return broken | {re.sub("-[0-9]+$", "", name) for name in broken}


def _without(grammar: Grammar, broken: set[str]) -> Grammar:
    """The grammar without those constraints, and without the references to them."""
    elements = {
        key: replace(
            element,
            identities=tuple(
                each
                for each in element.identities
                if broken.isdisjoint(re.sub(".*[:}]", "", x) for x in (each.name, each.refer))
            ),
        )
        for key, element in grammar.elements.items()
    }
    return replace(grammar, elements=elements)
