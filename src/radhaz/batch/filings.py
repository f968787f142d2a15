"""Decides which filings can be bound. None is ever written with a member missing."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from radhaz.batch.discovery import DEFAULT_FOLDER, Reader, station_files
from radhaz.batch.fingerprint import fingerprint
from radhaz.batch.naming import MOST_NAME_CHARACTERS, pdf_names, suffix_for
from radhaz.batch.plan import Target
from radhaz.batch.sites import Site
from radhaz.batch.summary import Summary
from radhaz.batch.tasks import ExhibitTask
from radhaz.files import TruePaths, display_path, path_key
from radhaz.render.style import Style
from radhaz.review.filing import FilingId, exhibit_order
from radhaz.yamlfile.encoding import decode
from radhaz.yamlfile.sources import Sources

FOLDER = "filings"


@dataclass
class Filing:
    id: FilingId
    members: list[Target]
    """Those with a current PDF, in exhibit order."""
    missing: list[str]
    """The station files that belong, or may belong, and have none."""
    summaries: list[Summary]
    """Of the members, and the last that is known of the missing ones."""
    pdf: str = ""

    @property
    def name(self) -> str:
        return self.summaries[0].filing_title

    @property
    def sites(self) -> list[Site]:
        return list(dict.fromkeys(member.site for member in self.members if member.site))

    @property
    def lacking(self) -> list[str]:
        return [*self.missing, *(f"the study of {s.name}" for s in self.sites if not s.brief)]

    @property
    def is_wanted(self) -> bool:
        """One exhibit needs no binding, unless there is more to print with it."""
        has_front = any(s.filing_name or "certification" in s.shared for s in self.summaries)
        count = len(self.members) + len(self.missing)
        return count > 1 or (count == 1 and (has_front or bool(self.sites)))

    @property
    def is_draft(self) -> bool:
        has_draft_site = any(site.brief and site.brief.reasons for site in self.sites)
        return has_draft_site or any(m.summary and m.summary.draft for m in self.members)

    @property
    def fingerprint(self) -> str:
        studies = [site.fingerprint for site in self.sites]
        return fingerprint([member.fingerprint for member in self.members], studies)


@dataclass(frozen=True)
class _Absentee:
    """A station with no current PDF, and what can be told of its filing."""

    path: Path
    filing: FilingId | None
    text: str | None = ""
    """Of a broken one, to be searched for the filing's name. None if it cannot even be read."""

    def may_belong(self, filing: FilingId, members: list[Target]) -> bool:
        if self.text is None and any(m.true_path.parent == self.path.parent for m in members):
            return True
        return filing == self.filing or _letters(filing.text) in (self.text or "")


def _letters(text: str) -> str:
    """Without what YAML's quoting and folding can change."""
    return re.sub(r"[\s'\"\\]", "", text).upper() or text


def find_filings(targets: list[Target], reader: Reader, style: Style) -> list[Filing]:
    current: dict[Path, Target] = {}
    for target in sorted(targets, key=_place_in_filing):
        if target.is_current:
            current.setdefault(target.true_path, target)
    groups, summaries = defaultdict[FilingId, list[Target]](list), defaultdict(list)
    # A filing whose members are all broken still has its last bound PDF to answer for.
    for target in (*current.values(), *(t for t in targets if t.true_path not in current)):
        if target.summary and (filing := target.summary.filing):
            groups[filing] += [target] if target.is_current else []
            summaries[filing].append(target.summary)
    if not groups:
        return []
    last_known = {t.true_path: t.summary.filing if t.summary else None for t in targets}
    in_filings = [member for members in groups.values() for member in members]
    absent = sorted({*last_known, *_neighbors(in_filings)} - current.keys())
    absentees = [_absentee(path, last_known.get(path), reader, style) for path in absent]
    filings = [
        Filing(
            filing,
            members,
            [display_path(each.path) for each in absentees if each.may_belong(filing, members)],
            summaries[filing],
        )
        for filing, members in sorted(groups.items())
    ]
    wanted = [filing for filing in filings if filing.is_wanted]
    _give_paths(wanted)
    return wanted


def _give_paths(filings: list[Filing]) -> None:
    """By call sign and type, unless it has a name or another filing has the same two."""
    by_call_sign = {filing.id: _by_call_sign(filing) for filing in filings}
    counts = Counter(by_call_sign.values())
    for filing in filings:
        pdf = by_call_sign[filing.id]
        filing.pdf = pdf if pdf and (filing.id.by == "call_sign" or counts[pdf] == 1) else ""
    names = {
        tuple(f.id): f.id.text if f.id.by == "file_number" else f.name for f in filings if not f.pdf
    }
    paths = pdf_names(FOLDER, names, [filing.pdf for filing in filings])
    for filing in filings:
        filing.pdf = filing.pdf or paths[tuple(filing.id)]


def _by_call_sign(filing: Filing) -> str | None:
    pairs = {((s.call_sign or "").upper(), (s.filing_type or "").upper()) for s in filing.summaries}
    pair, *others = pairs
    if others or not pair[0] or filing.id.by == "name":
        return None
    name = "-".join(filter(None, pair))
    plain = re.sub(r"[^A-Z0-9]+", "-", name).strip("-")[:MOST_NAME_CHARACTERS]
    return f"{FOLDER}/{plain}{suffix_for(pair) if plain != name or '-' in pair[0] else ''}.pdf"


def _place_in_filing(target: Target) -> tuple[list[str | int], str]:
    return exhibit_order(target.summary.exhibit if target.summary else ""), target.pdf


def _neighbors(members: list[Target]) -> Iterator[Path]:
    """The station files that could be of the same filings, whether or not they were asked for."""
    by_folder = {member.true_path.parent: member.sources for member in members}
    true = TruePaths()
    for folder, recursive in {_home(*item, true) for item in by_folder.items()}:
        yield from map(true.file, station_files(folder, [], recursive))


def _home(folder: Path, sources: Sources, true: TruePaths) -> tuple[Path, bool]:
    """The top of a station's tree: the folder named stations, or that of its farthest defaults."""
    tops = [each for each in (folder, *folder.parents) if path_key(each.name) == DEFAULT_FOLDER][:1]
    tops += [true.folder(Path(source.file).parent) for source in sources[:-1]]
    return (min(tops, key=lambda top: len(top.parts)), True) if tops else (folder, False)


def _absentee(path: Path, last_known: FilingId | None, reader: Reader, style: Style) -> _Absentee:
    from radhaz.batch.job import work

    sources, _ = reader.read(path)
    if not sources:
        return _Absentee(path, last_known, None)
    if summary := work(ExhibitTask(sources, render=False), style).summary:
        return _Absentee(path, summary.filing)
    return _Absentee(path, last_known, _letters("".join(decode(s.content) for s in sources)))
