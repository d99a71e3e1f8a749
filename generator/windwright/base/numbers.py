"""Constants and small numeric helpers."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

GRAVITY = 9.81
HOURS_PER_YEAR = 8760
MM = 1e-3
FOOT, POUND = 0.3048, 0.45359237
RPM = math.pi / 30


def round_up(value: float, step: float) -> float:
    # The allowance keeps 0.1 + 0.2 from rounding up to 0.4.
    return round(math.ceil(float(value) / step - 1e-6) * float(step), 9)


def mm(metres: float) -> str:
    """A length as it is marked on stock: millimetres, to a tenth at most."""
    return f"{round(float(metres) / MM, 1) + 0.0:g}"
