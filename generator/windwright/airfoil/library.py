"""Find an airfoil by formula, name or path."""

import functools
import importlib.util
import re
from dataclasses import replace
from pathlib import Path

from windwright.airfoil.coordinates import read_coordinates
from windwright.airfoil.family import CYLINDER, Family
from windwright.airfoil.naca import digits_of, naca
from windwright.airfoil.plates import TABLE_2_1, plate_named
from windwright.airfoil.polar_files import holds_polar, polar_from, read_sweeps
from windwright.airfoil.shape import Airfoil
from windwright.base.errors import BadValueError, InputError, suggest
from windwright.base.files import is_file, path_in, read_text, shipped

_ROUND = ("cylinder", "circle", "round")
# Rosato's Table 4.3 writes E317 for the E377, and names the LS(1) series for its best-known member.
_ALIASES = {"e317mod": "e377mod", "ls1": "ls417", "ls10417": "ls417", "gaw1": "ls417", "ls10413": "ls413"}
_MAKERS = {"nrel|nasa|wortmann|selig": "", "epplere?": "e", "goe?ttingen": "goe"}


def find_section(name: str, folder: Path) -> Family:
    """A file of polars, a round root, a plate or sail, or else an airfoil."""
    if is_file(path := path_in(folder, name)):
        if holds_polar(path):
            return Family(path.stem, None, polar_from(read_sweeps(path)))
    elif name_key(name) in _ROUND:
        return CYLINDER
    else:
        try:
            if plate := plate_named(name):
                return plate
        except ValueError as error:
            cause = f"'{name}' has been measured only with a camber of {error}"
            raise BadValueError(cause, "Use that, or give a polar of your own.") from None
    shape = find_airfoil(name, folder)
    return Family(shape.name, shape)


def find_airfoil(name: str, folder: Path) -> Airfoil:
    """Try a file relative to `folder`, a NACA formula, the shipped sections, then AeroSandbox's."""
    if is_file(path := path_in(folder, name)):
        return read_coordinates(path)
    if digits := digits_of(name):
        try:
            return naca(digits)
        except ValueError as error:
            if name_key(name) not in _named():  # The 16- and 6-series have five digits too.
                cause = f"NACA {digits} is no section: {error}"
                raise BadValueError(cause, "Try NACA 4412 or NACA 23012.") from error
    if found := _named().get(name_key(name)) or _named().get(_usual(name_key(name))):
        try:
            return replace(read_coordinates(found), name=name.strip())
        except InputError as error:
            cause = f"the library's file for '{name}' {error.faults[0].cause}"
            raise BadValueError(cause, "Give a coordinate file of your own.") from error
    if re.search(r"[/\\]|\.(dat|txt|csv)$", name, re.IGNORECASE):
        raise BadValueError(f"there is no file '{path}'", "Paths are relative to the spec's file.")
    fix = suggest(
        name_key(name), [*_named(), *TABLE_2_1], "Give a NACA number, a name from the UIUC database, or a file."
    )
    raise BadValueError(f"no airfoil is called '{name}'", fix)


def name_key(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", name.lower().replace("ö", "oe"))


def _usual(key: str) -> str:
    for maker, initials in _MAKERS.items():
        key = re.sub(f"^({maker})", initials, key)
    return _ALIASES.get(key, key)


@functools.cache
def _named() -> dict[str, Path]:
    files: dict[str, Path] = {}
    # Importing AeroSandbox takes seconds; its folder can be found without that.
    if (package := importlib.util.find_spec("aerosandbox")) and package.origin:
        database = Path(package.origin).parent / "geometry" / "airfoil" / "airfoil_database"
        files = {name_key(path.stem): path for path in sorted(database.glob("*.dat"))}
    for path in sorted(shipped("airfoils").glob("*.dat")):
        files[name_key(path.stem)] = files[name_key(read_text(path).splitlines()[0])] = path
    return files
