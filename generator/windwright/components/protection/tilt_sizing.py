"""Sizes the mechanism of a tilt-back head: its layout and springs, and then its bolt, ears and bars.

Points are those of `tilt`.
"""

import cmath
import itertools
import math
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from windwright.base.numbers import GRAVITY, Array, round_up
from windwright.base.solver import first_passing
from windwright.catalog.fasteners import Bolt
from windwright.catalog.sizes import of_round
from windwright.catalog.stock import round_bar
from windwright.components.protection.tilt import ANGLES, TILTED, Tilt, bearing_checks, cradle_parts, spring_lines
from windwright.components.stock import choose_plate, spring_check
from windwright.drive import furling
from windwright.drive.springs import Spring, extension_spring
from windwright.model.bench import Bench
from windwright.model.part import centre_of
from windwright.model.workshop import Workshop
from windwright.structure.checks import Change, Check, Choice, Ledger, all_pass, component, fit, in_mm
from windwright.structure.rotor_loads import PLATE_DRAG, Running, ShaftLoad
from windwright.structure.strength import bolt_check, eye_check, stress_check

_LEAST_HELD = 0.35  # Of the holding moment at rest: enough to bring the rotor down again.
_EYES = np.radians([45, 52, 60, 70]).tolist()  # Forward from straight below the bolt.
_REACHES = ((2.2, 2.2), (1.5, 1.5), (1.5, 1.1))  # From the bolt to the stops and to the springs, in the post's sides.
_LONGER = (1, 1.2, 1.5, 2.2)  # The springs' length, over the least.
_PULLS = (1.4, 1.6, 1.8, 2, 2.3, 2.6, 3, 3.5, 4, 5, 6, 8)  # A spring's last force, over its first.
_THICKEST_BAR = 0.6  # In the post's sides.
ROUND_ITS_BOLT = 2.5  # The post's least side, in the bolt's diameters.
_STOP_SPAN = 0.012  # From an ear to where a stop bears on the post: an estimate.
_THINNEST_BAR = 0.012


@dataclass(frozen=True, kw_only=True)
class TiltRequirements:
    running: Running
    thrust_coefficient: float
    wind: float  # At which it should lift.
    loads: list[ShaftLoad]
    masses: list[tuple[float, float]]  # That tilt, each with its x. They are taken to lie a little below the shaft.
    root_thickness: float  # Of a blade.
    overhang: float
    side: float  # Of the frame's tube.
    drop: float  # From the shaft down to the spine.
    front: float  # Where the spine starts.
    rear: float
    shop: Workshop

    @property
    def thrust(self) -> float:
        """The rotor's thrust when it should lift."""
        return self.thrust_coefficient * self.running.air.pressure(self.wind) * self.running.area


@dataclass(frozen=True)
class _Assumed:
    """The ears and their bars tilt too, but are made last. The layout and their mass only grow, so this settles."""

    layout: int = 0  # The first that is still worth trying.
    mass: float = 0.0
    centre: complex = 0j


class _Layout(NamedTuple):
    """Its fields are those of `Tilt`."""

    ear: float
    reach: float
    eye: complex
    foot: float


def _layouts(needs: TiltRequirements) -> list[_Layout]:
    """Those worth trying, with the shortest post first: a long one needs a wider tube, and that a longer one still."""
    side, radius, found = needs.side, needs.running.radius, []
    ears = np.arange(round_up(side, 0.01), 0.5 * radius + 6 * side, 0.01 + round(radius / 50, 2)).tolist()
    for (to_stops, to_eye), ear, angle in itertools.product(_REACHES, ears, _EYES):
        reach, arm = (round_up(each * side + 0.02, 0.005) for each in (to_stops, to_eye))
        # The lower bar is under the tilted spine's end, and leaves the springs room.
        least = max(needs.rear * math.sin(TILTED) - ear * math.cos(TILTED), 3.5 * arm)
        eye = cmath.rect(arm, -math.pi / 2 - angle)
        found += [_Layout(ear, reach, eye, round_up(longer * least, 0.005)) for longer in _LONGER]
    return sorted(found, key=lambda each: each.ear + each.foot)


@component
def size_tilt(needs: TiltRequirements, ledger: Ledger) -> Tilt:
    """The shortest ears and springs with which the head lifts in time and comes down again."""
    layouts = _layouts(needs)

    def attempt(assumed: _Assumed, trial: Ledger) -> tuple[Tilt, _Assumed]:
        number, tilt = first_passing(
            "tilt-back layout",
            range(assumed.layout, len(layouts)),
            lambda n: (n, _balanced(needs, assumed, layouts[n])),
            passes=lambda tried: tried[1].shortfall <= 1,
            otherwise=partial(min, key=lambda tried: tried[1].shortfall),
        )
        _record_springs(tilt, needs.wind, trial)
        tilt = _with_fittings(tilt, needs, assumed.mass, trial)
        mass, (x, _, z) = centre_of(cradle_parts(tilt, Bench(needs.shop.steel, "head", "yaw")))
        settled = (number == assumed.layout and mass <= assumed.mass) or tilt.shortfall > 1
        return tilt, assumed if settled else _Assumed(number, mass, complex(x, z))

    return ledger.settle("the tilting cradle", _Assumed(), attempt)


def _balanced(needs: TiltRequirements, cradle: _Assumed, layout: _Layout) -> Tilt:
    """A layout with the springs that suit it best."""
    ear, reach, eye, foot = layout
    axis = ear + needs.side + needs.drop
    masses = [(cradle.mass, cradle.centre), *((mass, complex(x, axis - 0.2 * needs.drop)) for mass, x in needs.masses)]
    turns, lifting = np.exp(-1j * ANGLES), needs.thrust * axis
    nose_down = -GRAVITY * (sum(mass * centre for mass, centre in masses) * turns).real
    lengths, arms = spring_lines(eye, foot)
    stretch = lengths[-1] - lengths[0]
    first = max((lifting - nose_down[0]) / (2 * arms[0]), 0.02 * GRAVITY * sum(mass for mass, _ in masses))

    def with_pull(pull: float) -> tuple[float, Spring, Array]:
        force = first * (1 + (pull - 1) * (lengths - lengths[0]) / stretch)
        held, spring = (2 * force * arms + nose_down) / lifting, extension_spring(first, pull * first, stretch)
        room = lengths[0] - stretch / (pull - 1) - 2 * spring.coil
        late, hard, stays_up = held[0] / 1.001, held.max() / furling.MOST_HELD, 1 + _LEAST_HELD - held.min()
        too_long = 1 + (spring.body - room) / lengths[0]
        cramped = (spring.outside / 2 + needs.side / ROUND_ITS_BOLT) / arms.min()  # A washer is two bolts wide.
        return max(late, hard, stays_up, too_long, cramped, spring.stress / spring.permitted, 1), spring, held

    shortfall, spring, held = min(map(with_pull, _PULLS), key=lambda tried: tried[0])
    return Tilt(
        ear=ear, side=needs.side, front=max(-2 * needs.side, needs.front), reach=reach, eye=eye,
        foot=foot, spring=spring, holding=tuple(held.tolist()), thrust=needs.thrust, shortfall=shortfall,
        bolt=needs.shop.bolts[0],
    )  # fmt: skip


def _record_springs(tilt: Tilt, wind: float, ledger: Ledger) -> None:
    checks = [
        Check(
            "tilt-back", "wind-at-which-it-lifts", wind * math.sqrt(tilt.holding[0]), furling.TOLERANCE * wind, "m/s"
        ),
        Check("tilt-back.springs", "coming-down-again", tilt.shortfall if tilt.shortfall > 1 else 0, 1, ""),
        spring_check("tilt-back.wire", tilt.spring),
    ]
    remedy = "Raise control.wind, or set control.type to furling."
    ledger.add(
        each.with_remedy(remedy, Change("control.wind", times=1.25), Change("control.type", "furling"))
        for each in checks
    )
    reason = "to lift at control.wind, and return"
    ledger.choices.append(Choice("tilt-back springs", None, str(tilt.spring), False, reason))


def _with_fittings(tilt: Tilt, needs: TiltRequirements, cradle_mass: float, ledger: Ledger) -> Tilt:
    """The same mechanism, with its bolt, its ears and its bars chosen."""
    run, steel, side, axis = needs.running, needs.shop.steel, tilt.side, tilt.ear + tilt.side + needs.drop
    weight = GRAVITY * (cradle_mass + sum(mass for mass, _ in needs.masses))
    # The tail's broadside load is on the post, but the rotor's reaches the ears.
    edges = run.blades * run.radius * needs.root_thickness
    twisting = PLATE_DRAG * run.air.pressure(run.wind_class.reference) * edges * (axis + needs.overhang)
    # A stop touches the post's face to one side of the bolt, which shortens its lever.
    lever = math.sqrt(tilt.reach**2 - ((1 + _THICKEST_BAR) * side / 2) ** 2)
    on_stop, on_bolt = [], []
    for load in (each for each in needs.loads if not each.case.fatigue):
        # Thrust presses the head on one stop. Without it, the springs and the weight press it on the other.
        force = (load.moment_at(needs.overhang) + max(load.thrust, tilt.holding[0] * tilt.thrust) * axis) / lever
        on_stop.append((load.case, force))
        each_side = (force + load.thrust + weight) / 2 + tilt.spring.last
        on_bolt.append((load.case, each_side + (load.torque + twisting) / side))

    def bolt_checks(bolt: Bolt) -> list[Check]:
        return [bolt_check("tilt-bolt", case, bolt, 0, force) for case, force in on_bolt]

    def ear_checks(plate: float) -> list[Check]:
        return [eye_check("tilt-ears", case, force, bolt.diameter, plate, steel) for case, force in on_bolt]

    def bar_checks(size: float) -> list[Check]:
        bar, metal = round_bar(size), steel.at_thickness(size)

        def stress(force: float, lever: float) -> float:
            return math.hypot(force * lever / bar.modulus, math.sqrt(3) * force / bar.area)

        hung = stress(tilt.spring.last, tilt.to_spring)
        stresses = ((case, max(stress(force / 2, _STOP_SPAN), hung)) for case, force in on_stop)
        return [stress_check("tilt-stops", case, each, metal) for case, each in stresses]

    # A thicker bolt weighs far less than the thicker wall that a thin one would need.
    bolts = needs.shop.bolts_between(0.012)
    fitting = [each for each in bolts if ROUND_ITS_BOLT * each.diameter <= side] or bolts[:1]
    wall = min((tube.wall for tube in needs.shop.square_tubes if tube.size >= side - 1e-9), default=math.inf)
    borne = (each for each in fitting if all_pass(bearing_checks(on_bolt, each, wall, steel)))
    least = next(borne, fitting[-1])
    bolt = ledger.choose("tilt bolt", needs.shop.sharing(bolts[bolts.index(least) :]), bolt_checks)
    ledger.add([fit("tilt-springs-past-the-bolt", (tilt.spring.outside + bolt.washer) / 2, tilt.past_the_bolt)])
    plate = choose_plate(ledger, "tilt ears", ear_checks, 0.006, shop=needs.shop)
    tilt = replace(tilt, bolt=bolt, plate=plate, on_bolt=tuple(on_bolt))
    bars = [each for each in needs.shop.rounds if _THINNEST_BAR <= each < _THICKEST_BAR * side]
    return replace(tilt, bar=ledger.choose("tilt stops", needs.shop.sharing(bars, of_round), bar_checks, in_mm))
