"""Whether the stated controls and the stated site are enough for the levels."""

from typing import NamedTuple

from radhaz.concern import Concern
from radhaz.exposure.analysis import Analysis
from radhaz.review.conditions import Condition, check_conditions_can_be_worked, find_conditions
from radhaz.review.contradictions import check_contradictions
from radhaz.review.coverage import uncovered_regions
from radhaz.review.places import OwnSite, check_own_places
from radhaz.review.required_measures import check_required_measures
from radhaz.review.survey import check_readings
from radhaz.review.who_is_there import check_beyond_boundary, check_places_on_word


class Review(NamedTuple):
    """The conditions on which a station complies, and what withholds the statement."""

    conditions: list[Condition]
    reasons: list[Concern]


def review_measures(analysis: Analysis) -> Review:
    """Hold the controls and the site against the levels, with the inputs taken as they stand."""
    site = OwnSite(analysis)
    conditions = find_conditions(analysis, site)
    reasons = [*uncovered_regions(analysis), *check_required_measures(analysis)]
    for condition in conditions:
        reasons += condition.reasons
    reasons += check_conditions_can_be_worked(analysis)
    reasons += check_own_places(site)
    reasons += check_readings(analysis)
    reasons += check_beyond_boundary(analysis)
    reasons += check_places_on_word(site.alone, site.places)
    reasons += check_contradictions(analysis, site)
    return Review(conditions, reasons)
