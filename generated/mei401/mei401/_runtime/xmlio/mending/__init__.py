# Copied by scorebind from its runtime. Do not edit.
"""Mends XML that is not well-formed, where there is one plain way to do so.

Each step turns chunks of UTF-8 into chunks with the same lines, and notes each mend as a problem.
What it cannot mend it leaves for the parser to refuse. A well-formed document passes unchanged.
"""
