"""What is asked of a horizontal-axis turbine, and what its head hardly changes: the blades and the load."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from windwright.aero.horizontal.planform import Planform
from windwright.base.errors import DesignError, NotANumberError, UnadvisedError
from windwright.base.notes import Note
from windwright.base.numbers import round_up
from windwright.components.blades.blade import Blade, BladeRequirements, construction_of
from windwright.components.blades.drawing import draw
from windwright.components.conditions import Conditions
from windwright.components.drives.driven import Driven, DrivingRotor, driven_by
from windwright.components.generators.circuit import Circuit
from windwright.components.heads.layout import HeadLayout
from windwright.components.protection.bounds import Bounds
from windwright.components.protection.protection import Protection
from windwright.components.registry import registered
from windwright.solve.workshop import workshop_of
from windwright.spec.schema import Spec, folder_of, written
from windwright.structure.checks import Check, Ledger, component
from windwright.structure.options import Palette

AS_BUILT = "blade-as-built.cp"  # The check that a blade is still of any use.
_CROWDING = 0.2  # Of the radius: a hub this wide is to blame if no blade fits beyond it.
_MUCH_WORSE, _USELESS = 0.8, 0.2  # Of the Cp as drawn.
_DEEPER = 1.5  # The thickness of a plank that holds a root which is twisted for starting.
_TRAILING = 0.7  # The share of a chord that lies behind the blade's axis.
_PITCHING_CLAMP = 0.04  # What a root's plates and bolts add, when they turn with it.
_SHORT_CQ, _SPARE_TORQUE = 4.5, 1.2  # The first is over the tip speed ratio: ten times what a good rotor gives.


class BladeError(DesignError):
    """No blade can be made. Easing may cure that."""


class _UnadvisedBladeError(BladeError, UnadvisedError):
    pass


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """Easing changes `tsr`, `thickness` and `conditions.control_wind`, which stand in for the spec's."""

    spec: Spec
    conditions: Conditions
    radius: float
    tsr: float | None = None
    thickness: float | None = None  # In chords.
    starting_twist: float = 0.0  # As in `Planform`.
    palette: Palette | None = None

    @cached_property
    def drawn(self) -> tuple[Planform, tuple[str, ...]]:
        """The blade with no structure, and the warnings about it."""
        drawing, warnings = draw(
            self.spec.rotor,
            self.conditions,
            self.radius,
            folder=folder_of(self.spec),
            wide_tip=self.spec.protection_kind.wide_tip,
            tsr=self.tsr,
            thickness=(self.thickness, self.thickness) if self.thickness else None,
        )
        return replace(drawing, starting_twist=self.starting_twist) if self.starting_twist else drawing, warnings

    @cached_property
    def protection(self) -> Protection:
        return protection_of(self.spec, self.conditions, self.palette)


def protection_of(spec: Spec, conditions: Conditions, palette: Palette | None = None) -> Protection:
    kind: type[Protection] = registered(spec.protection_kind.module)
    return kind(
        rotor=spec.rotor,
        control=spec.control,
        load=spec.load,
        storage=spec.storage,
        conditions=conditions,
        shop=workshop_of(spec, palette),
    )


def size_rotor(needs: Requirements, layout: HeadLayout, ledger: Ledger) -> tuple[Blade, Bounds, Driven]:
    """The blade, what its protection lets it reach, and what it drives. Raises BladeError if they cannot be made."""
    # A usual overhang hardly loads a blade, so a generous one saves sizing it again. A longer one does load a wheel.
    generous = 0.4 + 0.4 * needs.radius
    overhang = max(generous, round_up(layout.overhang, generous / 4))
    try:
        return _size_rotor(needs, layout.opening, overhang, layout.core, ledger)
    except NotANumberError:
        raise
    except DesignError as error:
        taken, mechanism = layout.opening / needs.radius, needs.protection.in_the_hub
        blame = f" The {mechanism} takes {taken:.0%} of the radius, which another control.type frees."
        kind = _UnadvisedBladeError if isinstance(error, UnadvisedError) else BladeError
        raise kind(f"{error}{blame}" if mechanism and taken >= _CROWDING else str(error)) from None


@component
def _size_rotor(
    needs: Requirements, opening: float, overhang: float, core: float, ledger: Ledger
) -> tuple[Blade, Bounds, Driven]:
    spec, protection = needs.spec, needs.protection
    # A solid blade shares no size of stock, so the one that was sized before the sizes were shared still serves.
    plain = spec.rotor.blade_kind and spec.rotor.blade_kind.solid_root and not spec.protection_kind.wide_tip
    of_blade = replace(needs, palette=None) if plain and needs.palette else needs

    # A generator that is made for a blade may short-circuit harder than that blade was sized for.
    def attempt(shorted: float, trial: Ledger) -> tuple[tuple[Blade, Bounds, Driven], float]:
        blade, bounds = _size_blade(of_blade, opening, overhang, shorted, trial)
        run = blade.running
        driving = DrivingRotor(
            circuit=Circuit(spec.load, spec.storage, needs.conditions, blade.rotor, run.tsr, bounds.regime),
            rating=bounds.rating,
            top_speed=run.peak_speed,
            upright=False,
            braking=bounds.braking if spec.protection_kind.shorts_generator else 0.0,
            core=core,
        )
        driven = driven_by(spec.load, driving, protection.shop, trial)
        harder = driven.rating.shorted > run.short_circuit_torque
        # What turns with the blade is sized for the short that is found, and not for the guess.
        rated = max(bounds.rating.torque, bounds.rating.shorted / 2, driven.rating.shorted / 2)
        blade = replace(blade, running=replace(run, rated_torque=rated)) if shorted else blade
        return (blade, bounds, driven), _SPARE_TORQUE * driven.rating.shorted if harder else shorted

    return ledger.settle("the short circuit", _first_short(needs), attempt)


def _first_short(needs: Requirements) -> float:
    """A first guess at the torque of a wound alternator's short, which spares most blades a second sizing."""
    if not needs.spec.load.kind.wound:
        return 0.0
    wind, drawing = needs.conditions.control_wind, needs.drawn[0]
    return _SHORT_CQ / drawing.tsr * needs.conditions.air.pressure(wind) * math.pi * needs.radius**3


@component
def _size_blade(
    needs: Requirements, opening: float, overhang: float, shorted: float, ledger: Ledger
) -> tuple[Blade, Bounds]:
    spec, conditions, protection = needs.spec, needs.conditions, needs.protection
    of_blade = BladeRequirements(
        rotor=spec.rotor,
        drawing=needs.drawn[0],
        control_wind=conditions.control_wind,
        bounds=protection,
        may_slow=not written(spec, "rotor.tip_speed_ratio"),
        conditions=conditions,
        opening=opening,
        overhang=overhang,
        shop=protection.shop,
        feathers=bool(protection.pitch_travel),
        shorted=shorted,
        deeper=_DEEPER if needs.starting_twist else 1.0,
    )
    blade = construction_of(spec.rotor).size(of_blade, ledger)
    _judge_making(needs.drawn[0], blade, ledger)
    run = blade.running
    if protection.pitch_travel or run.cone:
        blade = replace(blade, behind=_behind(blade, protection.pitch_travel))
    return blade, protection(blade.rotor, blade.strong_wind_curve, run.tsr)


def _judge_making(drawing: Planform, blade: Blade, ledger: Ledger) -> None:
    """Warns of a blade that its making leaves much worse than it was drawn, and fails one that is useless."""
    drawn, built = drawing.cp_of(drawing.rotor()), drawing.cp_of(blade.rotor)
    if built < _MUCH_WORSE * drawn:
        ledger.warnings.append(
            Note(
                f"At its design point the blade has a Cp of {built:.2f} as built, against {drawn:.2f} as drawn: its "
                f"root, and the {blade.bulk} that the loads demand, "
                "cost the rest. A lower rotor.tip_speed_ratio or a milder control.wind would help."
            )
        )
    remedy = "Lower control.wind, or change control.type."
    if not (useful := Check(AS_BUILT, "design-point", _USELESS * drawn, max(built, 0.01), "", remedy=remedy)).passes:
        ledger.add([useful])


def _behind(blade: Blade, pitch: float) -> float:
    """How far a blade stands toward the support, when it is downwind or pitched and so shows it its other edge."""
    made = blade.stations
    edges = _TRAILING * made.chord * np.sin(np.minimum(made.twist + pitch, math.pi / 2))
    root = blade.behind + (blade.root.width / 2 * math.sin(pitch) + _PITCHING_CLAMP if pitch else 0.0)
    return max(root, float(edges.max()))
