"""The Python expression that builds a sample, in the short forms that constructors take."""

from collections.abc import Iterator
from itertools import groupby

from ...binding.model import Class, Field, Plan
from ...emit.allowed import text_source
from ...emit.literals import call, string
from ...samples.sampler import Sample
from ...suite.instances import class_of


def constructed(sample: Sample, plan: Plan) -> str:
    """An expression for the element, which can stand anywhere."""
    if not sample.key:
        is_expanded = sample.name.startswith("{")
        name = sample.name if is_expanded else plan.grammar.expanded(sample.name)
        return call("XmlElement", string(name))
    own, source = plan.classes[sample.key].name, _object(sample, plan)
    return source if class_of(sample, plan).name == own else call("as_element", source, own)


def _object(sample: Sample, plan: Plan) -> str:
    cls = class_of(sample, plan)
    attributes = [
        f"{field.name}={text_source(field.attribute.type, text, string)}"
        for field in cls.fields
        if field.attribute and (sample.nil or field.preset is None)
        if (text := sample.value(field.xml_name)) is not None
    ]
    if sample.nil:
        return call("nil", cls.name, *attributes)
    if cls.element.value is not None:
        return call(cls.name, text_source(cls.element.value, sample.text, string), *attributes)
    return call(cls.name, *_children(sample, cls, plan), *attributes)


def _children(sample: Sample, cls: Class, plan: Plan) -> Iterator[str]:
    """The arguments for the children. Views serve unless the names in `content` take turns."""
    fields = {each.xml_name: each for each in cls.fields if each.xml_name and not each.attribute}
    own = {name: field for name, field in fields.items() if field.role != "view"}
    content = [child for child in sample.children if child.name not in own]
    runs = [name for name, _ in groupby(child.name for child in content)]
    if len(runs) > len(fields.keys() & runs):
        yield f"[{', '.join(constructed(child, plan) for child in content)}]"
        fields = own
    for name in dict.fromkeys(child.name for child in sample.children if child.name in fields):
        field = fields[name]
        items = [_item(child, field, plan) for child in sample.children if child.name == name]
        # One item stands for a list of one, unless it is a list itself.
        is_single = len(items) == 1 and not (field.many and items[0].startswith("["))
        yield f"{field.name}={items[0] if is_single else '[' + ', '.join(items) + ']'}"


def _item(child: Sample, field: Field, plan: Plan) -> str:
    if child.attributes or child.children or child.type or child.nil:
        return _object(child, plan)
    declared = plan.grammar.elements[child.key].value
    if declared is None:
        return "True"
    value = text_source(declared, child.text, string)
    # For a child that is an object, a bool or a list would mean something else.
    is_clear = field.type or not value.startswith(("True", "False", "["))
    return value if is_clear else _object(child, plan)
