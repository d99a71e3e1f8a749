"""The names of each part's files, and the manifest that lists them."""

from collections.abc import Collection
from typing import Any

from windwright.base.numbers import MM
from windwright.parts.part import Machine, Part

MANIFEST_FORMAT = 1


def files_of(part: Part, kinds: Collection[str] = ("step", "stl", "dxf")) -> dict[str, str]:
    own = (["step", "stl"] if part.modelled else []) + (["dxf"] if part.flat else [])
    wrap = {"template": f"dxf/{part.id}-wrap.dxf"} if part.wrap and "dxf" in kinds else {}
    return {kind: f"{kind}/{part.id}.{kind}" for kind in own if kind in kinds} | wrap


def manifest(machine: Machine, passes: bool, kinds: Collection[str]) -> dict[str, Any]:
    def entry(part: Part) -> dict[str, Any]:
        named = {
            key: getattr(part, key)
            for key in ("id", "name", "role", "quantity", "material", "process", "stock", "moves")
        }
        thickness = {"thickness_mm": part.blank.thickness} if part.blank and part.flat else {}
        placements = [(matrix.round(9) + 0.0).tolist() for matrix in part.placements]
        files = files_of(part, kinds)
        return {**named, **thickness, "mass_kg": round(part.mass, 4), "files": files, "placements": placements}

    return {
        "format": MANIFEST_FORMAT,
        "passes": passes,
        **({"printer_mm": [round(size / MM, 3) for size in machine.printer]} if machine.printer else {}),
        "rotor": {"origin": machine.rotor_origin.round(6).tolist(), "spin_axis": machine.spin_axis.tolist()},
        "parts": [entry(part) for part in machine.parts],
    }
