"""A datasheet's ways of writing a value, put into the keys that the model reads."""

import re
from dataclasses import replace

from radhaz.findings import Finding
from radhaz.station.frequency_bands import MID_BAND
from radhaz.station.sections.antenna import PART_KEYS
from radhaz.station.value_types import bare_text
from radhaz.words import Name
from radhaz.yamlfile.tree import Node

# Such as "43.2 dBi @ 14.25 GHz", "43.2 dBi (14.25 GHz)" or "43.2 dBi mid-band".
_GAIN_AT = re.compile(
    rf"(.{{1,30}}?dB[a-z]*),? ?(?:\(? ?(?:@|at\b) ?|\(|(?={MID_BAND}))([^()]{{1,30}})\)?", re.I
)
_ABSENT = re.compile(r"n/?a|n\.a\.|none|not applicable|[-–—]+|0+([.,]0*)? ?[a-z\"”]{0,11}", re.I)


def expand_shorthand(root: Node, findings: list[Finding]) -> Node:
    """Give a frequency that follows a gain its own key, and add any conflict to the findings.

    This is for one file's tree, before it is laid over its defaults.
    """
    assert isinstance(root.value, dict)
    entries = dict(root.value)
    for name in entries.keys() & {"antenna", "transmitter", "transmitters"}:
        node = entries[name]
        if isinstance(node.value, list):
            items = [_split_gain(item, findings) for item in node.value]
            entries[name] = replace(node, value=items)
        else:
            entries[name] = _split_gain(node, findings)
    return replace(root, value=entries)


def _split_gain(section: Node, findings: list[Finding]) -> Node:
    gain = section.find(("gain",))
    if gain is None or not isinstance(gain.value, str):
        return section
    match = _GAIN_AT.fullmatch(bare_text(gain))
    if not match:
        return section
    if other := section.find(("gain_frequency",)):
        fault = f"the gain ({gain.location.seen_from(other.location)}) has its frequency already"
        remedy = ("remove ", Name("antenna.gain_frequency"), ", or the frequency after the gain")
        findings.append(other.key_location.error("conflict", fault, remedy))
    parts = {"gain": replace(gain, value=match[1]), "gain_frequency": replace(gain, value=match[2])}
    assert isinstance(section.value, dict)
    return replace(section, value=section.value | parts)


def drop_absent_parts(root: Node) -> Node:
    """Remove a feed or a subreflector whose size is given as 'N/A', 'none' or zero.

    This is for the merged tree, so that 'N/A' also takes away a size that the defaults give.
    """
    antenna = root.find(("antenna",))
    if antenna is None or not isinstance(antenna.value, dict):
        return root
    kept = {key: node for key, node in antenna.value.items() if not _is_absent_part(key, node)}
    assert isinstance(root.value, dict)
    return replace(root, value=root.value | {"antenna": replace(antenna, value=kept)})


def _is_absent_part(key: str, node: Node) -> bool:
    # A zero for any other size is a mistake, not a part that the antenna lacks.
    return key in PART_KEYS and isinstance(node.value, str) and bool(_ABSENT.fullmatch(node.value))
