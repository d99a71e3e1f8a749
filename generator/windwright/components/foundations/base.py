"""A plate under a pipe, on anchor rods. Under a pole it has gussets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.fasteners import THREADS, Bolt, BoltCircle
from windwright.catalog.stock import Pipe
from windwright.components.foundations.concrete import CastIn, on_ground
from windwright.components.foundations.footing import PLINTH, Block, Loads
from windwright.components.stock import choose_plate
from windwright.model import shapes
from windwright.model.bench import Bench, to_torque
from windwright.model.flat import disc, polygon, rectangle, ring_points
from windwright.model.frames import at, circle_points, turned
from windwright.model.joint import Stage
from windwright.model.part import Part, Tightening
from windwright.model.workshop import Workshop
from windwright.spec.support import Support
from windwright.structure.checks import Check, Ledger
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import (
    ATTACHED,
    THREADED,
    bolt_check,
    circle_forces,
    fillet,
    plate_check,
    stress_check,
)

_SMALLEST_ANCHOR = 0.012  # Thinner rods rust through and bend while the pole is set on them.
_COUPLING, _PLAIN_NUT = 3, 0.9  # The heights of those nuts, in diameters.
_RING = 0.008  # The least thickness of the ring that is cast in.


@dataclass(frozen=True)
class Base:
    pipe: Pipe
    anchors: BoltCircle
    flush: bool  # The rods end in coupling nuts under the plate, so that it can swing onto them.
    plate: float = 0.0
    gusset: float = 0.0
    ring: float = _RING
    least_gap: float = 0.0  # For the cord.

    @property
    def gap(self) -> float:
        """For the levelling nuts. The cable leaves through it."""
        bolt = self.anchors.bolt
        nut = _COUPLING * bolt.diameter if self.flush else bolt.nut + bolt.washer_thickness
        return round_up(max(nut + 0.01, 0.03, self.least_gap), 0.005)

    @property
    def underside(self) -> float:
        return PLINTH + self.gap

    @property
    def foot(self) -> float:
        return self.underside + self.plate

    @property
    def side(self) -> float:
        return round_up(self.anchors.diameter + 3 * self.anchors.bolt.hole, 0.01)

    @property
    def gusset_size(self) -> tuple[float, float]:
        """Along the plate, and up the pipe."""
        reach = math.floor((self.side / 2 - self.pipe.radius - 0.008) * 200) / 200
        return reach, 2.5 * reach

    def on_rods(self, feet: Sequence[Array], *heights: float) -> list[Array]:
        """A place at each height on each rod, under each of `feet`."""
        centres = circle_points(self.anchors.count, self.anchors.radius)
        return [foot @ at((x, y, z)) for foot in feet for x, y in centres for z in heights]


def size_base(
    asked: Support,
    pipe: Pipe,
    loads: Loads,
    shop: Workshop,
    ledger: Ledger,
    gussets: bool = True,
    *,
    cord_hole: float = 0.0,
    least_foot: float = 0.0,
) -> Base:
    """The base under these loads. The top of its plate stands at least `least_foot` above the ground."""
    steel, flush = shop.steel, asked.tilts

    def anchor_checks(base: Base) -> list[Check]:
        bolt, checks = base.anchors.bolt, []
        root = math.sqrt(4 * bolt.area / math.pi)
        for case, load in loads:
            tension, shear = circle_forces(base.anchors, load, Z)
            # Each rod bends in an S between the concrete and its levelling nut.
            tension += shear * (base.gap - bolt.nut) / 2 * 8 / root
            if case.fatigue:
                checks.append(stress_check("anchor-rods", case, tension / bolt.area, steel, THREADED))
            else:
                checks.append(bolt_check("anchor-rods", case, bolt, tension, shear))
        return checks

    stock = [
        Base(pipe, _circle(pipe, bolt), flush, least_gap=cord_hole)
        for bolt in shop.bolts
        if bolt.diameter >= _SMALLEST_ANCHOR
    ]
    pinned = [Base(pipe, _circle(pipe, THREADS[asked.anchor]), flush, least_gap=cord_hole)] if asked.anchor else []
    base = ledger.choose(
        "anchor rods",
        shop.sharing(stock, lambda each: each.anchors.bolt),
        anchor_checks,
        lambda each: str(each.anchors.bolt),
        "support.anchor",
        pinned,
    )
    anchors, lever = base.anchors, base.anchors.radius - pipe.radius
    pulls = [(case, circle_forces(anchors, load, Z)[0]) for case, load in loads]

    def plate_checks(thickness: float) -> list[Check]:
        # Each rod's pull spreads at 45° to the pipe; the gussets' help is not counted.
        width = min(2 * lever + anchors.bolt.flats, math.pi * anchors.diameter / anchors.count)
        # It bends most at the toe of the pipe's weld.
        return [
            plate_check("base-plate", case, pull * lever / width, thickness, steel, ATTACHED) for case, pull in pulls
        ]

    def gusset_checks(thickness: float) -> list[Check]:
        tall = base.gusset_size[1]
        per_newton = math.hypot(6 * lever / tall, math.sqrt(3)) / (tall * thickness)
        return [stress_check("gussets", case, pull * per_newton, steel.at_thickness(thickness)) for case, pull in pulls]

    least = max(0.008, round(least_foot - base.underside, 6))
    plate = choose_plate(ledger, "base plate", plate_checks, least, "support.base_plate", asked.base_plate, shop=shop)
    gusset = choose_plate(ledger, "gussets", gusset_checks, max(pipe.wall, 0.005), shop=shop) if gussets else 0.0
    return replace(base, plate=plate, gusset=gusset, ring=shop.plate_at_least(_RING))


def _circle(pipe: Pipe, bolt: Bolt) -> BoltCircle:
    """Far enough out for a spanner, beside the pipe's weld and between the gussets."""
    count = 4 if pipe.size < 0.12 else 8 if pipe.size < 0.33 else 12
    beside_pipe = pipe.size + 2 * fillet(pipe.wall) + bolt.socket + 0.01
    between_gussets = (bolt.socket + 3 * max(pipe.wall, 0.006) + 0.015) / math.sin(math.pi / count)
    return BoltCircle(bolt, count, round_up(max(beside_pipe, between_gussets), 0.01))


def base_plates(base: Base, feet: Sequence[Array], bench: Bench) -> Part:
    """One at each of `feet`, marked for its pipe and for any gussets."""
    pipe, anchors = base.pipe, base.anchors
    plate = rectangle(base.side, base.side).drilled(round_up(min(0.6 * pipe.bore, 0.06), 0.002))
    plate = plate.drilled(anchors.bolt.hole + 0.002, circle_points(anchors.count, anchors.radius))
    plate = plate.marked(ring_points(pipe.radius))
    if base.gusset:
        ends = [pipe.radius, pipe.radius + base.gusset_size[0]]
        plate = plate.marked(*(np.outer(ends, way) for way in circle_points(anchors.count, 1, start=0)))
    notes = f"Holes for {anchors}. The middle hole lets the cable and rain out."
    return bench.plate("Base plate", plate, base.plate, [each @ at(base.underside * Z) for each in feet], notes=notes)


def weld_gussets(base: Base, pole: Part, plate: Part, bench: Bench) -> None:
    count, (reach, tall) = base.anchors.count, base.gusset_size
    clip, toe = fillet(base.pipe.wall) + 0.002, min(0.01, reach / 4)
    outline = polygon([(clip, 0), (reach, 0), (reach, toe), (toe, tall), (0, tall), (0, clip)])
    first = at((base.pipe.radius, base.gusset / 2, base.foot), z=-Y, x=X)
    places = [turned(2 * math.pi * n / count) @ first for n in range(count)]
    gusset = bench.plate(
        "Base gusset", outline, base.gusset, places, notes="The clipped corner clears the pole's weld."
    )
    how = f"Weld the {count} gussets half-way between the holes, on both sides of both edges."
    bench.weld(
        "base-gussets",
        [pole, plate, gusset],
        how,
        leg=fillet(base.gusset / 2),
        other_side="fillet",
        all_round=False,
        checks=["gussets"],
    )


def anchor_cages(base: Base, block: Block, feet: Sequence[Array], bench: Bench) -> CastIn:
    """Makes the rods under each of `feet`, and clamps them to their ring."""
    anchors, bolt = base.anchors, base.anchors.bolt
    nut, ring_z = _PLAIN_NUT * bolt.diameter, PLINTH - block.embedment - base.ring
    if base.flush:
        top = round(base.foot + bolt.washer_thickness - bolt.length_into(base.plate) - 0.002, 4)
    else:
        top = round_up(base.foot + bolt.washer_thickness + 2 * nut + 0.015, 0.005)
    length = round_up(top - ring_z + nut + 0.005, 0.01)

    annulus = disc(anchors.diameter + 3.5 * bolt.hole).drilled(anchors.diameter - 3.5 * bolt.hole)
    drilled = annulus.drilled(bolt.hole, circle_points(anchors.count, anchors.radius))
    places = [foot @ at(ring_z * Z) for foot in feet]
    ring = bench.plate(
        "Anchor ring", drilled, base.ring, places, notes="Cast in, clamped between two nuts on each rod."
    )
    notes = "A jig: it holds the rods' upper ends while the concrete sets. Plywood serves too."
    bench.plate("Anchor template", drilled, base.ring, [], notes=notes, copies=len(feet))
    shank, source = shapes.cylinder(bolt.diameter, length), f"{bolt.threaded_rod(length)}, galvanised"
    notes = "Common rod is class 4.8, and too weak."
    rods = bench.fastener("Anchor rod", source, shank, base.on_rods(feet, top - length), notes=notes)
    name = "Anchor nut" if base.flush else "Anchor ring nut"  # A flush base has no other plain nuts.
    nuts = _plain_nuts(name, bolt, base.on_rods(feet, ring_z - nut, ring_z + base.ring), bench)
    each = "each" if feet[1:] else "the"
    how = (
        f"Clamp {each} anchor ring between two nuts on each of its {anchors.count} rods, "
        f"{mm(top - ring_z - base.ring)} mm below their upper ends. Fit the template over those ends."
    )
    checks = ["anchor-rods", *block.checks]
    bench.join("bolted", "anchor-cage", [ring, rods, nuts], how, checks=checks, stage=Stage.FOUND)

    clamp = shapes.lifted(shapes.hexagon(bolt.flats, 2 * nut + base.ring), ring_z - nut)
    one_rod = shapes.joined(shapes.lifted(shank, top - length), clamp)
    # A block that stands away from the middle is a footing under the first foot alone, and the others are like it.
    held = [np.linalg.inv(on_ground(block)) @ feet[0]] if block.distance else feet
    takes_up = [shapes.placed(one_rod, place) for place in base.on_rods(held, 0)]
    takes_up += [shapes.placed(shapes.extruded(annulus, base.ring), foot @ at(ring_z * Z)) for foot in held]
    setting = (
        f"Hang {each} cage upright in the pit, with the rods {mm(top - PLINTH)} mm above the top of the concrete. "
        "Tape their threads."
    )
    return CastIn([ring, rods], takes_up, setting)


def stand_on_rods(
    base: Base, feet: Sequence[Array], what: str, standing: Part | str, bench: Bench, how: str = ""
) -> None:
    """Bolts down the support, which the steps call `what`. `standing` is the part that is welded to its plates.

    `how` replaces the usual words, for a support that is not stood up whole.
    """
    bolt = base.anchors.bolt
    nut, washer = _PLAIN_NUT * bolt.diameter, bolt.washer_thickness
    washers = bench.washers("Anchor washer", bolt, base.on_rods(feet, base.underside - washer, base.foot))
    places = base.on_rods(feet, base.underside - washer - nut, base.foot + washer, base.foot + washer + nut)
    tightening = to_torque(bolt, words="above the base plate, once it stands plumb")
    nuts = _plain_nuts("Anchor nut", bolt, places, bench, tightening)
    bench.advise(Stage.ERECT, _levelling(base, "a nut and a washer"))
    how = how or (
        f"On a calm day, stand the {what} on the rods. Hold it until each rod has a washer and a nut above the plate. "
        "Set it plumb with the lower nuts, tighten the upper ones, and lock each with a second."
    )
    parts = ["anchor-rod", standing, "base-plate", washers, nuts]
    bench.join("bolted", "base", parts, how, checks=["anchor-rods", "base-plate"], stage=Stage.ERECT)


def swing_onto_rods(base: Base, bench: Bench) -> None:
    """Ends the rods in coupling nuts, and screws the plate of a hinged pole to those once it stands."""
    bolt, checks = base.anchors.bolt, ["anchor-rods", "base-plate"]
    tall, source = _COUPLING * bolt.diameter, bolt.coupling_nut
    places = base.on_rods([at()], base.underside - tall)
    nuts = bench.nuts("Coupling nut", source, bolt, tall, places)
    how = _levelling(base, "a coupling nut")
    bench.join("bolted", "coupling-nuts", ["anchor-rod", nuts], how, checks=checks[:1], stage=Stage.FOUND)
    screws = bench.screws("Base", bolt, [each @ at(z=-Z) for each in base.on_rods([at()], base.foot)], base.plate)
    how = "Keep the winch taut until every base screw is tight in its coupling nut."
    bench.join("bolted", "base", [nuts, "base-plate", screws], how, checks=checks, stage=Stage.RAISE)


def _plain_nuts(name: str, bolt: Bolt, places: list[Array], bench: Bench, tightening: Tightening | None = None) -> Part:
    source = f"{bolt.plain_nut}, galvanised"
    return bench.nuts(name, source, bolt, _PLAIN_NUT * bolt.diameter, places, tightening=tightening)


def _levelling(base: Base, nuts: str) -> str:
    return (
        f"Take the template off. Put {nuts} on each anchor rod, and level their tops {mm(base.gap)} mm above the "
        "concrete."
    )
