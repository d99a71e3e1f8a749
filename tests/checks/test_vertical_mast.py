"""The turning mast of a vertical-axis rotor, and the shaft and spine that hold it."""

import math
from types import SimpleNamespace

import pytest
from pytest import approx
from scipy.integrate import quad
from support import example
from worked import expect, sized

from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.catalog.fasteners import BOLTS, BoltCircle
from windwright.components.stands.mast import Mast, MastRequirements, size_foot, size_mast
from windwright.components.stands.wheel import Push, Pushes, SpeedLimit, Wheel
from windwright.drive.operation import Regime
from windwright.model.workshop import USUAL_WORKSHOP
from windwright.solve.conditions import conditions_for
from windwright.structure.cases import BRAKING, FATIGUE, OVERSPEED, PARKED
from windwright.structure.checks import Ledger

AREA, INERTIA = math.pi / 4 * (0.1**2 - 0.09**2), math.pi / 64 * (0.1**4 - 0.09**4)
MASS = 20 + 7850 * AREA * 2  # Of the wheel and the mast.
UNBALANCED = MASS * 0.005 * 0.5 * 20**2  # IEC 61400-2 puts the centre of mass 0.005 radii off the axis.
STEEL, WELD_FATIGUE = 235e6 / 1.1, 0.405 * 36e6 / 1.25
RPM = 30 / math.pi


def plain_mast():
    """A pipe of 100 × 5 mm, 2 m long, with a wheel of 20 kg half-way up that turns at 20 rad/s; and their checks."""
    spec, ledger = example("savonius-drums", "site.wind_class=IV", "rotor.mast=100 x 5 mm"), Ledger()
    pushes = Pushes(running=Push(100, 10), at_top=Push(300, 30), parked=Push(1000, 80), short_circuit=150)
    wheel = Wheel(SavoniusRotor(0.5, 1.8), 2, pushes, ((20, 0),), 2, foot=-0.9, head=1, bottom=-0.9, clear=math.inf)
    conditions, limit = conditions_for(spec, 1), SpeedLimit(Regime(12), top=20, gust=15)
    needs = MastRequirements(
        shop=USUAL_WORKSHOP, conditions=conditions, maker=lambda *_: wheel, limit=limit, pinned=spec.rotor.mast
    )
    mast = size_mast(needs, ledger)
    foot = size_foot(mast, BoltCircle(BOLTS["M12"], 6, 0.16), mast.loads(conditions, limit), USUAL_WORKSHOP, ledger)
    return foot, ledger.checks


def machine(name, *keys):
    """The design, its mast and its stand."""
    design = sized(name, "site.wind_class=IV", *keys)
    return design, design.turbine.mast, design.turbine.stand


def in_mast(force, torque):
    direct = MASS * 9.81 / AREA + force * 1.0 * 0.05 / INERTIA
    return math.sqrt(direct**2 + 3 * (torque * 0.05 / (2 * INERTIA) + force / AREA) ** 2)


@pytest.mark.parametrize(
    ("case", "demand", "capacity"),
    [
        # It turns under the wind's force, so the range is twice that. Its weight is counted too, on the safe side.
        (FATIGUE, in_mast(2 * 100, 10), WELD_FATIGUE),
        (OVERSPEED, 3.0 * in_mast(300 + UNBALANCED, 30), STEEL),
        (BRAKING, 3.0 * in_mast(300 + UNBALANCED, 150), STEEL),
        (PARKED, 3.0 * in_mast(1000, 80), STEEL),
    ],
)
def test_the_mast_at_its_foot(case, demand, capacity):
    expect(plain_mast()[1], "mast", case, demand=demand, capacity=capacity)


def test_the_masts_whirling_speed():
    # Dunkerley's sum of the wheel alone and the bare cantilever. The mast may use 0.7 of the flexibility.
    stiffness = 210e9 * INERTIA
    wheel, bare = 3 * stiffness / (20 * 1.0**3), 3.516**2 * stiffness / (7850 * AREA * 2**4)
    whirling = math.sqrt(0.7 / (1 / wheel + 1 / bare))
    expect(plain_mast()[1], "mast: whirling", OVERSPEED, demand=1.25 * 20 * RPM, capacity=whirling * RPM, rel=2e-3)


def test_the_masts_foot_is_a_cantilever_to_each_bolt():
    foot, checks = plain_mast()
    # The weight is counted as a pull, on the safe side. The load spreads at 45° from a bolt's flats of 18 mm.
    pull, lever = 2 * 1000 * 1.0 / (6 * 0.08) + MASS * 9.81 / 6, 0.08 - 0.05
    assert foot <= 0.016
    expect(checks, "mast's foot", PARKED, demand=3.0 * 6 * pull * lever / (0.078 * foot**2), capacity=STEEL)


def test_the_whirling_speed_of_mast_and_shaft():
    design, mast, stand = machine("savonius-drums")
    front, rear = (stand.face - each for each in stand.shaft.bearings)
    shaft, pipe = 210e9 * math.pi / 64 * stand.shaft.block.bore**4, 210e9 * mast.pipe.inertia

    def flexibility(height):
        """By a unit load, with the shaft taken to reach up to the mast."""
        return (
            quad(lambda z: (height - z) ** 2 / pipe, mast.base, height)[0]
            + quad(lambda z: (height - z) ** 2 / shaft, front, mast.base)[0]
            + quad(lambda z: ((height - front) * (z - rear) / (front - rear)) ** 2 / shaft, rear, front)[0]
        )

    whirling = sum(mass * flexibility(height) for mass, height in mast.masses) ** -0.5
    demand = 1.25 * design.turbine.top_speed * RPM
    expect(design.checks, "shaft: whirling", OVERSPEED, demand=demand, capacity=whirling * RPM, rel=5e-3)


def on_front_bearing(stand, force):
    """By moments about the rear one, for a force at the rotor's centre."""
    front, rear = stand.shaft.bearings
    return force * (rear - stand.face) / (rear - front)


def in_spine(stand, weight, force, moment, torque):
    """With the wind at a corner."""
    tube = stand.frame
    direct = weight / tube.area + math.sqrt(2) * moment / tube.modulus
    return math.sqrt(direct**2 + 3 * (torque / tube.torsion_modulus + force / tube.area) ** 2)


def test_the_spine_in_the_storm():
    design, mast, stand = machine("savonius-drums")
    push, weight = mast.wheel.pushes.parked, 9.81 * stand.seat.mass
    drag = 1.5 * 0.6125 * 42**2 * (stand.train.side_area + 2 * stand.frame.size * stand.end)
    # All that turns stands on the rotor's axis. The rest is weighed where it is.
    leaning = 9.81 * ((mast.mass + mast.measured.turning) * stand.offset + mast.measured.fixed_moment)
    moment = push.force * (stand.end - stand.face) + leaning + drag * stand.end / 2
    # Between the bearings it carries the brake's torque, and the front bearing's load on its post.
    torque = push.torque + on_front_bearing(stand, push.force) * stand.offset
    stress = in_spine(stand, weight, push.force + drag, moment, torque)
    expect(design.checks, "spine", PARKED, demand=3.0 * stress, capacity=STEEL, rel=5e-3)


def test_the_winds_force_only_comes_and_goes_on_the_spine():
    design, mast, stand = machine("savonius-drums")
    force = mast.wheel.pushes.running.force
    stress = in_spine(stand, 0, force, force * (stand.end - stand.face), on_front_bearing(stand, force) * stand.offset)
    expect(design.checks, "spine", FATIGUE, demand=stress, capacity=WELD_FATIGUE, rel=5e-3)


def test_a_bearings_post_carries_the_wind_and_the_rotors_weight():
    design, mast, stand = machine("savonius-drums")
    tube, across, down = (
        stand.frame,
        on_front_bearing(stand, mast.wheel.pushes.parked.force),
        9.81 * (mast.mass + mast.measured.turning),
    )
    direct, shear = (across + down) * stand.train.drop / tube.modulus, math.hypot(across, down) / tube.area
    demand = 3.0 * math.sqrt(direct**2 + 3 * shear**2)
    expect(design.checks, "bearing posts", PARKED, demand=demand, capacity=STEEL, rel=5e-3)


def test_the_spine_is_as_wide_as_the_screens_arms():
    design, _, stand = machine("savonius-screened", "support.frame=200 x 8 mm")
    expect(design.checks, "spine beside the screen's arms", "fit", demand=stand.screen.tube.size, capacity=0.2)


def test_a_screen_loads_the_support_of_a_turning_rotor_too():
    _, mast, stand = machine("savonius-screened", "support.frame=200 x 8 mm")
    (load,) = (each for each in stand.seat.loads if each.case.name == OVERSPEED.name)
    panels = 0.9 * sum(panel.length for panel in stand.screen.panels) * math.cos(math.pi / 4)
    assert load.wrench.force[0] > mast.wheel.pushes.at_top.force + 1.5 * 0.6125 * load.wind**2 * panels
    assert load.wrench.force[2] == approx(-9.81 * stand.seat.mass)


def test_a_mast_is_no_thinner_than_the_one_that_its_wheel_was_sized_on():
    class Unloaded(Mast):
        def loads(self, conditions, limit):
            return []

        def whirling(self):
            return 1e6

    walls = []

    def maker(limit, pipe, ledger):
        """A wheel that asks for a wall of 4 mm, and once it is built on one would take any."""
        walls.append(pipe.wall)
        return SimpleNamespace(foot=0.0, bottom=0.0, suits=lambda each: max(each.wall, pipe.wall) >= 0.004)

    needs = MastRequirements(shop=USUAL_WORKSHOP, conditions=None, maker=maker, limit=SpeedLimit(Regime(12), 10, 15))
    assert size_mast(needs, Ledger(), Unloaded).pipe.wall >= walls[-1] >= 0.004
