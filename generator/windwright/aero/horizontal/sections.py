"""Lift and drag of every blade element, at its own Reynolds number and with stall delay."""

from collections.abc import Sequence

import numpy as np

from windwright.airfoil.lookup import along, column_of
from windwright.airfoil.polar import ALPHA, Polar
from windwright.base.numbers import Array

_SNEL = 3.1
# The extra lift is whole up to the first angle and gone at the second, as in Lindenburg's report.
_FADE = np.radians([30, 50])
_ATTACHED = slice(*np.searchsorted(ALPHA, np.radians([-2.1, 6.1])))
_DELAYED = slice(*np.searchsorted(ALPHA, np.radians([3.9, 50.1])))
_FIT = np.linalg.pinv(np.vander(ALPHA[_ATTACHED], 2))
_TANGENTS = np.tan(ALPHA[_DELAYED])
_WHOLE = np.interp(ALPHA[_DELAYED], [*np.radians([4, 6]), *_FADE], [0, 1, 1, 0])


class SectionTables:
    """Polars gathered for fast look-up. Arrays have a row for each operating point and a column for each element."""

    def __init__(self, polars: Sequence[Polar], reynolds: Array, chord_over_radius: Array, speed_ratio: Array) -> None:
        place = np.array([polar.place(each) for polar, each in zip(polars, np.log(reynolds.T), strict=True)])
        first = place.min(axis=1).astype(int)
        self._place = place - first[:, None]
        self._count = int(self._place.max()) + 2  # Of the rows that any element needs.
        spans: dict[Polar, tuple[int, int]] = {}
        for polar, row in zip(polars, first.tolist(), strict=True):
            low, high = spans.get(polar, (row, row))
            spans[polar] = min(low, row), max(high, row + self._count)
        tables, start, zero = np.zeros((4, sum(high - low for low, high in spans.values()), len(ALPHA))), 0, {}
        for polar, (low, high) in spans.items():
            for table, own in zip(tables, (polar.cl, polar.cd), strict=False):
                own.take(np.arange(low, high), 0, table[start : start + high - low], "clip")
            zero[polar], start = start - low, start + high - low
        tables[2, :, _DELAYED] = lost = _lift_lost_to_stall(tables[0])
        # What stall delay wins back is pressure on separated flow, and so acts square to the chord.
        tables[3, :, _DELAYED] = lost * _TANGENTS
        self._table, self._first = tables.reshape(4, -1), first + [zero[polar] for polar in polars]
        below = (place := np.ascontiguousarray(self._place.T)).astype(int)
        self._weight, self._below = place - below, (below + self._first) * len(ALPHA)
        # Snel's stall delay, in Lindenburg's form (ECN-C-03-025), which vanishes at standstill.
        delay = _SNEL * chord_over_radius**2 * speed_ratio**2 / (1 + speed_ratio**2)
        self._delay = np.minimum(delay, 1) * [not polar.rotating for polar in polars]

    def lift_and_drag(self, alpha: Array, some: slice = slice(None)) -> Array:
        column, share = column_of(alpha)
        lines = self._lines(self._below[:, some] + column, self._weight[:, some], self._delay[:, some])
        return lines[:2] + share * lines[2:]

    def lines(self, some: np.ndarray, column: np.ndarray) -> Array:
        """Of `some`, by their flat index: lift and drag at a column of `ALPHA`, then their rise to the next."""
        return self._lines(self._below.take(some) + column, self._weight.take(some), self._delay.take(some))

    def _lines(self, at: np.ndarray, weight: Array, delay: Array) -> Array:
        lines = np.empty((2, 2, *at.shape))
        for n, line in enumerate(lines):
            low, high = (self._table.take(at + (n + row), axis=1, mode="clip") for row in (0, len(ALPHA)))
            high -= low
            high *= weight
            high += low
            high[2:] *= delay
            np.add(high[:2], high[2:], out=line)
        lines[1] -= lines[0]
        return lines.reshape(4, *at.shape)

    def scanned(self, some: slice, inflow: Array, twist: Array) -> Array:
        """The force coefficients along the axis and the travel, as (elements, inflow, points) in single precision."""
        sin, cos = np.sin(inflow)[:, None], np.cos(inflow)[:, None]

        def turned(cl: Array, cd: Array) -> Array:
            return np.array([cl * cos + cd * sin, cl * sin - cd * cos], np.float32)

        if twist.ndim > 1:
            return turned(*self.lift_and_drag(inflow[:, None, None] - twist[:, some], some).transpose(0, 3, 1, 2))
        # Every point meets the same angles, so each is a weighted sum of a few rows: one product of matrices.
        (left, share), rows = column_of(inflow[:, None] - twist[some, None, None]), np.arange(self._count)
        met = along(self._table, (self._first[some, None, None] + rows) * len(ALPHA) + left, share)
        place, delay = (each[some, None].astype(np.float32) for each in (self._place, self._delay.T))
        hats = np.maximum(1 - np.abs(place - rows[:, None].astype(np.float32)), 0)
        return turned(*np.concatenate([met[:2], met[2:]], axis=3)) @ np.concatenate([hats, hats * delay], axis=1)


def _lift_lost_to_stall(cl: Array) -> Array:
    """How far each row falls below the straight line through its attached range."""
    slope, offset = np.moveaxis(cl[..., _ATTACHED] @ _FIT.T, -1, 0)[..., None]
    # A laminar bubble can steepen the line beyond what any attached flow keeps up.
    return np.maximum(offset + np.clip(slope, 0, 2 * np.pi) * ALPHA[_DELAYED] - cl[..., _DELAYED], 0) * _WHOLE
