"""Stations as one CSV: a row for each transmitter, its inputs and then its results."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from radhaz.batch.discovery import Reader, find_stations
from radhaz.exposure.analysis import Analysis, analyze
from radhaz.findings import Finding, RadhazError, sort_findings
from radhaz.importing.delimited import as_text_cell
from radhaz.importing.header import FILE_COLUMN, RESULT_PREFIX
from radhaz.importing.labels import PATH_KEYS, kind_of
from radhaz.importing.station_text import position_of
from radhaz.report.as_json import analysis_fields
from radhaz.review.verdict import judge
from radhaz.station.load import parse_station
from radhaz.station.value_types import ParseState, Text, bare_text
from radhaz.yamlfile.sources import clean_name
from radhaz.yamlfile.tree import Node

_OF_BAND = (
    *("frequency_ghz", "power_w", "duty_cycle", "efficiency", "gain_dbi", "eirp_dbw", "area_m2"),
    *("near_field_length_m", "far_field_start_m", "exempt_beyond_m"),
)

Row = dict[str, str]


def export_csv(paths: Sequence[Path]) -> tuple[bytes, list[Finding]]:
    found, reader = find_stations(paths), Reader()
    findings, names = list(found.findings), set()
    rows: list[Row] = []
    for file in found.stations.values():
        sources, errors = reader.read(file.path)
        findings += errors
        try:
            analysis = analyze(parse_station(sources)) if sources else None
        except RadhazError as error:
            findings += error.findings
            continue
        name = first = file.mirrored.with_name(Path(clean_name(file.path.name)).stem).as_posix()
        name = file.path.as_posix() if first in names else first
        names.add(name)
        rows += ({FILE_COLUMN: name, **row} for row in (_rows(analysis) if analysis else ()))
    return _csv(rows) if rows else b"", sort_findings(findings)


def _csv(rows: list[Row]) -> bytes:
    heads = list(dict.fromkeys(head for row in rows for head in row))
    results = [head for head in heads if head.startswith(RESULT_PREFIX)]
    inputs = sorted((head for head in heads[1:] if head not in results), key=position_of)
    text = io.StringIO()
    writer = csv.DictWriter(text, [FILE_COLUMN, *inputs, *results])
    writer.writeheader()
    writer.writerows({head: as_text_cell(cell) for head, cell in row.items()} for row in rows)
    # Excel takes a file for UTF-8 only by its mark.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")


def _cells(node: Node, topic: str) -> Iterator[tuple[str, str]]:
    if isinstance(node.value, dict):
        for key, child in node.value.items():
            yield from _cells(child, f"{topic}.{key}")
    elif isinstance(node.value, list):
        for number, child in enumerate(node.value, 1):
            yield from _cells(child, f"{topic}.{number}")
    elif node.value is not None:
        kind = kind_of(topic)
        yield (
            topic,
            kind.read_node(node, ParseState((), node))
            if isinstance(kind, Text)
            else bare_text(node),
        )


def _rows(analysis: Analysis) -> Iterator[Row]:
    tree = analysis.station.tree.value
    assert isinstance(tree, dict)
    left_out = (*PATH_KEYS, "transmitter", "transmitters")
    shared = {h: c for k, node in tree.items() if k not in left_out for h, c in _cells(node, k)}
    several = None if analysis.station.transmitter else tree["transmitters"].value
    nodes = several if isinstance(several, list) else [tree["transmitter"]]
    fields = analysis_fields(analysis, judge(analysis))
    for node, band in zip(nodes, fields["bands"], strict=True):
        results = {name: band[name] for name in _OF_BAND}
        results |= {f"{n}_mw_cm2": level["density_mw_cm2"] for n, level in band["regions"].items()}
        together = fields.get("combined", {}).get("safe_distance_m")
        for name, by_tier in (
            ("safe_distance", band["safe_distance_m"]),
            ("safe_distance_together", together),
            ("keep_out", fields["keep_out_m"]),
        ):
            results |= {f"{name}_{tier}_m": value for tier, value in (by_tier or {}).items()}
        results |= {"category": analysis.category, "draft": str(fields["draft"]).lower()}
        results["draft_reasons"] = " ".join(fields["draft_reasons"])
        cells = {RESULT_PREFIX + n: str(value) for n, value in results.items() if value is not None}
        yield shared | dict(_cells(node, "transmitter")) | cells
