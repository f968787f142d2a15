"""What earlier builds left in the folder, and this one does not call for.

Each record has the paths that its build was asked for. Planning those again shows whether its
document is still current, is out of date, or is no longer wanted. Nothing is rendered for it.
"""

import os
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from radhaz.files import display_path
from radhaz.output.folder import OutputFolder
from radhaz.output.manifest import Record
from radhaz.output.names import INDEX, is_hidden
from radhaz.output.plan import Plan, make_plan
from radhaz.output.request import Request
from radhaz.project.discovery import find_files
from radhaz.project.tables import FOUND_IN_A_FOLDER, file_behind, is_table
from radhaz.style.styles import Styles
from radhaz.words import listed


@dataclass
class Leftovers:
    """The records that a plan has no document for, by their paths in the output folder."""

    unwanted: list[str] = field(default_factory=list)
    out_of_date: dict[str, str] = field(default_factory=dict)
    """Each with the reason."""
    of_other_builds: dict[str, str] = field(default_factory=dict)
    """The rest, each with the paths that it was built from."""
    plans: list[Plan] = field(default_factory=list)
    """The earlier builds' plans, narrowed to the documents that they left."""


def find_leftovers(plan: Plan, request: Request, styles: Styles, folder: OutputFolder) -> Leftovers:
    """Sort out the records that are not the plan's, once its documents are rendered."""
    leftovers = Leftovers()
    planned = {INDEX, *(document.path for document in plan.documents)}
    built = {exhibit.subject.true_path for exhibit in plan.exhibits if exhibit.is_current}
    names_by_paths = defaultdict(list)
    for name, record in folder.records.items():
        if name in planned:
            continue
        is_second_copy = record.station and folder.true_path(record.station) in built
        if is_second_copy or not os.path.lexists(folder.path / name):
            leftovers.unwanted.append(name)
        else:
            names_by_paths[tuple(record.asked)].append(name)

    own_files = set(map(file_behind, plan.project.found.stations))
    for asked, names in names_by_paths.items():
        paths = [Path(display_path(folder.true_path(each))) for each in asked]
        if any(_is_out_of_reach(path, plan) for path in paths):
            leftovers.of_other_builds |= dict.fromkeys(names, _name_some(paths))
        elif find_files(paths).stations.keys() <= own_files:
            _sort_out(leftovers, names, plan, paths, folder)
        else:
            again = replace(request, paths=paths, html=False, force=False)
            earlier = make_plan(again, styles, folder).narrowed_to(set(names))
            leftovers.plans.append(earlier)
            _sort_out(leftovers, names, earlier, paths, folder)
    return leftovers


def _sort_out(
    leftovers: Leftovers, names: list[str], plan: Plan, paths: list[Path], folder: OutputFolder
) -> None:
    documents = {document.path: document for document in plan.documents}
    for name in names:
        document = documents.get(name)
        if document and document.is_current:
            leftovers.of_other_builds[name] = _name_some(paths)
        elif is_hidden(name):
            leftovers.unwanted.append(name)
        elif document:
            why = f"it is from a build of {_name_some(paths)}; build that again, or delete the PDF"
            leftovers.out_of_date[name] = why
        elif broken := _find_broken_source(folder.records[name], plan, folder):
            leftovers.out_of_date[name] = f"it needs {broken} fixed"
        else:
            leftovers.unwanted.append(name)


def _find_broken_source(record: Record, plan: Plan, folder: OutputFolder) -> str | None:
    """Return a broken file that may still call for a document, once it is fixed."""
    project = plan.project
    for finding in project.found.findings:
        if finding.code == "unreadable_file" and os.path.lexists(finding.file):
            return finding.file  # a folder that cannot be listed
    own = folder.true_path(record.station) if record.station else None
    for station in project.asked:
        if station.analysis and own != station.true_path:
            continue
        # A row whose label is spoiled has another name, so any broken row may be this one.
        if own is None or file_behind(own) == file_behind(station.true_path):
            return station.file
    return None


def _is_out_of_reach(path: Path, plan: Plan) -> bool:
    """Tell a path on a drive that is not there from one that was deleted."""
    if os.path.isdir(path.parent):
        return False
    return not any(map(path.absolute().is_relative_to, plan.project.found.folders))


def _name_some(paths: list[Path]) -> str:
    names = [str(path) for path in paths] or ["an earlier release"]
    return listed(names if len(names) <= 3 else [*names[:2], f"{len(names) - 2} more"])


def note_what_was_asked(plan: Plan, request: Request, folder: OutputFolder) -> None:
    """Put into each document's record the paths that a later build is to judge it by.

    Those are this build's, unless an earlier one's take them in, as a folder does a file in it.
    """
    paths = [each for each in request.paths if os.path.lexists(each)]
    find = plan.project.loader.true_paths
    true_paths = [find.folder(each) if os.path.isdir(each) else find.file(each) for each in paths]
    asked = sorted(set(map(folder.relative, true_paths)))
    # A build of its folder skips a table with a name of its own.
    has_own_name = any(is_table(p.name) and p.name.lower() not in FOUND_IN_A_FOLDER for p in paths)

    @cache
    def takes_ours_in(earlier: tuple[str, ...]) -> bool:
        tops = [folder.true_path(each) for each in earlier]
        return not has_own_name and all(any(map(each.is_relative_to, tops)) for each in true_paths)

    for document in plan.documents:
        old = folder.records.get(document.path)
        document.record = replace(document.record, asked=asked)
        if old and old.station == document.record.station:
            is_anothers = not document.is_asked and not is_hidden(document.path)
            if is_anothers or takes_ours_in(tuple(old.asked)):
                document.record = replace(document.record, asked=old.asked)
        if old and document.is_current:
            folder.records[document.path] = replace(document.record, files=old.files)
