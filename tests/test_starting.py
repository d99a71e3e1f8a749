"""What a format 2 spec leaves open is chosen so that the rotor starts below 0.85 of the mean wind."""

import re

import pytest
from support import LONG_ONLY, OWN_SIZES, long

import windwright

PUMP = """format: 2
rotor: {diameter: 2, blades: 6, tip_speed_ratio: 2, construction: sheet}
load: {type: piston pump, head: 20}
"""


def sized(path, *changes):
    return windwright.size(windwright.load_spec(path, (OWN_SIZES, *changes)))


def start_of(design):
    """In mean winds at the hub."""
    found = design.to_dict()
    return found["yield"]["starting_wind_m_s"] / found["site"]["hub_mean_wind_m_s"]


def water_of(design):
    return design.to_dict()["yield"]["water_m3_per_day"]


def test_a_piston_pump_starts_in_time_and_its_builder_is_told_to_drill_the_hole(write):
    design = sized(write(PUMP))
    hole = design.to_dict()["load"]["leak_hole_m"]
    steps = " ".join(operation.words for step in design.steps for operation in step.operations)
    assert design.passes and start_of(design) < 0.85
    assert f"Drill one hole of {1000 * hole:g} mm" in steps
    assert "only creeps" in steps and "both strokes take the same effort" not in steps


@LONG_ONLY
def test_a_leak_hole_lifts_more_than_a_spring_does_and_the_larger_pump_that_is_named_lifts_more_still(write):
    path = write(PUMP)
    design = sized(path)
    assert water_of(design) > 1.2 * water_of(sized(path, "load.balance=spring"))
    (said,) = (note for note in design.notes if "With a large tank" in note)
    bore, stroke, ratio, more = re.search(
        r"of (\S+) mm.* of (\S+) mm.* of (\S+) would lift about (\d+)%", said
    ).groups()
    larger = sized(path, f"load.bore={bore}", f"load.stroke={stroke}", f"load.ratio={ratio}")
    assert water_of(larger) / water_of(design) == pytest.approx(1 + int(more) / 100, rel=0.08)


def test_format_1_keeps_its_spring(write):
    assert windwright.load_spec(write(PUMP.replace("format: 2", "format: 1"))).load.balance == "spring"


def test_only_a_piston_can_have_a_leak_hole(write):
    with pytest.raises(windwright.InputError, match="only a single-acting piston"):
        windwright.load_spec(write(PUMP), ["load.type=diaphragm pump", "load.balance=leak hole"])


def test_a_small_rotor_is_slowed_to_start_and_yields_more_for_it(write):
    path = write("format: 2\nscope: head\nrotor: {diameter: 1}\n")
    chosen, usual = sized(path), sized(path, "rotor.tip_speed_ratio=6")
    assert start_of(chosen) < 0.85 < start_of(usual)
    assert chosen.operation.energy > usual.operation.energy
    assert usual.tsr == 6


@LONG_ONLY
def test_a_motor_gets_a_larger_rotor_by_furling_sooner_and_is_not_overloaded(write):
    path = write("format: 2\nload: {motor: hoverboard}\nstorage: {voltage: 12}\nsite: {mean_wind: 6}\n")
    chosen, late = sized(path), sized(path, "control.wind=10")
    assert chosen.passes and chosen.operation.energy > 1.5 * late.operation.energy
    assert chosen.operation.peak_power <= 12 * 15
    assert chosen.to_dict()["control"]["stops_up_to_m_s"] >= 30


@pytest.mark.parametrize(
    ("keys", "solidity"),
    [
        ([], 0.3),
        (["rotor.diameter=3"], 0.2),
        (["rotor.blades=2"], 0.2),
        (["format=1"], 0.2),
        (["rotor.solidity=0.15"], 0.15),
    ],
)
def test_a_small_darrieus_gets_the_widest_blades_that_its_model_holds_for(write, keys, solidity):
    path = write("format: 2\nrotor: {type: darrieus, diameter: 1.4}\n")
    assert windwright.load_spec(path, keys).rotor.solidity == solidity


@pytest.mark.parametrize("diameter", [long(1.4)])
def test_a_small_darrieus_starts_in_time(write, diameter):
    design = sized(write(f"format: 2\nrotor: {{type: darrieus, diameter: {diameter}}}\nsite: {{mean_wind: 5.8}}\n"))
    assert design.passes and start_of(design) < 0.85


@LONG_ONLY
def test_a_rotor_that_would_hardly_ever_start_is_slowed_though_its_head_grows_by_over_a_quarter(write):
    text = "format: 2\nrotor: {diameter: 2.7, construction: ribbed}\nsite: {mean_wind: 6.2}\nsupport: {height: 15}"
    design = sized(write(text))
    assert design.passes and start_of(design) < 0.85
    assert design.operation.energy > 5 * sized(write(text), "rotor.tip_speed_ratio=6").operation.energy


def test_a_small_savonius_pump_allows_for_its_bearings(write):
    rotor = "rotor: {type: savonius, construction: sheet, diameter: 0.9}"
    site = "site: {mean_wind: 4.6, terrain: farmland}"
    design = sized(write(f"format: 2\n{rotor}\n{site}\nload: {{type: piston pump, head: 3}}"))
    assert design.turbine.bearing_drag > 0.1 * design.turbine.driven.starting_torque
    assert design.passes and start_of(design) < 0.85


def test_with_no_demand_one_tank_is_bought_and_days_of_the_flow_only_if_they_are_asked_for(write):
    usual, asked = (sized(write(PUMP), *keys).to_dict() for keys in ((), ("storage.days=3",)))
    assert usual["storage"]["volume_m3"] == 5
    assert usual["storage"]["days"] == pytest.approx(5 / usual["yield"]["water_m3_per_day"], rel=0.01)
    assert asked["storage"]["volume_m3"] == pytest.approx(3 * usual["yield"]["water_m3_per_day"], abs=0.11)


@pytest.mark.parametrize("blades", [5, long(4), long(6)])
def test_more_blades_on_an_alternator_are_each_as_wide_as_one_of_three(write, blades):
    path = write(f"format: 2\nrotor: {{diameter: 2.2, blades: {blades}}}")
    design, slow = sized(path), sized(path, f"rotor.tip_speed_ratio={6 - blades / 2}")
    assert blades * design.tsr**2 == pytest.approx(3 * 6**2, rel=0.03)  # A chord goes as one over this.
    assert design.passes
    assert start_of(design) < 0.85
    assert design.totals.head < 0.95 * slow.totals.head
    assert design.operation.energy > 0.97 * slow.operation.energy
    assert not any("Jansen" in each for each in design.warnings)


@LONG_ONLY
def test_a_slow_motor_is_not_given_blades_that_double_its_head_for_no_more_yield(write):
    site = "site: {mean_wind: 5.2, terrain: farmland}"
    path = write("format: 2\nload: {motor: e-bike hub}\nstorage: {voltage: 12}\n" + site)
    design, slowest = sized(path), sized(path, "rotor.tip_speed_ratio=3")
    assert design.totals.head < 0.6 * slowest.totals.head
    assert design.operation.energy > 0.95 * slowest.operation.energy
    assert start_of(design) < 0.85


@pytest.mark.parametrize(
    ("rotor", "fast"), [("diameter: 1.4, construction: pipe", 4), long("diameter: 2.8, construction: sheet", 4.8)]
)
def test_arched_blades_are_drawn_slower_and_yield_more_than_fast_ones(write, rotor, fast):
    path = write(f"format: 2\nrotor: {{{rotor}}}")
    chosen, faster = sized(path), sized(path, f"rotor.tip_speed_ratio={fast}")
    assert chosen.passes and faster.passes
    assert chosen.operation.energy > 1.15 * faster.operation.energy
    assert not any("With the usual values" in note for note in chosen.notes)
