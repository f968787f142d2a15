"""What a process can be asked to do. Each task holds all the bytes that it needs."""

from typing import NamedTuple

from radhaz.pages.brief import StudyBrief
from radhaz.yamlfile.sources import Sources


class ExhibitTask(NamedTuple):
    sources: Sources
    render: bool = True

    @property
    def file(self) -> str:
        return self.sources[-1].file


class StudyTask(NamedTuple):
    file: str
    name: str
    members: list[Sources]
    render: bool = True


class FilingTask(NamedTuple):
    file: str
    name: str
    members: list[Sources]
    studies: list[StudyBrief]
    pdfs: list[bytes]
    """The members', and then the studies'."""


Task = ExhibitTask | StudyTask | FilingTask
