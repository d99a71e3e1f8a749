"""A vane on a pipe boom, and the two that are welded to the head: a fixed tail, and a side vane."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from windwright.base.errors import RefusedKeyError
from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.materials import Material
from windwright.catalog.stock import Pipe, SquareTube
from windwright.components.heads.head import Head
from windwright.components.heads.vane import SIDE_VANE, TAIL_VANE, Vane, fasten_vane, size_vane, vane_parts
from windwright.components.stock import choose_plate, pinned_tubes
from windwright.drive import furling
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import rectangle, ring_points
from windwright.model.frames import at
from windwright.model.joint import Stage
from windwright.model.workshop import Workshop
from windwright.site.turbulence import Turbulence
from windwright.spec.control import Control
from windwright.structure.cases import YAW_STUCK
from windwright.structure.checks import Check, Ledger, component, in_mm
from windwright.structure.ground import CYLINDER_DRAG
from windwright.structure.rotor_loads import PLATE_DRAG, Running
from windwright.structure.statics import Wrench, X, Y, Z, force_at, weight_at
from windwright.structure.strength import (
    STEEL_FACTOR,
    fillet,
    limit_check,
    member_check,
    plate_check,
    round_boss,
    width_under,
)

SIDE_DRAG = 1.2  # Of a square plate.
# Proportions of the proven machines in the catalogue.
_BOOM_OVER_DIAMETER, _SHORTEST_BOOM, _VANE_ASPECT = 0.45, 0.7, 2.4
_LEAST_VANE = 0.05  # Of the swept area.
_SLOW = 3  # The tip speed ratio below which Rosato asks for a larger vane.


@dataclass(frozen=True, kw_only=True)
class TailRequirements:
    running: Running
    thrust_coefficient: float  # At the design's tip speed ratio.
    overhang: float  # From the yaw axis to the rotor.
    wind: float  # In which a hinged tail should lift.
    spine: float = 0.0  # The width of the tube that a hinge stands on.
    control: Control  # For what it pins.
    shop: Workshop

    @property
    def pressure(self) -> float:
        """The pressure of the reference wind, which a stuck tail takes broadside."""
        return self.running.air.pressure(self.running.wind_class.reference)

    @property
    def cross_wind(self) -> float:
        """One standard deviation of the wind across the storm, which is the same at any height."""
        return Turbulence(mean=self.running.wind_class.reference, height=0.0).side_deviation

    def turning(self, offset: float) -> float:
        """The moment of the rotor's thrust at an `offset` of so many diameters, over the wind's pressure."""
        return self.thrust_coefficient * self.running.area * offset * 2 * self.running.radius


@dataclass(frozen=True, kw_only=True)
class Tail:
    """Distances run along the boom from its root, or from the axis of its hinge."""

    vane: Vane
    boom: Pipe
    length: float
    arm: float  # To the vane's centre.
    mass: float
    centre: float  # To the centre of that mass.
    pressure: float  # Of the wind that it is checked in.

    def weight(self, root: Array, along: Array) -> Wrench:
        return weight_at(self.mass, root + along * self.centre)

    def broadside(self, pressure: float, root: Array, along: Array, across: Array) -> Wrench:
        on_vane = PLATE_DRAG * pressure * self.vane.height * self.vane.width * across
        on_boom = CYLINDER_DRAG * pressure * self.boom.size * self.length * across
        return force_at(on_vane, root + along * self.arm) + force_at(on_boom, root + along * self.length / 2)

    @property
    def folding_moment(self) -> float:
        """The plastic moment of its boom, in N m."""
        return self.vane.steel.strength * (self.boom.size**3 - self.boom.bore**3) / 6

    @property
    def at_root(self) -> Wrench:
        """The load on the root of a boom that lies along X, broadside to the wind."""
        return self.weight(np.zeros(3), X) + self.broadside(self.pressure, np.zeros(3), X, Y)

    def frame_checks(self, tube: SquareTube, steel: Material) -> list[Check]:
        """Denting of the face that the boom is welded to, from the yield lines round a rigid square punch.

        A round boom is credited with π/4 of that. One that is nearly as wide as the tube is taken as 0.85 of it.
        """
        ratio, moment = min(self.boom.size / tube.size, 0.85), self.at_root.torque(Y) + self.at_root.torque(Z)
        lines = 1 / (2 * ratio) + 2 / math.sqrt(1 - ratio) + ratio / (1 - ratio)
        resisted = math.pi / 4 * steel.strength * tube.wall**2 * self.boom.size * lines
        return [limit_check("frame-at-the-boom", YAW_STUCK, moment, resisted, STEEL_FACTOR, "N m")]


@dataclass(frozen=True, eq=False)
class Mounted:
    """A tail in its place on the head. `along` is the direction of its boom."""

    tail: Tail
    root: Array
    along: Array


def on_pipes(needs: TailRequirements, vane: Vane, length: float, pipes: Sequence[Pipe]) -> list[Tail]:
    """The vane on a plain boom of each pipe. The boom ends at the far cleat."""
    arm, tails = length - vane.cleat.width / 2 - vane.width / 4, []
    for pipe in pipes:
        boom = needs.shop.steel.density * pipe.area * length
        mass = boom + vane.mass
        centre = (boom * length / 2 + vane.mass * arm) / mass
        tails.append(
            Tail(vane=vane, boom=pipe, length=length, arm=arm, mass=mass, centre=centre, pressure=needs.pressure)
        )
    return tails


def choose_boom(needs: TailRequirements, tails: Sequence[Tail], ledger: Ledger) -> Tail:
    """The first of these tails whose boom is strong enough, or else the same vane on the spec's pipe."""
    pipes = pinned_tubes(needs.control.boom.pipe, needs.shop.pipes)
    pinned = on_pipes(needs, tails[0].vane, tails[0].length, pipes)
    return ledger.choose(
        "boom",
        needs.shop.sharing(tails, lambda each: each.boom),
        _boom_checks("tail-boom"),
        _pipe_of,
        "control.boom.pipe",
        pinned,
    )


def _boom_checks(subject: str) -> Callable[[Tail], list[Check]]:
    def checks_of(tail: Tail) -> list[Check]:
        strength = member_check(subject, YAW_STUCK, tail.boom, tail.at_root, X, tail.vane.steel)
        return [strength, tail.vane.clears(tail.boom)]

    return checks_of


def _likely_boom(needs: TailRequirements, area: float, length: float) -> float:
    """The diameter of the lightest pipe that bears the wind on a vane of this area at its end, or of the stoutest."""
    load, shop = force_at(PLATE_DRAG * needs.pressure * area * Y, length * X), needs.shop
    strong = (pipe for pipe in shop.pipes if member_check("boom", YAW_STUCK, pipe, load, X, shop.steel).passes)
    return next(strong, shop.pipes[-1]).size


def _pipe_of(tail: Tail) -> str:
    return str(tail.boom)


def boom_and_vane(
    needs: TailRequirements, root: float, area: Callable[[float], float], clear: tuple[float, float], ledger: Ledger
) -> tuple[float, Vane]:
    """The length of a boom that starts `root` behind the yaw axis, and its vane.

    `area` gives the least vane for an arm from the yaw axis. `clear` is the length of boom that keeps the vane off
    the head, in the vane's widths and heights.
    """
    pinned = needs.control.boom.length
    usual = round_up(max(_BOOM_OVER_DIAMETER * 2 * needs.running.radius, _SHORTEST_BOOM), 0.05)

    def attempt(assumed: float, trial: Ledger) -> tuple[tuple[float, Vane], float]:
        rule = "in proportion to the rotor" if assumed == usual else "to keep the vane off the head"
        length = trial.by_rule("boom length", assumed, rule, "control.boom.length", pinned)
        arm = root + 0.9 * length
        vane = _tail_vane(needs, length, arm, area(arm), trial)
        needed = round_up(clear[0] * vane.width + clear[1] * vane.height + 0.1, 0.001)
        if pinned and pinned < needed:
            cause = f"a vane of {in_mm(vane.height)} by {in_mm(vane.width)} would strike the head"
            fix = f"Make the boom {in_mm(round_up(needed, 0.05))} or longer."
            raise RefusedKeyError("control.boom.length", cause, fix)
        return (length, vane), assumed if length >= needed else round_up(needed, 0.05)

    return ledger.settle("the tail's boom", usual, attempt)


def _tail_vane(needs: TailRequirements, length: float, arm: float, least: float, ledger: Ledger) -> Vane:
    asked, run, rule = needs.control.vane, needs.running, "area to hold the rotor to the wind"
    area = max(least, furling.rosato_vane_area(2 * run.radius, needs.overhang, arm, run.tsr < _SLOW))
    usual = area / asked.width if asked.width else math.sqrt(_VANE_ASPECT * area)
    height = ledger.by_rule("vane height", round_up(max(usual, 0.25), 0.01), rule, "control.vane.height", asked.height)
    usual = round_up(max(area / height, 0.12), 0.01)
    width = ledger.by_rule("vane width", usual, rule, "control.vane.width", asked.width)
    if height * width < 0.8 * area:
        ledger.warnings.append(
            f"The vane has {height * width:.2f} m² of the {area:.2f} m² that hold the rotor square to the wind. "
            "Raise control.vane.width or control.vane.height, or leave them out."
        )
    pinned = pinned_tubes(needs.control.boom.pipe, needs.shop.pipes)
    boom = pinned[0].size if pinned else _likely_boom(needs, height * width, length)
    return size_vane(TAIL_VANE, height, width, asked.thickness, needs.pressure, needs.shop, ledger, boom=boom)


@component
def size_fixed_tail(needs: TailRequirements, root: float, ledger: Ledger) -> Tail:
    """A tail whose boom is welded on, `root` behind the yaw axis."""
    length, vane = boom_and_vane(needs, root, lambda _: _LEAST_VANE * needs.running.area, (1, 0), ledger)
    return choose_boom(needs, on_pipes(needs, vane, length, needs.shop.pipes), ledger)


def size_tail_plate(tail: Tail, shop: Workshop, ledger: Ledger) -> float:
    """The thickness of the plate that closes the spine, and carries a fixed boom."""
    moment = round_boss(tail.at_root.bending(X), tail.boom.radius)

    def checks_of(plate: float) -> list[Check]:
        return [plate_check("tail-plate", YAW_STUCK, moment, plate, shop.steel)]

    return choose_plate(ledger, "tail plate", checks_of, 0.008, shop=shop)


@component
def size_side_vane(needs: TailRequirements, offset: float, ledger: Ledger) -> Tail:
    """A vane that faces the wind from beside the wake, and turns the head as an `offset` in diameters would."""
    radius, moment = needs.running.radius, needs.turning(offset) / SIDE_DRAG
    side = max(round_up(math.sqrt(moment / (1.25 * radius)), 0.01), 0.16)
    boom = _likely_boom(needs, side**2, 1.05 * radius + side)
    vane = size_vane(SIDE_VANE, side, side, None, needs.pressure, needs.shop, ledger, boom=boom)
    length = round_up(1.05 * radius + 0.75 * vane.width + vane.cleat.width / 2, 0.05)
    tails = on_pipes(needs, vane, length, needs.shop.pipes)
    return ledger.choose(
        "side vane's arm", needs.shop.sharing(tails, lambda each: each.boom), _boom_checks("side-arm"), _pipe_of
    )


def fixed_tail(head: Head, mounted: Mounted, bench: Bench) -> Group:
    """A tail on the post of a head that tilts, or else on a plate that fills the gap from the spine to its root."""
    if head.riser:
        host, place = (
            "tilt-post",
            f"the post's rear face, {mm(head.yaw.top - head.yaw.cap + mounted.root[2])} mm above the cap",
        )
    else:
        side = width_under(head.frame, least=0.008)
        thickness = round(mounted.root[0] - head.rear, 6)
        flat = rectangle(side, side).marked(ring_points(mounted.tail.boom.radius))
        plate = bench.plate("Tail plate", flat, thickness, [at(mounted.root - thickness * X, z=X)])
        how = "Centre the tail plate over the spine's rear end, and weld all round."
        bench.weld(plate.id, ["spine", plate], how, leg=fillet(head.frame.wall), checks=["tail-plate", "frame-spine"])
        host, place = plate.id, "the middle of the tail plate"
    _welded_boom("Tail boom", mounted, host, place, f"its {head.sides[1]} side, looking from the rotor", bench)
    return bench.group("Tail")


def side_vane(head: Head, mounted: Mounted, bench: Bench) -> Group:
    place = f"the spine's {head.sides[1]} side, looking from the rotor, right above the yaw pipe"
    _welded_boom("Side arm", mounted, "spine", place, "the side of it that faces the rotor", bench)
    bench.advise(Stage.RUN, "A larger side vane furls sooner. Trim it, if the head turns away too early.")
    return bench.group("Side vane")


def _welded_boom(name: str, mounted: Mounted, host: str, place: str, side: str, bench: Bench) -> None:
    tail, bench = mounted.tail, bench.using(base=bench.base @ at(mounted.root, z=mounted.along, x=Z))
    boom = bench.tube(name, tail.boom, tail.length, [at()], notes="Ends square. Plug the outer one.")
    how = f"Weld the {name.lower()} level and square, all round, with its centre on {place}."
    checks = [boom.id, "tail-plate" if host == "tail-plate" else "frame-at-the-boom"]
    bench.weld(boom.id, [host, boom], how, leg=fillet(tail.boom.wall), checks=checks)
    parts = vane_parts(tail.vane, tail.arm, tail.boom.radius, bench)
    fasten_vane(tail.vane, parts, boom, tail.boom, f"Weld the two cleats upright on {side}", bench)
