"""An outside reading of a MusicXML tree with lxml alone: what sounds, and when."""

from fractions import Fraction


def number(node, path):
    return Fraction((node.findtext(path) or "0").strip() or "0")


def measures(root):
    """For each part's ID, its measures' numbers and the elements that hold their music."""
    found = {}
    for outer in root.iterchildren("part", "measure"):
        for inner in outer.iterchildren("part", "measure"):
            part, measure = (outer, inner) if outer.tag == "part" else (inner, outer)
            found.setdefault(part.get("id"), []).append((measure.get("number"), inner))
    return found


def music(root):
    """Each note, key, time signature and tempo, with its part and its time in quarter notes."""
    found = {"note": [], "key": [], "time": [], "tempo": []}
    for part, held in measures(root).items():
        start, divisions = Fraction(0), Fraction(1)
        for label, measure in held:
            now = end = onset = start
            for node in measure.iterchildren("*"):
                divisions = number(node, "divisions") or divisions
                length = number(node, "duration") / divisions
                if node.tag == "note":
                    if node.find("chord") is None:
                        onset, now = now, now + length
                    found["note"].append((part, label, onset, length, pitch(node)))
                elif node.tag in ("forward", "backup"):
                    now += length if node.tag == "forward" else -length
                for each in node.iterchildren("key", "time"):
                    found[each.tag].append((part, now, signature(each)))
                for sound in node.iter("sound"):
                    if sound.get("tempo"):
                        when = now + offset(sound) / divisions
                        found["tempo"].append((part, when, Fraction(sound.get("tempo"))))
                end = max(end, now)
            start = end
    return found


def pitch(note):
    kinds = [each.tag for each in note.iterchildren("rest", "unpitched")]
    if note.find("grace") is not None or not number(note, "duration"):
        kinds.append("takes no time")
    return (
        kinds,
        note.findtext("pitch/step"),
        number(note, "pitch/alter"),
        number(note, "pitch/octave"),
    )


def signature(node):
    parts = node.iterchildren("fifths", "mode", "key-step", "key-alter", "beats", "beat-type")
    return node.get("number", "1"), [(each.tag, (each.text or "").strip()) for each in parts]


def offset(sound):
    if sound.find("offset") is not None:
        return number(sound, "offset")
    return number(sound.getparent(), "offset[@sound='yes']")
