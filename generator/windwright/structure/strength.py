"""Stress checks of members, plates and bolts."""

import math
from dataclasses import replace

import numpy as np

from windwright.base.inches import INCH, in_inches
from windwright.base.numbers import Array, step_up
from windwright.catalog.fasteners import Bolt, BoltCircle
from windwright.catalog.materials import Material
from windwright.catalog.stock import Pipe, SquareTube
from windwright.structure.cases import Case
from windwright.structure.checks import Check
from windwright.structure.statics import Wrench, split

STEEL_FACTOR = 1.1
JOINT_FACTOR = 1.25
TIMBER_FACTOR = 1.3 / 0.9
STEEL_FATIGUE_FACTOR = 1.25
TIMBER_FATIGUE_FACTOR = 10.0  # About a tenth of wood's strength is left after 1e9 cycles.
# Detail categories of EN 1993-1-9. A turbine sees over 1e8 cycles, so ranges must stay under the cut-off limit.
WELDED, THREADED, ATTACHED, DRILLED, PLAIN = 36e6, 50e6, 80e6, 90e6, 140e6
_CUT_OFF = 0.405
_LEAST_LEGS = ((0.0064, 0.003), (0.013, 0.005), (0.0191, 0.006), (math.inf, 0.008))


# Aluminium endures this share of what steel does: at a notch, and in a plain tube. Both are estimates.
_ALUMINIUM = (1 / 3, 0.7)
_POORLY_KNOWN = (3.0, 10.0)
_TIMBER = (TIMBER_FACTOR, TIMBER_FATIGUE_FACTOR)
_FACTORS = {
    "timber": _TIMBER,
    "plywood": _TIMBER,
    "plastic": _POORLY_KNOWN,
    "filament": _POORLY_KNOWN,
    "laminate": _POORLY_KNOWN,
    "pultrusion": _POORLY_KNOWN,
    "cloth": _POORLY_KNOWN,
}


def factor_of(material: Material) -> float:
    """On its strength, in the ultimate cases."""
    return _FACTORS.get(material.kind, (STEEL_FACTOR,))[0]


def stress_check(subject: str, case: Case, stress: float, material: Material, detail: float = WELDED) -> Check:
    """`stress` is unfactored, and a range in the fatigue case."""
    if material.kind in _FACTORS:
        strength, factor = material.strength, _FACTORS[material.kind][case.fatigue]
    elif case.fatigue:
        strength, factor = (
            _CUT_OFF * detail * (_ALUMINIUM[detail == PLAIN] if material.kind == "aluminium" else 1),
            STEEL_FATIGUE_FACTOR,
        )
    else:
        strength, factor = material.strength, STEEL_FACTOR
    return limit_check(subject, case, stress, strength, factor, "Pa")


def use_per_pascal(case: Case, material: Material, detail: float = WELDED) -> float:
    return stress_check("", case, 1.0, material, detail).utilisation


def limit_check(subject: str, case: Case, load: float, resistance: float, factor: float, unit: str) -> Check:
    return Check(subject, case.id, float(case.factor * load), float(resistance / factor), unit, case.factor, factor)


def member_check(
    subject: str,
    case: Case,
    section: Pipe | SquareTube,
    load: Wrench,
    axis: Array,
    steel: Material,
    detail: float = WELDED,
) -> Check:
    """Von Mises stress in a member along `axis` through the origin. A square one has its sides on the other axes."""
    (pull, across), (torque, bending) = split(load.force, axis), split(load.moment, axis)
    bent = sum(map(abs, bending)) if isinstance(section, SquareTube) else math.hypot(*bending)
    direct = abs(pull) / section.area + bent / section.modulus
    shear = abs(torque) / section.torsion_modulus + math.hypot(*across) / section.area
    thickness = section.size if section.wall >= section.size / 2 else section.wall
    return stress_check(subject, case, math.sqrt(direct**2 + 3 * shear**2), steel.at_thickness(thickness), detail)


def plate_check(
    subject: str, case: Case, moment_per_width: float, thickness: float, steel: Material, detail: float = DRILLED
) -> Check:
    return stress_check(subject, case, 6 * moment_per_width / thickness**2, steel.at_thickness(thickness), detail)


def round_boss(moment: float, radius: float) -> float:
    """Moment per width in a plate, beside a rigid boss that is being tilted.

    It is the limit of Roark's trunnion case for a plate much wider than the boss; narrower plates see less.
    """
    return moment / (2 * math.pi * radius)


def beside_a_spring(turned: float, alone: float) -> float:
    """The stress in a plate that shares a moment with something else, as two springs do.

    It would be `turned` if it only followed the other's turn, and `alone` if it bore the whole moment.
    """
    return turned * alone / (turned + alone) if alone else 0.0


def wall_check(
    subject: str, case: Case, chord: Pipe, branch: float, in_plane: float, across: float, steel: Material
) -> Check:
    """Denting or punching of a pipe by a branch of width `branch`, welded square to it (EN 1993-1-8, table 7.5).

    The pipe is taken to carry all of the moment `in_plane` away on one side of the joint.
    """
    width, strength = min(branch, chord.size), steel.at_thickness(chord.wall).strength
    ratio, slenderness = width / chord.size, chord.radius / chord.wall
    # A wall that is already compressed by the pipe's own bending dents sooner: the standard's kp.
    stressed = min(case.factor * in_plane / chord.modulus / strength, 1)
    denting = (1 - 0.3 * stressed * (1 + stressed)) * strength * chord.wall**2 * width
    # The standard lets a branch that is wider than the bore off this limit. Here it holds for all.
    punching = strength * chord.wall * width**2 / math.sqrt(3)
    holds_in_plane = min(4.85 * denting * math.sqrt(slenderness) * ratio, punching)
    holds_across = min(2.7 * denting / (1 - 0.81 * ratio), punching)
    # Summing the two shares is on the safe side of the standard, which squares the first.
    return limit_check(
        subject, case, across + in_plane * holds_across / holds_in_plane, holds_across, STEEL_FACTOR, "N m"
    )


def bolt_check(subject: str, case: Case, bolt: Bolt, tension: float, shear: float) -> Check:
    """One bolt of class 8.8, with its thread in the shear plane (EN 1993-1-8, table 3.4), shares summed."""
    return limit_check(subject, case, tension + shear * 0.9 / 0.6, 0.9 * bolt.ultimate * bolt.area, JOINT_FACTOR, "N")


def circle_forces(circle: BoltCircle, load: Wrench, axis: Array) -> tuple[float, float]:
    """Tension and shear in the worst bolt of a circle round `axis`, with the load shared elastically."""
    tension = 2 * load.bending(axis) / circle.radius + abs(float(load.force @ axis))
    return tension / circle.count, (load.torque(axis) / circle.radius + load.shear(axis)) / circle.count


def fillet(*thicknesses: float) -> float:
    """Leg of a fillet weld as strong as the thinner of the parts that it joins: its throat equals that thickness."""
    return max(math.ceil(min(thicknesses) * math.sqrt(2) * 1000 - 0.3), 3) / 1000


def ledge_for(leg: float, least: float = 0.006) -> float:
    """The width of plate that a fillet of this leg needs to lie on. In inches, a leg is rounded up to a sixteenth."""
    return max(step_up(leg, INCH / 16) if in_inches() else leg, least)


def width_under(tube: Pipe | SquareTube, least: float = 0.006) -> float:
    """The width of a plate on which this tube's end can be fillet-welded all round, with a ledge of `least` or more."""
    return tube.size + 2 * ledge_for(fillet(tube.wall), least)


def paired_fillet(plate: float, wall: float = math.inf) -> float:
    """Leg of the fillets on both faces of a plate that stands on a wall, or that a pipe with that wall passes through.

    Their two throats add up to the plate. But a leg that equals the wall outlasts the wall in shear, and is enough.
    """
    return fillet(plate / 2, wall / math.sqrt(2))


def least_fillet(thinner: float) -> float:
    """Leg of a fillet that carries no load worth a check, by the thinner part's thickness (AISC 360, table J2.4)."""
    return next(leg for limit, leg in _LEAST_LEGS if thinner <= limit)


def across_layers(material: Material) -> Material:
    """A print is weakest there."""
    return replace(material, strength=material.tension) if material.kind == "filament" else material


def buckling_share(slenderness: Array | float, steel: Material) -> Array:
    """Of its yield that a strut keeps, from its length over its radius of gyration (EN 1993-1-1, curve c)."""
    relative = np.asarray(slenderness) / (math.pi * math.sqrt(steel.stiffness / steel.strength))
    phi = (1 + 0.49 * (relative - 0.2) + relative**2) / 2
    return np.minimum(1 / (phi + np.sqrt(phi**2 - relative**2)), 1)


def eye_check(subject: str, case: Case, force: float, pin: float, thickness: float, steel: Material) -> Check:
    """Bearing of a pin in a plate (EN 1993-1-8, table 3.10). Its edge must stand two pins from the hole's centre."""
    return limit_check(
        subject, case, force, 1.5 * pin * thickness * steel.at_thickness(thickness).strength, STEEL_FACTOR, "N"
    )
