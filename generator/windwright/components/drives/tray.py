"""Half of a guard: an open box of folded sheet, notched round whatever passes through it.

In its own frame its face lies on z = 0, centred, and its four walls stand toward +z. Lengths are in millimetres.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from manifold3d import Manifold
from shapely import affinity

from windwright.base.numbers import MM, Array
from windwright.model import shapes
from windwright.model.flat import Flat, box_points
from windwright.model.frames import at, turned
from windwright.model.shapes import Shape
from windwright.structure.statics import X, Y

GAP = 3.0  # Round what passes through. ISO 13857 lets a slot of 4 mm come within 2 mm of a danger.
_NARROWEST = 4.0  # Of a strip that a notch may leave.
_FAR = 1e4


@dataclass(frozen=True, kw_only=True)
class Tray:
    length: float  # Along x, outside.
    width: float
    depth: float
    thickness: float

    def wall(self, n: int) -> tuple[float, float]:
        """Half the length of the wall that is `n` quarter turns from +y, and its distance from the middle."""
        half = (self.length / 2, self.width / 2)
        return half[n % 2], half[1 - n % 2]


def folded(
    tray: Tray, obstacles: Sequence[Manifold], holes: Sequence[tuple[float, float, float]]
) -> tuple[Flat, Shape]:
    """Its flat pattern and its shape. `holes` are in its face, each as (x, y, diameter)."""
    face = shapely.box(-tray.length / 2, -tray.width / 2, tray.length / 2, tray.width / 2)
    # What passes a wall by half the gap leaves it whole, and so must not slit the face along that wall's fold.
    inside = face.buffer(-GAP / 2 - 0.01)
    in_the_way = [each for each in _shadows(obstacles, -_FAR, tray.thickness) if each.intersects(inside)]
    panels = [face - shapely.union_all(in_the_way)]
    blanks = [_wall_blank(tray, n) for n in range(4)]
    for n, blank in enumerate(blanks):
        into_wall = np.linalg.inv(_wall_place(tray, n))[:3]
        shadows = _shadows([each.transform(into_wall) for each in obstacles], 0, tray.thickness)
        # Each notch opens toward the other half, so that the two close round what they meet.
        notches = (shapely.union(each, affinity.translate(each, 0, _FAR)).convex_hull for each in shadows)
        panels.append(_laid_flat(blank - shapely.union_all(list(notches)), n))
    whole = shapely.union_all(panels, grid_size=0.01)
    opened = whole.buffer(-_NARROWEST / 2, join_style="mitre").buffer(_NARROWEST / 2, join_style="mitre")
    sheet = max(shapely.get_parts(shapely.intersection(opened, whole, grid_size=0.01)), key=lambda each: each.area)

    pieces = [_extruded(each, tray.thickness, holes) for each in _polygons(sheet & face)]
    for n, blank in enumerate(blanks):
        wall = affinity.rotate(sheet, -90 * n, origin=(0, 0)) & blank
        pieces += [shapes.placed(_extruded(each, tray.thickness), _wall_place(tray, n)) for each in _polygons(wall)]
    flat = _flat(sheet, holes).marked(box_points(tray.length, tray.width) * MM)
    return flat, shapes.joined(*pieces)


def _wall_blank(tray: Tray, n: int) -> shapely.Polygon:
    """A wall before it is notched, unfolded as if it were the one toward +y."""
    half, out = tray.wall(n)
    return shapely.box(-half, out, half, out + tray.depth - tray.thickness)


def _wall_place(tray: Tray, n: int) -> Array:
    """Folds that blank up into its place."""
    _, out = tray.wall(n)
    return turned(n * math.pi / 2) @ at(np.array([0, out, tray.thickness - out]) * MM, z=-Y, x=X)


def _laid_flat(wall: shapely.Geometry, n: int) -> shapely.Geometry:
    return affinity.rotate(wall, 90 * n, origin=(0, 0))


def _shadows(obstacles: Sequence[Manifold], low: float, high: float) -> list[shapely.Polygon]:
    """The convex outlines along z, with their gaps, of what lies between two levels."""
    found = []
    for mesh in obstacles:
        box = mesh.bounding_box()
        if box[2] < high + GAP / 2 and box[5] > low - GAP / 2:
            between = mesh.trim_by_plane((0, 0, 1), low - GAP / 2).trim_by_plane((0, 0, -1), -high - GAP / 2)
            hulls = (shapely.MultiPoint(loop).convex_hull for loop in between.project().to_polygons())
            found += [each.simplify(0.3).buffer(GAP, join_style="mitre", mitre_limit=1.5) for each in hulls]
    return found


def _polygons(region: shapely.Geometry) -> list[shapely.Polygon]:
    return [each for each in shapely.get_parts(region) if each.area > _NARROWEST**2]


def _flat(region: shapely.Polygon, holes: Sequence[tuple[float, float, float]]) -> Flat:
    region = region.simplify(0.02)
    return Flat(
        np.array(region.exterior.coords[:-1]),
        holes=tuple(hole for hole in holes if region.contains(shapely.Point(hole[:2]))),
        cutouts=tuple(np.array(ring.coords[:-1]) for ring in region.interiors),
    )


def _extruded(region: shapely.Polygon, thickness: float, holes: Sequence[tuple[float, float, float]] = ()) -> Shape:
    return shapes.extruded(_flat(region, holes), thickness * MM)
