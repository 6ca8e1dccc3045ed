# Copied by scorebind from its runtime. Do not edit.
"""What a file that cannot be read seems to be."""

import re
from collections.abc import Mapping

_SIGNATURES = {
    rb"%PDF": "a PDF document",
    rb"MThd": "a MIDI file",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "an image",
    rb"ID3|RIFF|OggS|fLaC": "an audio or video file",
    rb"\x1f\x8b": "compressed with gzip",
    rb"PK\x03\x04": "a zip archive",
    rb"(?is)\s*(<\?xml[^>]*>\s*)?<(!doctype )?html\b": "a web page",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb'\s*[\[{]\s*["{\[]': "JSON",
}


def guess(head: bytes, other_files: Mapping[str, str]) -> str:
    """A clause that says what kind of file starts with these bytes, or "" if nothing tells.

    `other_files` are the kinds that a format knows of: a pattern for each description.
    """
    start = head[:1024]
    if not start.strip():
        return "the file is empty"
    own = {pattern.encode(): kind for kind, pattern in other_files.items()}
    for signature, kind in (own | _SIGNATURES).items():
        if re.match(signature, start):
            return f"the file seems to be {kind}"
    return ""
