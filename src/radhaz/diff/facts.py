"""Old beside new: the inputs, levels, distances and verdicts that differ."""

import math
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis, Exposure
from radhaz.exposure.band import Band
from radhaz.pages import numbers
from radhaz.review.site_study import SiteStudy
from radhaz.review.verdict import judge
from radhaz.station.model import Station
from radhaz.station.names import TIERS
from radhaz.station.sections.controls import OwnControl
from radhaz.yamlfile.tree import KeyPath

FactKind = Literal["input", "level", "distance", "verdict"]
_KINDS: tuple[FactKind, ...] = ("verdict", "input", "level", "distance")
_STATUS: tuple[FactKind, str] = ("verdict", "status")
# Less than this is the precision of the search for a keep-out distance.
_NOISE = 1e-4


class Fact(NamedTuple):
    """A value to compare, and how it is shown."""

    value: Any
    text: str


Facts = dict[tuple[FactKind, str], Fact]


class Change(NamedTuple):
    """One fact that differs. A side that lacks it is None."""

    kind: FactKind
    name: str
    old: Fact | None
    new: Fact | None


class Difference(NamedTuple):
    """All that differs in one station or site."""

    of: Literal["station", "site"]
    name: str
    status: Literal["changed", "added", "removed"]
    changes: list[Change]


def compare_facts(
    of: Literal["station", "site"], name: str, old: Facts | None, new: Facts | None
) -> Difference:
    """Return what differs between two versions of a station or a site, verdicts first."""
    before, after = old or {}, new or {}
    status: Literal["changed", "added", "removed"]
    if old and new:
        status = "changed"
        keys = sorted(before | after, key=lambda key: _KINDS.index(key[0]))
    else:
        status = "added" if new else "removed"
        # Of what is there on one side only, the verdict says enough.
        keys = [key for key in before | after if key == _STATUS]
    changes = [Change(*key, before.get(key), after.get(key)) for key in keys]
    return Difference(of, name, status, [change for change in changes if not _is_same(change)])


def _is_same(change: Change) -> bool:
    old, new = change.old, change.new
    if old is None or new is None:
        return False
    if isinstance(old.value, float) and isinstance(new.value, float):
        if change.kind == "input":
            return math.isclose(old.value, new.value, rel_tol=1e-12)
        return math.isclose(old.value, new.value, rel_tol=_NOISE) and old.text == new.text
    # Two lists of frequencies can span the same band.
    is_listed_alike = getattr(old.value, "listed", None) == getattr(new.value, "listed", None)
    return bool(old.value == new.value and is_listed_alike)


def collect_station_facts(analysis: Analysis) -> Facts:
    """Return all that diff compares of a station."""
    facts: Facts = {_STATUS: _describe_status(judge(analysis).reason_codes)}
    for name, fact in _collect_inputs(analysis.station):
        facts["input", name] = fact
    for region, level in analysis.overall.regions.items():
        facts["verdict", f"{region} category"] = Fact(level.category, str(level.category))
    for number, band in enumerate(analysis.bands, start=1):
        # The first transmitter's figures keep their names when a second is added.
        prefix = f"transmitter {number} " if number > 1 else ""
        eirp = rounding.fixed(band.eirp_dbw, 2)
        facts["level", f"{prefix}EIRP"] = Fact(band.eirp_dbw, f"{eirp} dBW")
        facts |= _collect_results(analysis, band, prefix)
    if analysis.combined:
        facts |= _collect_results(analysis, analysis.combined, "together ")
    for tier, distance_m in (analysis.keep_out_m or {}).items():
        facts["distance", f"{tier} keep-out"] = _describe_distance(distance_m)
    return facts


def collect_site_facts(study: SiteStudy) -> Facts:
    """Return all that diff compares of a site: its verdict, and the sum at each place."""
    reasons = list(dict.fromkeys(reason.code for reason in study.own_reasons))
    if study.doubted:
        reasons.append("a member's figures")
    facts: Facts = {_STATUS: _describe_status(reasons)}
    for place in study.places:
        percent = numbers.format_share_in_a_sum(place.total)
        facts["level", place.name] = Fact(100 * place.total, percent)
    return facts


def _collect_results(analysis: Analysis, source: Band | Exposure, prefix: str) -> Facts:
    """Return the levels and safe distances of one transmitter, or of all together."""
    facts: Facts = {}
    for region, level in source.regions.items():
        density = numbers.format_level(level, analysis.bands, region).density
        text = f"{density} mW/cm²" if density else "not calculated"
        facts["level", prefix + region] = Fact(level.density_mw_cm2, text)
    for tier in TIERS:
        distance_m = source.safe_distance_m[tier]
        facts["distance", f"{prefix}{tier} safe distance"] = _describe_distance(distance_m)
    return facts


def _collect_inputs(station: Station) -> Iterator[tuple[str, Fact]]:
    """Yield each input by name, to be compared as read (560 cm is 5.6 m) and shown as typed."""
    for path, value in station.values.items():
        if path[0] not in ("controls", "accept"):
            yield _name_input(path), Fact(value, station.as_typed(*path))
    for control in station.controls:
        if isinstance(control, OwnControl):
            words = " ".join(control.text.split())
            text = f"covers {', '.join(control.regions)}" if control.regions else "stated"
            yield f"control '{words}'", Fact(text, text)
        else:
            yield f"control {control}", Fact("stated", "stated")
    for code in station.accept:
        yield f"accept {code}", Fact(True, "accepted")


def _name_input(path: KeyPath) -> str:
    """Return a name such as ``transmitters[2].power``. The first is named as if it were alone."""
    if path[:2] == ("transmitters", 0):
        path = ("transmitter", *path[2:])
    steps = [f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path]
    return "".join(steps).removeprefix(".")


def _describe_status(reasons: list[str]) -> Fact:
    text = f"draft ({', '.join(reasons)})" if reasons else "final"
    return Fact(text, text)


def _describe_distance(distance_m: float) -> Fact:
    return Fact(distance_m, f"{rounding.meters_at_least(distance_m)} m")
