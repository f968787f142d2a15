"""What Attachment 1 says of the regions above a limit, from the results and the controls."""

from dataclasses import dataclass
from typing import NamedTuple

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.pages import numbers
from radhaz.pages.numbers import PrintedLevel
from radhaz.review.coverage import coverage
from radhaz.station.controls import ControlName
from radhaz.station.names import BEAM, Region
from radhaz.station.sections.controls import OwnControl


class RegionAbove(NamedTuple):
    name: Region
    density: str | None
    level: PrintedLevel
    measures: list[int]


@dataclass(frozen=True)
class RegionGroup:
    """Regions that one paragraph can treat, as they share a category and their measures."""

    regions: list[Region]
    densities: list[str]
    """Each region's, or one where they print alike. None where they are not calculated."""
    category: int
    measures: list[int]
    tells_reach: bool


class Measure(NamedTuple):
    name: ControlName | None
    paragraphs: list[str]
    """The applicant's own words, where it has no name."""


class Extent(NamedTuple):
    """A distance that may differ between transmitters."""

    least: str
    most: str


@dataclass(frozen=True)
class Attachment:
    regions: list[RegionAbove]
    stories: list[RegionGroup]
    measures: list[Measure]
    categories: list[int]
    """Each that needs a sign: a level falls through every lower category on its way down."""
    has_general_only_region: bool
    near_field_end: Extent | None
    far_field_start: Extent | None


def prepare_attachment(analysis: Analysis) -> Attachment | None:
    if not analysis.regions_above:
        return None
    controls = list(dict.fromkeys(analysis.station.controls))
    levels = numbers.format_overall_levels(analysis)
    regions = [
        RegionAbove(
            name,
            numbers.format_overall_density(analysis, name),
            levels[name],
            [controls.index(control) + 1 for control in covering],
        )
        for name, covering in coverage(analysis).items()
    ]
    return Attachment(
        regions,
        _stories(regions),
        [
            Measure(None, paragraphs(each.text))
            if isinstance(each, OwnControl)
            else Measure(each, [])
            for each in controls
        ],
        list(range(2, analysis.category + 1)),
        any(region.level.category == 2 for region in regions),
        _extent([band.near_field_length_m for band in analysis.bands]),
        _extent([band.far_field_start_m for band in analysis.bands]),
    )


def paragraphs(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]


def _stories(regions: list[RegionAbove]) -> list[RegionGroup]:
    alike: dict[object, list[RegionAbove]] = {}
    for region in regions:
        level = region.level
        key = level.category, level.density is None, region.name in BEAM, tuple(region.measures)
        alike.setdefault(key, []).append(region)
    in_beam = [group for group in alike.values() if group[0].name in BEAM]
    stories = []
    for group in alike.values():
        densities = [region.level.density for region in group if region.level.density]
        stories.append(
            RegionGroup(
                [region.name for region in group],
                densities if len(set(densities)) > 1 else densities[:1],
                group[0].level.category,
                group[0].measures,
                tells_reach=bool(in_beam) and group is in_beam[-1],
            )
        )
    return stories


def _extent(distances_m: list[float | None]) -> Extent | None:
    given_m = list(filter(None, distances_m))
    return (
        Extent(rounding.distance(min(given_m)), rounding.distance(max(given_m)))
        if given_m
        else None
    )
