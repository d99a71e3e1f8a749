"""An airfoil's shape, on one grid of chord positions that all shapes share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windwright.base.cubic import pchip
from windwright.base.numbers import Array

# Cosine spacing crowds the points where the curvature is.
X: Array = (1 - np.cos(np.linspace(0, np.pi, 61))) / 2
_OFF_AXIS = 0.02  # A nose or tail further than this from y = 0 means that the outline was drawn at an angle.


@dataclass(frozen=True, eq=False)
class Airfoil:
    """Heights of the suction and pressure sides over `X`, in chords."""

    name: str
    upper: Array
    lower: Array

    @cached_property
    def thickness(self) -> float:
        return float((self.upper - self.lower).max())

    @property
    def camber(self) -> float:
        mean = (self.upper + self.lower) / 2
        return float(mean[np.abs(mean).argmax()])

    @property
    def crest(self) -> tuple[float, float]:
        """The middle of its thickest part, in chords."""
        n = int((self.upper - self.lower).argmax())
        return float(X[n]), float(self.upper[n] + self.lower[n]) / 2

    def at(self, along: float) -> tuple[float, float]:
        """Its middle's height, and its depth."""
        upper, lower = (float(np.interp(along, X, side)) for side in (self.upper, self.lower))
        return (upper + lower) / 2, upper - lower

    def outline(self) -> Array:
        """Points from the trailing edge over the suction side to the nose, and back underneath."""
        return np.concatenate([[X[::-1], self.upper[::-1]], [X[1:], self.lower[1:]]], axis=1).T.copy()

    def reshaped(self, thickness: float, trailing_edge: float = 0.0) -> "Airfoil":
        """The same camber line at another thickness, opened to at least `trailing_edge` at its tail.

        Added thickness is spread as on a NACA 4-digit section: scaling a thin section's own gives a shape that stalls.
        """
        mean = (self.upper + self.lower) / 2
        depth = self.upper - self.lower
        if thickness > self.thickness:
            depth = depth + _ADDED * ((thickness - depth[1:]) / _ADDED[1:]).min()
        else:
            depth = depth * thickness / self.thickness
        if (opening := trailing_edge - depth[-1]) > 0:
            wedge = opening * X
            deepest = depth.argmax()
            depth = depth * max(1 - wedge[deepest] / thickness, 0.5) + wedge
            depth[-1] = trailing_edge
        # A cusped tail is thinner just ahead of its edge than at it.
        depth = np.where(X > 0.5, np.maximum(depth, trailing_edge), depth)
        return Airfoil(self.name, mean + depth / 2, mean - depth / 2)


def naca_thickness(x: Array) -> Array:
    """Of a NACA 4- or 5-digit section, in its greatest thickness."""
    return 2.969 * np.sqrt(x) - 1.260 * x - 3.516 * x**2 + 2.843 * x**3 - 1.015 * x**4


_ADDED = naca_thickness(X)


def _through(along: Array, heights: Array, at: Array) -> Array:
    dense = np.diff(along).max() < 0.01  # As close as a formula's points.
    return np.interp(at, along, heights) if dense else pchip(along, heights, at)


def from_outline(name: str, points: Array) -> Airfoil:
    """Resample an outline that runs from tail to nose to tail, either way round and at any scale.

    Raises ValueError if it is no airfoil.
    """
    points = _on_unit_chord(points)
    noses = np.flatnonzero(points[:, 0] == 0)
    nose_height = points[noses, 1].mean()
    first, second = _rising(points[: noses[0]][::-1]), _rising(points[noses[-1] + 1 :])
    if min(len(first), len(second)) < 4 or min(first[-1, 0], second[-1, 0]) < 0.9:
        raise ValueError("the points do not run from the trailing edge round the nose and back")
    # A round nose is a smooth function of ±√x.
    along = np.r_[-np.sqrt(second[::-1, 0]), 0, np.sqrt(first[:, 0])]
    upper, lower = _through(along, np.r_[second[::-1, 1], nose_height, first[:, 1]], np.outer([1, -1], np.sqrt(X)))
    if upper.sum() < lower.sum():
        upper, lower = lower, upper
    if (lower - upper).max() > 0.005:
        raise ValueError("the upper and lower sides cross")
    shape = Airfoil(name, np.maximum(upper, lower), np.minimum(upper, lower))
    if not 0.005 <= shape.thickness <= 0.6:
        raise ValueError(f"it is {shape.thickness:.0%} thick, outside 0.5 to 60 % of its chord")
    return shape


def _on_unit_chord(points: Array) -> Array:
    z = points[:, 0] + 1j * points[:, 1]
    nose, tail = z[z.real.argmin()], (z[0] + z[-1]) / 2
    chord = np.ptp(z.real)
    if chord == 0 or (tail - nose).real < 0.5 * chord:
        raise ValueError("the points do not start and end at the trailing edge")
    if max(abs(nose.imag), abs(tail.imag)) > _OFF_AXIS * chord:
        z = (z - nose) / (tail - nose)
    return np.c_[z.real - z.real.min(), z.imag] / np.ptp(z.real)


def _rising(side: Array) -> Array:
    """Drop points that add no chord: repeats, and the closing of a blunt tail."""
    reached = np.maximum.accumulate(np.r_[0.0, side[:, 0]])[:-1]
    if (side[:, 0] < reached - 0.01).any():
        raise ValueError("the points double back along the chord")
    return side[side[:, 0] > reached]


def turned_extents(shape: Airfoil | None, angles: Array) -> Array:
    """The width and the depth, in chords, of a section at each twist. With no shape, those of its chord line."""
    points = shape.outline() @ [1, 1j] if shape else np.array([0, 1])
    turned = points * np.exp(1j * angles[:, None])
    return np.array([np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)])
