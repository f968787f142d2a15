"""Holds the declared site against where the limits are exceeded."""

from collections.abc import Iterator

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.exposure.limits import is_above
from radhaz.findings import listed
from radhaz.review.concern import Concern
from radhaz.review.coverage import share_of_limit

LEAST_ELEVATION_DEG = 5
# The only citation of Part 25 that a user sees. FCC 26-47 is to replace that part with Part 100.
ELEVATION_RULE = "47 CFR 25.205"


def public_distance_m(analysis: Analysis) -> float | None:
    """Return how far out the public must stay, or None if that cannot be worked out.

    With no aperture and no height, it is the safe distance at the antenna's own height.
    """
    if analysis.keep_out_m:
        return analysis.keep_out_m["general"]
    has_aperture = analysis.station.antenna.has_aperture
    return None if has_aperture else analysis.overall.safe_distance_m["general"]


def _needed_m(analysis: Analysis) -> float | None:
    """Return the public's distance, or else the least that it can be."""
    return public_distance_m(analysis) or analysis.least_keep_out_m


def _if_not_pointed(analysis: Analysis) -> str:
    is_bound = analysis.keep_out_m is None and analysis.least_keep_out_m is not None
    return " even at the highest elevation" if is_bound else ""


def is_boundary_inside(analysis: Analysis) -> bool:
    """Return whether the stated boundary is nearer than the public must stay."""
    needed_m, boundary_m = _needed_m(analysis), analysis.station.site.boundary_distance_m
    return needed_m is not None and boundary_m is not None and is_above(needed_m, boundary_m)


def boundary_too_close(analysis: Analysis) -> Iterator[Concern]:
    """Report a boundary that is too near, unless the file says why nobody can be beyond it."""
    site = analysis.station.site
    if not is_boundary_inside(analysis) or site.beyond_boundary:
        return
    needed = rounding.meters_at_least(_needed_m(analysis) or 0)
    what, change = "keep-out distance", "raise the antenna or its least elevation"
    if not analysis.station.antenna.has_aperture:
        change = "raise the antenna" if analysis.keep_out_m else "give the antenna's center_height"
        what = what if analysis.keep_out_m else "safe distance"
    yield Concern(
        "boundary_too_close",
        analysis.station.location("site", "boundary_distance"),
        f"the boundary at {rounding.within(site.boundary_distance_m or 0)} m is inside the "
        f"{what} of {needed} m, where a person can be above the general population limit"
        + _if_not_pointed(analysis),
        f"move the boundary out, {change}, or lower the power; or say under site.beyond_boundary "
        "why nobody can be there",
        makes_draft=True,
    )


def within_reach(analysis: Analysis) -> Iterator[Concern]:
    """Report a stated out_of_reach that the antenna's own height refutes."""
    if "out_of_reach" not in analysis.station.controls:
        return
    if keep_out_m := analysis.least_keep_out_m:
        where = f"as far as {rounding.meters_at_least(keep_out_m)} m from the antenna"
    elif analysis.can_reach_feed:
        where = "at the feed"
    else:
        return
    yield Concern(
        "within_reach",
        analysis.station.location("site", "center_height"),
        "out_of_reach is stated, but with the antenna's center "
        f"{rounding.within(analysis.station.site.center_height_m or 0)} m up, a standing person "
        f"can be above the general population limit {where}{_if_not_pointed(analysis)}",
        "mount it higher; or, if the public is kept off that surface, state restricted_access "
        "in place of out_of_reach",
        makes_draft=True,
    )


def site_needed(analysis: Analysis) -> Iterator[Concern]:
    """Report a level beside the beam that is above the limit, with too little said of the site."""
    beside = analysis.overall.one_span_off
    share = beside.fraction_of_limit["general"] if beside and beside.fraction_of_limit else 0
    if not is_above(share) or analysis.station.site.fence:
        return
    # Where no standing person is above the limit, any boundary would do.
    if public_distance_m(analysis) != 0 and (lacking := _lacking(analysis, "boundary_distance")):
        yield Concern(
            "site_needed",
            analysis.station.location("site"),
            f"beside the beam, {rounding.within(analysis.span_m or 0, 0, 5e-3)} m off its axis, "
            f"the level is {share_of_limit(share, 'general')}, and it is not enough to keep the "
            "beam clear",
            f"add {listed(lacking)} under site",
            makes_draft=True,
        )


def _lacking(analysis: Analysis, *also: str) -> list[str]:
    """Return the keys not given, of those that the keep-out distance needs and of these others."""
    station = analysis.station
    keys = ("center_height", "min_elevation") if station.antenna.has_aperture else ()
    return [key for key in (*keys, *also) if not station.as_typed("site", key)]


def incomplete_site(analysis: Analysis) -> Iterator[Concern]:
    """Report keys of the site that have no effect without others."""
    site, location = analysis.station.site, analysis.station.location("site")
    is_asked = site.center_height_m is not None or site.boundary_distance_m is not None
    if is_asked and (lacking := _lacking(analysis)):
        why = "the keep-out distance is not worked out, nor any boundary checked"
        yield Concern("incomplete_site", location, why, f"add {listed(lacking)}")
    elif site.beyond_boundary and site.boundary_distance_m is None:
        why = "beyond_boundary is not printed, as there is no boundary"
        yield Concern("incomplete_site", location, why, "add boundary_distance")


def low_elevation(analysis: Analysis) -> Iterator[Concern]:
    """Report a least elevation below that which the rules allow in shared bands."""
    elevation_deg = analysis.station.site.min_elevation_deg
    if elevation_deg is not None and elevation_deg < LEAST_ELEVATION_DEG:
        yield Concern(
            "low_elevation",
            analysis.station.location("site", "min_elevation"),
            f"the least elevation of {rounding.within(elevation_deg)}° is below "
            f"{LEAST_ELEVATION_DEG}°, the least that {ELEVATION_RULE} allows in bands shared with "
            "terrestrial services (it allows 3° in other bands)",
            "raise it, or check that your band and application allow it",
        )
