"""Polars of any shape, from NeuralFoil."""

import functools
import importlib.metadata
from dataclasses import replace

import numpy as np

from windwright.airfoil.polar import Polar, round_the_circle
from windwright.airfoil.shape import Airfoil
from windwright.base.cache import cached
from windwright.base.numbers import Array

REYNOLDS: Array = np.array([1e4, 2e4, 4e4, 7e4, 1e5, 1.5e5, 2.2e5, 3.3e5, 5e5, 1e6, 2e6, 4e6, 1e7])
# NeuralFoil learned from XFOIL, which means little far beyond stall.
_ALPHA_DEG: Array = np.arange(-20, 20.25, 0.5)
_WORKING = (_ALPHA_DEG >= 0) & (_ALPHA_DEG <= 8)
# From the second angle on, the force is square to the chord: Tangler's rule for Viterna's method.
_SEPARATING = (15, 20)
_MODEL = "xlarge"
_TRIPPED_AT = 0.05  # Of the chord, where roughness turns the boundary layer turbulent.
# Jansen & Smulders §4.0, for a sharp nose and a round one.
SHARP_CRITICAL, _ROUND_CRITICAL, _SHARP_BELOW = 1e4, 1e5, 0.07


def polar_of(shape: Airfoil, rough: bool = False, steady: bool = True) -> Polar:
    # Rounding makes the key, and so the result, the same on every platform.
    critical = SHARP_CRITICAL if shape.thickness < _SHARP_BELOW else _ROUND_CRITICAL
    return _polar_of((shape.outline().round(7) + 0.0).tobytes(), rough, steady, critical)


@functools.lru_cache(maxsize=256)
def _polar_of(outline: bytes, rough: bool, steady: bool, critical: float) -> Polar:
    cl, cd, confidence = _predicted(outline, 1.0)
    if rough:
        # Tripping helps a slow section by bursting its bubble. Dirt is not counted on to do that.
        tripped_cl, tripped_cd, confidence = _predicted(outline, _TRIPPED_AT)
        cl, cd = np.where(np.abs(tripped_cl) < np.abs(cl), tripped_cl, cl), np.maximum(cd, tripped_cd)
    # XFOIL keeps the nose's suction long after a real section has lost it, which would triple a stalled rotor's power.
    flat_plate = cl * np.tan(np.radians(_ALPHA_DEG))
    separated = steady * np.sin(np.interp(np.abs(_ALPHA_DEG), _SEPARATING, [0, np.pi / 2])) ** 2
    cd = cd + np.maximum(flat_plate - cd, 0) * separated
    polar = round_the_circle(REYNOLDS, ((np.radians(_ALPHA_DEG), *row) for row in zip(cl, cd, strict=True)))
    return replace(polar, confidence=confidence[:, _WORKING].mean(axis=1), critical=critical)


def _predicted(outline: bytes, transition: float) -> list[Array]:
    def predict() -> list[Array]:
        import neuralfoil

        reynolds, alpha = np.meshgrid(REYNOLDS, _ALPHA_DEG, indexing="ij")
        points = np.frombuffer(outline).reshape(-1, 2).copy()
        result = neuralfoil.get_aero_from_coordinates(
            points, alpha.ravel(), reynolds.ravel(), xtr_upper=transition, xtr_lower=transition, model_size=_MODEL
        )
        return [result[name].reshape(alpha.shape) for name in ("CL", "CD", "analysis_confidence")]

    settings = f"{_version()} {_MODEL} {transition}".encode()
    return cached("polars", settings + REYNOLDS.tobytes() + _ALPHA_DEG.tobytes() + outline, predict)


@functools.cache
def _version() -> str:
    return importlib.metadata.version("neuralfoil")
