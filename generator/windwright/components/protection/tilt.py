"""Tilt-back: the spine hangs by two ears from a bolt through a post, and thrust lifts the rotor against two springs.

Points are x + iz, from that bolt, with x downwind. Tilting turns them clockwise.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from windwright.base.numbers import GRAVITY, Array, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.materials import Material
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.heads.frame import spine
from windwright.components.heads.head import Head
from windwright.drive import furling
from windwright.drive.springs import Spring
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import LOOSE, Bench
from windwright.model.flat import octagon, polygon
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.part import Part
from windwright.structure.cases import Case
from windwright.structure.checks import Check, in_mm
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import eye_check, fillet

TILTED = math.radians(75)
ANGLES = np.linspace(0, TILTED, 31)
_PLAY = 0.001  # Between the post and each ear.
_ROUND_BOLT = 0.0005  # Its holes are wider by this.
_SPLIT_PIN = 0.0032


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
        return float(spring_lines(self.eye, self.foot)[1].min())

    def turning(self, wind: float) -> tuple[tuple[float, float], ...]:
        return furling.turning(wind, ANGLES, np.array(self.holding))

    def frame_checks(self, tube: SquareTube, steel: Material) -> list[Check]:
        """The checks of the post's walls at the bolt. A wider tube has none until the cradle is laid out round it."""
        if tube.size > self.side + 1e-9:  # The forces in a narrow cradle would ask for far too stout a frame.
            return []
        return bearing_checks(self.on_bolt, self.bolt, tube.wall, steel)


def bearing_checks(on_bolt: Sequence[tuple[Case, float]], bolt: Bolt, wall: float, steel: Material) -> list[Check]:
    """The checks of a wall of the post, where this bolt bears on it with the forces `on_bolt`."""
    return [eye_check("tilt-post-at-its-bolt", case, force, bolt.diameter, wall, steel) for case, force in on_bolt]


def spring_lines(eye: complex, foot: float) -> tuple[Array, Array]:
    """At each angle: a spring's length, and its lever about the bolt."""
    eyes = eye * np.exp(-1j * ANGLES)
    lengths = np.abs(eyes + 1j * foot)
    return lengths, -eyes.real * foot / lengths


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
    tube, (ear, stop, bar) = spine(head, bench), cradle_parts(tilt, _at_bolt(head, tilt, bench))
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
    bench.consumable("Spring bar washer", f"plain washer with a bore of {in_mm(tilt.bar)}", copies=4)
    bench.consumable("Spring bar pin", f"stainless split pin, {in_mm(_SPLIT_PIN)}", copies=4)
    how = (
        f"Hook a spring between the two bars on each side. It then pulls {tilt.spring.first / GRAVITY:.0f} kg, so "
        "stretch it with a ratchet strap, and keep out of its line. Keep each end on with a washer and a split pin."
    )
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
    length = round_up(tilt.side + 2 * (tilt.to_spring + 0.02), 0.01)
    notes = f"Drill across it for a split pin of {in_mm(_SPLIT_PIN)}, {in_mm(2 * _SPLIT_PIN)} from each end."
    return bench.tube(f"{which} spring bar", round_bar(tilt.bar), length, [_across(point, length)], notes=notes)


def cradle_parts(tilt: Tilt, bench: Bench) -> list[Part]:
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
