"""The solid and the flat pattern of a blade whose sections are arcs."""

import numpy as np
import shapely

from windwright.base.numbers import Array
from windwright.components.blades.arched import Arched, Arcs
from windwright.model.flat import Flat, polygon, ring_points, unrolled, xy
from windwright.model.shapes import Shape
from windwright.model.surfaces import bent

_RULINGS = 80


def arched_solid(made: Arcs, slot: tuple[tuple[float, float], tuple[float, float]] | None = None) -> Shape:
    """The wall. A `slot` through it lies between two radii, and between two shares of the chord."""

    def bend(radii: Array, along: Array, out: Array) -> Array:
        return np.concatenate([radii[..., None], made.points(radii, along, out)], axis=-1)

    (root, tip), faces = made.stations.radii[[0, -1]].tolist(), (-made.wall / 2, made.wall / 2)
    if not slot:
        whole = np.ones((1, 1, 1), dtype=bool)
        return bent(bend, [(root, tip), (0, 1), faces], (len(made.stations.radii), 7, 2), whole)
    filled = np.ones((3, 3, 1), dtype=bool)
    filled[1, 1] = False
    return bent(bend, [(root, *slot[0], tip), (0, *slot[1], 1), faces], (5, 5, 2), filled)


class Pattern:
    """The surface `out` from the wall's middle, laid flat with its convex side up."""

    def __init__(self, made: Arcs, out: float = 0.0) -> None:
        radii, ends = made.stations.radii, made.stations.radii[[0, -1]]
        self._made, self._angles = made, np.linspace(made.angles(radii, 1).min(), made.angles(radii, 0).max(), _RULINGS)
        around = np.c_[np.sin(self._angles), np.cos(self._angles)]
        root, tip = (
            np.c_[np.full(_RULINGS, end), centre + (circle + out) * around]
            for end, centre, circle in zip(ends, made.centres, made.circles, strict=True)
        )
        self._edges = np.array(unrolled(tip, root))
        # Turned to lie along x, so that it takes the least sheet.
        inner, outer = self.at(ends, made.angles(ends, 0.5)) @ [1, 1j]
        self._edges = xy((self._edges @ [1, 1j] - inner) * abs(outer - inner) / (outer - inner))

    def at(self, radii: Array, angles: Array) -> Array:
        tip, root = (
            np.stack([np.interp(angles, self._angles, each) for each in edge.T], axis=-1) for edge in self._edges
        )
        return root + np.interp(radii, self._made.stations.radii[[0, -1]], [0, 1])[:, None] * (tip - root)

    def across(self, radius: float) -> Array:
        """From the leading edge to the trailing one."""
        radii = np.full(15, radius)
        return self.at(radii, self._made.angles(radii, np.linspace(0, 1, len(radii))))

    @property
    def outline(self) -> Array:
        radii = np.linspace(self._made.stations.radii[0], self._made.stations.radii[-1], 40)
        leading, trailing = (self.at(radii, self._made.angles(radii, side)) for side in (0, 1))
        return np.r_[leading, self.across(radii[-1])[1:-1], trailing[::-1], self.across(radii[0])[-2:0:-1]]

    def rulings(self, count: int) -> list[Array]:
        """The straight lines in the surface, within the outline."""
        lines = (
            shapely.LineString(self._edges[:, n]) & shapely.Polygon(self.outline)
            for n in np.linspace(0, _RULINGS - 1, count + 2).astype(int)[1:-1]
        )
        return [np.array(each.coords) for line in lines for each in shapely.get_parts(line) if each.length]


def former(
    made: Arched,
    radius: float,
    thickness: float,
    span: tuple[float, float],
    rim: float,
    depth: float,
    belly: float = 0.0,
) -> Flat:
    """A plate on the spar, whose curved edge lies under a `span` of the chord, and is `depth` deep at its ends.

    `belly` deepens it on the spar's windward side.
    """
    size, along, under = made.spar.outermost(np.array([radius]), "size").item(), np.linspace(*span, 13), -made.wall / 2
    middle = np.full(len(along), radius)
    ring = ring_points((size / 2 + rim) / np.cos(np.pi / 18))[::4]  # Its 18 sides lie outside the rim.
    corners = [
        made.points(middle, along, under),
        made.points(middle[:2], along[[0, -1]], under - depth),
        ring,
        ring - [0, belly],
    ]
    body = shapely.MultiPoint(np.vstack(corners)).convex_hull
    whole = np.linspace(0, 1.2, 48)
    for face in radius + thickness * np.linspace(-0.5, 0.5, 7):  # A blade twists and tapers even across a plate.
        radii = np.full(len(whole), face)
        body -= shapely.Polygon(np.r_[made.points(radii, whole, under), made.points(radii, whole[::-1], 0.1)])
    body = max(shapely.get_parts(body), key=lambda each: each.area)
    return polygon(body.simplify(5e-5).exterior.coords).drilled(size + 0.0004)
