import pytest

import radhaz
from support import D1, d1, native, run, write


def test_mappings_merge_and_the_nearer_file_wins():
    write("_defaults.yaml")
    write("site/_defaults.yml", "filing: {type: STA}\ncontrols: [enclosed]")
    station = radhaz.load_station(write("site/a.yaml", "exhibit: A\nantenna: {diameter: 2 m}"))
    assert (station.filing.call_sign, station.filing.type) == ("E110149", "STA")
    assert (station.antenna.diameter_m, station.antenna.efficiency) == (2, 0.51)
    assert station.controls == ("enclosed",)


def test_an_alternative_replaces_the_other_whole():
    transmitter = {"frequency": "30 GHz", "amplifier_power": "9 W", "line_loss": "1 dB"}
    write("_defaults.yaml", d1(transmitter=transmitter))
    text = "antenna: {major_axis: 2 m, minor_axis: 1 m}\ntransmitter: {power: 3 W}"
    (band,) = radhaz.analyze(radhaz.load_station(write("a.yaml", text))).bands
    assert (band.values["major_m"], band.values["minor_m"], band.power_w) == (2, 1, 3)


def test_an_empty_key_inherits_and_an_empty_list_clears():
    write("_defaults.yaml")
    assert len(radhaz.load_station(write("a.yaml", "controls:")).controls) == 5
    assert radhaz.load_station(write("b.yaml", "controls: []")).controls == ()


def test_a_fault_in_the_defaults_is_reported_once_against_them():
    write("stations/_defaults.yaml", D1.replace("30 GHz", "30"))
    for name in "abc":
        write(f"stations/{name}.yaml", f"exhibit: {name}")
    for command in ("check", "build"):
        result = run(command)
        assert result.exit_code == 1 and result.stderr.count("error:") == 1
        assert result.stderr.startswith(native("stations/_defaults.yaml:10:14: error:"))


SHELTER = {"name": "Shelter", "east": "0 m", "north": "-30 m", "limit": "occupational"}
PLACED = {"position": {"east": "1 m", "north": "2 m"}, "center_height": "2 m", "min_elevation": 6}


@pytest.mark.parametrize("name", ["School", "Shelter"])
def test_one_place_replaces_another_as_a_list_does(name):
    write("_defaults.yaml", d1(site=PLACED | {"places": SHELTER | {"floor_height": "9 m"}}))
    text = f"site: {{places: {{name: {name}, east: 0 m, north: 200 m}}}}"
    (place,) = radhaz.load_station(write("a.yaml", text)).site.places
    assert (place.north_m, place.limit, place.floor_height_m) == (200, "general", 0)


def test_another_place_does_not_take_the_position_of_the_first():
    write("_defaults.yaml", d1(site=PLACED | {"places": SHELTER}))
    result = run("check", write("a.yaml", "site: {places: {name: School, east: 5 m}}"))
    assert result.exit_code == 1 and "site.places.north is missing" in result.stderr


def test_own_words_do_not_take_the_regions_of_other_words():
    write("_defaults.yaml", d1(controls={"text": "The pad is locked.", "regions": ["feed"]}))
    (control,) = radhaz.load_station(write("a.yaml", "controls: {text: We mow.}")).controls
    assert (control.text, control.regions) == ("We mow.", ())


def test_half_an_item_completes_the_one_in_the_defaults():
    write("_defaults.yaml", d1(site=PLACED | {"places": SHELTER}))
    text = "site: {position: {east: 7 m}, places: {floor_height: 3 m}}"
    site = radhaz.load_station(write("a.yaml", text)).site
    assert [(each.east_m, each.north_m) for each in site.position] == [(7, 2)]
    assert [(each.name, each.floor_height_m) for each in site.places] == [("Shelter", 3)]
    assert radhaz.load_station("a.yaml").warnings == []


def test_a_place_with_no_name_is_said_to_take_that_of_the_defaults():
    write("_defaults.yaml", d1(site=PLACED | {"places": SHELTER}))
    station = radhaz.load_station(write("a.yaml", "site: {places: {east: 0 m, north: 200 m}}"))
    (warning,) = station.warnings
    assert warning.code == "unnamed_place" and "replaces 'Shelter'" in warning.message
    assert [(each.name, each.north_m) for each in station.site.places] == [("Shelter", 200)]


@pytest.mark.parametrize(
    ("line", "use", "words"),
    [
        ("use: &u customer_premises", "customer_premises", "it is read as that key"),
        ("use: &u Backhaul", "fixed", "it is not read as use"),
        ("notes: &u Backhaul", "fixed", "it is not read as notes"),
    ],
)
def test_a_key_that_holds_an_anchor_is_not_dropped_in_silence(line, use, words):
    write("_defaults.yaml")
    station = radhaz.load_station(write("a.yaml", f"{line}\nsite: {{name: *u}}"))
    (warning,) = station.warnings
    assert (station.use, station.notes, warning.code) == (use, (), "dropped_text")
    assert words in warning.message
