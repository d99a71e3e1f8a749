"""Tilt-back: the spine hangs by two ears from a bolt through a post, and thrust lifts the rotor against two springs.

Points are x + iz, from that bolt, with x downwind. Tilting turns them clockwise.
"""

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from windwright.base.numbers import GRAVITY, Array, mm, round_up
from windwright.base.solver import first_passing
from windwright.catalog.fasteners import Bolt
from windwright.catalog.materials import Material
from windwright.catalog.sizes import of_round
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.heads.frame import spine
from windwright.components.heads.head import Head
from windwright.components.stock import choose_plate, spring_check
from windwright.drive import furling
from windwright.drive.springs import Spring, extension_spring
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import LOOSE, Bench
from windwright.model.flat import octagon, polygon
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.part import Part, centre_of
from windwright.model.workshop import Workshop
from windwright.structure.cases import Case
from windwright.structure.checks import Change, Check, Choice, Ledger, all_pass, component, fit, in_mm
from windwright.structure.rotor_loads import PLATE_DRAG, Running, ShaftLoad
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import bolt_check, eye_check, fillet, stress_check

TILTED = math.radians(75)
_ANGLES = np.linspace(0, TILTED, 31)
_LEAST_HELD = 0.35  # Of the holding moment at rest: enough to bring the rotor down again.
_EYES = np.radians([45, 52, 60, 70]).tolist()  # Forward from straight below the bolt.
_REACHES = ((2.2, 2.2), (1.5, 1.5), (1.5, 1.1))  # From the bolt to the stops and to the springs, in the post's sides.
_LONGER = (1, 1.2, 1.5, 2.2)  # The springs' length, over the least.
_PULLS = (1.4, 1.6, 1.8, 2, 2.3, 2.6, 3, 3.5, 4, 5, 6, 8)  # A spring's last force, over its first.
_PLAY = 0.001  # Between the post and each ear.
_ROUND_BOLT = 0.0005  # Its holes are wider by this.
_THINNEST_BAR = 0.012
_THICKEST_BAR = 0.6  # In the post's sides.
ROUND_ITS_BOLT = 2.5  # The post's least side, in the bolt's diameters.
_STOP_SPAN = 0.012  # From an ear to where a stop bears on the post: an estimate.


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


@dataclass(frozen=True, kw_only=True)
class Tilt:
    """The fields with defaults are chosen last."""

    ear: float  # From the bolt up to the spine.
    side: float  # Of the post, which is of the frame's tube.
    front: float  # Of an ear's top, which stays ahead of the generator's bracket and behind the spine's end.
    reach: float  # From the bolt to the stops.
    eye: complex  # The springs' upper bar.
    foot: float  # The depth of their lower bar, through the post.
    spring: Spring
    holding: tuple[float, ...]  # At each angle, over the moment that the thrust has when it should lift.
    thrust: float
    shortfall: float  # 1 if it lifts in time and comes down again; else more.
    bolt: Bolt
    plate: float = 0.0
    bar: float = 0.0
    on_bolt: tuple[tuple[Case, float], ...] = ()  # The force through each ear, and each wall of the post.

    @property
    def stops(self) -> tuple[complex, complex]:
        """The bars that touch the post: at rest, and when fully tilted."""
        touching = math.asin((self.side + self.bar) / 2 / self.reach)
        return cmath.rect(self.reach, -math.pi / 2 - touching), cmath.rect(self.reach, -math.pi / 2 + touching + TILTED)

    @property
    def to_spring(self) -> float:
        """From the post's side to the middle of a spring, which hangs outside the ear."""
        return _PLAY + self.plate + max(self.spring.outside / 2 + 0.004, 0.012)

    @property
    def past_the_bolt(self) -> float:
        """The least distance from the bolt's axis to a spring's, over the whole tilt."""
        return float(_spring_lines(self.eye, self.foot)[1].min())

    def turning(self, wind: float) -> tuple[tuple[float, float], ...]:
        return furling.turning(wind, _ANGLES, np.array(self.holding))

    def frame_checks(self, tube: SquareTube, steel: Material) -> list[Check]:
        """The checks of the post's walls at the bolt. A wider tube has none until the cradle is laid out round it."""
        if tube.size > self.side + 1e-9:  # The forces in a narrow cradle would ask for far too stout a frame.
            return []
        return _bearing_checks(self.on_bolt, self.bolt, tube.wall, steel)


def _bearing_checks(on_bolt: Sequence[tuple[Case, float]], bolt: Bolt, wall: float, steel: Material) -> list[Check]:
    return [eye_check("tilt-post-at-its-bolt", case, force, bolt.diameter, wall, steel) for case, force in on_bolt]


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
        mass, (x, _, z) = centre_of(_cradle_parts(tilt, Bench(needs.shop.steel, "head", "yaw")))
        settled = (number == assumed.layout and mass <= assumed.mass) or tilt.shortfall > 1
        return tilt, assumed if settled else _Assumed(number, mass, complex(x, z))

    return ledger.settle("the tilting cradle", _Assumed(), attempt)


def _spring_lines(eye: complex, foot: float) -> tuple[Array, Array]:
    """At each angle: a spring's length, and its lever about the bolt."""
    eyes = eye * np.exp(-1j * _ANGLES)
    lengths = np.abs(eyes + 1j * foot)
    return lengths, -eyes.real * foot / lengths


def _balanced(needs: TiltRequirements, cradle: _Assumed, layout: _Layout) -> Tilt:
    """A layout with the springs that suit it best."""
    ear, reach, eye, foot = layout
    axis = ear + needs.side + needs.drop
    masses = [(cradle.mass, cradle.centre), *((mass, complex(x, axis - 0.2 * needs.drop)) for mass, x in needs.masses)]
    turns, lifting = np.exp(-1j * _ANGLES), needs.thrust * axis
    nose_down = -GRAVITY * (sum(mass * centre for mass, centre in masses) * turns).real
    lengths, arms = _spring_lines(eye, foot)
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
    borne = (each for each in fitting if all_pass(_bearing_checks(on_bolt, each, wall, steel)))
    least = next(borne, fitting[-1])
    bolt = ledger.choose("tilt bolt", needs.shop.sharing(bolts[bolts.index(least) :]), bolt_checks)
    ledger.add([fit("tilt-springs-past-the-bolt", (tilt.spring.outside + bolt.washer) / 2, tilt.past_the_bolt)])
    plate = choose_plate(ledger, "tilt ears", ear_checks, 0.006, shop=needs.shop)
    tilt = replace(tilt, bolt=bolt, plate=plate, on_bolt=tuple(on_bolt))
    bars = [each for each in needs.shop.rounds if _THINNEST_BAR <= each < _THICKEST_BAR * side]
    return replace(tilt, bar=ledger.choose("tilt stops", needs.shop.sharing(bars, of_round), bar_checks, in_mm))


def tilt_post(head: Head, tilt: Tilt, bench: Bench) -> Group:
    """The post on the yaw cap, with the springs' lower bar."""
    frame, bench, hole = head.frame, _at_bolt(head, tilt, bench), tilt.bolt.diameter + _ROUND_BOLT
    to_bolt = head.riser - tilt.ear
    length = round(to_bolt + 0.55 * frame.size, 3)
    shape = shapes.drilled(shapes.tube(frame, length), hole, [at(to_bolt * Z, z=Y)], frame.size)
    shape = shapes.drilled(shape, tilt.bar, [at((to_bolt - tilt.foot) * Z, z=Y)], frame.size)
    notes = (
        f"Drill right through, side to side: {mm(hole)} mm at {mm(to_bolt)} mm from its foot, and {mm(tilt.bar)} mm at "
        f"{mm(to_bolt - tilt.foot)} mm. The cord enters by its open top."
    )
    post = bench.tube("Tilt post", frame, length, [at(-to_bolt * Z)], notes=notes, shape=shape)
    bar, leg = _spring_bar("Lower", tilt, -1j * tilt.foot, bench), fillet(frame.wall)
    how = (
        "Stand the tilt post on its foot, upright on the middle of the yaw cap, and weld all round. Its holes run from "
        "side to side: mark one of its plain faces as the rear."
    )
    bench.weld(post.id, ["yaw-cap", post], how, leg=leg, checks=["tilt-post", "yaw-cap"])
    how = "Centre the lower spring bar in the post's lower hole, and weld it on both sides."
    bench.weld(bar.id, [post, bar], how, leg=leg, checks=["tilt-stops"])
    return bench.group("Tilt post")


def cradle(head: Head, tilt: Tilt, bench: Bench) -> Group:
    """The spine with its ears, their stops, and the springs' upper bar."""
    tube, (ear, stop, bar) = spine(head, bench), _cradle_parts(tilt, _at_bolt(head, tilt, bench))
    how = (
        f"Clamp an ear on each side of the spine, on a {mm(_PLAY)} mm shim, with all their holes in line. The hole for "
        f"the tilt bolt is {mm(tilt.ear)} mm under the spine, and {mm(-head.front)} mm from its front end. The "
        "corner with two holes points forward and down. Weld each ear wherever its edge meets the spine."
    )
    leg = fillet(head.frame.wall)
    bench.weld("tilt-ears", [tube, ear], how, leg=leg, checks=["tilt-ears", "frame-spine"], title="Weld the cradle")
    how = (
        f"Centre the upper spring bar in the foremost holes. See that the ears are {mm(tilt.side + 2 * _PLAY)} mm "
        "apart all over, and weld it on their outer faces only."
    )
    bench.weld(bar.id, [ear, bar], how, leg=fillet(tilt.plate, tilt.bar / 4), checks=["tilt-stops"])
    how = (
        "Set a tilt stop in each of the two other pairs of holes, leaving the bolt's free. Bevel their ends, and weld "
        "them on the ears' outer faces only. The lower one will hold the spine level, and the rear one will end the "
        f"tilt at {math.degrees(TILTED):.0f}°."
    )
    bench.weld("tilt-stops", [ear, stop], how, leg=0, checks=["tilt-stops"])
    return bench.group("Cradle")


def tilt_springs(head: Head, tilt: Tilt, bench: Bench) -> Group:
    """The bolt and the springs, which join the cradle to the post."""
    *bolt, spring = _loose_parts(tilt, _at_bolt(head, tilt, bench))
    how = (
        "Clamp the yaw pipe upright. Hold the spine level, and lower its ears over the post, with the lower stop "
        "against the post's front face. Grease the tilt bolt, and put it through."
    )
    checks = ["tilt-bolt", "tilt-ears", "tilt-post-at-its-bolt", "tilt-stops"]
    bench.join("pivot", "tilt", ["tilt-post", "tilt-ear", bolt], how, checks=checks, travel=TILTED)
    how = "Hook a spring between the two bars on each side. Keep each end on with a washer and a split pin."
    checks = ["tilt-back", "tilt-back.springs", "tilt-back.wire", "tilt-stops"]
    bench.join("fit", "tilt-springs", ["lower-spring-bar", "upper-spring-bar", spring], how, checks=checks)
    bench.advise(
        Stage.WIRE,
        "With the rotor on and the yaw pipe clamped upright, a level pull of "
        f"{tilt.holding[0] * tilt.thrust / GRAVITY:.1f} kg on the rotor's centre, toward the tail, should just lift "
        "it. Pulled along its shaft, it must go right back with no more than "
        f"{furling.MOST_HELD * furling.TOLERANCE**2 * tilt.thrust / GRAVITY:.1f} kg, and then come down by itself. "
        "Tighter springs make it tilt later. Leave the cord a "
        "loop that allows the whole tilt. Once it is tuned, put a piece of slit hose on each stop.",
        caution="Keep your hands from between the stops and the post.",
        title="Tune the tilt",
    )
    bench.maintain(When.HALF_YEAR, "Pull the head back, and see that the springs bring it down again.", [spring])
    return bench.group("Tilt springs")


def _at_bolt(head: Head, tilt: Tilt, bench: Bench) -> Bench:
    return bench.using(base=bench.base @ at(-(head.drop + tilt.side + tilt.ear) * Z))


def _across(point: complex, length: float) -> Array:
    """The placement of a bar that is centred on a point, from side to side."""
    return at((point.real, -length / 2, point.imag), z=Y)


def _spring_bar(which: str, tilt: Tilt, point: complex, bench: Bench) -> Part:
    length, notes = round_up(tilt.side + 2 * (tilt.to_spring + 0.02), 0.01), "Drill each end for a split pin."
    return bench.tube(f"{which} spring bar", round_bar(tilt.bar), length, [_across(point, length)], notes=notes)


def _cradle_parts(tilt: Tilt, bench: Bench) -> list[Part]:
    """The ears, the stops and the upper spring bar. The bench's origin is on the bolt."""
    bars, half = [(each.real, each.imag) for each in (*tilt.stops, tilt.eye)], tilt.side / 2 + _PLAY
    top = [(x, tilt.ear + z * tilt.side) for x in (tilt.front, tilt.side / 2) for z in (0, 0.7)]
    round_bolt, width = octagon((0, 0), 2 * tilt.bolt.diameter), 2 * (half + tilt.plate)
    halves = (
        [round_bolt, *(octagon(each, 1.4 * tilt.bar) for each in bars)],
        [round_bolt, np.array([*top, *bars[2:]])],
    )
    outline = shapely.union_all([shapely.MultiPoint(np.vstack(points)).convex_hull for points in halves])
    flat = polygon(outline.exterior.coords).drilled(tilt.bolt.diameter + _ROUND_BOLT).drilled(tilt.bar, bars)
    return [
        bench.plate("Tilt ear", flat, tilt.plate, [at(y * Y, z=-Y, x=X) for y in (half + tilt.plate, -half)]),
        bench.tube("Tilt stop", round_bar(tilt.bar), width, [_across(each, width) for each in tilt.stops]),
        _spring_bar("Upper", tilt, tilt.eye, bench),
    ]


def _loose_parts(tilt: Tilt, bench: Bench) -> list[Part]:
    """The bolt with its washers and nut, and the springs. The bench's origin is on the bolt."""
    spring, width, span = tilt.spring, tilt.side + 2 * (_PLAY + tilt.plate), tilt.eye + 1j * tilt.foot
    shortest, longest = abs(span), abs(tilt.eye * cmath.exp(-1j * TILTED) + 1j * tilt.foot)
    along, length = np.array([span.real, 0, span.imag]) / shortest, shortest - tilt.bar
    body = shapes.cylinder(spring.outside, min(spring.body, length - 2 * tilt.bar), tilt.bar * Z)
    shape, start = shapes.joined(shapes.cylinder(spring.wire, length), body), along * tilt.bar / 2 - tilt.foot * Z
    places = [at(start + sign * (tilt.side / 2 + tilt.to_spring) * Y, z=along) for sign in (1, -1)]
    stock = (
        f"extension spring, {spring}: {spring.first:.0f} N at {mm(round(shortest, 3))} mm and {spring.last:.0f} N at "
        f"{mm(round(longest, 3))} mm"
    )
    notes = "Lengths are between the bars' centres. Make up any that it lacks with an eye bolt, which also tunes it."
    return [
        *bench.bolts("Tilt", tilt.bolt, [_across(0j, width)], width, LOOSE),
        bench.using(moves="linkage").bought("Tilt spring", stock, shape, places, notes=notes, mass=spring.mass),
    ]
