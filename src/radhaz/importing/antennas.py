"""Parts what a document says among its antennas, and their transmitters."""

from dataclasses import replace

from radhaz.importing import limits
from radhaz.importing.exhibit_text import Said
from radhaz.importing.labels import kind_of
from radhaz.importing.remarks import OTHER_POWER, REMARK
from radhaz.importing.statements import POWERS, SIZES, Statement, is_numeric, main_inputs
from radhaz.station.value_types import Text

Block = list[Said]
_EIRP = "transmitter.eirp"
# These may stand among the inputs, where the levels never do.
_ALONG_THE_WAY = ("filed.near_field_length_m", "filed.far_field_start_m")


def _is_main(said: Said) -> bool:
    return bool(main_inputs([said[0].topic])) and not said[0].question


def _is_of_the_paper(said: Said) -> bool:
    topic = said[0].topic
    return topic in ("sheet", "name", "antenna.quantity") or isinstance(kind_of(topic), Text)


def _blocks(document: list[Said]) -> list[Block]:
    """A block ends where the inputs start again."""
    blocks: list[Block] = [[]]
    for said in document:
        if _is_main(said) and (end := _end_of(blocks[-1], said[0].topic)):
            kept, moved = _parted(blocks[-1], end)
            blocks[-1:] = [kept, moved]
        blocks[-1].append(said)
        _check_size(blocks[-1])
    return blocks


def _check_size(block: Block) -> None:
    if len(block) > limits.MAX_VALUES_OF_AN_ANTENNA:
        most = f"{limits.MAX_VALUES_OF_AN_ANTENNA} values"
        raise limits.too_large(block[0][0].origin.location.file, "the text on one antenna", most)


def _end_of(block: Block, topic: str) -> int | None:
    """Where its own figures end, if an input with this topic is another block's."""
    main = [n for n, said in enumerate(block) if _is_main(said)]
    topics = [block[n][0].topic for n in main]
    if topic not in topics:
        return None
    results = [n for n, said in enumerate(block) if said[0].topic.startswith("filed.")]
    if any(n > main[0] and block[n][0].topic not in _ALONG_THE_WAY for n in results):
        return results[-1] + 1
    if topic == topics[0] and main_inputs(topics) >= 3:
        return 1 + max(results + [n for n, said in enumerate(block) if is_numeric(said[0].topic)])
    return None


def _parted(block: Block, end: int) -> tuple[Block, Block]:
    """After the figures come the last exhibit's notes, and then the next one's heading."""
    tail = block[end:]
    # A page's running head repeats the label of the exhibit that it is in.
    label = max((n for n, said in enumerate(tail) if said[0].topic == "exhibit"), default=-1)
    has_eirp = any(said[0].topic == _EIRP and not said[0].is_worked for said in block[:end])
    kept, moved = block[:end], Block()
    for n, said in enumerate(tail):
        topic = said[0].topic
        if is_numeric(topic):
            is_next = n > label and (topic != _EIRP or has_eirp)
        else:
            is_next = n == label if topic == "exhibit" else _is_of_the_paper(said)
        (moved if is_next else kept).append(said)
    return kept, moved


def _is_another_antenna(block: Block, before: Block) -> bool:
    if main_inputs(said[0].topic for said in block if _is_main(said)) < 2:
        return False
    ours: dict[str, Statement] = {}
    for said in before:
        ours.setdefault(said[0].topic, said[0])
    return any(
        (_is_main(said) or said[0].topic in ("exhibit", "sheet"))
        and said[0].topic in ours
        and not said[0].says_the_same(ours[said[0].topic])
        and not any(said[0].says_the_same(e[0]) for e in before if e[0].topic == said[0].topic)
        for said in block
    )


def _side_by_side(block: Block) -> list[list[Statement]]:
    """Where a table has a column for each antenna."""
    counts = [len(said) for said in block if _is_main(said)]
    width = max(counts, default=1)
    has_own = any(len(said) == width and said[0].topic in (*SIZES, *POWERS) for said in block)
    if width == 1 or counts.count(width) < 3 or not has_own:
        return [[each for said in block for each in said]]
    columns: list[list[Statement]] = [[] for _ in range(width)]
    question = "the table has a column for each antenna, and this row does not; is it this one's?"
    for said in block:
        topic = said[0].topic
        alike = [e[0] for e in block if e[0].topic == topic and e[0].origin == said[0].origin]
        for number, column in enumerate(columns):
            if len(said) == width:
                column.append(said[number])
            elif topic.startswith("filed."):
                if len(alike) != width:
                    column.append(said[0].asking(question))
                elif alike[number] is said[0]:
                    column.append(said[0])
            elif is_numeric(topic):
                column.append(replace(said[0], question=question))
            elif topic.startswith("filing.") or topic in (
                "site.name",
                "limit",
                REMARK,
                OTHER_POWER,
            ):
                column.append(said[0])
    return columns


def antennas_in(document: list[Said]) -> list[list[list[Statement]]]:
    """For each antenna, the statements of each of its transmitters."""
    merged: list[Block] = []
    for block in _blocks(document):
        if merged and not _is_another_antenna(block, merged[-1]):
            merged[-1] += block
            _check_size(merged[-1])
        else:
            merged.append(block)
    antennas: list[list[list[Statement]]] = []
    for statements in (column for block in merged for column in _side_by_side(block)):
        if main_inputs(each.topic for each in statements if not each.question) < 2:
            continue
        number = next((int(each.text) for each in statements if each.topic == "sheet"), 1)
        if antennas and number == len(antennas[-1]) + 1:
            antennas[-1].append(statements)
        else:
            antennas.append([statements])
    return antennas
