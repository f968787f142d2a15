"""The tables of calc, with the digits that the exhibit prints."""

import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from radhaz import rounding
from radhaz.exposure.analysis import Analysis
from radhaz.findings import listed
from radhaz.pages import numbers
from radhaz.pages.exhibit import prepare_keep_out
from radhaz.pages.sheet_rows import ROWS, format_step
from radhaz.pages.supplement import prepare_beam_columns, prepare_keep_out_columns
from radhaz.report.terminal import has_color, plain, say
from radhaz.review.verdict import Verdict
from radhaz.station.names import TIERS, Region

ABOVE = "* "


def _text(cell: str) -> Text:
    return Text(plain(cell.replace("\u00a0", " ")), "bold red" if cell.startswith(ABOVE) else "")


def show_table(
    heads: Sequence[str], rows: Iterable[Sequence[str]], words: Sequence[int] = ()
) -> None:
    """Columns hold numbers, but for the first and those in ``words``."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for number, head in enumerate(heads):
        is_words = number in (0, *words)
        table.add_column(_text(head), justify="left" if is_words else "right", overflow="fold")
    for row in rows:
        table.add_row(*(_text(c) for c in row))
    say()
    width = None if sys.stdout.isatty() else 200
    Console(color_system="auto" if has_color(sys.stdout) else None, width=width).print(table)


def show_analysis(analysis: Analysis, verdict: Verdict) -> None:
    bands, columns = analysis.bands, prepare_beam_columns(analysis)
    draft = " (DRAFT)" if verdict.is_draft else ""
    say(f"{analysis.station.label}: {numbers.format_size_with_unit(analysis)} antenna{draft}")
    heads = [column.frequencies or "Together" for column in columns]
    show_table(
        ["Transmitter", *heads[: len(bands)]],
        [
            *(
                [row.calc_label, *(format_step(band, step) for band in bands)]
                for step, row in ROWS.items()
                if row.calc_label and step in bands[0].values
            ),
            ["Gain (dBi)", *(rounding.fixed(band.gain_dbi, 2) for band in bands)],
            ["EIRP (dBW)", *(column.eirp_dbw for column in columns if column.eirp_dbw)],
            *(
                [f"Limit, {tier} (mW/cm²)", *(numbers.format_limit(band, tier) for band in bands)]
                for tier in TIERS
            ),
        ],
    )
    _show_regions(analysis, heads[: len(bands)])
    rows = [
        *(
            [f"Distance to {tier} limit", *(_distance(c.safe_distance[tier]) for c in columns)]
            for tier in TIERS
        ),
        ["Exempt beyond", *(_distance(c.exempt_beyond) for c in columns if c.exempt_beyond)],
        [
            "One diameter off axis (mW/cm²)",
            *(c.off_axis.density or "" for c in columns if c.off_axis),
        ],
        *(
            [f"Highest power, {tier}", *(c.max_power[tier] for c in columns if c.max_power)]
            for tier in TIERS
        ),
    ]
    show_table(["Beam", *heads], (row for row in rows if row[1:]))
    _show_keep_out(analysis)
    if verdict.is_draft:
        say()
        say(f"DRAFT, for {listed(verdict.reason_codes)}. Each warning says what would settle it.")


def _show_keep_out(analysis: Analysis) -> None:
    if not (keep_out := prepare_keep_out(analysis)):
        return
    rows = [
        [f"{column.elevation}° or more", *(_distance(column.distances[t], "0") for t in TIERS)]
        for column in prepare_keep_out_columns(analysis)
    ]
    only = [_distance(each, "0") for each in (keep_out.occupational, keep_out.general)]
    pointing = f"{keep_out.elevation}° or more" if keep_out.elevation else "any"
    show_table(["Elevation", *(f"Keep-out, {tier}" for tier in TIERS)], rows or [[pointing, *only]])


def _show_regions(analysis: Analysis, heads: list[str]) -> None:
    def row(region: Region, level: numbers.PrintedLevel) -> list[str]:
        shares = (
            (ABOVE if level.exceeds[tier] else "")
            + (level.percent[tier] if level.percent else "assumed")
            for tier in TIERS
        )
        densities = (
            each or "not calculated" for each in numbers.format_densities(analysis, region)
        )
        return [region, *densities, *shares, str(level.category)]

    densities = ["mW/cm²"] if len(heads) == 1 else [f"mW/cm² at {head}" for head in heads]
    show_table(
        ["Region", *densities, *(f"Of {tier} limit" for tier in TIERS), "Category"],
        (row(*item) for item in numbers.format_overall_levels(analysis).items()),
    )
    if analysis.regions_above:
        say("* above the limit")
    if len(heads) > 1:
        say(f"Percentages are of {'the sum' if analysis.combined else 'the worst transmitter'}.")


def _distance(distance: numbers.PrintedDistance | None, otherwise: str = "never exceeded") -> str:
    return f"{distance.meters} m ({distance.feet} ft)" if distance else otherwise
