"""An audit in words and printed digits, for the terminal and for its page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from radhaz import rounding
from radhaz.audit.figures import Audit, AuditedFigure
from radhaz.audit.filed import DENSITIES
from radhaz.pages import numbers
from radhaz.station.keys import keys_under
from radhaz.station.names import TIER_NAMES, TIERS

_OWN_UNITS = {"m2": "m²", "m": "m", "dbi": "dBi", "dbw": "dBW", "ratio": ""}
_NO_INPUTS = ("model", "id", "quantity", "duty_cycle_basis")


@dataclass(frozen=True)
class FigureRow:
    name: str
    unit: str
    filed: str
    computed: str
    origin: str
    agrees: bool
    cause: str | None
    understated: bool | None
    limits: list[str]
    """Those whose verdict changes."""


@dataclass(frozen=True)
class AuditPage:
    label: str
    applicant: str | None
    call_sign: str | None
    frequencies: str
    limits: dict[str, str]
    inputs: list[tuple[str, str, str]]
    """Each key, its value as typed, and where it stands."""
    figures: list[FigureRow]
    not_compared: Sequence[str]


def unit_of(figure: AuditedFigure) -> str:
    own = "mW/cm²" if figure.name in DENSITIES else _OWN_UNITS[figure.name.rpartition("_")[2]]
    return figure.printed_unit or own


def format_computed(figure: AuditedFigure) -> str:
    """To the filed figure's last digit, and to three at least."""
    decimals = min(6, max(0, -int(figure.printed.as_tuple().exponent)))
    return rounding.grouped(rounding.fixed(figure.computed_as_printed, decimals, 3))


def prepare_audit_page(
    audit: Audit, origins: Mapping[str, str], not_compared: Sequence[str] = ()
) -> AuditPage:
    station, band = audit.analysis.station, audit.analysis.bands[0]
    inputs = []
    for section in ("antenna", "transmitter"):
        path = (section,) if section == "antenna" or station.transmitter else ("transmitters", 0)
        for key in keys_under((section,)):
            if key not in _NO_INPUTS and (typed := station.as_typed(*path, key)):
                text = numbers.format_frequencies(band) if key == "frequency" else typed
                inputs.append((key, text, origins.get(f"{section}.{key}", "")))
    return AuditPage(
        station.label if not origins or "exhibit" in origins else "",
        station.filing.applicant,
        station.filing.call_sign,
        numbers.format_frequencies(band),
        {tier: numbers.format_limit(band, tier) for tier in TIERS},
        inputs,
        [
            FigureRow(
                figure.name,
                unit_of(figure),
                f"{figure.printed:,f}",
                format_computed(figure),
                origins.get(f"filed.{figure.name}", ""),
                figure.agrees,
                figure.cause,
                figure.understated,
                [TIER_NAMES[tier] for tier in figure.verdict_changes],
            )
            for figure in audit.figures
        ],
        not_compared,
    )
