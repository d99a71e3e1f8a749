"""Straight Savonius buckets, rolled from sheet or split from a drum or a pipe, and held by cleats."""

import math

import numpy as np

from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.stock import Board
from windwright.components.savonius.buckets import RIVET, SHORTEST_BAR, Buckets
from windwright.components.savonius.fixings import Fixing, on_arc
from windwright.components.savonius.helical_buckets import welded_buckets
from windwright.components.savonius.stack import Stack
from windwright.model import shapes, stock
from windwright.model.bench import SNUG, Bench, blank_of
from windwright.model.bend import curved_sheet
from windwright.model.flat import Flat, polygon, rectangle, xy
from windwright.model.frames import at
from windwright.model.joint import Stage
from windwright.model.part import Part, blank
from windwright.model.shapes import Shape
from windwright.structure.statics import X, Z

_RIVET_HOLE, _RIVET_MARGIN = 0.005, 0.012
_TIP = "The pattern's left edge is the bucket's outer one."


def cleated_buckets(stack: Stack, bench: Bench) -> None:
    buckets, fixing, name = stack.buckets, stack.buckets.fixing, stack.name
    if not (fixing and fixing.angle):  # A helix has no straight edge to cleat.
        return welded_buckets(stack, bench)
    rotor, wall, tall, bolt, leg = buckets.rotor, buckets.wall, buckets.tier, fixing.bolt, fixing.angle
    radius, steel = rotor.bucket_radius, bench.using(material=buckets.needs.shop.steel, role="hub")
    # Each cleat's frame is on the wall's outside: x points away from the wall, and z from the plate.
    on_bucket = [
        at(_on_back(buckets, angle, z), z=way * Z, x=_outward(angle))
        for angle in fixing.angles
        for z, way in ((0, 1), (tall, -1))
    ]
    to_wall, to_plate = at((leg.thickness, 0, fixing.lever), z=-X), at((fixing.lever, 0, leg.thickness), z=-Z)
    section = [(radius + side * wall / 2, z) for side, z in ((-1, 0), (1, 0), (1, tall), (-1, tall))]
    plain = shapes.shifted(shapes.revolved(section, rotor.arc(wall)), rotor.centre * X)
    shape = shapes.drilled(plain, bolt.hole, [each @ to_wall for each in on_bucket], leg.thickness + 2 * wall + 0.002)
    bucket = (_split if buckets.needs.kind.split else _rolled)(stack, fixing, shape, bench)
    if buckets.bar:
        _edge_bars(stack, bucket, buckets.bar, leg, steel)

    inside = shapes.shifted(shapes.block(leg.width, 2 * leg.width, leg.width), (leg.thickness, 0, leg.thickness))
    legs = shapes.shifted(shapes.cut(shapes.block(leg.width, leg.width, leg.width), inside), leg.width / 2 * X)
    shape = shapes.drilled(legs, bolt.hole, [to_wall, to_plate], 2 * leg.thickness)
    every = [place @ each for place in stack.places for each in on_bucket]
    notes = f"Drill {mm(bolt.hole)} mm in the middle of each leg, {mm(fixing.lever)} mm from the heel."
    cleat = steel.made(f"{name} cleat", "saw", stock.angle(leg), shape, every, notes=notes, blank=blank(leg.width))
    grip = leg.thickness + wall + bolt.washer**2 / (8 * radius)  # A flat washer rests on its rim inside the curve.
    hardware = steel.bolts(f"{name} bucket", bolt, [each @ to_wall for each in every], grip, SNUG)
    how = f"Bolt {len(fixing.angles)} cleats to the back of each bucket at each end, flush with its edge."
    if bench.material.kind == "aluminium":
        how += " Put paint or tape between aluminium and steel."
    checks = stack.checks("-bolts", "-cleats", ".at-its-bolts")
    bench.join("bolted", stack.joint("cleats"), [bucket, cleat, hardware], how, checks=checks)

    # Within a stage, one bolt goes through a plate and the cleats on both its faces.
    seats = np.reshape([each @ to_plate for each in every], (rotor.stages, buckets.tiers // rotor.stages, -1, 2, 4, 4))
    alone, shared = np.r_[seats[:, 0, :, 0], seats[:, -1, :, 1]].reshape(-1, 4, 4), seats[:, 1:, :, 0].reshape(-1, 4, 4)
    hardware = []
    if buckets.lowest > buckets.plate:
        lowest, alone = np.split(alone, [seats.shape[2]])
        hardware += steel.bolts(f"{name} bottom plate", bolt, list(lowest), leg.thickness + buckets.lowest, SNUG)
    hardware += steel.bolts(f"{name} plate", bolt, list(alone), leg.thickness + buckets.plate, SNUG)
    if shared.size:
        hardware += steel.bolts(f"{name} middle plate", bolt, list(shared), 2 * leg.thickness + buckets.plate, SNUG)
    bench.join(
        "bolted",
        stack.joint("stack"),
        [stack.plates[0], cleat, stack.plates[1:], hardware],
        f"Stack buckets and plates up the mast, each bucket on its mark, and bolt the cleats to them. {stack.facing}",
        checks=stack.checks("-bolts", "-cleats", "-plates.at-the-bolts"),
        stacked=True,
    )


def _rolled(stack: Stack, fixing: Fixing, shape: Shape, bench: Bench) -> Part:
    wall, radius = stack.buckets.wall, stack.buckets.rotor.bucket_radius
    flat = _pattern(stack.buckets, fixing, radius)
    notes = f"Roll it to an inside radius of {mm(radius - wall / 2)} mm. {_TIP}"
    bench.advise(Stage.MAKE, "Cut and drill the buckets flat, then roll them.")
    bend = curved_sheet(bench.material, wall, stack.buckets.tier, radius - wall / 2)
    details = {"notes": notes, "blank": blank_of(flat, wall), "flat": flat, "sided": True, "bend": bend}
    return bench.made(
        f"{stack.name} bucket", "roll", stock.sheet(wall, bench.material.kind), shape, stack.places, **details
    )


def _split(stack: Stack, fixing: Fixing, shape: Shape, bench: Bench) -> Part:
    buckets, rotor, wall = stack.buckets, stack.buckets.rotor, stack.buckets.wall
    drum, radius, stage = buckets.needs.kind.drum, rotor.bucket_radius, mm(rotor.height / rotor.stages)
    if drum:
        whole, size = "drum", f"{mm(2 * radius)} x {stage} mm, wall {mm(wall)} mm or more"
        bench.advise(
            Stage.MAKE,
            "Cut out both ends of each drum.",
            caution="A drum that held fuel or solvent can explode under a grinder: wash it out and fill it with water "
            "first.",
        )
    else:
        whole, size = "pipe", f"{mm(2 * radius + wall)} x {mm(wall)} mm"
    how = f"Mark the edges and holes on each half of the {whole}, measuring round it, then drill and saw."
    bench.advise(Stage.MAKE, f"{how} File the edges.")
    lengths = math.ceil(rotor.stages * rotor.buckets / 2)
    return bench.made(
        f"{stack.name} bucket",
        "saw",
        stock.bar(f"{whole} {size}"),
        shape,
        stack.places,
        notes=f"Each is half a {whole}: you need {lengths} lengths of {stage} mm. {_TIP}",
        blank=blank(buckets.tier, pieces=0.5, sold=drum),
        wrap=_pattern(buckets, fixing, radius + wall / 2),
        sided=True,
    )


def _pattern(buckets: Buckets, fixing: Fixing, radius: float) -> Flat:
    """A bucket's wall, unrolled at this radius."""
    tall, wide = buckets.tier, radius * buckets.rotor.arc(buckets.wall)
    holes = [(radius * angle, z) for angle in fixing.angles for z in (fixing.lever, tall - fixing.lever)]
    return polygon([(0, 0), (wide, 0), (wide, tall), (0, tall)]).drilled(fixing.bolt.hole, holes)


def _edge_bars(stack: Stack, bucket: Part, bar: Board, cleat: Board, bench: Bench) -> None:
    buckets, rotor = stack.buckets, stack.buckets.rotor
    length = max(round_up(buckets.tier - 2 * cleat.width - 0.015, 0.005), SHORTEST_BAR)  # If shorter, a check fails.
    rivets, inset = math.ceil(length / buckets.rivet_pitch) + 1, bar.width / 2 / rotor.bucket_radius
    holes = [(x, 0) for x in np.linspace(-1, 1, rivets) * (length / 2 - _RIVET_MARGIN)]
    edges = [
        at(_on_back(buckets, angle, buckets.tier / 2), z=_outward(angle), x=Z)
        for angle in (inset, rotor.arc(buckets.wall) - inset)
    ]
    places = [place @ edge for place in stack.places for edge in edges]
    flat = rectangle(length, bar.width).drilled(_RIVET_HOLE, holes)
    bars = bench.plate(f"{stack.name} edge bar", flat, bar.thickness, places, bar=bar)
    text = f"{rivets * len(places)} steel blind rivets, {mm(RIVET)} mm, with backing washers"
    bench.consumable(f"{stack.name} rivets", text)
    bench.join(
        "bolted",
        stack.joint("edge-bars"),
        [bucket, bars],
        "Rivet a bar on the back of each bucket along both straight edges, half-way up, drilling through its holes. "
        "Without them a storm buckles the edges.",
        checks=stack.checks("-rivets", ".at-its-rivets", ".edge-bars"),
    )


def _on_back(buckets: Buckets, angle: float, height: float) -> Array:
    """A point on the outside of the first bucket."""
    return np.r_[xy(on_arc(buckets.rotor, angle, buckets.wall / 2)[0, 0]), height]


def _outward(angle: float) -> Array:
    return np.array([math.cos(angle), math.sin(angle), 0])


COMPONENT = cleated_buckets
