"""A cell is read as the spreadsheet shows it, or is asked about, in xlsx and ods alike."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape

import pytest
import xlsxwriter

from radhaz.findings import RadhazError
from radhaz.spreadsheet.delimited import as_text_cell, read_delimited
from radhaz.spreadsheet.workbook import read_workbook

DAYS = (39 * 3600 + 22 * 60 + 36) / 86_400
QUARTER_SECOND = 0.25 / 86_400


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def grid_of(content):
    return read_workbook("book", content)[0].whole_grid("book")


def xlsx(rows, edits=None, **style):
    """A workbook, with texts replaced in its parts and in their names."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row, book.add_format(style))
    with zipfile.ZipFile(stream) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in (edits or {}).items():
        assert any(old in name + xml for name, xml in parts.items())
        parts = {name.replace(old, new): xml.replace(old, new) for name, xml in parts.items()}
    return grid_of(zipped(parts))


def ods(*rows):
    body = "".join(f"<t:table-row>{row}</t:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in "otx")
    xml = f'<o:document-content {spaces}><t:table t:name="A">{body}</t:table></o:document-content>'
    return grid_of(zipped({"content.xml": xml}))


def ods_cell(value, printed, more="", tag="table-cell"):
    stored = f'o:value-type="float" o:value="{value}"'
    if isinstance(value, str):
        stored = f'o:value-type="string" o:string-value="{value}"'
    return f"<t:{tag} {stored} {more}><x:p>{escape(printed)}</x:p></t:{tag}>"


def in_both(value, code, printed):
    """One cell from each kind of file. Only ods stores what is printed."""
    in_ods = ods_cell(value, printed)
    if "h" in str(code) or code == 46:
        duration = f"{'-' if value < 0 else ''}PT{abs(value) * 86_400:.4f}S"
        in_ods = in_ods.replace(f'"float" o:value="{value}"', f'"time" o:time-value="{duration}"')
    return xlsx([[value]], num_format=code).cell(0, 0), ods(in_ods).cell(0, 0)


@pytest.mark.parametrize(
    ("value", "code", "printed", "text"),
    [
        (DAYS, 46, "39:22:36", None),
        (DAYS, "[h]°mm'ss\"", "39°22'36\"", None),
        (DAYS, '[h]:mm:ss" W"', "39:22:36 W", None),
        (-DAYS, "[h]:mm:ss", "-39:22:36", None),
        (-DAYS, '[h]:mm:ss"N";[h]:mm:ss"S"', "39:22:36S", None),
        (DAYS + QUARTER_SECOND, "[h]:mm:ss.00", "39:22:36.25", None),
        (DAYS + QUARTER_SECOND, "[h]:mm:ss", "39:22:36", "39:22:36.25"),
        (DAYS, "[h]:mm", "39:22", "39:22.6"),
        (0.55, "h:mm:ss", "13:12:00", None),
        (392236, "###° 00' 00''", "39° 22' 36''", None),
        (-770504, "###° 00' 00''", "-77° 05' 04''", None),
        (392259.7, "00°00'00\\\"\\N", "39°22'60\"N", "39°22'59.7\"N"),
        (3922.6, "00°00.0'", "39°22.6'", None),
    ],
)
def test_an_angle_is_read_in_its_parts(value, code, printed, text):
    for cell in in_both(value, code, printed):
        assert (cell.text, cell.is_exact, cell.doubt) == (text or printed, False, "")


@pytest.mark.parametrize(
    ("value", "code", "printed"),
    [
        (1.1, "0.00", "1.10"),
        (7, "000", "007"),
        (12345678, "0000000000", "0012345678"),
        (39.6, "0", "40"),
        (2.675, "0.00", "2.68"),
        (0.5, "#.##", ".5"),
        (1234567.5, "#,##0.00", "1,234,567.50"),
        (-3, "0.0_);[Red](0.0)", "(3.0)"),
        (-3, '0.0" dB"', "-3.0 dB"),
        (20, "[Red][>10]0.0;0", "20.0"),
    ],
)
def test_a_number_is_kept_in_full_beside_what_is_shown(value, code, printed):
    for cell in in_both(value, code, printed):
        assert (cell.text, cell.shown, cell.doubt) == (str(value), printed, "")
        assert cell.is_exact


@pytest.mark.parametrize("code", ["General", "[$-409]General", "@"])
def test_general_adds_nothing(code):
    assert [cell.shown for cell in in_both(1.1, code, "1,1")] == ["", ""]


@pytest.mark.parametrize(
    "printed", ["1.234,50", "1\u202f234,5", "1’234.50", "1,23E+03", "1234 1/2"]
)
def test_an_ods_file_may_print_a_number_in_any_way(printed):
    cell = ods(ods_cell(1234.5, printed)).cell(0, 0)
    assert (cell.text, cell.doubt) == ("1234.5", "")


@pytest.mark.parametrize(
    ("value", "code", "printed"),
    [
        (DAYS, "h:mm:ss", "15:22:36"),
        (0.55, "h:mm:ss AM/PM", "1:12:00 PM"),
        (-DAYS, "[h]:mm:ss;[h]:mm:ss", "39:22:36"),
        (39.3767, "00° 00' 00''", "00° 00' 39''"),
        (2236, "###° 00' 00''", "° 22' 36''"),
        (5551234, "000-0000", "555-1234"),
        (7, '"A"0', "A7"),
        (24, '0"."0', "2.4"),
        (3, "-0", "-3"),
        (-3, "0;[Red]0", "3"),
        (-77.1, '0.0"N";0.0"S"', "77.1S"),
        (0, '0;-0;"off"', "off"),
        (0, '0;-0;"-"', "-"),
        ("20", '@" dBW"', "20 dBW"),
        ("20", '0;0;0;"x"', "x"),
        (3, ";;;", ""),
        (-3, "0;;", ""),
        (0, "0;-0;", ""),
        ("20", ";;;", ""),
    ],
)
def test_a_format_that_shows_something_else_is_a_question(value, code, printed):
    for cell in in_both(value, code, printed):
        assert "format shows" in cell.doubt and "type the value" in cell.doubt
        assert cell.text and cell.shown == printed


def test_a_cell_that_is_struck_out_has_nothing_to_show():
    for value in (7, "7"):
        cell = xlsx([[value]], num_format='000;0;0;"A"@', font_strikeout=True).cell(0, 0)
        assert "struck out" in cell.doubt and not cell.shown


@pytest.mark.parametrize("code", [14, "yyyy-mm-dd;@", "mmm", "m/d/yy h:mm"])
def test_a_date_is_no_angle(code):
    assert xlsx([[46000]], num_format=code).cell(0, 0).text == "2025-12-09"


@pytest.mark.parametrize(("value", "printed"), [(1, "TRUE"), (0, "FALSE")])
def test_true_and_false_may_be_stored_as_numbers(value, printed):
    for cell in in_both(value, '"TRUE";"TRUE";"FALSE"', printed):
        assert (cell.text, cell.is_exact, cell.doubt) == (printed, False, "")


def merged_in_both(rows):
    """A1:B2 merged, over the given values."""
    merge = '</sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells>'
    (first, second), (third, fourth) = rows
    span = 't:number-rows-spanned="2" t:number-columns-spanned="2"'
    covered = [
        ods_cell(each, str(each), tag="covered-table-cell") for each in (second, third, fourth)
    ]
    in_ods = ods(ods_cell(first, str(first), span) + covered[0], covered[1] + covered[2])
    return xlsx(rows, {"</sheetData>": merge}, num_format="0.0"), in_ods


@pytest.mark.parametrize("visible", [40, ""])
def test_a_value_under_a_merged_cell_is_a_question(visible):
    for grid in merged_in_both([[visible, 3], [4, "x"]]):
        assert not grid.cell(0, 0).doubt
        for cell in (grid.cell(0, 1), grid.cell(1, 0), grid.cell(1, 1)):
            assert "merged cell A1" in cell.doubt and "unmerge" in cell.doubt and not cell.shown


def test_a_merged_cell_may_cover_its_own_value_or_none():
    for grid in merged_in_both([[40, 40], ["-", ""]]):
        assert grid.rows == [["40", "40"], ["40", ""]]
        assert not grid.cell(0, 1).doubt and not grid.cell(1, 0).doubt


def test_endless_merged_ranges_are_refused():
    ranges = '<mergeCell ref="A1:ZZ9000"/>' * 9
    far = '<row r="2000"><c r="ZZ2000"><v>1</v></c></row></sheetData>'
    with pytest.raises(RadhazError, match="what is merged"):
        xlsx([[1]], {"</sheetData>": f"{far}<mergeCells>{ranges}</mergeCells>"})


AS_WRITTEN = ' fullCalcOnLoad="1"'
BY_EXCEL = {'rupBuild="4505"': 'rupBuild="27328"'}
BY_LIBREOFFICE = {'"xl" lastEdited="4" lowestEdited="4" rupBuild="4505"': '"Calc"'}


@pytest.mark.parametrize(
    ("edits", "is_read"),
    [
        (BY_EXCEL | {AS_WRITTEN: ""}, True),
        (BY_LIBREOFFICE | {AS_WRITTEN: ""}, True),
        (BY_EXCEL, False),
        (BY_EXCEL | {AS_WRITTEN: ' calcMode="manual"'}, False),
        ({AS_WRITTEN: ""}, False),
        ({}, False),
    ],
)
def test_a_zero_is_read_only_if_a_spreadsheet_calculated_it(edits, is_read):
    cell = xlsx([["=0*3"]], edits, num_format="0.0").cell(0, 0)
    if is_read:
        assert (cell.text, cell.doubt) == ("0", "")
    else:
        assert "no result" in cell.doubt and not cell.shown


@pytest.mark.parametrize(
    "edits",
    [
        {' s="1"': ' s="" t=""'},
        {'<row r="1"': '<row r="" ht=""'},
        {'numFmtId="0" fontId="0"': 'numFmtId="" fontId=""'},
        {"[Content_Types]": "[content_types]"},
    ],
)
def test_what_a_spreadsheet_forgives_is_read(edits):
    assert xlsx([[2.4]], edits, bold=True).rows == [["2.4"]]


@pytest.mark.parametrize("text", ["'=A1", "''=A1", '="0125"', '\'="a"', "'-5", "'@a", "'a", "-5"])
def test_an_exported_text_comes_back_whole(text):
    stream = io.StringIO()
    csv.writer(stream).writerow([as_text_cell(text)])
    assert read_delimited("table", stream.getvalue(), ",").rows == [[text]]
    assert xlsx([["TEXT"]], {">TEXT<": f">{text}<"}, num_format="@").rows == [[text]]


def test_an_exported_csv_file_may_be_saved_as_a_workbook():
    assert xlsx([["'-22 m", "'=A1"]]).rows == [["-22 m", "'=A1"]]
    assert ods("<t:table-cell><x:p>'-22 m</x:p></t:table-cell>").rows == [["-22 m"]]
