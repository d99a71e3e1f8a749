"""Piecewise cubics along an array's first axis. SciPy's take longer to import than a design takes to size."""

import numpy as np

from windwright.base.numbers import Array


def hermite(x: Array, y: Array, slopes: Array, at: Array | float) -> Array:
    """Through each point, with its slope. The end pieces go on beyond."""
    n = np.clip(np.searchsorted(x, at, "right") - 1, 0, len(x) - 2)
    step, along = (np.reshape(each, np.shape(n) + (1,) * (y.ndim - 1)) for each in (np.diff(x)[n], at - x[n]))
    t, start = along / step, y[n]
    return start + t**2 * (3 - 2 * t) * (y[n + 1] - start) + along * (1 - t) * ((1 - t) * slopes[n] - t * slopes[n + 1])


def calm_slopes(x: Array, y: Array) -> Array:
    """With these a cubic never overshoots its points (Fritsch and Butland, 1984)."""
    steps = np.diff(x).reshape(-1, *[1] * (y.ndim - 1))
    rises = np.diff(y, axis=0) / steps
    if len(x) == 2:
        return np.concatenate([rises, rises])
    before, after, product = 2 * steps[1:] + steps[:-1], steps[1:] + 2 * steps[:-1], rises[:-1] * rises[1:]
    slopes, mean = np.zeros(y.shape), before * rises[1:] + after * rises[:-1]
    np.divide((before + after) * product, mean, out=slopes[1:-1], where=product > 0)
    for end, next_in in ((0, 1), (-1, -2)):
        rise, sign = rises[end], np.sign(rises[end])
        parabolic = rise + (rise - rises[next_in]) * steps[end] / (steps[end] + steps[next_in])
        slopes[end] = sign * np.clip(sign * parabolic, 0, 3 * np.abs(rise))
    return slopes


def pchip(x: Array, y: Array, at: Array | float) -> Array:
    return hermite(x, y, calm_slopes(x, y), at)
