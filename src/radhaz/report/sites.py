"""The sum at each place of a site, for the terminal and as JSON."""

from typing import Any

from radhaz.exposure.site_sum import PlaceSum
from radhaz.pages.numbers import format_share_in_a_sum
from radhaz.report.terminal import counted, say
from radhaz.review.site_study import SiteStudy

_MOST_NAMED = 5


def _contributions(study: SiteStudy, place: PlaceSum) -> list[tuple[str, float]]:
    exhibits = (member.station.exhibit for member in study.site.members)
    return list(zip(exhibits, place.shares, strict=True))


def show_sites(studies: list[SiteStudy]) -> None:
    from radhaz.report.tables import ABOVE, show_table

    for study in studies:
        antennas = counted(sum(map(len, study.site.antennas)), "antenna")
        say(f"{study.name}: {antennas}{' (DRAFT)' if study.is_draft else ''}")
        rows = []
        for place in study.places:
            parts = _contributions(study, place)
            parts += [("other sources", place.other_sources)] if place.other_sources else []
            largest = sorted(parts, key=lambda part: -part[1])[:_MOST_NAMED]
            total = (ABOVE if place.is_above else "") + format_share_in_a_sum(place.total)
            shares = ", ".join(f"{name} {format_share_in_a_sum(share)}" for name, share in largest)
            rows.append([place.name, place.limit, total, shares])
        show_table(["Place", "Limit", "Of the limit", "Largest shares"], rows, words=[1, 3])
        if any(place.is_above for place in study.places):
            say("* above the limit")
        for station in study.doubted:
            say(f"The figures of {station.file} are in doubt; 'radhaz check' says why.")
        say()


def site_fields(study: SiteStudy) -> dict[str, Any]:
    places = [
        {
            **{name: getattr(place, name) for name in ("name", "limit", "east_m", "north_m")},
            "percent_of_limit": 100 * place.total,
            "other_sources_percent": 100 * place.other_sources,
            "contributions": [
                {"exhibit": exhibit, "percent_of_limit": 100 * share}
                for exhibit, share in _contributions(study, place)
            ],
        }
        for place in study.places
    ]
    return {"name": study.name, "draft": study.is_draft, "places": places}
