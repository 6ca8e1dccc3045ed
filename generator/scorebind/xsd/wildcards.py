"""`xs:any` and `xs:anyAttribute` as the grammar's wildcards."""

from xmlschema.validators import XsdAnyAttribute, XsdAnyElement

from ..runtime.constraints.particles import Wildcard


def wildcard(declared: XsdAnyElement | XsdAnyAttribute) -> Wildcard:
    """The namespaces that a wildcard allows, and how it has what it matches checked."""
    process = declared.process_contents
    if declared.not_namespace:
        return Wildcard(tuple(sorted(declared.not_namespace)), True, process)
    if "##any" in declared.namespace:
        return Wildcard((), True, process)
    if "##other" in declared.namespace:
        return Wildcard(tuple(sorted({"", declared.target_namespace})), True, process)
    return Wildcard(tuple(sorted(declared.namespace)), False, process)
