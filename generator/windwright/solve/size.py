"""From a Spec to a Design."""

import contextlib
import functools
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields, replace
from typing import Any

import numpy as np

from windwright.aero.horizontal.planform import Planform
from windwright.aero.rotor import Curve, Rotor, whole_curve
from windwright.base.errors import DesignError, InputError, RefusedKeyError, TooLowError, UnadvisedError
from windwright.base.notes import sorted_out
from windwright.base.numbers import Array, round_up
from windwright.components.conditions import Conditions
from windwright.components.generators.treadmill import SHAFT_CHECK
from windwright.components.printing import heat_checks
from windwright.components.supports.support import Support, least_height, size_support
from windwright.components.turbine import Turbine
from windwright.drive.operation import Operation
from windwright.model.port import Footprint
from windwright.solve.assemble import assemble
from windwright.solve.conditions import conditions_for, obstacle_checks, site_warnings
from windwright.solve.cures import tried_advice
from windwright.solve.design import Design
from windwright.solve.families import FAMILIES, Sizer, drawing_of, family_of
from windwright.solve.models.size import model_rotor, size_model
from windwright.solve.mount_loads import with_mount_loads
from windwright.solve.remedies import with_remedies
from windwright.solve.scale import conditions_at, radius_of, refuse_the_impossible, sized_by, wind_for_its_generator
from windwright.solve.service.serve import notes_on, operation_of
from windwright.solve.service.service import Job
from windwright.solve.sharing.advice import refuse_lacking
from windwright.solve.sharing.choose import with_shared_stock
from windwright.solve.sizes import Sizes
from windwright.solve.suiting import SMALLEST_FOR_A_MOTOR, by_its_motor
from windwright.solve.tooling.fitting import fitted_to
from windwright.solve.tooling.lacking import refuse_lacking_tools
from windwright.solve.totals import totals_of
from windwright.solve.vibration import resonance_warnings
from windwright.solve.workshop import workshop_of
from windwright.spec.loads import WOUND
from windwright.spec.schema import Spec, in_its_standard, material, refusal, written
from windwright.spec.scopes import MACHINE
from windwright.spec.tools import routs_plywood
from windwright.structure.checks import Check, Choice, Ledger, all_pass, worst
from windwright.structure.options import Palette

SMALLEST, LARGEST = 0.1, 25.0  # Diameters that are sized.
MOST_SEGMENTS = 200
_GROUND_CLEARANCE = 0.3
_SPARE_HEIGHT = 0.5  # Above the least, where the usual height is too low for the head.
_FASTEST_TIP = 80
_GROWTH = 2.6  # What a rotor asks of its motor grows about as this power of the radius.
_MILD_STEEL = 235e6
_SizerAt = Callable[[float, float], tuple[Conditions, Sizer]]  # From a radius and a height.
_Glimpse = Callable[[Design], None]  # Is shown the machine early, while each part still has its own lightest stock.


def size(spec: Spec) -> Design:
    with in_its_standard(spec), advising(spec):
        return with_remedies(sized(spec), _for_advice)


@contextlib.contextmanager
def advising(spec: Spec) -> Iterator[None]:
    """Adds, to a refusal that gives only its cause, the changes that were tried and cure it."""
    try:
        yield
    except UnadvisedError as error:
        raise DesignError(f"{error} {tried_advice(spec, _for_advice)}") from None


def as_drawn(spec: Spec) -> tuple[Planform, tuple[str, ...]]:
    """A horizontal-axis blade with no structure, and the warnings about it."""
    with blaming_keys(spec):
        radius = drawn_radius(spec)
        return drawing_of(spec, conditions_at(spec, radius), radius)


def curve(spec: Spec, wind: float, tsr: Array) -> Curve:
    with blaming_keys(spec):
        if spec.indoors:
            return model_rotor(spec).curve(spec.site.air, wind, tsr)
        conditions = conditions_at(spec, radius := drawn_radius(spec))
        rotor, _, warnings = FAMILIES[spec.rotor.type].drawn(spec, conditions, radius)
    found = rotor.curve(conditions.air, wind, tsr)
    return replace(found, warnings=(*warnings, *found.warnings))


def drawn_radius(spec: Spec) -> float:
    return radius_of(
        spec, lambda radius: (*FAMILIES[spec.rotor.type].drawn(spec, conditions_at(spec, radius), radius)[:2], None)
    )


def sized(spec: Spec, glimpse: _Glimpse | None = None) -> Design:
    """The design, without the further sizings that find what would cure a failure."""
    with in_its_standard(spec), blaming_keys(spec):
        if spec.indoors:
            with _numbers_only():
                return _for_its_tools(size_model(spec))
        design = _with_any_stock(spec, glimpse)
        refuse_lacking(design, _with_any_stock)
        return _for_its_tools(design)


def _for_advice(spec: Spec) -> Design:
    """The design with no sizes shared, which is quicker. Sharing never makes a sound design fail."""
    stock = spec.workshop.stock.model_copy(update={"size_price": 0.0})
    return sized(spec.model_copy(update={"workshop": spec.workshop.model_copy(update={"stock": stock})}))


def _for_its_tools(design: Design) -> Design:
    """The design with its parts as the workshop's tools make them, and with the checks of those."""
    assembly, of_tools = fitted_to(workshop_of(design.spec), design.assembly, routing=routs_plywood(design.spec))
    refuse_lacking_tools(design.spec, assembly)
    totals = totals_of(assembly, design.spec.workshop.rates, design.turbine.driven.watts)
    return replace(design, assembly=assembly, totals=totals, checks=_worst_first([*design.checks, *of_tools]))


def _with_any_stock(spec: Spec, glimpse: _Glimpse | None = None) -> Design:
    """The design, which takes a size that the spec's list lacks where none on it will do."""
    designs: dict[float, Sizes] = {}

    @functools.cache
    def sizer_at(radius: float, height: float) -> tuple[Conditions, Sizer]:
        family = family_of(spec)
        conditions = conditions_for(spec, family.reach(spec, radius), height)
        conditions = replace(conditions, control_wind=wind_for_its_generator(spec, radius) or spec.control.wind)
        return conditions, family.sizer(spec, conditions, radius)

    def again(palette: Palette) -> Design | None:
        with _numbers_only():
            sizes = _design(spec, radius, sizer_at, palette, designs[radius])
        design = _assembled(sizes)
        try:  # A thicker plate may be beyond the workshop's tools.
            return design if _for_its_tools(design).passes else None
        except (InputError, RefusedKeyError):
            return None

    def built(radius: float) -> tuple[Rotor, float, float]:
        design = designs[radius] = designs.get(radius) or _design(spec, radius, sizer_at)
        return design.turbine.rotor, design.tsr, design.met

    with _numbers_only(), blaming_keys(spec):
        built(radius := radius_of(spec, built))
        while by_its_motor(spec) and (smaller := _smaller_for_its_motor(designs[radius], radius)):
            built(radius := smaller)
    first = _assembled(designs[radius])
    if glimpse:
        glimpse(first)
    return with_shared_stock(first, again)


def _assembled(sizes: Sizes) -> Design:
    assembly, driven = assemble(sizes), sizes.turbine.driven
    totals = totals_of(assembly, sizes.spec.workshop.rates, driven.watts)
    return Design(**{each.name: getattr(sizes, each.name) for each in fields(sizes)}, assembly=assembly, totals=totals)


def _smaller_for_its_motor(sizes: Sizes, radius: float) -> float | None:
    """A smaller radius to try, if the rotor that suited a motor as it was drawn is too much for that as it is built."""
    of_shaft = (check.utilisation for check in sizes.checks if check.subject == SHAFT_CHECK)
    use = max(sizes.strain, *of_shaft, 0.0)
    if use <= 1 or radius <= SMALLEST_FOR_A_MOTOR:
        return None
    return max(round(math.floor(radius * use ** (-1 / _GROWTH) / 0.025) * 0.025, 3), SMALLEST_FOR_A_MOTOR)


@contextlib.contextmanager
def blaming_keys(spec: Spec) -> Iterator[None]:
    """Gives a component's refusal of a key the file and the line where that was written."""
    try:
        yield
    except RefusedKeyError as error:
        raise refusal(spec, error.key, error.cause, error.fix) from None


@contextlib.contextmanager
def _numbers_only() -> Iterator[None]:
    """Stops at the first result that is not a number, which a later `max` or comparison could drop unseen."""
    try:
        with np.errstate(invalid="raise"):
            yield
    except FloatingPointError as error:
        raise DesignError(
            "A calculation gave a result that is not a number, so the design cannot be trusted. This is a fault in "
            "Windwright: please report it, with the spec."
        ) from error


def refuse_its_size(spec: Spec, conditions: Conditions, radius: float, reach: float) -> None:
    if not SMALLEST <= 2 * radius <= LARGEST:
        cause = f"a rotor of {2 * radius:g} m is outside the {SMALLEST:g} to {LARGEST:g} m that are sized"
        if (key := sized_by(spec)) != "rotor.diameter":
            raise RefusedKeyError(key, cause, "Change it, or the wind that is to give it.")
        raise RefusedKeyError(key, cause, "A bare number is in metres; 'windwright curve' takes any size.")
    if spec.rotor.built_as == "printed" and (pieces := _segments(spec, reach)) > MOST_SEGMENTS:
        cause = f"it would take about {pieces:.0f} printed segments, and {MOST_SEGMENTS} is the most"
        raise RefusedKeyError("rotor.construction", cause, "Make the rotor smaller, or make it another way.")
    if conditions.hub_height < reach + _GROUND_CLEARANCE:
        fix = f"Give {round_up(reach + 2.5, 0.5):g} m or more to keep them out of reach."
        raise RefusedKeyError("support.height", "the blades would strike the ground", fix)


def _design(
    spec: Spec, radius: float, sizer_at: _SizerAt, palette: Palette | None = None, like: Sizes | None = None
) -> Sizes:
    """The machine's sizes. With a `palette`, it starts from the height and the support of the machine `like` it."""
    family, reach = family_of(spec), FAMILIES[spec.rotor.type].reach(spec, radius)
    refuse_its_size(spec, conditions_at(spec, radius), radius, reach)
    conditions, turbine, support = _standing(spec, radius, sizer_at, palette, like, ledger := Ledger())
    whole = _curve_as_built(turbine, conditions, ledger.checks)
    refuse_the_impossible(spec, conditions, turbine.rotor)
    operation = operation_of(job := Job(spec, conditions, turbine, whole, palette))
    account = family.account(spec, conditions, turbine, operation)
    notes = notes_on(job, operation, account)
    notes.limits += whole._of_starting
    account = notes.added_to(account)
    if spec.scope != MACHINE:
        account = with_mount_loads(account, turbine, support)
    ledger.add(notes.checks)
    remarks = (
        *site_warnings(spec, conditions, reach),
        *ledger.warnings,
        *account.warnings,
        *resonance_warnings(support, account, operation),
        *_speed_warnings(turbine, operation),
        *_weld_warnings(spec),
        *_other_name_warnings(spec),
        *(each for each in whole.warnings if each not in whole._of_starting),
    )
    warnings, informing = sorted_out(remarks)
    ledger.add(obstacle_checks(spec, conditions, radius, reach))
    ledger.add(heat_checks(material(spec, spec.rotor.built_of), spec.site.hottest))
    return Sizes(
        spec=spec,
        conditions=conditions,
        turbine=turbine,
        support=support,
        curve=whole,
        operation=operation,
        account=account,
        checks=_worst_first(ledger.checks),
        choices=tuple(ledger.choices),
        warnings=warnings,
        notes=informing,
        met=notes.met,
        strain=notes.strain,
        palette=palette,
    )


def _curve_as_built(turbine: Turbine, conditions: Conditions, checks: list[Check]) -> Curve:
    """The rotor's whole curve. If it gives no power and fails a check, the refusal names that check as the cause."""
    try:
        return whole_curve(turbine.rotor, conditions.air, conditions.design_wind, turbine.tsr)
    except UnadvisedError:
        if all_pass(checks):
            raise
        cause = f"The machine fails its check '{worst(checks).part}', {worst(checks).case}"
        raise UnadvisedError(f"{cause}, even with parts so stout that the rotor gives no power.") from None


def _worst_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The worst check of each subject and case, but for those with no load."""
    (merged := Ledger()).add(checks)
    loaded = (check for check in merged.checks if check.demand > 0 or not check.passes)
    return tuple(sorted(loaded, key=lambda check: -check.utilisation))


def _standing(
    spec: Spec, radius: float, sizer_at: _SizerAt, palette: Palette | None, like: Sizes | None, ledger: Ledger
) -> tuple[Conditions, Turbine, Support]:
    """The turbine and its support, each sized for the other, and the conditions at the height that they come to."""
    reach, shop = FAMILIES[spec.rotor.type].reach(spec, radius), workshop_of(spec, palette)
    usual_height, protecting = conditions_at(spec, radius).hub_height, wind_for_its_generator(spec, radius)

    latest = [like.turbine] if like else []

    def attempt(assumed: tuple[float, Footprint], trial: Ledger) -> tuple[Any, tuple[float, Footprint]]:
        height, footprint = assumed
        conditions, sizer = sizer_at(radius, height)
        turbine, of_turbine = sizer(footprint, palette, latest[-1] if like else None)
        latest.append(turbine)
        trial.extend(of_turbine)
        if not spec.support.height and height < least_height(turbine.seat) and all_pass(trial.checks):
            return None, (round_up(least_height(turbine.seat) + _SPARE_HEIGHT, 0.1), Footprint())
        hangs = max(reach, turbine.seat.hangs)
        try:
            support = size_support(spec.support, spec.site, conditions, turbine.seat, hangs, shop, trial)
        except TooLowError as error:
            if spec.support.height:
                raise
            return None, (error.enough, Footprint())
        # The head must clear the support that its own loads ask for.
        top, swept = max(support.neck.radius, footprint.top), max(support.swept, footprint.swept)
        wider = Footprint(top=top, swept=swept, takes_drum=support.takes_drum, sinks_stub=support.sinks_stub)
        return (conditions, turbine, support), (height, wider)

    start = usual_height, Footprint()
    if like:
        under = like.support
        start = (
            like.conditions.hub_height,
            Footprint(under.neck.radius, under.swept, under.takes_drum, under.sinks_stub),
        )
    conditions, turbine, support = ledger.settle("the turbine on its support", start, attempt)
    if conditions.hub_height != usual_height:
        ledger.choices.append(Choice("height", "support.height", f"{conditions.hub_height:g} m", False, "the head"))
    if protecting and all(choice.key != "control.wind" for choice in ledger.choices):
        reason = "before the generator is overloaded"
        ledger.choices.append(Choice("control wind", "control.wind", f"{protecting:g} m/s", False, reason))
    return conditions, turbine, support


def _segments(spec: Spec, reach: float) -> float:
    rotor = spec.rotor
    lengths = {"horizontal": rotor.blades, "darrieus": 2 * rotor.blades, "savonius": 2 * rotor.buckets}[rotor.type]
    return lengths * reach / spec.workshop.printer.bed[2]


def _weld_warnings(spec: Spec) -> Iterator[str]:
    if material(spec, spec.workshop.steel).strength > _MILD_STEEL:
        yield (
            "The fillets that the steps give match mild steel. In this stronger steel make each leg an eighth larger, "
            "with an electrode that suits it."
        )


def _speed_warnings(turbine: Turbine, operation: Operation) -> Iterator[str]:
    if (running := operation.speed.max() * turbine.rotor.radius) > _FASTEST_TIP:
        yield (
            f"The tips reach {running:.0f} m/s in normal running. Above {_FASTEST_TIP} m/s a rotor is loud, and "
            "rain wears its edges. Lower control.wind or rotor.tip_speed_ratio, or keep it far from houses."
        )


def _other_name_warnings(spec: Spec) -> Iterator[str]:
    if written(spec, "load.type") and not spec.load.kind.wound and spec._origin.data["load"]["type"].lower() == WOUND:
        yield (
            "In format 1, 'type: alternator' alone is a bought generator. To wind one, add 'mount: hub' or 'format: 2'."
        )
