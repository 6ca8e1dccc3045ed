# Copied by scorebind from its runtime. Do not edit.
"""Writes a document that was read with `keep_layout`, by splicing its edits into its source.

No edit is tracked. The source is read again, and that and the edited objects are both written in
the usual way. These two texts, the *old* and the *new*, differ just where there was an edit. The
old one has the same nodes as the *source*, and so tells which parts of the source can stay.
"""
