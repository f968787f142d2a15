"""What a workbook shows, where that is not what it stores, and which of its sheets is read."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from radhaz.findings import RadhazError
from radhaz.importing.source_file import read_stations
from radhaz.importing.trial_load import try_loading
from support import write

HEAD = ["Station", "Diameter (m)", "Frequency (GHz)", "Gain (dBi)", "Power (W)"]
ROW = ["Alder", 2.4, 14.25, 49.2, 100]
DOWN = [list(pair) for pair in zip(HEAD, ROW, strict=True)]
POWER = "transmitter.power"


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def table(**cells):
    book = book_of(A=[HEAD, ROW])
    for address, value in cells.items():
        book["A"][address] = value
    return book


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return write("book", stream.getvalue())


def saved(book, edit=lambda xml: xml):
    stream = io.BytesIO()
    book.save(stream)
    with zipfile.ZipFile(stream) as archive:
        return zipped({name: edit(archive.read(name).decode()) for name in archive.namelist()})


def outcome(file, number=0):
    """A station's values by their keys, and its questions as one text."""
    trial = try_loading(read_stations(str(file)).candidates[number].statements)
    values = {each.topic: each.text for each in trial.statements if each.is_live}
    return values, " ".join(finding.message for finding in trial.questions)


def raised(text):
    return TextBlock(InlineFont(vertAlign="superscript"), text)


def struck(text):
    return TextBlock(InlineFont(strike=True), text)


def with_result(result):
    return lambda xml: re.sub("<v ?/>|<v></v>", f"<v>{result}</v>", xml)


@pytest.mark.parametrize("result", ["", "0"])
def test_a_formula_that_was_never_worked_out_is_a_question(result):
    book = table(E1="Power (dBW)", E2="=10*LOG10(400)")
    _, questions = outcome(saved(book, with_result(result)))
    assert "cell E2: Power (dBW): its formula has no result" in questions


def test_a_zero_that_a_spreadsheet_worked_out_stands():
    book = table(E1="Power (dBW)", E2="=1-1", G9="=2+2")
    book.calculation.fullCalcOnLoad = False

    def calculate(xml):
        return with_result(0)(re.sub("(2\\+2</f>)(<v ?/>|<v></v>)", r"\1<v>4</v>", xml))

    assert outcome(saved(book, calculate))[0][POWER] == "0 dBW"


@pytest.mark.parametrize("cell", ["#REF!", "#N/A", "=A9"])
def test_a_whole_column_or_row_without_results_is_reported(cell):
    assert "cell F2" in outcome(saved(table(F1="Line loss", F2=cell)))[1]
    assert "cell B3" in outcome(saved(book_of(A=[HEAD, ROW, ["Birch", *[cell] * 4]])), 1)[1]


@pytest.mark.parametrize(
    ("address", "parts", "key", "text"),
    [
        ("B2", ["3", raised("1")], "antenna.diameter", "3 m"),
        ("B2", ["2.4 m", raised("a")], "antenna.diameter", "2.4 m"),
        ("B1", ["Diameter (m)", raised("2")], "antenna.diameter", "2.4 m"),
        ("E2", [struck("20"), " 200"], POWER, "200 W"),
        ("E2", ["200", struck("20")], POWER, "200 W"),
        ("E1", ["Power ", struck("(dBW)"), "(W)"], POWER, "100 W"),
    ],
)
def test_what_is_raised_or_struck_out_is_no_part_of_a_value(address, parts, key, text):
    assert outcome(saved(table(**{address: CellRichText(parts)})))[0][key] == text


@pytest.mark.parametrize(
    "parts",
    [["10", raised("2")], ["20", raised("1")], [raised("1"), "20"], ["2", struck("5"), "0"]],
)
def test_a_power_that_is_marked_up_is_a_question(parts):
    for book in (table(E2=CellRichText(parts)), book_of(A=[*DOWN[:4], [HEAD[4], "x"]])):
        if book["A"]["B5"].value:
            book["A"]["B5"] = CellRichText(parts)
        values, questions = outcome(saved(book))
        assert POWER not in values and questions


def test_a_raised_mark_on_the_heading_of_a_power_is_a_question():
    book = table(E1=CellRichText(["Power (W)", raised("1")]))
    assert "the greatest power" in outcome(saved(book))[1]


def test_a_cell_that_is_wholly_struck_out_is_a_question():
    book = table()
    book["A"]["E2"].font = Font(strike=True)
    assert "cell E2: Power (W): '100' is struck out" in outcome(saved(book))[1]


def with_prefix(xml):
    main = '="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    if f"xmlns{main}" not in xml:
        return xml
    return re.sub(r"<(/?)(?=\w+[ />])", r"<\1x:", xml).replace(f"xmlns{main}", f"xmlns:x{main}")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ('0 "dBW"', "shows 100 dBW"),
        ("0 [$dBW]", "shows 100 dBW"),
        ("[$dBW-409] 0", "shows 100 dBW"),
        ('0.0,"kW"', "may show another number"),
        ('0 "W each"', "shows 'W each'"),
        ("d-mmm", "1900-04-09"),
    ],
)
def test_a_format_is_read_however_the_xml_is_spelled(code, words):
    book = table()
    book["A"]["E2"].number_format = code
    assert words in outcome(saved(book, with_prefix))[1]


@pytest.mark.parametrize("code", ["#,##0.00", "0.00E+00", "[Red]0.0_);(0.0)", "[$-409]General"])
def test_a_plain_format_changes_nothing(code):
    book = table()
    book["A"]["E2"].number_format = code
    assert outcome(saved(book))[0][POWER] == "100 W"


def test_an_entity_is_refused():
    def declare(xml):
        xml = xml.replace("<worksheet", '<!DOCTYPE worksheet [<!ENTITY z "0">]><worksheet')
        return xml.replace("<v>100</v>", "<v>10&z;</v>")

    with pytest.raises(RadhazError, match="damaged"):
        outcome(saved(table(), declare))


@pytest.mark.parametrize(("number", "text"), [(1, "100%"), (0.005, "0.5%"), (0.07, "7%")])
def test_a_percent_format_settles_a_share(number, text):
    book = table(F1="Duty cycle (%)", F2=number)
    book["A"]["F2"].number_format = "0.0%"
    assert outcome(saved(book))[0]["transmitter.duty_cycle"] == text


def test_a_date_is_read_as_one():
    book = table(F1="certification.date", F2=datetime.date(2026, 3, 1))
    assert outcome(saved(book))[0]["certification.date"] == "2026-03-01"


def test_hidden_rows_and_columns_are_told_of():
    book = table()
    book["A"].row_dimensions[2].hidden = book["A"].row_dimensions[7].hidden = True
    book["A"].column_dimensions.group("D", "E", hidden=True)
    row, columns = (finding.message for finding in read_stations(str(saved(book))).findings)
    assert row.startswith("row 2 is hidden") and columns.startswith("columns D and E are hidden")


def test_true_and_false_are_a_controls_text():
    book = table(F1="Warning signs", F2=True, G1="Enclosed", G2=False)
    values, _ = outcome(saved(book))
    statements = read_stations(str(saved(book))).candidates[0].transmitters[0]
    assert [each.text for each in statements[-2:]] == ["TRUE", "FALSE"] and values[POWER]


def ods_cell(value, more=""):
    if isinstance(value, str):
        return f'<t:table-cell o:value-type="string" {more}><x:p>{value}</x:p></t:table-cell>'
    return f'<t:table-cell o:value-type="float" o:value="{value}" {more}/>'


def ods(*last_cells, row_attributes=""):
    rows = ["".join(map(ods_cell, HEAD))]
    rows += ["".join(map(ods_cell, ROW[:4])).replace("Alder", "") + each for each in last_cells]
    body = "".join(f"<t:table-row {row_attributes}>{row}</t:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in "otxsc")
    style = '<s:style s:name="S"><s:text-properties s:text-line-through-style="solid"/></s:style>'
    sheet = f'<t:table t:name="A">{body}</t:table>'
    return zipped(
        {"content.xml": f"<o:document-content {spaces}>{style}{sheet}</o:document-content>"}
    )


def test_a_merged_cell_of_an_ods_file_holds_for_each_row():
    file = ods(ods_cell(40, 't:number-rows-spanned="2"'), "<t:covered-table-cell/>")
    assert [outcome(file, number)[0][POWER] for number in (0, 1)] == ["40 W", "40 W"]


def test_an_ods_file_has_the_same_guards():
    file = ods(
        ods_cell('<x:span x:style-name="S">20</x:span><x:s/>200'),
        '<t:table-cell o:value-type="float" o:value="20"><x:p>20 dBW</x:p></t:table-cell>',
        '<t:table-cell t:formula="of:=1/0" c:value-type="error"><x:p>#DIV/0!</x:p></t:table-cell>',
        row_attributes='t:visibility="collapse"',
    )
    assert outcome(file)[0][POWER] == "200 W"
    assert "shows 20 dBW" in outcome(file, 1)[1] and "no result" in outcome(file, 2)[1]
    assert read_stations(str(file)).findings[0].code == "hidden_cells"


@pytest.mark.parametrize(
    ("sheets", "name", "codes"),
    [
        ({"Old": [HEAD, ROW], "STATIONS": DOWN}, "STATIONS", ["chosen_sheet"]),
        ({"Empty": [], "Sums": DOWN}, "Sums", []),
        ({"Sums": DOWN, "Blank form": [HEAD], "Sites": [HEAD, ROW]}, "Sites", ["chosen_sheet"]),
    ],
)
def test_which_sheet_is_read(sheets, name, codes):
    contents = read_stations(str(saved(book_of(**sheets))))
    assert contents.sheet == name and [each.code for each in contents.findings] == codes
    assert all(name in each.message for each in contents.findings)


def test_a_side_calculator_is_not_taken_unasked():
    file = str(saved(book_of(Budget=[["Link budget"]], Sums=DOWN)))
    with pytest.raises(RadhazError, match=r"'Budget' and 'Sums'.*--sheet"):
        read_stations(file)
    assert read_stations(file, "sums").sheet == "Sums"


def test_a_far_cell_matters_only_on_the_sheet_that_is_read():
    book = book_of(A=[HEAD, ROW], Notes=[["x"]])
    book["Notes"]["IV60000"] = "stray"
    assert outcome(saved(book))[0][POWER] == "100 W"
    with pytest.raises(RadhazError, match="IV60000"):
        read_stations(str(saved(book)), "Notes")
