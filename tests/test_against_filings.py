import pytest

from filed_cases import CASES, station_text
from support import run, run_json, write


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_audit_flags_the_wrong_figures_with_their_causes(case):
    path = write("old.yaml", station_text(case))
    result, differs = run_json("audit", path), case.get("differs", {})
    assert run("audit", path).exit_code == (1 if differs or "refused" in case else 0)
    codes = [finding["code"] for finding in result["findings"]]
    if "refused" in case:
        assert codes == [case["refused"]] and "figures" not in result
        return
    assert codes == case.get("warns", [])
    assert {figure["name"] for figure in result["figures"]} == set(case["filed"])
    assert {figure["name"] for figure in result["figures"] if not figure["agrees"]} == set(differs)
    for figure in result["figures"]:
        if words := differs.get(figure["name"]):
            assert words in figure["cause"] and "; and" not in figure["cause"]
        else:
            assert figure["cause"] is None
