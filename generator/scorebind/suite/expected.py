"""What the fields of an object must hold once a valid sample has been read."""

from collections.abc import Iterator
from functools import lru_cache

from ..binding.model import Class, Field, Plan
from ..grammar.model import Element
from ..runtime.constraints.valuetypes import ValueType
from ..samples.sampler import Sample
from .meanings import meaning


def expected_fields(sample: Sample, plan: Plan) -> Iterator[str]:
    """`field=value` for each field that is set. A child object stands as the name of its class."""
    cls = plan.classes[sample.key]
    attributes = dict(sample.attributes)
    children = _by_field(sample, cls)
    for field in cls.fields:
        if field.role == "attribute":
            if field.xml_name in attributes:
                yield f"{field.name}={_value(attributes[field.xml_name], field.type)}"
        elif field.role == "text":
            yield f"{field.name}={_text(sample, cls.element)}"
        else:
            items = [_child(child, field, plan) for child in children.get(field.xml_name, ())]
            if field.role == "content" and sample.text:
                items.insert(0, ascii(sample.text))
            if items:
                shown = f"[{', '.join(items)}]" if field.many else items[0]
                yield f"{field.name}={shown}"


def _by_field(sample: Sample, cls: Class) -> dict[str, list[Sample]]:
    """The children by name, and under "" those that go into `content`."""
    if not sample.children:
        return {}
    own = {field.xml_name for field in cls.fields if field.role in ("child", "plain", "flag")}
    found: dict[str, list[Sample]] = {}
    for child in sample.children:
        found.setdefault(child.name, []).append(child)
        if child.name not in own:
            found.setdefault("", []).append(child)
    return found


def _child(child: Sample, field: Field, plan: Plan) -> str:
    if field.role == "flag":
        return "True"
    if field.role == "plain":
        return _text(child, plan.grammar.elements[child.key])
    return plan.classes[child.key].name if child.key else "XmlElement"


def _text(sample: Sample, element: Element) -> str:
    return _value(sample.text or element.default or "", element.value)


@lru_cache(maxsize=4096)
def _value(text: str, declared: ValueType) -> str:
    # Unlike repr, ascii does not depend on the interpreter's version of Unicode.
    return ascii(meaning(declared, text))
