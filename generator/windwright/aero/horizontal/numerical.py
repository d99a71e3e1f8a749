"""The chord and twist of highest Cp by the solver itself, so with tip loss, drag and the Reynolds number."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from windwright.aero.horizontal.planform import Law, Planform, PolarsAt
from windwright.airfoil.lineup import ROOT
from windwright.airfoil.shape import turned_extents
from windwright.base.numbers import Array

_DEGREES = {"constant": 0, "linear": 1, "optimum": 4}
# Without limits of the user's, as shares of the plain optimum's tip chord and widest chord.
_NARROWEST, _WIDEST = 0.5, 1.5
_TWISTS = np.radians(np.arange(-10, 86))
_STEP = 0.004  # Wide enough to bridge the corners of a tabulated polar.


@dataclass(frozen=True, eq=False)
class Numerical(Planform):
    """Chord and twist are Bézier curves, of the degree that their laws allow."""

    floor: Array | float = 0.0  # Of the chord's control points.

    def chord(self, radii: Array) -> Array:
        return _basis(self.chord_law, radii / self.radius) @ self._controls[0]

    def twist(self, radii: Array, polars_at: PolarsAt | None = None) -> Array:
        return _basis(self.twist_law, radii / self.radius) @ self._controls[1]

    def widened(self, share: float) -> Self:
        return replace(self, floor=self._controls[0] / share)

    @cached_property
    def _controls(self) -> tuple[Array, Array]:
        from scipy.optimize import minimize

        start = self.plain.rotor()
        span, unit = start.radii / self.radius, float(start.chord.mean()) * 3
        of_chord, of_twist = _basis(self.chord_law, span), _basis(self.twist_law, span)
        count = of_chord.shape[1]

        def shape(x: Array) -> tuple[Array, Array]:
            return unit * x[..., :count] @ of_chord.T, x[..., count:] @ of_twist.T

        def loss(x: Array) -> tuple[float, Array]:
            # The blade and all its neighbours are one array to the solver.
            chord, twist = shape(x + _STEP * np.r_[np.zeros((1, len(x))), np.eye(len(x)), -np.eye(len(x))])
            cp = replace(start, chord=chord, twist=twist).coefficients(
                self.air, self.wind, np.full(len(chord), self.tsr)
            )[0]
            return -cp[0], (cp[len(x) + 1 :] - cp[1 : len(x) + 1]) / (2 * _STEP)

        low, high = self._bounds(start.chord, count, of_twist.shape[1]) / np.r_[[unit] * count, [1] * of_twist.shape[1]]
        guess = np.r_[np.linalg.lstsq(of_chord, start.chord / unit)[0], np.linalg.lstsq(of_twist, start.twist)[0]]
        fits = [{"type": "ineq", "fun": lambda x: self._room(*shape(x))}] if self.limits.plank else []
        found = minimize(
            loss, guess.clip(low, high), jac=True, method="SLSQP", bounds=np.c_[low, high], constraints=fits,
            options={"maxiter": 40, "ftol": 1e-6},
        ).x  # fmt: skip
        return unit * found[:count], found[count:]

    def _bounds(self, plain: Array, chords: int, twists: int) -> Array:
        most = min(self.limits.most_chord, _WIDEST * max(plain.max(), np.max(self.floor)))
        least = np.minimum(np.maximum(self.limits.least_chord or _NARROWEST * plain[-1], self.floor), most)
        if self.limits.plank:
            least = np.minimum(
                least, min(self.limits.plank[0], self.limits.plank[1] / self._extents[:, 1].min(axis=1).max())
            )
        chord = [np.broadcast_to(each, chords) for each in (least, most)]
        twist = [np.full(twists, each) for each in _TWISTS[[0, -1]]]
        laws = ((self.chord_law, chord), (self.twist_law, twist))
        return np.hstack([free if isinstance(law, str) else [law, law] for law, free in laws])

    @cached_property
    def _extents(self) -> Array:
        """Width and depth of each element's section, at each of `_TWISTS`."""
        spans = self.plain.rotor().radii / self.radius
        return np.array([turned_extents(self.lineup.shape(span), _TWISTS) for span in spans])

    def _room(self, chord: Array, twist: Array) -> Array:
        used = [
            [np.interp(angle, _TWISTS, side) for side in each] for angle, each in zip(twist, self._extents, strict=True)
        ]
        return (1 - chord[:, None] * used / np.array(self.limits.plank)).ravel()


def _basis(law: Law, span: Array) -> Array:
    degree = _DEGREES[law] if isinstance(law, str) else 1
    along, k = np.clip((span[:, None] - ROOT) / (1 - ROOT), 0, 1), np.arange(degree + 1)
    return np.array([math.comb(degree, n) for n in k]) * along**k * (1 - along) ** (degree - k)
