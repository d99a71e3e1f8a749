"""A fast blade is narrow and hard pressed. If it fails, hardly starts or gives little, the defaults are eased."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from windwright.aero.horizontal.optimum import usual_tsr
from windwright.aero.horizontal.planform import TYPICAL_SPAN
from windwright.aero.rotor import whole_curve
from windwright.base.errors import DesignError, WindwrightError
from windwright.base.notes import Note
from windwright.base.solver import first_passing
from windwright.components.blades.carved import CarvedBlade
from windwright.components.blades.carving import shape_at
from windwright.components.conditions import Conditions
from windwright.components.heads.layout import HeadLayout
from windwright.components.horizontal import HorizontalTurbine
from windwright.drive.operation import starting_wind
from windwright.model.port import Footprint
from windwright.solve.horizontal.alone import RotorAlone, size_alone
from windwright.solve.horizontal.rotor import AS_BUILT, BladeError, Requirements, size_rotor
from windwright.solve.horizontal.turbine import first_layout, size_turbine
from windwright.solve.service.serve import operation_of
from windwright.solve.service.service import Job
from windwright.solve.suiting import by_its_motor, suited_radius, suited_tsr
from windwright.spec.blades import BLADES
from windwright.spec.schema import Spec, written
from windwright.structure.checks import Check, Choice, Ledger, worst
from windwright.structure.options import Palette

# Shares of the tip speed ratio and of control.wind, in the order of what they cost.
_STEPS = ((1, 0.82), (0.8, 1), (0.8, 0.82), (0.8, 0.68), (0.65, 1), (0.65, 0.68), (0.5, 1), (0.5, 0.68))
# By a thickness in chords, the same: an extrusion cannot swell round its spar, as other blades do.
_THICKER = {0.25: ((1, 1), *_STEPS), 0.3: ((1, 1), (1, 0.68))}
_TSR, _WIND, _THICKNESS = "rotor.tip_speed_ratio", "control.wind", "rotor.thickness"
_SHOWN = {_TSR: ("tip speed ratio", "{:g}"), _WIND: ("control wind", "{:g} m/s"), _THICKNESS: ("thickness", "{:.0%}")}
_LEAST_WIND, _LEAST_CHANGE = 6.0, 0.051
_LATE = 1.3  # In mean winds. A quarter of the energy comes in less, if the wind is Rayleigh's.
_STARTING_TWIST = math.radians(10)  # What a root may be given, to start sooner.
# The starting wind is about in proportion to the tip speed ratio. That may fall to this share of the usual one.
_SLOWEST, _AIM, _LONGEST_STEP, _MOST_SLOWINGS = 0.5, 0.96, 0.8, 3
_HEAVIER_HEAD, _HEAVIER_BLADE = 1.25, 2.5  # The most that a head, or a blade with none, may grow to start sooner.
_AS_GOOD = 0.95  # The share of its yield that a rotor must keep, if it is to start sooner.
_SPOILT = 0.65  # Of the Cp as drawn. A blade that its making leaves less is worth a slower try, in format 2.
_CURABLE = 1.5  # A head that fails by more has outgrown the stock.

Sized = HorizontalTurbine | RotorAlone
Change = dict[str, float]  # New values, by their keys.


@dataclass(frozen=True)
class _Trial:
    """What comes of sizing with a change, on a support of no width."""

    needs: Requirements
    change: Change
    turbine: Sized | None = None  # None if its blade fails at once, or something cannot be made.
    of_blade: tuple[Check, ...] = ()  # The checks that fail.
    of_head: tuple[Check, ...] = ()
    error: str = ""  # Why no blade can be made.

    @property
    def passes(self) -> bool:
        return not (self.error or self.of_blade or self.of_head)

    @property
    def trouble(self) -> str:
        """A sentence on a failure that easing may cure, if there is one. A pinned size is left to take the blame."""
        failing = self.of_blade or self.of_head
        if not failing or any(check.pinned_by for check in failing):
            return self.error
        if self.of_blade:
            return f"The blade fails its check '{worst(failing).part}'."
        curable = worst(failing).utilisation < _CURABLE and not any(check.remedy for check in failing)
        return f"The head fails its check '{worst(failing).part}'." if curable else ""

    @property
    def worth_a_report(self) -> bool:
        return not self.error and all(check.subject != AS_BUILT for check in self.of_blade)

    @property
    def starts_late(self) -> bool:
        """Whether it starts so late that any easing is worth a try. One that has a `start_by` is slowed to meet it."""
        return math.isinf(self.start_by) and self.starting_wind > _LATE * self.needs.conditions.wind.mean

    @cached_property
    def spoilt(self) -> bool:
        """Whether its spar or its thickened sections take so much of its power that a wider blade may give more."""
        if not self.turbine or self.needs.spec.format == 1:
            return False
        drawing = self.needs.drawn[0]
        return drawing.cp_of(self.turbine.rotor) < _SPOILT * drawing.cp_of(drawing.rotor())

    @property
    def wanting(self) -> str:
        """A phrase on what is wrong with this rotor, such as "starts late". It is empty if the rotor will do."""
        if not self.passes:
            return "fails its checks"
        if self.spoilt:
            return "gives little power"
        return "starts late" if self.starts_late else ""

    @property
    def mass(self) -> float:
        """The mass in kg of its head, or of one blade if it has no head. Zero if there is no turbine."""
        if isinstance(self.turbine, HorizontalTurbine):
            return self.turbine.seat.mass
        return self.turbine.blade.mass if self.turbine else 0.0

    @property
    def start_by(self) -> float:
        return self.needs.conditions.start_by or math.inf

    @cached_property
    def starting_wind(self) -> float:
        """Zero if there is no turbine, or if it works a pump: that has its stroke matched to the rotor."""
        turbine = self.turbine
        if not turbine or not turbine.driven.watts:
            return 0.0
        torque = turbine.driven.starting_torque + turbine.bearing_drag
        return starting_wind(turbine.rotor, self.needs.conditions.air, torque, turbine.tsr)

    @cached_property
    def energy(self) -> float:
        """The energy of a year, or a negative number if there is none to work out."""
        turbine, conditions = self.turbine, self.needs.conditions
        if not turbine:
            return -1.0
        try:
            curve = whole_curve(turbine.rotor, conditions.air, conditions.design_wind, turbine.tsr)
            return operation_of(Job(self.needs.spec, conditions, turbine, curve)).energy
        except WindwrightError:
            return -1.0


def eased(
    spec: Spec, conditions: Conditions, radius: float
) -> Callable[[Footprint, Palette | None, Sized | None], tuple[Sized, Ledger]]:
    """A function that sizes the turbine to clear a support. Each value that is eased is recorded as a choice."""
    suited = suited_tsr(spec, suited_radius(spec) if by_its_motor(spec) else radius)
    usual = _try(Requirements(spec=spec, conditions=conditions, radius=radius, tsr=suited), {})
    chosen = usual if spec.rotor.stations else _starting_sooner(_best(usual))

    def size(footprint: Footprint, palette: Palette | None, like: Sized | None) -> tuple[Sized, Ledger]:
        ledger = Ledger()
        if suited and _TSR not in chosen.change:
            ledger.choices.append(
                Choice("tip speed ratio", _TSR, f"{suited:g}", False, "the most yield from this generator")
            )
        if chosen.needs.starting_twist:
            ledger.choices.append(
                Choice(
                    "blade's root",
                    None,
                    f"twisted {math.degrees(_STARTING_TWIST):g}° more",
                    False,
                    "a start in less wind",
                )
            )
        if chosen.change:
            fault = usual.wanting or "starts late"
            said = Note(f"With the usual values this rotor {fault}, so it is made with {_in_words(chosen.change)}.")
            ledger.warnings.append(said)
            for key, value in chosen.change.items():
                what, form = _SHOWN[key]
                ledger.choices.append(Choice(what, key, form.format(value), False, f"the usual rotor {fault}"))
        needs = replace(chosen.needs, palette=palette) if palette else chosen.needs
        return _size(needs, footprint, like.layout if like else None, ledger), ledger

    return size


def _size(needs: Requirements, footprint: Footprint, like: HeadLayout | None, ledger: Ledger) -> Sized:
    return size_turbine(needs, footprint, like, ledger) if needs.spec.has_head else size_alone(needs, ledger)


def _fixed(spec: Spec, key: str) -> bool:
    """Whether easing must leave a key alone. A head that the user has protects its rotor when it does."""
    return written(spec, key) or (key == _WIND and not spec.has_head)


def _best(usual: _Trial) -> _Trial:
    """The trial to keep. A key that the spec gives is never changed, but the error names a value that would do."""
    changes = list(_changes(usual.needs))
    free = [change for change in changes if not any(_fixed(usual.needs.spec, key) for key in change)]
    if not usual.trouble and not (free and usual.passes and usual.wanting):
        return usual
    found = [] if usual.trouble else [usual]

    def attempt(change: Change) -> _Trial:
        if (trial := _try(usual.needs, change)).passes:
            found.append(trial)
        return trial

    first_passing("easing", free, attempt, lambda trial: not trial.wanting, lambda _: usual)
    if found:
        return max(found, key=lambda trial: trial.energy) if found[1:] else found[0]
    if not usual.worth_a_report:
        forbidden = [change for change in changes if change not in free]
        if (cure := first_passing("a cure", forbidden, attempt, lambda trial: trial.passes, lambda _: usual)).passes:
            raise DesignError(f"{usual.trouble} It passes with {_in_words(cure.change)}.")
    return usual


def _starting_sooner(trial: _Trial) -> _Trial:
    """Of a late trial's variants that keep its yield, the first that starts in time, or else the soonest to start."""
    if not trial.passes or trial.starting_wind < trial.start_by or math.isinf(trial.start_by):
        return trial
    tried = [trial]
    for each in _sooner_than(trial):
        if each.starting_wind < each.start_by and each.energy > _AS_GOOD * max(one.energy for one in tried):
            return each
        tried.append(each)
    most = max(each.energy for each in tried)
    return min(
        (each for each in tried if each.energy >= _AS_GOOD * most), key=lambda each: each.starting_wind, default=trial
    )


def _sooner_than(first: _Trial) -> Iterator[_Trial]:
    """Variants that pass and are not much heavier for their yield: a root twisted further, then ever slower blades."""
    spec, trial = first.needs.spec, first

    def sound(each: _Trial) -> bool:
        most = (_HEAVIER_HEAD if spec.has_head else _HEAVIER_BLADE) * first.mass
        # More mass is earned by more yield: a rotor that hardly ever starts is no bargain, however light.
        return each.passes and (each.mass <= most or each.mass * first.energy <= most * each.energy)

    solid = first.turbine and isinstance(first.turbine.blade, CarvedBlade) and not spec.rotor.plank
    if solid and spec.rotor.twist == "optimum" and not spec.protection_kind.wide_tip:
        twisted = _try(replace(first.needs, starting_twist=_STARTING_TWIST), first.change)
        if sound(twisted) and twisted.starting_wind < first.starting_wind and twisted.energy > _AS_GOOD * first.energy:
            yield (trial := twisted)
    slowest = round(_SLOWEST * usual_tsr(spec.rotor.blades), 1)
    for _ in range(0 if _fixed(spec, _TSR) else _MOST_SLOWINGS):
        tsr, share = trial.needs.drawn[0].tsr, _AIM * trial.start_by / trial.starting_wind
        slower = max(math.floor(10 * tsr * min(max(share, _LONGEST_STEP), _AIM)) / 10, slowest)
        # Stock comes in steps, so half as long a step may stay within the sizes that the whole one outgrows.
        steps = dict.fromkeys(each for each in (slower, round((tsr + slower) / 2, 1)) if each < tsr - _LEAST_CHANGE)
        slowed = (_try(trial.needs, trial.change | {_TSR: each}) for each in steps)
        if not (found := next(filter(sound, slowed), None)):
            return
        trial = found
        yield trial


def _try(usual: Requirements, change: Change) -> _Trial:
    conditions = replace(usual.conditions, control_wind=change.get(_WIND, usual.conditions.control_wind))
    needs = replace(usual, conditions=conditions, tsr=change.get(_TSR, usual.tsr), thickness=change.get(_THICKNESS))
    trial, layout = _Trial(needs, change), first_layout(needs)
    try:
        size_rotor(needs, layout, of_blade := Ledger())
    except BladeError as error:
        return replace(trial, error=str(error))
    if failing := _failing(of_blade):
        return replace(trial, of_blade=failing)
    try:
        turbine = _size(needs, Footprint(), None, whole := Ledger())
    except BladeError as error:  # The hub that is found may leave less room for the blade.
        return replace(trial, error=str(error))
    except WindwrightError:  # No easing cures it. It is raised again if this trial is kept.
        return trial
    size_rotor(needs, turbine.layout, of_blade := Ledger())
    return replace(trial, turbine=turbine, of_blade=_failing(of_blade), of_head=_failing(whole))


def _failing(ledger: Ledger) -> tuple[Check, ...]:
    return tuple(check for check in ledger.checks if not check.passes)


def _changes(usual: Requirements) -> Iterator[Change]:
    """Each different way to ease it, the cheapest first."""
    rotor, tsr, wind = usual.spec.rotor, usual.drawn[0].tsr, usual.conditions.control_wind
    steps: dict[float, Sequence[tuple[float, float]]] = {0.0: _STEPS}
    # One who gives the chord or the thickness has a profile in mind.
    if BLADES[rotor.built_as].fixed_section and isinstance(rotor.chord, str) and not rotor.thickness:
        own = shape_at(rotor.lineup.lifting(), TYPICAL_SPAN).thickness
        # Thickening comes first: a thin profile that is slowed until it holds its spar is very wide, and heavy.
        steps = {thickness: shares for thickness, shares in _THICKER.items() if thickness > own + 0.01} | steps
    before, seen = {_TSR: tsr, _WIND: wind, _THICKNESS: 0.0}, list[Change]()
    for thickness, shares in steps.items():
        for slower, milder in shares:
            milder_wind = max(round(milder * wind, 1), min(_LEAST_WIND, wind))
            values = {_TSR: round(slower * tsr, 1), _WIND: milder_wind, _THICKNESS: thickness}
            change = {key: value for key, value in values.items() if abs(value - before[key]) > _LEAST_CHANGE}
            if change and change not in seen:
                seen.append(change)
                yield change


def _in_words(change: Change) -> str:
    return " and ".join(f"{key} at {value:g}" for key, value in change.items())
