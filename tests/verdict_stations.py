"""The antennas and the sets of controls that the tests of the verdict are made from."""

from support import as_yaml, run_json, write

STAFF = ["warning_signs", "trained_personnel"]
FENCED = ["power_off_for_service", "restricted_access", *STAFF]
CLEARED = ["lockout_tagout", "no_access_while_transmitting", "beam_clear_of_people", *STAFF]
GUARDED = [*CLEARED, "restricted_access"]
UNATTENDED = ["out_of_reach", "power_off_for_service", "warning_label", "professional_installation"]
HOME = {"diameter": "74 cm", "feed_diameter": "4.5 cm", "gain": "45.4 dBi"}
SMALL = {"diameter": "1.2 m", "feed_diameter": "7 cm", "gain": "43.2 dBi"}
LARGE = {"diameter": "2.4 m", "feed_diameter": "12 cm", "gain": "49.2 dBi"}
PANEL = {"width": "50 cm", "height": "50 cm", "efficiency": "30%"}
YAGI = {"type": "yagi", "gain": "14 dBi"}


def station(antenna, power, controls, site=None, frequency="14.25 GHz", radio=None, **others):
    """A site that is no mapping is its height, its least elevation and its boundary."""
    keys = ("center_height", "min_elevation", "boundary_distance")
    fields = {
        "exhibit": "A",
        "antenna": antenna,
        "transmitter": {"frequency": frequency, "power": power, **(radio or {})},
        "site": site if isinstance(site, dict) else dict(zip(keys, site or (), strict=False)),
        "controls": controls,
    }
    return as_yaml(fields | others, width=1000)


def yagi(controls=FENCED, **site):
    """Its limits are met at 4.375 m and 9.783 m."""
    return station(YAGI, "50 W", controls, site, "401 MHz")


def point(east_m, north_m):
    return {"east": f"{east_m} m", "north": f"{north_m} m"}


def square(half_m):
    return [point(e * half_m, n * half_m) for e, n in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def planned(height, elevation, *places, **site):
    """A site whose antenna stands at the origin."""
    mounted = {"position": point(0, 0), "center_height": height, "min_elevation": elevation}
    return mounted | {"places": list(places)} | site


def calc(text):
    return run_json("calc", write("s.yaml", text))
