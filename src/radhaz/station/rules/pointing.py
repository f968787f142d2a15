"""The rules for where an antenna points: a box of angles, or an arc that the site can see."""

from radhaz import rounding
from radhaz.station.coordinates import Coordinates
from radhaz.station.rules.context import RuleContext
from radhaz.station.rules.points import origin_of
from radhaz.station.satellite_arc import Arc, Satellites, format_longitude
from radhaz.station.sections.site import MAX_POINTINGS
from radhaz.yamlfile.tree import KeyPath

_ARC, _LEAST, _MOST = (
    ("site", "satellite_arc"),
    ("site", "min_elevation"),
    ("site", "max_elevation"),
)
_HORIZON_DEG = 0.1


def check_pointing(context: RuleContext) -> None:
    """Check the elevations, and each arc."""
    least_deg, most_deg = context.value(*_LEAST), context.value(*_MOST)
    if least_deg and most_deg and least_deg > most_deg:
        context.report_clash(_MOST, _LEAST, "is below {}", "swap the two")
    if context.has(*_ARC):
        for key in ("azimuth", "max_elevation"):
            if context.has("site", key):
                context.report_clash(("site", key), _ARC, "follows from {}", "remove it")
    for path in (_ARC, ("site", "azimuth")):
        count = len(context.value_paths(*path))
        if context.has(*path) and not 1 <= count <= MAX_POINTINGS:
            message = f"it lists {count}; list from 1 to {MAX_POINTINGS}, or remove it"
            context.report_value(path, "out_of_range", message)
    for item in context.value_paths(*_ARC):
        _check_arc(context, item)


def _check_arc(context: RuleContext, path: KeyPath) -> None:
    origin, satellites = origin_of(context), context.value(*path)
    if not origin or not satellites:
        return
    arc, least_deg = Arc.seen_from(origin, satellites), context.value(*_LEAST)
    if arc.min_elevation_deg < _HORIZON_DEG:
        context.report_value(path, "out_of_range", _explain_hidden(origin, satellites))
    elif least_deg and least_deg > arc.max_elevation_deg:
        highest = rounding.fixed(arc.max_elevation_deg, 2, limits=[least_deg])
        why = f"is above all of {{}}, which is at most {highest}° up"
        context.report_clash(_LEAST, path, why, "remove it, or correct the arc")


def _is_seen(origin: Coordinates, longitude_deg: float) -> bool:
    arc = Arc.seen_from(origin, Satellites(longitude_deg, longitude_deg))
    return arc.min_elevation_deg >= _HORIZON_DEG


def _explain_hidden(origin: Coordinates, satellites: Satellites) -> str:
    """Say which end is below the horizon, and the sign that is likely wrong."""
    hidden = [end for end in satellites if not _is_seen(origin, end)]
    mirrored = origin._replace(longitude_deg=-origin.longitude_deg)
    remedies = []
    if all(_is_seen(origin, -end) for end in hidden):
        remedies.append(f"did you mean {format_longitude(-hidden[0])}")
    if all(_is_seen(mirrored, end) for end in satellites):
        side = "W" if origin.longitude_deg > 0 else "E"
        remedies.append(f"should the site's longitude be {side}")
    remedy = ", or ".join(remedies) + "?" if remedies else "give only the part that the site sees"
    message = f"a satellite at {format_longitude(hidden[0])} is below this site's horizon; {remedy}"
    return message.replace("\u00a0", " ")
