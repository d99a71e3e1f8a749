"""Blades from CSV, AeroDyn 15 and QBlade files, told apart by content."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from windwright.base.columns import Row, Table, find_tables
from windwright.base.errors import Fault, InputError
from windwright.base.files import read_text
from windwright.base.numbers import FOOT

_HEADINGS = {
    "radius": r"r|radius|pos|position|blspn",
    "chord": r"c|chord|blchord",
    "twist": r"twist|bltwist|beta|β|theta|pitch|angle",
    "airfoil": r"airfoil|aerofoil|section|profile|blafid|polar(file)?",
}
_UNITS = {
    "radius": {"": 1, "m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": FOOT},
    "twist": {"": math.pi / 180, "deg": math.pi / 180, "degrees": math.pi / 180, "°": math.pi / 180, "rad": 1},
}
_FORMAT = "Give columns headed radius, chord and twist, in metres and degrees or with units, as in 'chord (mm)'."


@dataclass(frozen=True)
class Station:
    radius: float
    chord: float
    twist: float
    airfoil: str  # Its label, which may be empty.
    row: Row


@dataclass(frozen=True)
class BladeFile:
    path: Path
    stations: tuple[Station, ...]
    from_root: bool  # AeroDyn measures from the blade's root, and not from the axis.
    foreign: bool  # Its labels point at another program's files.
    blades: int | None


def read_blade(path: Path) -> BladeFile:
    text = read_text(path)
    lines = text.splitlines()
    if not (tables := find_tables(str(path), lines, _HEADINGS, ("radius", "chord", "twist"))) or not tables[0].rows:
        raise InputError(Fault(str(path), 1, "holds no table of stations", _FORMAT))
    table = tables[0]
    count, blades = (re.search(rf"(\d{{1,4}})\s+{name}", text, re.IGNORECASE) for name in ("NumBlNds", "NUMBLADES"))
    if re.search(r"VAWT\s+ROTORTYPE", text):
        raise InputError(Fault(str(path), 1, "is a vertical-axis blade", "Give a horizontal-axis one."))
    # AeroDyn ignores rows beyond its count, and its examples have some.
    rows = table.rows[: int(count[1])] if count else table.rows
    sizes = {name: _size(table, name, path) for name in ("radius", "chord", "twist")}

    def station(row: Row) -> Station:
        radius, chord, twist = (row.number(table.columns[name][0], name) * size for name, size in sizes.items())
        return Station(
            radius, chord, twist, row.text(table.columns["airfoil"][0]) if "airfoil" in table.columns else "", row
        )

    return BladeFile(
        path, tuple(map(station, rows)), bool(count), bool(count or blades), int(blades[1]) if blades else None
    )


def _size(table: Table, name: str, path: Path) -> float:
    units = _UNITS.get(name, _UNITS["radius"])
    if (unit := table.units[name]) not in units:
        fix = f"Use one of: {', '.join(filter(None, units))}."
        raise InputError(Fault(str(path), table.heading, f"'{unit}' is no unit of a {name}", fix))
    return units[unit]
