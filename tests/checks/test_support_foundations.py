"""Blocks, base plates and ground anchors, under round-numbered loads."""

import math

import numpy as np
from pytest import approx
from standing import (
    CONCRETE_WEIGHT,
    FATIGUE,
    STORM,
    EveryCheck,
    bolt_holds,
    cone,
    duty,
    endured,
    failing,
    load,
    von_mises,
    yielding,
)
from worked import expect, find

from windwright.catalog.stock import Pipe
from windwright.components.foundations.base import size_base
from windwright.components.foundations.footing import size_embedded, size_loaded, size_pad

SOIL = duty("site.soil=sand").ground.soil
ON_THE_GROUND = [(STORM, load([2000, 0, -5000], [0, 20e3, 0]))]


def pad(*keys, loads=ON_THE_GROUND, off_centre=0.0):
    ledger = EveryCheck()
    size_pad(duty("site.soil=sand", *keys).ground, loads, 0.4, lambda _: 50e3, ledger, off_centre)
    return ledger.checks


def embedded(*keys, loads=ON_THE_GROUND):
    ledger = EveryCheck()
    size_embedded(duty("site.soil=sand", *keys).ground, loads, 0.2, 0.25, 1.0, ledger)
    return ledger.checks


def loaded(force, *keys):
    ledger = EveryCheck()
    asked, loads = duty("site.soil=sand", *keys), [(STORM, load(force))]
    size_loaded("block", asked.ground, loads, 0.6, ledger, acting_at=lambda _: np.array([0, 0, 0.2]))
    return ledger.checks


def base(storm, swing):
    ledger, needs, loads = EveryCheck(), duty("support.anchor=M20"), [(STORM, storm), (FATIGUE, swing)]
    return size_base(needs.asked, Pipe(0.2, 0.006), loads, needs.shop, ledger), ledger.checks


def test_a_pad_stands_by_its_weight():
    checks = pad("support.foundation={side: 2, depth: 1.05}")
    weight, about_base = CONCRETE_WEIGHT * 2 * 2 * 1.05 + 5000, 20e3 + 2000 * 1.0
    # It tips about its toe. Weight that helps counts for nine tenths (EN 1990, table A1.2).
    expect(checks, "block: overturning", STORM, demand=1.5 * about_base, capacity=0.9 * weight * 1.0)
    passive = 0.5 * (2 * SOIL.lateral * 1.0) * 1.0 * 2
    expect(checks, "block: sliding", STORM, demand=1.5 * 2000, capacity=0.9 * weight * SOIL.friction + 0.75 * passive)
    # Rosato §7.2.3.
    expect(checks, "block: Rosato's formula", STORM, demand=1.5 * 20e3, capacity=0.85 * weight + 11e3 * 2 * 1.0**3)
    # Meyerhof's effective area, which is least with the wind along a diagonal.
    bearing_on = (2 - 2 * about_base / weight / math.sqrt(2)) ** 2
    expect(checks, "soil under the block", STORM, demand=weight / bearing_on, capacity=SOIL.bearing)
    # The rods go 0.8 m down, but edges 1 m away leave room for a cone only 1 / 1.5 m deep.
    expect(checks, "block: anchors pulling out", STORM, demand=1.5 * 50e3, capacity=cone(1 / 1.5))
    expect(checks, "block round the base plate", "fit", demand=0.4 + 2 * 0.1, capacity=2)


def test_rods_near_a_corner_hold_less_than_in_the_middle():
    """EN 1992-4 §7.2.1.4. Edges are 0.4 m away, and the next feet's shares of the block begin 1.2 m away."""
    checks = pad("support.foundation={side: 3.2, depth: 1.6}", off_centre=1.2)
    area, edge = (0.4 + 1.2) ** 2 / (3 * 0.8) ** 2, 0.7 + 0.3 * 0.4 / 1.2
    expect(checks, "block: anchors pulling out", STORM, demand=1.5 * 50e3, capacity=cone(1.2 / 1.5) * area * edge)


def test_an_embedded_block_is_held_by_its_sides():
    checks = embedded("support.foundation={side: 1, depth: 2.05}")
    weight = CONCRETE_WEIGHT * (2.05 - math.pi / 4 * 0.2 * 0.25 * 1.05) + 5000  # Less what the pole displaces.
    # The building code's pole formula (IBC §1807.3.2.1), d = A (1 + √(1 + 4.36 h / A)) / 2 with A = 2.34 P / (S b),
    # is d² S b / 2.34 = P (d + 1.09 h). S is the pressure at a third of the depth, doubled; b is the diagonal.
    pressure = 2 * SOIL.lateral * 2 / 3
    expect(checks, "block: overturning", STORM, demand=2000 * (2 + 1.09 * 10), capacity=4 * pressure * 2**0.5 / 2.34)
    expect(checks, "block: Rosato's formula", STORM, demand=1.5 * 20e3, capacity=0.85 * weight / 2 + 11e3 * 2.0**3)
    # A straight line of pressure along the 1 m of pole balances the shear, and the moment about its middle.
    at_the_mouth = 2000 / (0.2 * 1) + (20e3 + 2000 * 0.5) / (0.2 * 1**2 / 6)
    expect(checks, "block: crushing", STORM, demand=1.5 * at_the_mouth, capacity=20e6 / 1.5)
    expect(checks, "soil under the block", STORM, demand=weight, capacity=SOIL.bearing)
    expect(checks, "block round the pole", "fit", demand=3 * 0.25, capacity=1)
    expect(checks, "block under the pole", "fit", demand=1.1, capacity=2)


def test_an_embedded_block_is_used_up_at_the_depth_that_the_code_asks_for():
    depth = 2.0
    for _ in range(60):
        a = 2.34 * 2000 / (2 * SOIL.lateral * depth / 3 * math.sqrt(2))
        depth = 0.5 * a * (1 + math.sqrt(1 + 4.36 * 10 / a))
    checks = embedded(f"support.foundation={{side: 1, depth: {depth + 0.05}}}")
    assert find(checks, "block: overturning", STORM).utilisation == approx(1)


def test_a_block_that_is_pulled_up_loses_its_friction():
    checks = loaded([4000, 0, 6000], "support.foundation={side: 1, depth: 1.05}")
    own = CONCRETE_WEIGHT * 1.05
    passive = 0.5 * (2 * SOIL.lateral * 1.0) * 1.0  # A triangle, of twice the allowable pressure: an estimate.
    expect(checks, "block: uplift", STORM, demand=1.5 * 6000, capacity=0.9 * own)
    expect(checks, "block: sliding", STORM, demand=6000, capacity=SOIL.friction * (0.9 * own - 1.5 * 6000) + passive)
    expect(checks, "soil under the block", STORM, demand=own, capacity=SOIL.bearing)
    # About the toe, 1.2 m below the force and 0.5 m ahead of it. The triangle of pressure acts a third of the way up.
    righting = 0.9 * own * 0.5 + passive / 3
    expect(checks, "block: tipping", STORM, demand=1.5 * (4000 * 1.2 + 6000 * 0.5), capacity=righting)
    expect(checks, "block: cover", "fit", demand=0.6, capacity=1)


def test_a_block_that_is_pressed_down_gains_friction_without_a_factor():
    checks = loaded([4000, 0, -6000], "support.foundation={side: 1, depth: 1.05}")
    own = CONCRETE_WEIGHT * 1.05
    expect(checks, "block: sliding", STORM, demand=6000, capacity=SOIL.friction * (0.9 * own + 6000) + SOIL.lateral)
    righting = (0.9 * own + 6000) * 0.5 + SOIL.lateral / 3
    expect(checks, "block: tipping", STORM, demand=1.5 * 4000 * 1.2, capacity=righting)
    expect(checks, "soil under the block", STORM, demand=own + 6000, capacity=SOIL.bearing)


def test_a_pole_stands_on_a_pier_where_that_takes_less_concrete():
    ledger = EveryCheck()
    pier = size_pad(duty("site.soil=sand").ground, ON_THE_GROUND, 0.4, lambda _: 50e3, ledger)
    side, buried, checks = pier.side, pier.depth - 0.05, ledger.checks
    assert pier.pier and pier.volume < 1 and pier.embedment == approx(pier.depth - 0.1)
    pressure = 2 * SOIL.lateral * buried / 3  # The building code's pole formula, as for an embedded block.
    held = buried**2 * pressure * side * 2**0.5 / 2.34
    expect(checks, "block: overturning", STORM, demand=2000 * (buried + 1.09 * 10), capacity=held)
    on_a_corner = (20e3 + 2000 * buried / 2) / (side**4 / 12) * side / 2**0.5
    expect(checks, "block: cracking", STORM, demand=1.5 * on_a_corner, capacity=0.8e6)
    expect(checks, "block: anchors pulling out", STORM, demand=1.5 * 50e3, capacity=0.8e6 * side**2 / 2)
    expect(
        checks,
        "soil under the block",
        STORM,
        demand=CONCRETE_WEIGHT * pier.depth + 5000 / side**2,
        capacity=SOIL.bearing,
    )


def test_a_load_beyond_the_largest_block_fails():
    huge = [(STORM, load([1e5, 0, 0], [0, 1e9, 0]))]
    assert {"block: overturning", "soil under the block"} <= failing(pad(loads=huge))
    assert "block: overturning" in failing(embedded(loads=huge))
    assert "block: uplift" in failing(loaded([0, 0, 1e8]))


def test_a_base_plate_on_its_rods():
    made, checks = base(load([4000, 0, -8000], [0, 20e3, 400]), load([200, 0, 0], [0, 2000, 0]))
    radius, bolt = made.anchors.radius, made.anchors.bolt
    assert made.anchors.count == 8
    # On a ring, the sum of the squares of the rods' levers is n r² / 2.
    force, swing = 20e3 * radius / (8 * radius**2 / 2) + 8000 / 8, 2000 * radius / (8 * radius**2 / 2)
    shear = 4000 / 8 + 400 / (8 * radius)
    # A rod is fixed at both ends of the length between the concrete and its nut, so its moment is V l / 2.
    bending = (made.gap - bolt.nut) / 2 / (math.pi * 0.01766**3 / 32)  # The diameter of M20's stress area.
    demand = force + shear * bending * 245e-6 + shear * 0.9 / 0.6
    expect(checks, "anchor rods", STORM, demand=1.5 * demand, capacity=bolt_holds(bolt))
    expect(checks, "anchor rods", FATIGUE, demand=swing / 245e-6 + 200 / 8 * bending, capacity=endured(50))

    # Each rod bends a strip of plate out from the pipe. It spreads at 45° from a 30 mm nut, up to the next strip.
    lever = radius - 0.1
    modulus = min(0.03 + 2 * lever, 2 * math.pi * radius / 8) * made.plate**2 / 6
    expect(checks, "base plate", STORM, demand=1.5 * force * lever / modulus, capacity=yielding(made.plate))
    expect(checks, "base plate", FATIGUE, demand=swing * lever / modulus, capacity=endured(80))

    # Or a gusset takes all of it, as a short cantilever from the pipe.
    tall = made.gusset_size[1]
    per_newton = von_mises(lever / (made.gusset * tall**2 / 6), 1 / (made.gusset * tall))
    expect(checks, "gussets", STORM, demand=1.5 * force * per_newton, capacity=yielding(made.gusset))
    expect(checks, "gussets", FATIGUE, demand=swing * per_newton, capacity=endured(36))


def test_a_thick_gusset_has_the_lower_yield_of_thick_plate():
    made, checks = base(load([0, 0, 0], [0, 250e3, 0]), load([0, 0, 0]))
    assert made.gusset > 0.016
    assert find(checks, "gussets", STORM).capacity == approx(yielding(made.gusset), rel=1e-3)


def test_a_base_under_a_lighter_load_keeps_its_height_so_that_a_tower_settles():
    def under(force, **more):
        needs, loads = duty(), [(STORM, load((0, 0, force)))]
        return size_base(needs.asked, Pipe(0.06, 0.004), loads, needs.shop, EveryCheck(), gussets=False, **more)

    heavy = under(40e3)
    assert under(10e3).foot < heavy.foot <= under(10e3, least_foot=heavy.foot).foot
