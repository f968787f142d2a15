"""Whether the stated controls and the stated site are enough for the levels."""

from collections.abc import Iterator

from radhaz.exposure.analysis import Analysis
from radhaz.review import coverage, places, siting
from radhaz.review.concern import Concern


def check_measures(analysis: Analysis) -> Iterator[Concern]:
    """Report what withholds the statement of compliance, with the inputs taken as they stand."""
    yield from coverage.uncovered_regions(analysis)
    yield from coverage.missing_measures(analysis)
    yield from siting.boundary_too_close(analysis)
    yield from siting.within_reach(analysis)
    yield from siting.site_needed(analysis)
    if analysis.station.site.has_plan:
        yield from places.check_own_places(analysis)
