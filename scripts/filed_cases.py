"""The filed exhibits that both the tests and the validation page are made from."""

from pathlib import Path

import yaml

CASES = yaml.safe_load((Path(__file__).parents[1] / "tests/filings.yaml").read_text("utf-8"))


def station_text(case: dict) -> str:
    sections = {name: case[name] for name in ("antenna", "transmitter", "filed")}
    return yaml.safe_dump({"exhibit": "A", **sections}, sort_keys=False)
