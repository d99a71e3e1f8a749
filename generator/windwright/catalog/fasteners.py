"""Metric bolts of class 8.8, with their nuts and washers."""

from dataclasses import dataclass

from windwright.base.numbers import mm, round_up
from windwright.catalog.tables import metres, table

ULTIMATE = 800e6
_YIELD = 640e6
_PRELOAD = 0.7  # Of yield.
_NUT_FACTOR = 0.17  # Torque over preload and diameter, for zinc-plated threads.


@dataclass(frozen=True)
class Bolt:
    diameter: float
    flats: float
    head: float
    nut: float
    washer: float
    washer_thickness: float
    hole: float
    area: float

    def __str__(self) -> str:
        return f"M{mm(self.diameter)}"

    @property
    def socket(self) -> float:
        """The diameter that a socket spanner needs."""
        return 1.3 * self.flats + 0.004

    @property
    def torque(self) -> float:
        """For steel on steel."""
        return _NUT_FACTOR * self.diameter * _PRELOAD * _YIELD * self.area

    @property
    def stickout(self) -> float:
        """How far the nut's end of a bolt stands from the joint, at most."""
        return self.washer_thickness + self.nut + self.diameter / 4 + 0.010

    def length_through(self, grip: float) -> float:
        """The stock length that leaves two threads beyond a nut, with a washer at each end."""
        return stock_length(grip + 2 * self.washer_thickness + self.nut + self.diameter / 4)

    def length_into(self, grip: float) -> float:
        """The stock length that enters a tapped hole by a diameter or a little more."""
        return stock_length(grip + self.washer_thickness + self.diameter)


def stock_length(least: float) -> float:
    return round_up(max(least, 0.010), 0.005 if least <= 0.070 else 0.010 if least <= 0.160 else 0.020)


def _bolt(row: dict[str, str]) -> Bolt:
    lengths = (metres(row[k]) for k in ("diameter", "flats", "head", "nut", "washer", "washer_thickness", "hole"))
    diameter, flats, head, nut, washer, washer_thickness, hole = lengths
    return Bolt(diameter, flats, head, nut, washer, washer_thickness, hole, float(row["area"]) * 1e-6)


BOLTS = {f"M{row['diameter']}": _bolt(row) for row in table("bolts")}
COMMON_BOLTS = [BOLTS[f"M{row['diameter']}"] for row in table("bolts") if row["common"] == "yes"]
LIGHT_BOLTS = [BOLTS["M4"], BOLTS["M5"], *COMMON_BOLTS]  # For joints in thin parts, which may need the two smallest.


@dataclass(frozen=True)
class BoltCircle:
    bolt: Bolt
    count: int
    diameter: float

    def __str__(self) -> str:
        return f"{self.count} × {self.bolt} on a {mm(self.diameter)} mm circle"

    @property
    def radius(self) -> float:
        return self.diameter / 2
