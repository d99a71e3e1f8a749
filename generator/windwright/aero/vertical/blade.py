"""The shape of a Darrieus blade. A `place` runs from −1 at the rotor's foot to 1 at its top."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from windwright.airfoil.family import Family
from windwright.base.numbers import Array


@dataclass(frozen=True, eq=False)
class DarrieusBlade:
    """The path is that of the mounting point. The suction side faces out; a positive pitch turns the nose out."""

    radius: float
    height: float
    chords: tuple[float, float]  # At mid-height and at the ends.
    section: Family
    troposkien: bool = False
    helix: float = 0.0  # How far the top leads the foot.
    pitch: float = 0.0
    mount: float = 0.25  # From the nose, in chords.

    def chord(self, places: Array) -> Array:
        return np.interp(np.abs(places), [0, 1], self.chords)

    def radii(self, places: Array) -> Array:
        if not self.troposkien:
            return np.full(np.shape(places), float(self.radius))
        from scipy.special import ellipj, ellipk

        return self.radius * ellipj(ellipk(self.modulus**2) * (1 - np.abs(places)), self.modulus**2)[0]

    def lean(self, places: Array) -> Array:
        """From the vertical, toward the axis."""
        step = 1e-5
        return np.arctan((self.radii(places - step) - self.radii(places + step)) / (step * self.height))

    @cached_property
    def modulus(self) -> float:
        """Of the elliptic functions that give a spinning rope's shape (Blackwell and Reis, SLA-74-0154)."""
        from scipy.optimize import brentq
        from scipy.special import ellipk

        return brentq(lambda k: k / ((1 - k**2) * ellipk(k**2)) - self.radius / self.height, 1e-6, 1 - 1e-9)

    @property
    def sweep(self) -> float:
        """The helix's angle from the vertical."""
        return math.atan(self.helix * self.radius / self.height)

    @cached_property
    def swept_area(self) -> float:
        return float(np.trapezoid(self.radii(_FINE), _FINE)) * self.height

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.line(_FINE, self.mount), axis=0), axis=1).sum())

    def axes(self, places: Array) -> tuple[Array, Array]:
        """Of each section: toward its nose, and toward its suction side."""
        turn, lean = self.helix * places / 2, self.lean(places)
        travel = np.c_[-np.sin(turn), np.cos(turn), 0 * turn]
        out = np.c_[np.cos(turn) * np.cos(lean), np.sin(turn) * np.cos(lean), np.sin(lean)]
        cos, sin = math.cos(self.pitch), math.sin(self.pitch)
        return cos * travel + sin * out, cos * out - sin * travel

    def points(self, places: Array, outline: Array) -> Array:
        """(places, points, 3), from the rotor's centre. `outline` is in chords, and may differ at each place."""
        turn, radii, (nose, out) = self.helix * places / 2, self.radii(places), self.axes(places)
        path = np.c_[radii * np.cos(turn), radii * np.sin(turn), places * self.height / 2]
        offsets = (self.mount - outline[..., :1]) * nose[:, None] + outline[..., 1:] * out[:, None]
        return path[:, None] + self.chord(places)[:, None, None] * offsets

    def line(self, places: Array, along: float, up: float = 0.0) -> Array:
        """Through one point of every section."""
        return self.points(places, np.array([[along, up]]))[:, 0]


_FINE = np.linspace(-1, 1, 401)
