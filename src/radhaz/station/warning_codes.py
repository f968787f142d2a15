"""The codes of the warnings, and which of them a user may accept."""

from radhaz.station.value_types import Choice, Refusal
from radhaz.yamlfile.tree import plain_name

ALWAYS_DRAFT = (
    "uncovered_region",
    "missing_measure",
    "boundary_too_close",
    "within_reach",
    "site_needed",
    "gain_frequency_needed",
    "duty_cycle_window",
    "scan_power_needed",
    "max_scan_needed",
    "place_above_limit",
    "contradicted_control",
    "site_incomplete",
)
ACCEPTABLE = (
    "gain_efficiency_mismatch",
    "schedule_b_mismatch",
    "unusual_efficiency",
    "unusual_power",
    "receive_band",
    "small_aperture",
    "unused_gain",
    "low_elevation",
    "incomplete_site",
    "feed_not_evaluated",
    "duplicate_exhibit",
    "filing_mismatch",
    "unbound_filing",
    "dropped_text",
    "unusual_loss",
    "unusual_feed",
    "unusual_place",
    "unsummed_antennas",
    "placeholder_text",
    "unusual_pointing",
    "unused_placemark",
    "site_names_differ",
    "unused_column",
    "skipped_row",
    "hidden_cells",
    "chosen_sheet",
)


class Acceptable(Choice):
    """The code of a warning that a user may weigh and find right as it stands."""

    def __init__(self) -> None:
        super().__init__(*ACCEPTABLE)

    def read(self, text: str) -> str:
        """Return the code, or refuse one that cannot be accepted and say why."""
        code = plain_name(text)
        if code in ALWAYS_DRAFT:
            raise Refusal(
                f"{code} makes the exhibit a draft, and cannot be accepted; remove it here, and "
                "do what its warning says"
            )
        return super().read(text)
