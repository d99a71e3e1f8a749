"""The plywood hub, under round-numbered loads."""

import math
from dataclasses import replace

import pytest
import shapely
from bare_blade import RUNNING, blade, load
from pytest import approx
from worked import expect, find

from windwright.catalog.fasteners import BOLTS, BoltCircle
from windwright.catalog.materials import MATERIALS
from windwright.catalog.stock import Board
from windwright.components.blades.root import RootJoint
from windwright.components.drives.drivetrain import Flange
from windwright.components.hubs.hub import HubRequirements
from windwright.components.hubs.plywood import size_plywood
from windwright.components.hubs.star import size_star
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.structure.cases import SPINNING, YAWING
from windwright.structure.checks import Ledger, all_pass
from windwright.structure.rotor_loads import ShaftLoad

# Three roots of 170 x 50 mm, each with six M10 bolts, on a flange with five M12 bolts at a radius of 60 mm.
JOINT = RootJoint(BOLTS["M10"], rows=(0.16, 0.21, 0.26), across=(-0.05, 0.05), inner=0.09, outer=0.29, outline=())
FLAP, EDGE, PULL = 300, 30, 80**2
MOMENT = 450 + 200 * 0.1  # Two thicknesses of a root behind the rotor's centre.
ROCKING = FLAP / (0.29 - 0.16 - 0.2 / 8)  # From the first bolts to the middle of the root's outer quarter.
KEPT = 0.9 / 1.3  # Of a characteristic strength.


def needs_of(scale=1.0, blades=3):
    storm, running = load(SPINNING, flap=scale * FLAP, edge=EDGE, speed=80), replace(RUNNING, blades=blades)
    joint = JOINT if blades == 3 else replace(JOINT, rows=(0.22, 0.27, 0.32), inner=0.15, outer=0.35)
    return HubRequirements(
        blade=blade(storm, running=running, joint=joint, root=Board(0.17, 0.05), clamped=("blade",)),
        loads=[ShaftLoad(YAWING, wind=8.4, thrust=300, torque=60, moment=scale * blades / 2 * FLAP, side=200)],
        flange=Flange(circle=BoltCircle(BOLTS["M12"], 5, 0.12), bore=0.06, grip=0.01),
        shop=USUAL_WORKSHOP,
    )


def plywood_hub(scale=1.0, blades=3):
    return size_plywood(needs_of(scale, blades), MATERIALS["softwood C24"], ledger := Ledger()), ledger.checks


@pytest.fixture(scope="module")
def made():
    return plywood_hub()


def width_at(hub, radius):
    return shapely.Polygon(hub.outline).intersection(shapely.LineString([(radius, -1), (radius, 1)])).length


def rim_pressure(hub):
    outer, inner = 2 * hub.ring_radius, 0.06
    return MOMENT * 32 * outer / (math.pi * (outer**4 - inner**4)) + 300 * 4 / (math.pi * (outer**2 - inner**2))


def test_it_passes_at_two_thirds_of_a_steel_hubs_mass(made):
    hub, checks = made
    assert all_pass(checks)
    assert hub.mass < 2 / 3 * size_star(needs_of(), False, Ledger()).mass


def test_loads_beyond_any_stack_of_plywood_fail():
    assert not all_pass(plywood_hub(scale=100)[1])


def test_the_plywood_round_the_rings(made):
    hub, checks = made
    thickness, radius = hub.layers.thickness, hub.ring_radius
    # Roark's trunnion in a wide plate.
    stress = 3 * MOMENT / (math.pi * radius * thickness**2)
    expect(checks, "rear hub plate: centre", YAWING, demand=3 * stress, capacity=KEPT * 34e6)
    # A ring of shear that goes as the cosine has the moment pi r² q.
    ring = radius + thickness / 2
    flow = MOMENT / (math.pi * ring**2) + 300 / (2 * math.pi * ring)
    expect(checks, "rear hub plate: shear", YAWING, demand=3 * 1.5 * flow / thickness, capacity=KEPT * 2.3e6)
    expect(checks, "rear hub plate: crushing", YAWING, demand=3 * rim_pressure(hub), capacity=KEPT * 9e6)
    bearing = (60 / 0.06 + 200) / 5 / (hub.sleeve.size * thickness)
    expect(checks, "rear hub plate: at the sleeves", YAWING, demand=3 * bearing, capacity=KEPT * 9e6)


def test_the_rings_and_their_sleeves(made):
    hub, checks = made
    overhang = hub.ring_radius - 0.06
    force = rim_pressure(hub) * math.pi * (hub.ring_radius**2 - 0.06**2) / 5
    stress = force * overhang / 2 / ((overhang + 0.024) * hub.ring**2 / 6)
    expect(checks, "hub rings", YAWING, demand=3 * stress, capacity=235e6 / 1.1)
    # A bolt of class 8.8 is tightened to 0.7 of its yield.
    expect(checks, "hub sleeves", "tightening", demand=0.7 * 640 * 84.3, capacity=hub.sleeve.area * 235e6 / 1.1)


def test_an_arm_in_bending_and_in_shear(made):
    hub, checks = made
    thickness = hub.layers.thickness

    def corner(width, share):
        bending = 6 * share * (FLAP / (width * thickness**2) + EDGE / (thickness * width**2))
        return bending + PULL / 2 / (width * thickness)

    crotch = shapely.Polygon(hub.outline).exterior.distance(shapely.Point(0, 0))
    through_bore = math.sqrt(3) * (crotch - 0.03 - hub.sleeve.size)
    stress = max(corner(through_bore, 1), corner(width_at(hub, 0.16) - 2 * 0.011, 1 - 0.16))
    expect(checks, "rear hub plate: arms", SPINNING, demand=3 * stress, capacity=KEPT * 34e6)
    stress = 1.5 * ROCKING / (width_at(hub, (0.16 + 0.29) / 2) * thickness)
    expect(checks, "rear hub plate: shear", SPINNING, demand=3 * stress, capacity=KEPT * 2.3e6)


def test_the_front_plate_and_the_bolts_through_it(made):
    hub, checks = made
    side, net = hub.front.thickness, 0.17 - 2 * 0.011
    ring = math.sqrt(3) * (1.5 * hub.needs.opening - hub.needs.opening) * side
    stress = max((6 * EDGE / (side * net**2) + PULL / (net * side)) / 2, PULL / 2 / ring)
    expect(checks, "front hub plate", SPINNING, demand=3 * stress, capacity=KEPT * 30e6)
    # EN 1995-1-1 §8.5.2, under washers of 30 mm, or on the root beyond the plywood.
    bears = min(3 * 9 * (30**2 - 11**2), 3 * 2.5 * ((30 + 2000 * side) ** 2 - 11**2)) * math.pi / 4
    expect(checks, "blade bolts: washers", SPINNING, demand=3 * ROCKING / 2, capacity=KEPT * bears)

    # Equation 8.7, in N and mm, with 8.30, 8.32, 8.34 and 8.36.
    outer, inner, hinge, t = 0.11 * 0.9 * 680 / 1.2, 0.082 * 0.9 * 350, 0.3 * 800 * 10**2.6, 1000 * side
    beta = inner / outer
    under_root = 2 * beta * (1 + beta) + 4 * beta * (2 + beta) * hinge / (outer * 10 * t**2)
    modes = (
        outer * t * 10,
        0.5 * inner * 50 * 10,
        1.05 * outer * t * 10 / (2 + beta) * (math.sqrt(under_root) - beta),
        1.15 * math.sqrt(2 * beta / (1 + beta)) * math.sqrt(2 * hinge * outer * 10),
    )
    in_line = 3**0.9 * (5 / 13) ** 0.25 / 3
    corner = math.hypot(0.05 * (1.35 + 0.15) * in_line, 0.05)
    force = PULL / 6 + EDGE * corner / (10 * 0.05**2)
    expect(checks, "blade bolts: in plywood", SPINNING, demand=3 * force, capacity=KEPT * 2 * min(modes) * in_line)


def test_the_flanges_bolts_clamp_only_steel(made):
    hub, checks = made
    assert hub.rear == approx(hub.layers.thickness + 2 * hub.ring)
    assert hub.root > hub.ring_radius and find(checks, "hub sleeves", "tightening").passes


def test_six_blades_pass_on_plywood_at_less_than_a_steel_hubs_mass():
    hub, checks = plywood_hub(blades=6)
    assert all_pass(checks)
    assert hub.mass < size_star(needs_of(blades=6), False, Ledger()).mass
