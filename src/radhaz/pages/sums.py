"""The sums of the antennas that stand together, as the front of a filing prints them."""

from typing import NamedTuple

from radhaz.exposure.analysis import Analysis
from radhaz.pages.numbers import format_share_in_a_sum
from radhaz.review.filing_sum import Neighbors
from radhaz.review.stated_distances import DistanceSum, Where, count_antennas
from radhaz.station.names import Tier


class Term(NamedTuple):
    """What one exhibit's antennas add to a sum."""

    label: str
    quantity: int
    percent: str | None
    """None if it cannot be calculated."""


class PrintedSum(NamedTuple):
    """The sum at the boundary, or at the nearest person."""

    where: Where
    limit: Tier
    percent: str
    is_within: bool
    terms: list[Term]
    """The largest first."""


class SharedId(NamedTuple):
    """Exhibits with one Antenna ID, and each one's share of the general limit in its near field."""

    id: str
    terms: list[Term]


class PrintedNeighbors(NamedTuple):
    """Antennas of one filing that stand together."""

    name: str
    labels: list[str]
    antenna_count: int
    sums: list[PrintedSum]
    shared_ids: list[SharedId]
    is_partly_studied: bool
    is_accepted: bool
    reasons: list[tuple[str, str]]
    """Why they make the filing a draft, and what would settle it."""


def prepare_neighbors(group: Neighbors) -> PrintedNeighbors:
    """Return what the front says of them."""
    return PrintedNeighbors(
        name=group.name,
        labels=[station.label for station in group.stations],
        antenna_count=sum(map(count_antennas, group.stations)),
        sums=[_prepare_sum(group.members, each) for each in group.sums],
        shared_ids=[
            SharedId(members[0].station.antenna.id or "", list(map(_near_field_term, members)))
            for members in group.sharing_an_id
        ],
        is_partly_studied=group.is_partly_studied,
        is_accepted=group.is_accepted,
        reasons=[reason.for_a_page() for reason in group.reasons],
    )


def _prepare_sum(members: list[Analysis], found: DistanceSum) -> PrintedSum:
    pairs = sorted(zip(members, found.shares, strict=True), key=lambda pair: -(pair[1] or 0))
    percent = format_share_in_a_sum(found.total)
    terms = [_make_term(member, share) for member, share in pairs]
    return PrintedSum(found.where, found.limit, percent, found.is_within, terms)


def _near_field_term(member: Analysis) -> Term:
    level = member.overall.regions.get("near_field")
    shares = level.fraction_of_limit if level else None
    return _make_term(member, shares["general"] if shares else None)


def _make_term(member: Analysis, share: float | None) -> Term:
    percent = None if share is None else format_share_in_a_sum(share)
    return Term(member.station.label, count_antennas(member.station), percent)
