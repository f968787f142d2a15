"""Inputs that could be read another way. Each is followed through, to see whether it matters."""

import re
from collections.abc import Iterator, Sequence

from radhaz import formulas, rounding
from radhaz.exposure.analysis import Analysis, analyze
from radhaz.exposure.band import Band
from radhaz.exposure.worksheet import StepFactors
from radhaz.review import coverage, siting
from radhaz.review.concern import Concern
from radhaz.yamlfile.tree import plain_name

GAIN_MISMATCH_DB = 0.3
_USUAL_SCAN_DEG = 60
_LONG_TIMES = re.compile(
    r"\b(hour|day|night|week|month|year|orbit|contact|session)(s|ly|al)?\b"
    r"|\b(daily|hrs?|pass|passes)\b|[0-9][ -]?(h|hrs?)\b",
    re.I,
)
_MINUTES = re.compile(r"\b(minutes?|mins)\b|[0-9][ -]?min\b|[a-z]-min\b", re.I)
_SECONDS = re.compile(r"([0-9][0-9,]{0,9})(?:\.[0-9]+)?[ -]?(?:s|secs?|seconds?)\b", re.I)
_RIGHT_WINDOW = re.compile(r"\b(any|every|each|worst|busiest) (6|six)[ -]?min(ute)?s?\b", re.I)


def review_measures(analysis: Analysis) -> Iterator[Concern]:
    """What withholds the statement if the inputs are taken as they stand."""
    yield from coverage.uncovered_regions(analysis)
    yield from coverage.missing_measures(analysis)
    yield from siting.boundary_too_close(analysis)
    yield from siting.within_reach(analysis)
    yield from siting.site_needed(analysis)
    if analysis.station.site.has_plan:
        from radhaz.review.places import above_by_itself

        yield from above_by_itself(analysis)


def _consequence(analysis: Analysis, factors: Sequence[StepFactors]) -> str | None:
    """What the other reading would change in the verdict, if anything."""
    if not any(factors):
        return None
    other = analyze(analysis.station, factors)
    pairs = [(analysis.overall.regions, other.overall.regions)]
    if not analysis.combined:  # each sheet has verdicts of its own
        pairs += [(a.regions, b.regions) for a, b in zip(analysis.bands, other.bands, strict=True)]
    for ours, theirs in pairs:
        for region, level in theirs.items():
            if level.category > ours[region].category:
                return (
                    f"{region} would rise from Category {ours[region].category} to {level.category}"
                )
    standing = {(each.code, each.region) for each in review_measures(analysis)}
    new = [each for each in review_measures(other) if (each.code, each.region) not in standing]
    if not new:
        return None
    if new[0].code == "place_above_limit":
        return "a place or the fence would be above its limit"
    if new[0].code == "site_needed" or not (distance_m := siting.public_distance_m(other)):
        return "the stated measures would not be enough"
    return f"the keep-out distance would grow to {rounding.meters_at_least(distance_m)} m"


def _decisive(
    analysis: Analysis, factors: Sequence[StepFactors]
) -> Iterator[tuple[int, Band, str]]:
    """Each transmitter in doubt, with its number and the consequence, if there is one."""
    if consequence := _consequence(analysis, factors):
        yield from ((n, band, consequence) for n, band in enumerate(analysis.bands) if factors[n])


def percent(fraction: float) -> str:
    return rounding.within(fraction * 100, 0, 2e-3) + "%"


def gain_efficiency_mismatch(analysis: Analysis) -> Iterator[Concern]:
    station, bands = analysis.station, analysis.bands
    ratios = [_implied_over_stated(band) for band in bands]
    factors = [
        {} if ratio == 1 else {"efficiency": max(1, ratio), "gain_ratio": max(1, 1 / ratio)}
        for ratio in ratios
    ]
    consequence = _consequence(analysis, factors)
    for index, (band, ratio) in enumerate(zip(bands, ratios, strict=True)):
        if ratio == 1:
            continue
        stated, gap_db = band.values["efficiency"], abs(formulas.decibels(ratio))
        yield Concern(
            "gain_efficiency_mismatch",
            station.transmitter_location(index, "gain"),
            f"the gain of {rounding.within(band.values['stated_gain_dbi'])} dBi implies an "
            f"efficiency of {percent(stated * ratio)}, but {percent(stated)} is stated, a gap of "
            f"{rounding.fixed(gap_db, 2, limits=[GAIN_MISMATCH_DB])} dB: "
            + (
                f"with the higher of the two, {consequence}"
                if consequence
                else f"the {'near' if ratio > 1 else 'far'} field may be understated"
            ),
            f"correct one, or give only the {'gain' if ratio > 1 else 'efficiency'}",
            makes_draft=consequence is not None,
        )


def _implied_over_stated(band: Band) -> float:
    """1 where the two agree well enough, or only one is stated."""
    if not band.worksheet.states("stated_gain_dbi", "efficiency"):
        return 1
    ratio = formulas.EFFICIENCY_FROM_GAIN.evaluate(band.values) / band.values["efficiency"]
    return ratio if abs(formulas.decibels(ratio)) > GAIN_MISMATCH_DB else 1


def gain_frequency_needed(analysis: Analysis) -> Iterator[Concern]:
    station = analysis.station
    factors = [_gain_at_lower_edge(analysis, band) for band in analysis.bands]
    for index, band, consequence in _decisive(analysis, factors):
        edges = band.transmitter.frequency
        yield Concern(
            "gain_frequency_needed",
            station.transmitter_location(index, "gain"),
            f"the gain has no frequency, and is taken at {rounding.frequency(edges.mid_ghz)} "
            f"GHz, but if it is quoted at {rounding.frequency(edges.low_ghz)} GHz, {consequence}",
            "write the datasheet's frequency after the gain and an @, or under gain_frequency",
            makes_draft=True,
        )


def _gain_at_lower_edge(analysis: Analysis, band: Band) -> StepFactors:
    if "gain_frequency_ghz" not in band.values or analysis.station.gain_quoted_at(band.transmitter):
        return {}
    edges = band.transmitter.frequency
    # It cannot have been quoted where it would need an efficiency above 100%.
    most = 1 / formulas.EFFICIENCY_FROM_GAIN.evaluate(band.values)
    return {"gain_ratio": min(most, (edges.mid_ghz / edges.low_ghz) ** 2)}


def has_long_basis(band: Band) -> bool:
    """Whether its duty cycle may be an average over more than 6 minutes."""
    basis = band.transmitter.duty_cycle_basis or ""
    seconds = (int(number.replace(",", "")) for number in _SECONDS.findall(basis))
    is_long = _LONG_TIMES.search(basis) or max(seconds, default=0) > formulas.AVERAGING_S
    # Whoever writes "1 minute in any 6 minutes" has the right window.
    in_minutes = _MINUTES.search(basis) and not _RIGHT_WINDOW.search(basis)
    return band.transmitter.duty_cycle < 1 and bool(is_long or in_minutes)


def duty_cycle_window(analysis: Analysis) -> Iterator[Concern]:
    factors = [
        {"duty_cycle": 1 / band.transmitter.duty_cycle} if has_long_basis(band) else {}
        for band in analysis.bands
    ]
    for index, band, consequence in _decisive(analysis, factors):
        yield Concern(
            "duty_cycle_window",
            analysis.station.transmitter_location(index, "duty_cycle"),
            f"the limits are averaged over 6 minutes, but the basis of the "
            f"{percent(band.transmitter.duty_cycle)} duty cycle speaks of longer times, and "
            f"with continuous transmission {consequence}",
            "in place of duty_cycle, give on_time, the longest burst, and period, the "
            "shortest time from one start to the next",
            makes_draft=True,
        )


def max_scan_needed(analysis: Analysis) -> Iterator[Concern]:
    station = analysis.station
    is_steered = plain_name(station.as_typed("antenna", "type")) == "phased_array"
    if not is_steered or station.antenna.max_scan_deg is not None:
        return
    rise = formulas.SCANNED.compute(_USUAL_SCAN_DEG)
    factors = [
        {"near_field_w_m2": rise, "power_w": rise if band.transmitter.is_radiated else 1}
        for band in analysis.bands
    ]
    if consequence := _consequence(analysis, factors):
        yield Concern(
            "max_scan_needed",
            station.location("antenna", "type"),
            f"the array is worked at broadside, but at a scan of {_USUAL_SCAN_DEG}° {consequence}",
            "add max_scan, the datasheet's greatest angle from broadside",
            makes_draft=True,
        )


def scan_power_needed(analysis: Analysis) -> Iterator[Concern]:
    """An EIRP gives the power at broadside, and many arrays raise it as they scan."""
    scan_deg = analysis.station.antenna.max_scan_deg
    factors = [
        {"power_w": formulas.SCANNED.compute(scan_deg)}
        if scan_deg and band.transmitter.is_radiated
        else {}
        for band in analysis.bands
    ]
    for index, band, consequence in _decisive(analysis, factors):
        key = band.transmitter.power_key
        yield Concern(
            "scan_power_needed",
            analysis.station.transmitter_location(index, key),
            f"the power is worked back at broadside, but if the array raises it to hold its "
            f"{key.upper()} as it scans, {consequence}",
            f"in place of {key}, give power, the highest into the antenna at any scan angle",
            makes_draft=True,
        )


def unused_gain(analysis: Analysis) -> Iterator[Concern]:
    """Each transmitter has its own. Only from a nearer file was that surely meant to win."""
    station, antenna = analysis.station, analysis.station.antenna
    key = "gain" if antenna.gain_dbi is not None else "efficiency" if antenna.efficiency else None
    owns = [(each.gain_dbi, each.efficiency) for each in station.all_transmitters]
    if not key or (None, None) in owns:
        return
    files, location = [source.file for source in station.sources], station.location("antenna", key)
    their_files = (
        station.transmitter_location(index, "efficiency" if gain is None else "gain").file
        for index, (gain, _) in enumerate(owns)
    )
    if max(map(files.index, their_files)) > files.index(location.file):
        return
    # The transmitter that it would be nearest to is the one that it was meant for.
    ratios = [_antennas_over_own(analysis, band) for band in analysis.bands]
    nearest = min(ratios, key=lambda ratio: abs(formulas.decibels(ratio)))
    if abs(formulas.decibels(nearest)) <= GAIN_MISMATCH_DB:
        return
    factors = [
        {"efficiency" if band.worksheet.states("efficiency") else "gain_ratio": ratio}
        if ratio == nearest > 1
        else {}
        for band, ratio in zip(analysis.bands, ratios, strict=True)
    ]
    consequence = _consequence(analysis, factors)
    yield Concern(
        "unused_gain",
        location,
        f"this {key} is not used, since the transmitter has a gain or an efficiency of its own, "
        f"which differs{f': with this one, {consequence}' if consequence else ''}",
        "keep the one that is right",
        makes_draft=consequence is not None,
    )


def _antennas_over_own(analysis: Analysis, band: Band) -> float:
    antenna = analysis.station.antenna
    if antenna.gain_dbi is None:
        return (antenna.efficiency or 1) / (band.efficiency or 1)
    return float(
        10 ** ((antenna.gain_dbi - band.values.get("stated_gain_dbi", band.gain_dbi)) / 10)
    )
