"""Fast look-up in polars, for many elements at once."""

import numpy as np

from windwright.airfoil.polar import ALPHA
from windwright.base.numbers import Array

_STEPS = len(ALPHA) - 1


class Lookup:
    """`tables` is (quantities, rows, `ALPHA`). Each element lies `weight` of the way from one row to another."""

    def __init__(self, tables: Array, below: np.ndarray, above: np.ndarray, weight: Array) -> None:
        self._table, self._weight = tables.reshape(len(tables), -1), weight
        self._below, self._above = below * len(ALPHA), above * len(ALPHA)

    def __call__(self, alpha: Array) -> Array:
        left, share = column_of(alpha)
        low, high = (along(self._table, row + left, share) for row in (self._below, self._above))
        high -= low
        high *= self._weight
        high += low
        return high


def column_of(alpha: Array) -> tuple[np.ndarray, Array]:
    """The column of `ALPHA` below each angle, and the share of the next."""
    turns = alpha / (2 * np.pi) + 0.5
    place = (turns - np.floor(turns)) * _STEPS
    left = np.minimum(place.astype(int), _STEPS - 1)
    return left, place - left


def along(table: Array, left: np.ndarray, share: Array) -> Array:
    start, found = (table.take(each, axis=1, mode="clip") for each in (left, left + 1))
    found -= start
    found *= share
    found += start
    return found
