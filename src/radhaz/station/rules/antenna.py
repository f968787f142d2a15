"""The rules for an antenna: one shape, and only the keys that its type has."""

import re

from radhaz.station.alternatives import SHAPES
from radhaz.station.rules.context import RuleContext
from radhaz.station.sections.antenna import MOST_GAIN_WITHOUT_APERTURE_DBI, NO_APERTURE_ADVICE
from radhaz.yamlfile.tree import KeyPath

_TYPE = ("antenna", "type")
_SIZES = tuple(key for shape in SHAPES for key in shape)
_PARTS = ("feed_diameter", "subreflector_diameter")
_LEAST_APERTURE_GHZ = 0.1
_COMMA_IN_VHF = re.compile(r"(?<![0-9])[3-9][0-9],[0-9]{3}(?![0-9.])(?! ?[kG]Hz)", re.I)
# 47 CFR 1.1310(d)(2).
_SAR_DISTANCE_M, _SAR_GHZ = 0.2, 6.0


def check_antenna(given: RuleContext, transmitters: list[KeyPath]) -> None:
    kind = given.value(*_TYPE)
    if given.has(*_TYPE) and not kind:
        return  # every rule below turns on it
    if kind == "gain_only":
        _no_aperture(given, transmitters)
        return
    if _shape(given, transmitters):
        _parts(given)
        _only_for_other_types(given, transmitters)


def _no_aperture(given: RuleContext, transmitters: list[KeyPath]) -> None:
    paths: list[KeyPath] = [("antenna", k) for k in (*_SIZES, *_PARTS, "efficiency", "max_scan")]
    for path in (*paths, *((*each, "efficiency") for each in transmitters)):
        if given.has(*path):
            why = (
                "does not fit the {}, which has no aperture and is worked from its gain alone; "
                "remove it, or write the type of a dish or a panel"
            )
            given.clash(path, _TYPE, why)
    for path in transmitters:
        _ambiguous_megahertz(given, (*path, "frequency"))
    nearest = ("site", "nearest_person")
    bands = filter(None, (given.value(*path, "frequency") for path in transmitters))
    is_near = given.value(*nearest) is not None and given.value(*nearest) < _SAR_DISTANCE_M
    if is_near and any(band.low_ghz <= _SAR_GHZ for band in bands):
        message = (
            "site.nearest_person: closer than 20 cm, at 6 GHz or below, 47 CFR 1.1310(d)(2) calls "
            "for the specific absorption rate (SAR), which radhaz does not work out; have a SAR "
            "evaluation made, unless the antenna can be mounted farther from people"
        )
        given.fault(nearest, "needs_sar", message)


def _ambiguous_megahertz(given: RuleContext, path: KeyPath) -> None:
    """With no aperture, 50,125 MHz could be VHF as well as V band."""
    node = given.node(*path)
    parts = node.value if node and isinstance(node.value, list) else [node] if node else []
    if any(_COMMA_IN_VHF.search(str(part.value)) for part in parts) and given.value(*path):
        message = (
            f"{path[0]}.frequency is ambiguous, as a comma can mark thousands or decimals; "
            "write it with a decimal point, or with no comma"
        )
        given.fault(path, "ambiguous_value", message)


def _shape(given: RuleContext, transmitters: list[KeyPath]) -> bool:
    """Whether any size is given."""
    shapes = [keys for shape in SHAPES if (keys := [k for k in shape if given.has("antenna", k)])]
    if not shapes:
        sizes = "diameter, or major_axis and minor_axis for an ellipse, or width and height"
        gains = (given.value(*path, "gain") for path in (("antenna",), *transmitters))
        if any(gain is not None and gain < MOST_GAIN_WITHOUT_APERTURE_DBI for gain in gains):
            remedy = f"{NO_APERTURE_ADVICE}; only a dish or a panel takes a {sizes}"
        else:
            remedy = f"add the {sizes} for a rectangle; but {NO_APERTURE_ADVICE}"
        given.missing(("antenna", "diameter"), remedy, ("major_axis", "width"))
    for other in shapes[1:]:
        why = "cannot stand with {}, as an aperture has one shape; keep one of them"
        if other == ["height"]:
            why = "is one side of a rectangle, and cannot stand with {}; for the height of the "
            why += "antenna's center above the ground, write center_height under site"
        given.clash(("antenna", other[0]), ("antenna", shapes[0][0]), why)
    for shape in SHAPES if len(shapes) == 1 else ():
        for key in set(shape) - set(shapes[0]) if shapes[0][0] in shape else ():
            remedy = f"{shapes[0][0]} needs it, so add it"
            if key == "width":
                remedy = (
                    "add it if height is one side of a panel; but the height above the ground is "
                    f"center_height under site, and {NO_APERTURE_ADVICE}"
                )
            given.missing(("antenna", key), remedy)
    major_m, minor_m = (given.value("antenna", key) for key in SHAPES[1])
    if major_m and minor_m and minor_m > major_m:
        why = "is above {}, which is not physically possible; swap the two"
        given.clash(("antenna", "minor_axis"), ("antenna", "major_axis"), why, "impossible_size")
    return bool(shapes)


def _parts(given: RuleContext) -> None:
    kind = given.value(*_TYPE)
    sizes = {key: size for key in _SIZES if (size := given.value("antenna", key))}
    for path in (("antenna", key) for key in _PARTS if given.has("antenna", key)):
        if kind == "flat_panel" or (kind == "single_reflector" and path[1] != "feed_diameter"):
            why = f"does not fit the {{}}, as a {kind} has no such part; change one of them"
            given.clash(path, _TYPE, why)
        elif not kind and given.has("antenna", "width"):
            why = (
                "does not fit {}, as a rectangle is taken for a flat_panel; remove it, or add "
                "'type: single_reflector' or 'type: dual_reflector'"
            )
            given.clash(path, ("antenna", "width"), why)
        elif sizes and (given.value(*path) or 0) >= min(sizes.values()):
            why = "is not smaller than {}, which is not physically possible; check both units"
            smallest = ("antenna", min(sizes, key=sizes.__getitem__))
            given.clash(path, smallest, why, "impossible_size")


def _only_for_other_types(given: RuleContext, transmitters: list[KeyPath]) -> None:
    kind = given.value(*_TYPE)
    size = next(("antenna", key) for key in _SIZES if given.has("antenna", key))
    is_panel = kind == "flat_panel" or (not kind and given.has("antenna", "width"))
    if given.has("antenna", "max_scan") and not is_panel:
        why = (
            "is for a steered panel, and the {} makes this a reflector; write "
            "'type: phased_array' if it is one, or else remove max_scan"
        )
        given.clash(("antenna", "max_scan"), _TYPE if kind else size, why)
    for path, instead in (
        (("antenna", "ground_reflection"), "remove it"),
        (("site", "nearest_person"), "give center_height, min_elevation and boundary_distance"),
    ):
        if given.has(*path):
            why = f"is for an antenna with no aperture, and this one has a {{}}; {instead}"
            given.clash(path, size, why)
    for each in transmitters:
        band = given.value(*each, "frequency")
        if band and band.low_ghz < _LEAST_APERTURE_GHZ:
            message = (
                f"{each[0]}.frequency: an aperture is worked from 100 MHz to 100 GHz; check the "
                f"unit, and {NO_APERTURE_ADVICE}"
            )
            given.fault((*each, "frequency"), "out_of_range", message)
