"""Near fields of wire antennas from nec2c, for the tests to hold the point formula against.

It solves each antenna in free space, samples shells around it, and keeps each shell's worst points
in tests/yagi_nec.json, so that the tests need no nec2c. It shares no formula with radhaz.

The boom lies along x and the elements along y, about the origin. The boom is not modeled, and
distances are to the wires' axes. Both lengthen a distance, and so make the check stricter.
"""

import json
import math
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

KEPT = Path(__file__).resolve().parents[1] / "tests" / "yagi_nec.json"
POWER_W = 100
IMPEDANCE_OHM = 376.73
SEGMENTS = 21
RADIUS_WAVELENGTHS = 0.0015
STEPS = 12
"""Samples in a right angle, and along half an element. A sphere has three times as many."""
DISTANCES_M = (0.2, 0.4, 0.6, 1, 1.5, 2.5, 4, 7, 12, 20, 50)
"""Each antenna also has a shell at its least distance."""
COLUMNS = ("x_m", "y_m", "z_m", "from_part_m", "from_center_m", "level_mw_cm2")
# In wavelengths: from the reflector to the driven element, and on to each director.
_GAPS = (0.2, 0.075, 0.18, 0.215, 0.25, 0.28, 0.3, 0.315, 0.33, 0.345, 0.36, 0.375, 0.39, 0.4)


class Antenna(NamedTuple):
    """Parallel elements, from back to front. The second is driven, or else the only one."""

    name: str
    frequency_mhz: float
    gaps: tuple[float, ...]
    """In wavelengths, as are the lengths."""
    lengths: tuple[float, ...]

    @property
    def wavelength_m(self) -> float:
        """Return the wavelength."""
        return 299.792458 / self.frequency_mhz

    @property
    def elements_m(self) -> np.ndarray:
        """Return each element's place on the boom and its length, to a tenth of a millimeter."""
        places = np.cumsum([0, *self.gaps]) - sum(self.gaps) / 2
        return np.round(np.column_stack([places, self.lengths]) * self.wavelength_m, 4)


def long_yagi(name: str, frequency_mhz: float, elements: int) -> Antenna:
    """Return a Yagi whose directors grow shorter and farther apart toward the front."""
    gaps = (*_GAPS, *[_GAPS[-1]] * elements)[: elements - 1]
    directors = (0.448 - 0.016 * math.log(n) for n in range(1, elements - 1))
    return Antenna(name, frequency_mhz, gaps, (0.492, 0.472, *directors))


ANTENNAS = (
    long_yagi("12 elements at 148 MHz", 148, 12),
    long_yagi("18 elements at 435 MHz", 435, 18),
    # These two are wider than they are long, and have little gain to spare.
    Antenna("3 elements at 148 MHz", 148, (0.2, 0.15), (0.495, 0.465, 0.435)),
    Antenna("dipole at 148 MHz", 148, (), (0.472,)),
)


def run_nec2c(antenna: Antenna, requests: list[str]) -> str:
    """Return what nec2c prints for these cards, with 1 V at the feed."""
    radius_m = RADIUS_WAVELENGTHS * antenna.wavelength_m
    wires = [
        f"GW {tag} {SEGMENTS} {x} {-length / 2:.5f} 0 {x} {length / 2:.5f} 0 {radius_m:.5f}"
        for tag, (x, length) in enumerate(antenna.elements_m, 1)
    ]
    feed = f"EX 0 {min(2, len(wires))} {SEGMENTS // 2 + 1} 0 1 0"
    cards = ["CE", *wires, "GE 0", f"FR 0 1 0 0 {antenna.frequency_mhz} 0", feed, *requests, "EN"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "deck").write_text("\n".join(cards) + "\n")
        subprocess.run(["nec2c", "-i", "deck", "-o", "out"], cwd=folder, check=True)
        return Path(folder, "out").read_text()


def read_rows(text: str, heading: str, columns: int) -> np.ndarray:
    """Return the first row of numbers under each heading of this name."""
    row = rf"{heading}.*?^((?: +-?\d[\d.E+-]*){{{columns}}}) *$"
    return np.array([found.split() for found in re.findall(row, text, re.S | re.M)], float)


def gain_and_impedance(antenna: Antenna) -> tuple[float, list[float]]:
    """Return the peak gain in dBi, and the feed's resistance and reactance in ohms."""
    text = run_nec2c(antenna, ["RP 0 19 37 1000 0 0 5 5"])
    rows = re.findall(r"^(?: +\S+){4} +(\S+)(?: +\S+){2} +(?:LINEAR|LEFT|RIGHT)", text, re.M)
    feed = read_rows(text, "ANTENNA INPUT PARAMETERS", 11)[0]
    return max(map(float, rows)), feed[6:8].round(1).tolist()


def levels_mw_cm2(antenna: Antenna, points: np.ndarray) -> np.ndarray:
    """Return the greater plane-wave equivalent of E and H at each point, for POWER_W."""
    places = [f"0 1 1 1 {x:.5f} {y:.5f} {z:.5f} 0 0 0" for x, y, z in points]
    text = run_nec2c(antenna, [f"{card} {place}" for place in places for card in ("NE", "NH")])
    input_w = read_rows(text, "ANTENNA INPUT PARAMETERS", 11)[0, -1]
    e, h = (read_rows(text, f"NEAR {kind} FIELDS", 9) for kind in ("ELECTRIC", "MAGNETIC"))
    assert np.allclose([e[:, :3], h[:, :3]], points, atol=1e-3), "a row was misread"
    # NEC gives peak values, whose squares are twice the mean squares.
    e_squared, h_squared = ((field[:, 3::2] ** 2).sum(axis=1) / 2 for field in (e, h))
    w_m2 = np.maximum(e_squared / IMPEDANCE_OHM, h_squared * IMPEDANCE_OHM)
    return w_m2 * POWER_W / input_w / 10


def from_part_m(antenna: Antenna, points: np.ndarray) -> np.ndarray:
    """Return each point's distance from the nearest wire."""
    places, lengths = antenna.elements_m.T
    x, y, z = points.T[:, :, None]
    past_tip = np.maximum(np.abs(y) - lengths / 2, 0)
    return np.sqrt((x - places) ** 2 + past_tip**2 + z**2).min(axis=1)


def directions(steps: int) -> np.ndarray:
    """Return unit vectors over a quarter of a sphere. The antenna's symmetry gives the rest."""
    around, toward_y = np.meshgrid(
        np.linspace(0, np.pi, 2 * steps + 1), np.linspace(0, np.pi / 2, steps + 1)
    )
    x, z = np.cos(toward_y) * np.cos(around), np.cos(toward_y) * np.sin(around)
    return np.unique(np.stack([x, np.sin(toward_y), z], -1).reshape(-1, 3).round(12), axis=0)


def shell(antenna: Antenna, distance_m: float) -> np.ndarray:
    """Return points at this distance from the nearest wire: along each one, and around its tip."""
    cap = directions(STEPS) * distance_m
    ring = cap[cap[:, 1] == 0]
    pieces = []
    for place, length in antenna.elements_m:
        pieces += [np.add(ring, (place, y, 0)) for y in np.arange(STEPS) / STEPS * length / 2]
        pieces.append(np.add(cap, (place, length / 2, 0)))
    points = np.concatenate(pieces)
    return points[from_part_m(antenna, points) > distance_m - 1e-9]


def worst_point(antenna: Antenna, points: np.ndarray, levels: np.ndarray, n: int) -> list[float]:
    """Return point n as a row of COLUMNS."""
    lengths_m = (*points[n], from_part_m(antenna, points)[n], np.linalg.norm(points[n]))
    return [*(round(float(length), 4) + 0.0 for length in lengths_m), float(f"{levels[n]:.4g}")]


def study(antenna: Antenna) -> dict[str, Any]:
    """Return an antenna's geometry and gain, and the worst points of its shells.

    ``around_parts`` has the highest level at each distance from the nearest wire, and
    ``against_center`` the point of that same shell that is most above a source at the center.
    ``around_boom`` has the highest level at each distance outside the sphere of half the boom, and
    ``around_whole`` the same for the sphere about the center that holds every tip.
    """
    places, lengths = antenna.elements_m.T
    sizes_m = {
        "boom": round(float(np.ptp(places)), 4),
        "whole": round(float(2 * np.hypot(places, lengths / 2).max()), 4),
    }
    # A millimeter is the step, so that rounding puts no point inside the least distance.
    least_m = max(math.ceil(antenna.wavelength_m / (2 * math.pi) * 1000) / 1000, 0.2)
    kept: dict[str, list[list[float]]] = {}
    count = 0
    for distance_m in sorted({least_m, *DISTANCES_M}):
        shells = {"around_parts": shell(antenna, distance_m)}
        for name, size_m in sizes_m.items():
            if size_m and distance_m >= least_m:
                range_m = math.floor((size_m / 2 + distance_m) * 1000 + 1) / 1000
                shells[f"around_{name}"] = directions(3 * STEPS) * range_m
        for name, points in shells.items():
            levels = levels_mw_cm2(antenna, points)
            count += len(points)
            scores = {name: levels}
            if name == "around_parts":
                scores["against_center"] = levels * (points**2).sum(axis=1)
            for key, score in scores.items():
                row = worst_point(antenna, points, levels, int(score.argmax()))
                kept.setdefault(key, []).append(row)
    gain_dbi, impedance_ohm = gain_and_impedance(antenna)
    return {
        "frequency_mhz": antenna.frequency_mhz,
        "gain_dbi": gain_dbi,
        "impedance_ohm": impedance_ohm,
        "elements_m": antenna.elements_m.tolist(),
        **{f"{name}_m": size_m for name, size_m in sizes_m.items()},
        "points": count,
        **kept,
    }


def main() -> None:
    """Solve every antenna, and write the figures with one point to a line."""
    antennas = {antenna.name: study(antenna) for antenna in ANTENNAS}
    text = json.dumps({"power_w": POWER_W, "columns": COLUMNS, "antennas": antennas}, indent=1)
    text = re.sub(r"\[[^][]*\]", lambda row: json.dumps(json.loads(row[0])), text)
    KEPT.write_text(text + "\n", newline="\n")


if __name__ == "__main__":
    main()
