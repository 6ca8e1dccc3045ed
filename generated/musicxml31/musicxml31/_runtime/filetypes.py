# Copied by scorebind from its runtime. Do not edit.
"""What a file that cannot be read seems to be."""

import re

_SIGNATURES = {
    rb"\s*\Z": "empty",
    rb"%PDF": "a PDF document",
    rb"cap\d-v:": "a binary capella file (.cap), which capella can save as CapXML",
    rb"(?s).*<museScore\b": "a MuseScore file, which MuseScore can export as MusicXML",
    rb"MThd": "a MIDI file",
    rb"\x0fSIBELIUS": "a Sibelius file",
    rb"ENIGMA BINARY FILE|Finale\(R\)": "a Finale file",
    rb"(?s).{1,2}FICHIER GUITAR PRO|BCFZ|BCFS": "a Guitar Pro file",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "an image",
    rb"ID3|RIFF|OggS|fLaC": "an audio or video file",
    rb"\x1f\x8b": "compressed with gzip",
    rb"PK\x03\x04": "a zip archive",
    rb"(?is)\s*(<\?xml[^>]*>\s*)?<(!doctype )?html\b": "a web page",
    rb"version https://git-lfs": "a Git LFS pointer",
    rb'\s*[\[{]\s*["{\[]': "JSON",
}


def guess(head: bytes) -> str:
    """A clause on what starts with these bytes, or "" if they say nothing."""
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, head[:1024]):
            return "the file is empty" if kind == "empty" else f"the file seems to be {kind}"
    return ""
