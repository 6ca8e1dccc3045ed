"""What the fields of an object must hold once a valid sample has been read."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from ..binding.model import Class, Field, Plan
from ..runtime.constraints.valuetypes import ValueType
from ..samples.sampler import Sample
from .instances import class_of
from .meanings import meaning


def expected_fields(sample: Sample, plan: Plan) -> Iterator[str]:
    """`field=value` for each field that is set. A child object stands as the name of its class.

    The field `self` is the object itself, where that is nil or has an `xsi:type`.
    """
    cls = class_of(sample, plan)
    if sample.type or sample.nil:
        yield f"self={_object(sample, plan)}"
    attributes = dict(sample.attributes)
    children = _by_field(_as_read(sample, cls), cls)
    for field in cls.fields:
        if field.role == "attribute":
            if field.xml_name in attributes:
                yield f"{field.name}={_value(attributes[field.xml_name], field.type)}"
        elif field.role == "text":
            yield f"{field.name}={None if sample.nil else _text(sample, plan)}"
        else:
            items = [_child(child, field, plan) for child in children.get(field.xml_name, ())]
            if field.role == "content" and sample.text:
                items.insert(0, ascii(sample.text))
            if items:
                shown = f"[{', '.join(items)}]" if field.many else items[0]
                yield f"{field.name}={shown}"


def _as_read(sample: Sample, cls: Class) -> Sample:
    """Reading gives a child its class by its name, also where its place calls for another."""
    if cls.element.exact_model is None:
        return sample
    keys = cls.element.children
    children = (replace(x, key=keys.get(x.name, x.key)) if x.key else x for x in sample.children)
    return replace(sample, children=tuple(children))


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
    if field.role not in ("flag", "plain") or child.type or child.nil:
        return _object(child, plan)
    return "True" if field.role == "flag" else _text(child, plan)


def _object(sample: Sample, plan: Plan) -> str:
    return "nil " * sample.nil + class_of(sample, plan).name if sample.key else "XmlElement"


def _text(sample: Sample, plan: Plan) -> str:
    default = plan.grammar.elements[sample.key].default
    return _value(sample.text or default or "", class_of(sample, plan).element.value)


@lru_cache(maxsize=4096)
def _value(text: str, declared: ValueType) -> str:
    # Unlike repr, ascii does not depend on the interpreter's version of Unicode.
    return ascii(meaning(declared, text))
