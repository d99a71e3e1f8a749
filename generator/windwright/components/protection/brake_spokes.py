"""Windows in a wide brake disc. They leave the rim that the pads sweep, on spokes from the shaft's flange."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from windwright.base.numbers import Array, round_up
from windwright.catalog.materials import Material
from windwright.catalog.stock import Board
from windwright.model.flat import xy
from windwright.model.workshop import Workshop
from windwright.structure.cases import BRAKING
from windwright.structure.checks import Check, Ledger, in_mm
from windwright.structure.strength import stress_check

SPOKES = 8
_WIDTHS = [each / 1000 for each in range(30, 155, 5)]
_STIFF = 8  # A spoke is at most this many widths long, so that the rim runs flat.
_BESIDE = 0.015  # Of plate, round the flange and inside the pads' track.
_CORNER = 0.012  # A window's radius there.
_WORTH_CUTTING = 3.0  # The kilograms that the windows must save.


@dataclass(frozen=True, kw_only=True)
class Spokes:
    inner: float  # The radii between which they run.
    outer: float
    width: float

    @property
    def windows(self) -> list[Array]:
        """The outline of each window, about the disc's centre."""
        pitch, origin = 2 * math.pi / SPOKES, shapely.Point(0, 0)
        apex, reach = self.width / 2 / math.sin(pitch / 2), 2 * self.outer
        wedge = shapely.Polygon(xy(apex + reach * np.array([0, np.exp(-0.5j * pitch), np.exp(0.5j * pitch)])))
        sharp = wedge & origin.buffer(self.outer, quad_segs=12) - origin.buffer(self.inner, quad_segs=12)
        rounded = sharp.buffer(-_CORNER).buffer(_CORNER, quad_segs=3).simplify(0.0003)
        if rounded.is_empty:
            return []
        points = np.array(rounded.exterior.coords[:-1]) @ [1, 1j]
        return [xy(points * np.exp(1j * pitch * n)) for n in range(SPOKES)]

    def check(self, *, torque: float, drag: float, thickness: float, steel: Material) -> Check:
        """The check of a spoke as a cantilever from the flange, under its share of the torque and two of the `drag`."""
        at_rim = torque / self.outer / SPOKES + drag / SPOKES * 2
        stress = at_rim * (self.outer - self.inner) / Board(self.width, thickness).edgewise
        return stress_check("brake-disc.spokes", BRAKING, stress, steel.at_thickness(thickness))


def size_spokes(
    *, flange: float, track: float, thickness: float, torque: float, drag: float, shop: Workshop, ledger: Ledger
) -> Spokes | None:
    """The spokes between the radius of the `flange` and the pads' `track`. None if the disc is better left whole."""
    inner, outer = round_up(flange + _BESIDE, 0.005), track - _BESIDE
    options = [
        Spokes(inner=inner, outer=outer, width=width) for width in _WIDTHS if _STIFF * width >= outer - inner > 0
    ]
    if "cutting service" not in shop.tools or not options:
        return None

    def checks_of(spokes: Spokes) -> list[Check]:
        return [spokes.check(torque=torque, drag=drag, thickness=thickness, steel=shop.steel)]

    record = Ledger()
    spokes = record.choose("brake disc's spokes", options, checks_of, lambda each: in_mm(each.width))
    saved = shop.steel.density * thickness * sum(shapely.Polygon(each).area for each in spokes.windows)
    if saved < _WORTH_CUTTING or not record.checks[0].passes:
        return None
    ledger.extend(record)
    return spokes
