"""radhaz new, and the schema that editors complete keys from."""

import json
import re
from pathlib import Path

import jsonschema
import pytest
import yaml

import radhaz
from radhaz.station.keys import all_keys
from support import EXAMPLES, d1, run, run_json, write


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*/*.yaml")), ids=lambda path: path.name)
def test_shipped_stations_point_to_the_schema_and_fit_it(path, validator):
    text = path.read_text("utf-8")
    hint = re.match(r"# yaml-language-server: \$schema=(.+)", text)
    assert hint[1] == "../station.schema.json"
    validator.validate(yaml.safe_load(text))


@pytest.mark.parametrize(
    "change", [{"antenna__diamter": "1 m"}, {"antenna__diameter": 5.6}, {"controls": ["fence"]}]
)
def test_the_schema_catches_slips(change, validator):
    assert not validator.is_valid(yaml.safe_load(d1(**change)))


def test_every_key_is_described():
    assert [path for path, key in all_keys().items() if not key.description] == []


def test_a_new_station_builds_as_a_draft_until_its_controls_are_switched_on(validator):
    assert run("new", "stations/a.yaml").exit_code == 0
    result = run("build")
    assert result.exit_code == 0 and "1 built, 0 unchanged, 1 draft" in result.stdout
    text = Path("stations/a.yaml").read_text("utf-8")
    validator.validate(yaml.safe_load(text))
    assert run_json("calc", write("b.yaml", text.replace("#- ", "- ")))["draft"] is False


def test_removing_the_number_sign_alone_switches_a_line_of_a_new_station_on():
    run("new", "a.yaml")
    text = Path("a.yaml").read_text("utf-8")
    for key, value in [("use", "fixed"), ("feed_diameter", "9 cm"), ("center_height", "2 m")]:
        text = text.replace(f"#{key}:", f"{key}: {value}")
    station = radhaz.load_station(write("a.yaml", text.replace("#- warning_s", "- warning_s")))
    assert (station.antenna.feed_diameter_m, station.site.center_height_m) == (0.09, 2)
    assert list(station.controls) == ["warning_signs"]


def test_new_never_overwrites():
    path = write("a.yaml", "mine")
    result = run("new", path)
    assert result.exit_code == 1 and "already exists" in result.stderr
    assert path.read_text() == "mine"
