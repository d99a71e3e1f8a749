"""Defaults that depend on another section, or on the spec's format."""

import math
from typing import Any

import numpy as np

from windwright.aero.horizontal.optimum import FEW_BLADES, tsr_of_usual_width
from windwright.catalog.motors import AXLE, MOTORS, THREAD
from windwright.spec.blades import BLADES
from windwright.spec.indoors import with_model_defaults
from windwright.spec.load import LEAK_HOLE, OF_BOUGHT, OF_WOUND, PISTON_PUMP, Load
from windwright.spec.loads import BOUGHT, WOUND
from windwright.spec.rotor import Rotor
from windwright.spec.schema import Spec
from windwright.spec.scopes import HEAD, MACHINE, NO_SUPPORT
from windwright.spec.support import Support
from windwright.spec.supports import SUPPORTS
from windwright.spec.weldless import with_printed_defaults

_PUMPING_WIND = 8.0
_FRAME, _TALLEST_FRAME = "frame", 8.0  # The height of a hub. No guy holds a post below the lower beam.
_GUYED = "guyed"
LARGEST_RAISED = 8.0  # The diameter of a rotor whose head the stoutest hinge and gin pole can lift.
_LOWEST_HINGED = 4.0  # The height of a hub on the shortest pole that has room for a gin pole.
# The rotors that get a wound alternator unasked: by swept area in m², by shaft power, and by the mean demand in W.
_WOUND_AREA, _WOUND_POWER, _WOUND_DEMAND = (0.75, 39.0), (70.0, 3500.0), (20.0, 900.0)
_SMALL_SOLIDITY, _SMALL_AND_LARGE = 0.3, (2.0, 2.6)  # The second holds diameters.
_WIDEST_CHORD = 0.2  # In radii: the most for which the model of a Darrieus holds.
_LEAST_NARROWED = 1.6  # A diameter. Narrow blades cost a smaller rotor a tenth of its yield.
# By the number of blades. A faster plate is so narrow that its spar's drag takes the power.
_PLATE_TSR = {2: 4.0, 3: 3.5, 4: 3.5}
_SLOW = 3  # A Savonius turns so slowly that it must be this many times as large to be worth an alternator.


def with_defaults(spec: Spec) -> Spec:
    """The spec with those defaults set. `written` still tells what the user gave."""
    if (spec := with_model_defaults(_scoped(spec))).indoors:
        return spec
    spec = with_printed_defaults(spec)
    spec = spec.model_copy(update={"load": _load(spec)})
    control, support, rotor = spec.control, spec.support, spec.rotor
    if spec.load.mechanical and "wind" not in control.model_fields_set:
        control = control.model_copy(update={"wind": _PUMPING_WIND})
    if rotor.type == "horizontal" and "type" not in support.model_fields_set:
        if spec.load.mechanical:
            support = support.model_copy(update={"type": "lattice"})
        elif spec.format > 1 and _may_stand_on(spec, _GUYED):
            support = support.model_copy(update={"type": _GUYED})
    elif "type" not in support.model_fields_set and spec.format > 1 and _may_be_framed(spec):
        support = support.model_copy(update={"type": _FRAME})
    if spec.format > 1 and support.hinged is None and _may_be_hinged(spec, support):
        support = support.model_copy(update={"hinged": True})
    if spec.format > 1 and rotor.type == "darrieus" and not rotor.model_fields_set & {"solidity", "chord"}:
        rotor = rotor.model_copy(update={"solidity": _solidity(rotor)})
    if spec.format > 1 and (tsr := _tsr_for_its_blades(spec)):
        rotor = rotor.model_copy(update={"tip_speed_ratio": tsr})
    if spec.load.thread == "left" and "rotation" not in rotor.model_fields_set:
        rotor = rotor.model_copy(update={"rotation": "anticlockwise"})
    return spec.model_copy(update={"control": control, "support": support, "rotor": rotor})


def what_format_2_changes(spec: Spec, newer: Spec) -> list[str]:
    """A phrase for each default of `newer`, the same spec in format 2, that differs from this one's."""
    changes: list[str] = []
    if spec.indoors:
        return changes
    if newer.support.type != spec.support.type:
        changes.append("a guyed tilt-up frame" if newer.support.type == _FRAME else "a guyed tilt-up mast")
    elif newer.support.tilts != spec.support.tilts:
        changes.append("a support that is winched upright")
    if newer.load.type != spec.load.type:
        changes.append("an alternator that you wind")
    if spec.load.mechanical and not (spec.load.wanted or (spec.load.bore and spec.load.stroke)):
        changes.append("a pump that starts in less wind")
    elif newer.load.balance != spec.load.balance:
        changes.append("a leak hole in the piston")
    if newer.rotor.solidity != spec.rotor.solidity:
        changes.append("wider blades")
    if newer.rotor.tip_speed_ratio != spec.rotor.tip_speed_ratio:
        changes.append("narrower blades" if BLADES[spec.rotor.built_as].solid_root else "wider, slower blades")
    if newer.stores != spec.stores:
        changes.append("a battery")
    if newer.protection != spec.protection:
        changes.append("a brake in place of furling")
    elif not spec.load.mechanical and "wind" not in spec.control.model_fields_set:
        changes.append("protection that acts before the generator is overloaded")
    return changes


def _solidity(rotor: Rotor) -> float:
    """A Darrieus's usual solidity. A small one needs wide blades, to start and to bear the spin."""
    widest = max(min(_WIDEST_CHORD / 2 * rotor.blades, _SMALL_SOLIDITY), rotor.solidity)
    return round(float(np.interp(rotor.diameter or math.inf, _SMALL_AND_LARGE, [widest, rotor.solidity])), 2)


def _tsr_for_its_blades(spec: Spec) -> float | None:
    """A tip speed ratio that suits the blades better than the usual one, if the spec and its load leave that open."""
    rotor, load = spec.rotor, spec.load
    if rotor.type != "horizontal" or rotor.stations or rotor.tip_speed_ratio or spec.protection_kind.wide_tip:
        return None
    if load.volts_per_rpm or (load.power and load.speed):  # The rotor is suited to that generator.
        return None
    kind, large = BLADES[rotor.built_as], (rotor.diameter or 0) >= _LEAST_NARROWED
    if kind.sections == "plate":
        return _PLATE_TSR.get(rotor.blades)
    if kind.solid_root and large and not load.mechanical and 3 < rotor.blades <= FEW_BLADES:
        return tsr_of_usual_width(rotor.blades)
    return None


def _scoped(spec: Spec) -> Spec:
    """The spec, in which either of `scope` and `support.type` follows from the other."""
    if spec.support.type == NO_SUPPORT and "scope" not in spec.model_fields_set:
        return spec.model_copy(update={"scope": HEAD})
    if spec.scope != MACHINE and "type" not in spec.support.model_fields_set:
        return spec.model_copy(update={"support": spec.support.model_copy(update={"type": NO_SUPPORT})})
    return spec


def _load(spec: Spec) -> Load:
    load, given = spec.load, spec.load.model_fields_set
    changes: dict[str, Any] = {}
    if load.motor:
        motor = MOTORS[load.motor]
        own: dict[str, Any] = {
            "volts_per_rpm": motor.volts,
            "resistance": motor.resistance,
            "starting_torque": motor.drag,
            "inductance": motor.inductance,
            "poles": motor.poles,
        }
        if motor.mount == AXLE:  # It has no shaft for a pulley.
            own["drive"] = "direct"
        elif motor.mount == THREAD and not (given & {"drive", "mount"} or _has_a_size(spec)):
            own["drive"] = "belt"  # Its own shaft bears only a rotor that is too small to be of use.
        elif motor.mount == THREAD and load.drive not in ("belt", "chain") and not _needs_a_shaft(spec):
            own["mount"] = "flange"
        changes = {name: value for name, value in own.items() if name not in given}
    elif "type" not in given and (given & set(OF_WOUND) or (spec.format > 1 and _winds_its_own(spec))):
        changes["type"] = WOUND
    elif load.type == WOUND and spec.format == 1 and not (given & set(OF_WOUND) or load.mount == "hub"):
        changes["type"] = BOUGHT  # Format 1 was released with that as another word for a bought generator.
    if spec.format > 1 and load.type == PISTON_PUMP and load.mechanical and "balance" not in given:
        changes["balance"] = LEAK_HOLE
    if not (spec.has_head or load.mechanical or changes.get("type", load.type) == WOUND or "drive" in given):
        changes["drive"] = "direct"
    if "mount" not in given and (load.hub or (changes.get("type", load.type) == WOUND and not _needs_a_shaft(spec))):
        changes["mount"] = "hub"
    return load.model_copy(update=changes)


def _has_a_size(spec: Spec) -> bool:
    return bool(spec.rotor.diameter or spec.rotor.stations)


def _winds_its_own(spec: Spec) -> bool:
    """Whether nothing describes a bought generator, and the rotor suits a wound one."""
    load, rotor = spec.load, spec.rotor
    if load.model_fields_set & set(OF_BOUGHT) or load.mount == "flange" or not spec.protection_kind.limits_power:
        return False
    if not spec.has_head:
        return False
    least = _SLOW if rotor.type == "savonius" else 1
    if rotor.diameter:
        height = rotor.height or rotor.diameter * (rotor.aspect or 1)
        area = math.pi / 4 * rotor.diameter**2 if rotor.type == "horizontal" else rotor.diameter * height
        return least * _WOUND_AREA[0] <= area <= _WOUND_AREA[1]
    if rotor.power:
        return least * _WOUND_POWER[0] <= rotor.power <= _WOUND_POWER[1]
    return least * _WOUND_DEMAND[0] <= load.wanted <= _WOUND_DEMAND[1]


def _needs_a_shaft(spec: Spec) -> bool:
    rotor = spec.rotor
    kind = spec.protection_kind
    # A wound alternator's hub can carry the disc, and its head is then a fifth to two fifths lighter than on a shaft.
    braked = kind.disc_brake and not (spec.format > 1 and rotor.position == "upwind" and not spec.load.motor)
    for_protection = braked or kind.hub_of_arms or kind.counterweighted
    return bool(rotor.type != "horizontal" or for_protection or rotor.nose_cone or rotor.shaft)


def _may_be_framed(spec: Spec) -> bool:
    """Whether a vertical axis can stand in a frame. A screen cannot, and a frame is always hinged."""
    low = (spec.support.height or 0) <= _TALLEST_FRAME
    return _may_stand_on(spec, _FRAME) and low and not spec.rotor.screen and spec.support.hinged is not False


def _may_stand_on(spec: Spec, name: str) -> bool:
    """Whether a gin pole can raise the rotor, and the spec gives nothing that only another support has."""
    support = spec.support
    if (spec.rotor.diameter or 0) > LARGEST_RAISED:
        return False
    others = {key for kind in SUPPORTS.values() for key in kind.keys} - set(SUPPORTS[name].keys)
    return not (support.model_fields_set & others or support.foundation.type == "embedded")


def _may_be_hinged(spec: Spec, support: Support) -> bool:
    """Whether a gin pole can raise this guyed mast or pipe pole."""
    rotor = spec.rotor
    if support.type == _GUYED:
        return True
    if support.type != "pole" or support.foundation.type == "embedded" or spec.load.mechanical:
        return False
    if (rotor.diameter or 0) > LARGEST_RAISED:
        return False
    if rotor.type == "horizontal" or not support.height:
        return not support.height or support.height >= _LOWEST_HINGED
    tall = rotor.height or (rotor.diameter or math.inf) * (rotor.aspect or 1)
    return support.height >= _LOWEST_HINGED + 1.25 * tall  # Half of the rotor and its stand are under the hub.
