"""Documents drawn from the grammar, whole and damaged, with libxml2 as the judge."""



from scorebind.grammar.samples import Sampler
from scorebind.specs.loading import locked_grammar
from scorebind.specs.registry import find_spec
from support import needs_shared

pytestmark = needs_shared

GRAMMAR = locked_grammar(find_spec("musicxml-4.0"))
SAMPLER = Sampler(GRAMMAR)
