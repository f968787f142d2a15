from pathlib import Path

import pytest

from support import D1, d1, edited, run, run_json, squeezed, write, write_worked_site


def changes(old, new):
    found = run_json("diff", old, new)["differences"]
    return {(d["name"], c["name"]): (c["old"], c["new"]) for d in found for c in d["changes"]}


def test_another_spelling_is_no_difference():
    new = (
        edited("5.6 m", "560 cm").replace("  - warning_signs\n", "") + "  - Warning Signs # moved\n"
    )
    result = run("diff", write("old.yaml"), write("new.yaml", new))
    assert (result.exit_code, result.stdout) == (0, "Nothing differs.\n")


def test_inputs_levels_distances_and_verdicts():
    site = {"center_height": "4 m", "min_elevation": 10, "boundary_distance": "9 m"}
    old = write("old.yaml", d1(site=site, transmitter__power="100 W"))
    new = write("new.yaml", d1(site=site))
    found = {name: values for (_, name), values in changes(old, new).items()}
    assert found["transmitter.power"] == ("100 W", "125 W")
    assert found["status"] == ("final", "draft (boundary_too_close)")
    assert found["near_field category"] == (1, 2)
    assert found["near_field"] == pytest.approx((0.8283, 1.0353), rel=1e-4)
    assert found["general keep-out"][1] == pytest.approx(20.907, rel=1e-4)
    assert "occupational safe distance" not in found
    result = run("diff", old, new)
    assert result.exit_code == 1 and "general safe distance 0 m 813 m" in squeezed(result.stdout)


def test_folders_with_stations_added_removed_and_renamed():
    for path, exhibit in [("old/a", "A"), ("old/b", "B"), ("new/renamed", "B"), ("new/c", "C")]:
        write(f"{path}.yaml", d1(exhibit=exhibit))
    write("new/_defaults.yaml", "notes: Amended.")
    assert changes("old", "new") == {
        ("a", "status"): ("final", None),
        ("c", "status"): (None, "final"),
        ("renamed", "notes"): (None, "Amended."),
    }


def test_the_sums_of_a_site():
    write_worked_site()
    Path("stations").rename("old")
    write_worked_site(least_elevation=15)
    found = changes("old", "stations")
    assert found["Hill Top", "status"] == ("draft (place_above_limit)", "final")
    assert found["Hill Top", "Roof"][0] == pytest.approx(175.3, abs=0.05)


def test_the_job_summary_keeps_text_as_text(monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", "summary.md")
    run("diff", write("a.yaml"), write("b.yaml", d1(exhibit="<b>|@x")), "--github")
    assert r"| input | exhibit | D1 | \<b\>\|\@x |" in Path("summary.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("new", "words"),
    [("absent", "no such file"), ("s", "two folders"), ("s/b.yaml", "needs a unit")],
)
def test_what_cannot_be_compared(new, words):
    write("s/b.yaml", D1.replace("5.6 m", "5.6"))
    result = run("diff", write("a.yaml"), new)
    assert result.exit_code == 1 and words in result.stderr
