import re
import shutil
import zipfile
from itertools import starmap

import pytest

from generate import GENERATED
from radhaz.station.warning_codes import ACCEPTABLE, ALWAYS_DRAFT
from support import D1, ROOT, Pdf, load, native, run, run_json, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", text_of(page), re.S)[1]


@pytest.mark.parametrize("name", GENERATED)
def test_generated_files_are_not_stale(name):
    assert text_of(name) == GENERATED[name](), "run: make docs"


def test_links_lead_somewhere():
    links = [(p, *link) for p in PAGES for link in re.findall(r"\]\(([^)#]*)#?([^)]*)", text_of(p))]
    assert links
    for page, file, heading in links:
        target = page.parent / file if file else page
        assert target.exists(), (page, file)
        if heading:
            titles = re.findall(r"^#+ (.*)", text_of(target), re.M)
            assert heading in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_readme_shows_d1():
    assert load(example("README.md", "yaml")).model_dump() == load(D1).model_dump()


def test_the_python_example(capsys):
    shutil.copytree(ROOT / "stations", "stations")
    exec(example("docs/commands.md", "python"), {})
    assert capsys.readouterr().out == "1.04\n"


def test_the_examples_of_a_finding_and_of_an_audit():
    result = run("check", write("stations/d1.yaml", D1.replace("5.6 m", "5.6")))
    assert result.stderr == native(example("docs/findings.md", ""))
    figures = run_json("audit", write("a.yaml", example("docs/auditing.md", "yaml")))["figures"]
    assert [bool(figure["cause"]) for figure in figures] == [True] * 3


def test_every_finding_code_is_documented():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("src/**/*.py"))
    codes = set(re.findall(r'\.(?:error|warning)\(\s*"(\w+)"', source))
    assert (
        codes and [code for code in codes if f"`{code}`" not in text_of("docs/findings.md")] == []
    )


def examples(page):
    return re.findall(r"```yaml\n(.*?)```", text_of(page), re.S)


def test_the_guide_leads_to_a_signed_application():
    for name, text in zip(
        ("_defaults", "hub", "spare"), examples("docs/application.md"), strict=False
    ):
        write(f"stations/{name}.yaml", text)
    assert run("build", "--strict").exit_code == 0
    path = re.search(r"`(out/filings/.*?)`", text_of("docs/application.md"))[1]
    assert "I certify" in Pdf.at(path).texts[0]


def test_the_guides_typed_site():
    *_, shared, placed = examples("docs/sites.md")
    write("stations/_defaults.yaml", shared)
    write("stations/a.yaml", D1 + placed)
    assert [(site["name"], site["draft"]) for site in run_json("site")["sites"]] == [
        ("Example Gateway", False)
    ]


def test_the_guides_drawn_site():
    own, shared, *_ = examples("docs/sites.md")
    write("stations/_defaults.yaml", shared)
    write("stations/a.yaml", D1 + own)
    marks = {"D1": "-77.0808,39.3767", "Office": "-77.0808,39.3772", "Shelter": "-77.081,39.377"}
    mark = "<Placemark><name>{}</name><Point><coordinates>{}</coordinates></Point></Placemark>"
    with zipfile.ZipFile("stations/site.kmz", "w") as archive:
        archive.writestr("doc.kml", f"<kml>{''.join(starmap(mark.format, marks.items()))}</kml>")
    assert run_json("check")["findings"] == [] and len(run_json("site")["sites"]) == 1


@pytest.mark.parametrize("page", ["docs/customers.md", "docs/in-motion.md"])
def test_the_terminals_in_a_guide_need_nothing_more(page):
    results = [run_json("calc", write("a.yaml", text)) for text in examples(page)]
    assert results and [(each["draft"], each["findings"]) for each in results] == [
        (False, [])
    ] * len(results)


def test_the_guide_gives_the_height_that_its_terminal_is_told():
    told = run("calc", write("a.yaml", examples("docs/customers.md")[0])).stdout
    assert "at least 2.65" in told and "at least 2.65 m" in text_of("docs/customers.md")


FROM_READING = {
    *("dropped_text", "unused_placemark", "unused_column"),
    *("skipped_row", "hidden_cells", "chosen_sheet"),
}


def test_every_warning_can_be_accepted_or_is_explained_as_a_reason_for_a_draft():
    source = "".join(path.read_text("utf-8") for path in ROOT.glob("src/radhaz/review/*.py"))
    codes = set(re.findall(r'(?:Concern\(|warning\(\w+,.*?,(?= "\w+", message))\s*"(\w+)"', source))
    assert codes | FROM_READING == {*ACCEPTABLE, *ALWAYS_DRAFT}
    assert [code for code in codes if f"`{code}`" not in text_of("docs/findings.md")] == []
    assert [code for code in ALWAYS_DRAFT if f"| `{code}` |" not in text_of("docs/drafts.md")] == []
