"""Makes an XSD from sample documents.

`samples` reads the files, and `survey` sums up what stands in each place. `definitions` turns that
into new definitions, and `widening` into changes to those of a spec. `output` writes the grammar.

In this folder a grammar has no prefixes: its names are spelt `{uri}local`, as lxml has them.
"""
