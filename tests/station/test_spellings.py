"""Files as people type and save them, which must mean what the clean file means."""

import datetime

import pytest

from support import D1, analysis_of, edited, load, run_json, warnings_of, write

CLEAN = load(D1).model_dump()
NAMED = edited("  type: MOD\n", "  type: MOD\n  applicant: Peñuelas 5° Ltd\n")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_encodings(encoding, line_end):
    station = load(NAMED.replace("\n", line_end).encode(encoding))
    assert station.filing.applicant == "Peñuelas 5° Ltd"
    assert station.model_dump(exclude={"filing"}) == load(D1).model_dump(exclude={"filing"})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("exhibit", "---\nexhibit"),
        ("personnel\n", "personnel"),
        ("antenna:\n", "dish: &dish {feed_diameter: 9 cm}\nantenna:\n  <<: *dish\n"),
        ("antenna:\n  diameter: 5.6 m", "dish: &dish {diameter: 5.6 m}\nantenna:\n  <<: *dish"),
        ("antenna:\n", "site:\nantenna:\n  model:\n"),
        ("power: 125 W", "power:\t125 W\t# from the datasheet"),
        ("feed_diameter", "Feed Diameter"),
        ("feed_diameter", "feed-diameter"),
        ("frequency", "FREQUENCY"),
        ("warning_signs", "Warning Signs"),
        *(
            ("5.6 m", length)
            for length in ("5.6m", "5.60 meters", "560 cm", "5600 mm", "5,6 m", "5.6\u00a0m")
        ),
        ("2.9 cm", "0,029 m"),
        *(("30 GHz", f) for f in ("30GHz", "30 Ghz", "30000 MHz", "30,000 MHz", "30e9 Hz")),
        *(
            ("125 W", power)
            for power in ("125 watts", "0.125 kW", "0125 W", "125000 mw", "0.000125 Mw", "“125 W”")
        ),
        *(("51%", share) for share in ("51 %", "0.51", ".51", "51")),
    ],
)
def test_the_very_same_station(old, new):
    assert load(edited(old, new)).model_dump() == CLEAN


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("5.6 m", "18.3727 ft"),
        ("2.9 cm", "1.1417 in"),
        ("125 W", "20.9691 dBW"),
        ("125 W", "50.9691 dBm"),
    ],
)
def test_other_units_to_their_own_precision(old, new):
    ours = analysis_of(edited(old, new)).bands[0].values
    assert ours == pytest.approx(analysis_of(D1).bands[0].values, rel=1e-4)


@pytest.mark.parametrize("name", ["d1.yml", "D1.YAML", "mi estación/antena número 1.yaml"])
def test_file_names(name):
    assert run_json("calc", write(name))["exhibit"] == "D1"
    assert run_json("check", ".") == {"findings": []}


def test_a_choice_in_capitals():
    assert load(D1 + "limit: General\n").limit == "general"


@pytest.mark.parametrize(
    "band", ["14.0-14.5 GHz", "14.0–14.5 GHz", "14 to 14.5 GHz", "14000 MHz - 14.5 GHz"]
)
def test_bands(band):
    assert load(edited("30 GHz", band)).transmitter.frequency == (14, 14.5)


@pytest.mark.parametrize("power", ["-3 dBW", "−3 dBW"])
def test_negative_decibels(power):
    assert load(edited("125 W", power)).transmitter.power_w == pytest.approx(0.501187)


@pytest.mark.parametrize("gain", ["62 dBi", "62 dB", "59.85 dBd"])
def test_gains(gain):
    assert load(edited("efficiency: 51%", f"gain: {gain}")).antenna.gain_dbi == 62


@pytest.mark.parametrize("date", ["2026-12-21", "December 21, 2026", "21 Dec 2026", "12/21/2026"])
def test_dates(date):
    station = load(f"{D1}certification:\n  date: {date}\n")
    assert station.certification.date == datetime.date(2026, 12, 21)


@pytest.mark.parametrize("text", ["1.10", "0012345670", "NO", "38:53:23", "1e3", "2026-01-01"])
def test_text_escapes_yaml_typing(text):
    station = load(edited("MOD\n", f"MOD\n  file_number: {text}\n", edited("D1", text)))
    assert station.exhibit == station.filing.file_number == text


@pytest.mark.parametrize(
    ("name", "count"), [("Gateway #2", 1), ("'Gateway #2'", 0), ("Gateway  # the north one", 0)]
)
def test_a_comment_that_looks_unintended(name, count):
    assert len(warnings_of(f"{D1}site:\n  name: {name}\n", "dropped_text")) == count


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("5.6 m", "10 cm"),
        ("5.6 m", "70 m"),
        ("125 W", "1 mW"),
        ("125 W", "500 kW"),
        ("30 GHz", "100 GHz"),
    ],
)
def test_the_ends_of_real_stations_are_in_range(old, new):
    assert analysis_of(edited(old, new)).bands[0].regions["near_field"].density_mw_cm2 > 0
