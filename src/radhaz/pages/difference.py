"""Old beside new: the inputs, levels, distances and verdicts that differ."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis, Exposure
from radhaz.exposure.band import Band
from radhaz.pages import numbers
from radhaz.review.verdict import judge
from radhaz.station.model import Station
from radhaz.station.names import TIERS
from radhaz.station.sections.controls import OwnControl
from radhaz.yamlfile.tree import KeyPath

if TYPE_CHECKING:
    from radhaz.review.site_study import SiteStudy

FactKind = Literal["input", "level", "distance", "verdict"]
_KINDS: tuple[FactKind, ...] = ("verdict", "input", "level", "distance")
# Less than this is the precision of the search for a keep-out distance.
_NOISE = 1e-4


class Fact(NamedTuple):
    value: Any
    text: str


Facts = dict[tuple[FactKind, str], Fact]


class Change(NamedTuple):
    kind: FactKind
    name: str
    old: Fact | None
    new: Fact | None


class Difference(NamedTuple):
    of: Literal["station", "site"]
    name: str
    status: Literal["changed", "added", "removed"]
    changes: list[Change]


def compare_facts(
    of: Literal["station", "site"], name: str, old: Facts | None, new: Facts | None
) -> Difference:
    before, after = old or {}, new or {}
    # Of what is there on one side only, the verdict says enough.
    keys = [key for key in before | after if (old and new) or key == ("verdict", "status")]
    changes = [
        Change(*key, before.get(key), after.get(key))
        for key in sorted(keys, key=lambda key: _KINDS.index(key[0]))
        if not _is_same(key[0], before.get(key), after.get(key))
    ]
    return Difference(
        of, name, "changed" if old and new else "added" if new else "removed", changes
    )


def _is_same(kind: FactKind, old: Fact | None, new: Fact | None) -> bool:
    if old is None or new is None:
        return False
    if isinstance(old.value, float) and isinstance(new.value, float):
        is_close = math.isclose(old.value, new.value, rel_tol=1e-12 if kind == "input" else _NOISE)
        return is_close and (kind == "input" or old.text == new.text)
    return bool(
        old.value == new.value
        and getattr(old.value, "listed", 0) == getattr(new.value, "listed", 0)
    )


def _status(reasons: list[str]) -> Fact:
    text = f"draft ({', '.join(reasons)})" if reasons else "final"
    return Fact(text, text)


def collect_station_facts(analysis: Analysis) -> Facts:
    facts: Facts = {("verdict", "status"): _status(judge(analysis).reason_codes)}
    facts |= {("input", name): fact for name, fact in _inputs(analysis.station)}
    for region, level in analysis.overall.regions.items():
        facts["verdict", f"{region} category"] = Fact(level.category, str(level.category))
    # The first transmitter's figures keep their names when a second is added.
    parts: dict[str, Band | Exposure] = {
        f"transmitter {n + 1} " if n else "": band for n, band in enumerate(analysis.bands)
    }
    for prefix, part in (
        parts | ({"together ": analysis.combined} if analysis.combined else {})
    ).items():
        if isinstance(part, Band):
            eirp = Fact(part.eirp_dbw, f"{rounding.fixed(part.eirp_dbw, 2)} dBW")
            facts["level", f"{prefix}EIRP"] = eirp
        for region, level in part.regions.items():
            density = numbers.format_level(level, analysis.bands, region).density
            text = f"{density} mW/cm²" if density else "not calculated"
            facts["level", prefix + region] = Fact(level.density_mw_cm2, text)
        for tier in TIERS:
            facts["distance", f"{prefix}{tier} safe distance"] = _distance(
                part.safe_distance_m[tier]
            )
    for tier, distance_m in (analysis.keep_out_m or {}).items():
        facts["distance", f"{tier} keep-out"] = _distance(distance_m)
    return facts


def _distance(distance_m: float) -> Fact:
    return Fact(distance_m, f"{rounding.meters_at_least(distance_m)} m")


def _inputs(station: Station) -> Iterator[tuple[str, Fact]]:
    """Compared as they were read, so that 560 cm is 5.6 m, and shown as they were typed."""
    for path, value in station.values.items():
        if path[0] not in ("controls", "accept"):
            yield _name(path), Fact(value, station.as_typed(*path))
    for control in station.controls:
        own = control if isinstance(control, OwnControl) else None
        name = f"control '{' '.join(own.text.split())}'" if own else f"control {control}"
        text = f"covers {', '.join(own.regions)}" if own and own.regions else "stated"
        yield name, Fact(text, text)
    for code in station.accept:
        yield f"accept {code}", Fact(True, "accepted")


def _name(path: KeyPath) -> str:
    path = ("transmitter", *path[2:]) if path[:2] == ("transmitters", 0) else path
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)[1:]


def collect_site_facts(study: SiteStudy) -> Facts:
    reasons = list(dict.fromkeys(reason.code for reason in study.own_reasons))
    reasons += ["a member's figures"] if study.doubted else []
    facts: Facts = {("verdict", "status"): _status(reasons)}
    for place in study.places:
        facts["level", place.name] = Fact(
            100 * place.total, numbers.format_share_in_a_sum(place.total)
        )
    return facts
