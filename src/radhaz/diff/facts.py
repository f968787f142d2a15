"""Old beside new: the inputs, levels, distances and verdicts that differ."""

import math
from typing import Any, Literal, NamedTuple

from radhaz import rounding
from radhaz.diff.inputs import compare_inputs
from radhaz.exposure.analysis import Analysis, Exposure
from radhaz.exposure.band import Band
from radhaz.pages import numbers
from radhaz.review.filing_sum import Neighbors
from radhaz.review.site_study import SiteStudy
from radhaz.review.stated_distances import PLACE_NAMES, DistanceSum
from radhaz.review.verdict import judge
from radhaz.station.names import TIERS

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


def compare_stations(name: str, old: Analysis | None, new: Analysis | None) -> Difference:
    """Return what differs between two versions of a station, verdicts first."""
    before, after = (_collect_station_facts(each) if each else None for each in (old, new))
    difference = _compare_facts("station", name, before, after)
    for each in compare_inputs(old.station, new.station) if old and new else ():
        facts = (Fact(side.value, side.text) if side else None for side in (each.old, each.new))
        difference.changes.append(Change("input", each.name, *facts))
    difference.changes.sort(key=lambda change: _KINDS.index(change.kind))
    return difference


def compare_sites(name: str, old: SiteStudy | None, new: SiteStudy | None) -> Difference:
    """Return what differs between two versions of a site's study, its verdict first."""
    before, after = (_collect_site_facts(each) if each else None for each in (old, new))
    return _compare_facts("site", name, before, after)


def compare_sums(name: str, old: Neighbors | None, new: Neighbors | None) -> Difference:
    """Return what differs in the sums of antennas that stand together with no study."""
    before, after = (_collect_sum_facts(each) if each else None for each in (old, new))
    return _compare_facts("site", name, before, after)


def _compare_facts(
    of: Literal["station", "site"], name: str, old: Facts | None, new: Facts | None
) -> Difference:
    before, after = old or {}, new or {}
    status: Literal["changed", "added", "removed"]
    if old and new:
        status = "changed"
        keys = list(before | after)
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
        return math.isclose(old.value, new.value, rel_tol=_NOISE) and old.text == new.text
    return bool(old.value == new.value)


def _collect_station_facts(analysis: Analysis) -> Facts:
    """Return all that diff compares of a station, but for its inputs."""
    facts: Facts = {_STATUS: _describe_status(judge(analysis).reason_codes)}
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


def _collect_site_facts(study: SiteStudy) -> Facts:
    """Return all that diff compares of a site: its verdict, and the sum at each place."""
    reasons = list(dict.fromkeys(reason.code for reason in study.own_reasons))
    if study.doubted:
        reasons.append("a member's figures")
    facts: Facts = {_STATUS: _describe_status(reasons)}
    for place in study.places:
        percent = numbers.format_share_in_a_sum(place.total)
        facts["level", place.name] = Fact(100 * place.total, percent)
    return facts | _describe_sums(study.distances)


def _collect_sum_facts(group: Neighbors) -> Facts:
    reasons = list(dict.fromkeys(reason.code for reason in group.reasons))
    return {_STATUS: _describe_status(reasons)} | _describe_sums(group.sums)


def _describe_sums(sums: list[DistanceSum]) -> Facts:
    facts: Facts = {}
    for each in sums:
        percent = numbers.format_share_in_a_sum(each.total)
        facts["level", PLACE_NAMES[each.where]] = Fact(100 * each.total, percent)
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


def _describe_status(reasons: list[str]) -> Fact:
    text = f"draft ({', '.join(reasons)})" if reasons else "final"
    return Fact(text, text)


def _describe_distance(distance_m: float) -> Fact:
    return Fact(distance_m, f"{rounding.meters_at_least(distance_m)} m")
