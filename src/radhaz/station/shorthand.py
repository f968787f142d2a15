"""A datasheet's ways of writing a value, put into the keys that the model reads."""

import re
from dataclasses import replace

from radhaz.findings import Finding
from radhaz.station.frequency_bands import MID_BAND
from radhaz.station.value_types import bare_text
from radhaz.yamlfile.tree import Node

_GAIN_AT = re.compile(
    rf"(.{{1,30}}?dB[a-z]*),? ?(?:\(? ?(?:@|at\b) ?|\(|(?={MID_BAND}))([^()]{{1,30}})\)?", re.I
)
_ABSENT = re.compile(r"n/?a|n\.a\.|none|not applicable|[-–—]+|0+([.,]0*)? ?[a-z\"”]{0,11}", re.I)
# A zero for any other size is a mistake, not a part that the antenna lacks.
_PARTS = ("feed_diameter", "subreflector_diameter")


def expand_shorthand(root: Node, findings: list[Finding]) -> Node:
    """One file's tree, before it is laid over its defaults."""
    assert isinstance(root.value, dict)
    entries = dict(root.value)
    for name in entries.keys() & {"antenna", "transmitter", "transmitters"}:
        node = entries[name]
        if isinstance(node.value, list):
            entries[name] = replace(node, value=[_gain_apart(n, findings) for n in node.value])
        else:
            entries[name] = _gain_apart(node, findings)
    return replace(root, value=entries)


def _gain_apart(section: Node, findings: list[Finding]) -> Node:
    gain = section.find(("gain",))
    match = gain and isinstance(gain.value, str) and _GAIN_AT.fullmatch(bare_text(gain))
    if not (gain and match and isinstance(section.value, dict)):
        return section
    if other := section.find(("gain_frequency",)):
        message = (
            f"the gain ({gain.location.seen_from(other.location)}) has its frequency already; "
            "remove gain_frequency, or the frequency after the gain"
        )
        findings.append(other.key_location.error("conflict", message))
    parts = {"gain": match[1], "gain_frequency": match[2]}
    nodes = {key: replace(gain, value=text) for key, text in parts.items()}
    return replace(section, value=section.value | nodes)


def drop_absent_parts(root: Node) -> Node:
    """After the merge, so that 'N/A' also takes away a size that the defaults give."""
    antenna = root.find(("antenna",))
    if not (antenna and isinstance(antenna.value, dict) and isinstance(root.value, dict)):
        return root
    kept = {
        key: node
        for key, node in antenna.value.items()
        if not (key in _PARTS and isinstance(node.value, str) and _ABSENT.fullmatch(node.value))
    }
    return replace(root, value=root.value | {"antenna": replace(antenna, value=kept)})
