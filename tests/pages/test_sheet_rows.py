"""The table of the sheet's rows agrees with the worksheet."""

import radhaz
from radhaz.pages.sheet_rows import ROWS
from support import EXAMPLES


def test_every_step_is_printed_as_a_row_or_as_a_region():
    paths = [path for path in EXAMPLES.glob("**/*.yaml") if not path.name.startswith("_")]
    assert paths
    for path in paths:
        for band in radhaz.analyze(radhaz.load_station(path)).bands:
            levels = {f"{region}_w_m2" for region in band.regions}
            assert band.worksheet.steps.keys() <= ROWS.keys() | levels, path
