"""A wound alternator, a salvaged motor and the electrical system, from the spec to the pack."""

import functools
import math
import subprocess

import numpy as np
import pytest
import steps
from pytest import approx
from support import EXAMPLES, LONG_ONLY, OWN_SIZES, assert_sound, example, long, parts_of, program, rows, shared

import windwright
from windwright import InputError

NEWEST = "format: 2\n"


@functools.cache
def sized(name, *overrides):
    return windwright.size(windwright.load_spec(shared(name), (OWN_SIZES, *overrides)))


def village(*overrides):
    return sized("specs/village-2400.yaml", *overrides)


@pytest.mark.xdist_group("village")
class TestVillage:
    def test_it_starts_early_and_yields_enough(self):
        design = village()
        figures = design.to_dict()["yield"]
        assert design.passes
        assert len(design.warnings) <= 1
        assert figures["starting_wind_m_s"] <= 3.5
        assert 2 < figures["cut_in_wind_m_s"] <= 3.3
        # Measured machines of this size give up to 375 kWh a square metre in 5 m/s, and the hub has 5.2.
        assert 1300 <= figures["energy_kwh_per_year"] <= 375 * (5.2 / 5) ** 3 * math.pi * 1.2**2

    def test_its_alternator_is_like_those_that_people_build(self):
        # NTUA's design for this rotor weighs 17 kg, and is 72 to 79 % efficient at full power.
        design = village()
        mine = ("disc", "magnet", "casting", "coil", "stator")
        parts = [part for part in design.assembly.parts if part.id.endswith(mine)]
        assert 0.8 * 17 < sum(part.mass * len(part.placements) for part in parts) < 1.1 * 17
        assert 0.68 <= design.to_dict()["load"]["efficiency"] <= 0.82

    def test_two_people_lift_each_piece_of_its_head(self):
        design = village()
        parts = design.assembly.by_id
        assert design.to_dict()["totals"]["head_kg"] < 85
        assert len(parts["blade-bolt"].placements) <= 3 * 6
        lifts = [lift for step in design.steps for lift in step.lifts if parts[lift.part].moves != "fixed"]
        assert 20 < max(lift.mass for lift in lifts) <= 50

    def test_the_storm_and_not_the_tail_sizes_its_axle(self):
        use = {check.id: check.utilisation for check in village().checks}
        assert use["stub-axle.tail-blow"] < use["stub-axle.storm-furled"]

    def test_nothing_is_turned_and_every_jig_is_there(self):
        design = village()
        ids = set(design.assembly.by_id)
        assert not ids & {"shaft", "shaft-flange", "bearing", "coupling"}
        assert not {"lathe", "mill"} & {tool for step in design.steps for tool in step.tools}
        jigs = {"magnet-jig", "rotor-mould-surround", "stator-mould-surround", "winder-cheek", "jacking-screw"}
        assert jigs | {"trailer-hub", "stub-axle", "winding-wire", "stator-resin", "rotor-resin"} <= ids

    def test_the_wire_that_is_bought_winds_the_coils(self):
        design = village()
        coils, bought = design.to_dict()["load"]["coils"], design.assembly.by_id["winding-wire"].stock.amount[0]
        turn = 2 * sum(coils["hole_m"]) + math.pi * coils["leg_m"]
        copper = 8900 * coils["turns"] * turn * coils["strands"] * math.pi / 4 * coils["wire_m"] ** 2
        assert (coils["count"] + 1) * copper < bought < 1.3 * coils["count"] * copper

    def test_the_system_is_rated_for_the_current(self):
        design = village()
        load, system = design.to_dict()["load"], design.account.system
        peak = max(design.to_dict()["yield"]["power_curve"]["power_w"]) / 24
        assert load["cable_current_a"] == approx(peak, rel=0.01)
        assert 1.5 * peak <= load["fuse_a"] <= load["cable_rated_a"]
        assert system.set_points[0] / load["dump_load_ohm"] >= 1.5 * peak
        assert load["open_circuit_v"] == approx(
            load["volts_per_rpm"] * design.to_dict()["rotor"]["runaway_rpm"], rel=1e-3
        )

    def test_the_cord_passes_the_head_with_its_grommet(self):
        design = village()
        ((_, _, hole),) = design.assembly.by_id["yaw-cap"].flat.holes
        assert hole >= 1000 * design.to_dict()["load"]["cable_diameter_m"] + 4

    def test_the_power_curve_is_what_the_rotor_gives_less_the_losses(self):
        record = village().to_dict()
        load, curve, rotor = record["load"], record["yield"]["power_curve"], record["rotor"]
        n = curve["wind_m_s"].index(7)
        tsr = curve["speed_rpm"][n] * math.pi / 30 * 1.2 / 7
        shaft = np.interp(tsr, rotor["curve"]["tsr"], rotor["curve"]["cp"]) * 0.5 * 1.225 * rotor["swept_area_m2"] * 343
        shaft -= rotor["bearing_drag_n_m"] * curve["speed_rpm"][n] * math.pi / 30
        amperes = curve["power_w"][n] / 24
        wires = 0.0399 * (
            load["cord_length_m"] / load["cord_section_mm2"] + load["cable_length_m"] / load["cable_section_mm2"]
        )
        assert amperes * 25.4 + amperes**2 * (1.05 * load["resistance_ohm"] + wires) == approx(shaft, rel=0.04)

    def test_the_wiring_paper(self, tmp_path):
        pack = windwright.build(
            windwright.load_spec(shared("specs/village-2400.yaml")), tmp_path, only=["wiring", "lists"]
        )
        text = " ".join(
            subprocess.check_output([program("pdftotext"), tmp_path / "wiring.pdf", "-"], text=True).split()
        )
        load = pack.design.to_dict()["load"]
        for words in (
            "Stop switch",
            "Rectifier",
            "Dump load",
            "Battery fuse",
            "Commissioning test",
            "Star point",
            "earth",
        ):
            assert words in text
        assert f"{60 * load['coil_volts_per_rpm']:.3g} V AC" in text
        assert f"{load['magnets']['pull_n']:.0f} N" in text
        electrical = {name for name, part in parts_of(tmp_path).items() if part["role"] == "electrical"}
        assert {
            "cord",
            "plug",
            "stop-switch",
            "cable",
            "rectifier",
            "charge-controller",
            "dump-load",
            "battery",
        } <= electrical
        assert electrical <= {row["id"] for row in rows(tmp_path / "bom.csv")}


def test_pinned_magnets_and_coils_are_kept():
    design = sized("specs/known-alternator.yaml")
    load = design.to_dict()["load"]
    assert design.passes
    assert load["coil_volts_per_rpm"] == approx(0.0307, rel=0.05)
    assert load["coil_resistance_ohm"] == approx(
        90 * (0.152 + math.pi * 0.019) * 0.01724 / (math.pi * 0.7**2), rel=0.01
    )
    assert (load["magnets"]["radius_m"], load["magnets"]["gap_m"], load["coils"]["turns"]) == (0.127, 0.019, 90)


def test_no_more_magnets_are_used_than_are_owned(write):
    spec = write(
        NEWEST + "rotor: {diameter: 1.8}\nsupport: {type: pole}\nload: {magnets: {size: 50 x 25 x 10, owned: 12}}"
    )
    design = windwright.size(windwright.load_spec(spec))
    assert design.passes
    assert sum(len(part.placements) for part in design.assembly.parts if part.id.endswith("-magnet")) <= 12


@pytest.mark.parametrize(
    ("keys", "has"),
    [
        ("rotor: {diameter: 2}\nload: {mount: hub, speed: 1200 rpm}", {"trailer-hub", "belt", "generator"}),
        long("rotor: {diameter: 0.7}\nload: {motor: treadmill}", {"u-bolt", "generator-flange"}),
        long("rotor: {diameter: 0.7}\nload: {motor: nema 17}", {"generator-bracket"}),
        long("rotor: {diameter: 2.4}\nload: {magnets: {grade: ferrite}}", {"back-magnet"}),
        long("rotor: {diameter: 3.6}\nworkshop: {units: imperial}", {"trailer-hub"}),
        long("rotor: {type: savonius, diameter: 1.5, height: 2}", {"carrier", "stator"}),
        long("load: {motor: e-bike hub}\nstorage: {voltage: 24}", {"torque-arm", "rim-ring"}),
    ],
)
def test_each_mount_goes_together(write, keys, has):
    design = windwright.size(windwright.load_spec(write(f"{NEWEST}support: {{type: pole}}\n{keys}"), [OWN_SIZES]))
    assert design.passes
    assert has <= set(design.assembly.by_id)
    assert steps.faults_of(design) == []


@LONG_ONLY
@pytest.mark.parametrize(
    "keys",
    ["rotor: {diameter: 2}\nload: {mount: hub, speed: 1200 rpm}", "rotor: {diameter: 0.7}\nload: {motor: treadmill}"],
)
def test_other_mounts_are_sound(write, tmp_path, keys):
    windwright.build(windwright.load_spec(write(NEWEST + keys)), tmp_path / "pack")
    assert_sound(tmp_path / "pack")


@LONG_ONLY
@pytest.mark.parametrize(("diameter", "blades"), [(5, 2), (6, 3)])
def test_a_large_generator_passes_in_class_three(diameter, blades):
    design = sized(
        "specs/like-excel.yaml", f"rotor.diameter={diameter}", f"rotor.blades={blades}", "site.wind_class=III"
    )
    assert design.passes
    assert design.to_dict()["totals"]["head_kg"] < 1000


@pytest.mark.parametrize("name", ["faults/specs/motor-alone.yaml", long("specs/hoverboard.yaml")])
def test_a_motor_and_a_battery_give_a_rotor_that_suits(name):
    design = sized(name)
    record = design.to_dict()
    assert design.passes
    assert 1.2 <= record["rotor"]["diameter_m"] <= 2.2
    assert record["yield"]["cut_in_wind_m_s"] < 3.5
    assert record["yield"]["energy_kwh_per_year"] > 180 * record["rotor"]["swept_area_m2"]
    assert not [each for each in design.warnings if "may burn" in each or "will not hold" in each]


def test_a_motor_that_cannot_charge_says_what_would(write):
    with pytest.raises(
        InputError, match=r"spec.yaml:2: load.motor: no rotor .* needs 12\d\d\d rpm .* To charge, use .*V/rpm"
    ):
        windwright.size(windwright.load_spec(write(NEWEST + "load: {motor: toy motor}\nstorage: {voltage: 12}")))


@LONG_ONLY
def test_a_rotor_that_unscrews_its_flywheel_is_warned_of(write):
    spec = write(NEWEST + "rotor: {diameter: 0.7}\nsupport: {type: pole}\nload: {motor: treadmill}")
    assert windwright.load_spec(spec).rotor.rotation == "anticlockwise"
    design = windwright.size(windwright.load_spec(spec, ["rotor.rotation=clockwise"]))
    assert "unscrews the flywheel" in " ".join(design.warnings)
    assert design.passes
    assert steps.faults_of(design) == []


def test_a_steppers_square_face_is_taken():
    unit = sized("faults/specs/stepper.yaml").turbine.driven.unit
    assert (unit.square, str(unit.bolts)) == (True, "4 × M3 on a 43.8 mm circle")


def test_with_no_battery_the_load_is_a_heater():
    design = sized("faults/specs/no-battery.yaml", "storage.type=heater")
    record, ids = design.to_dict(), set(design.assembly.by_id)
    assert "heater" in ids
    assert "battery" not in ids
    assert record["load"]["voltage_v"] ** 2 / record["load"]["dump_load_ohm"] >= max(
        record["yield"]["power_curve"]["power_w"]
    )
    assert "charges" not in design.account.headlines["Match"]


def test_an_overloaded_generator_is_not_clipped_and_format_2_spares_it():
    old = windwright.size(example("carved-2400"))
    assert max(old.to_dict()["yield"]["power_curve"]["power_w"]) > 1.5 * 800
    assert "beyond its rating" in " ".join(old.warnings)
    new = windwright.size(windwright.load_spec(EXAMPLES / "carved-2400.yaml"))
    assert 0.8 * 800 < max(new.to_dict()["yield"]["power_curve"]["power_w"]) <= 800


def test_a_brake_and_a_motor_start_are_wired():
    design = windwright.size(example("darrieus-printed"))
    assert design.operation.motored
    assert {"start-drive", "start-contactor", "brake-cord", "brake-fuse", "brake-controller"} <= set(
        design.assembly.by_id
    )


@pytest.mark.parametrize(
    ("keys", "kinds"),
    [
        ("rotor: {diameter: 2}", ("generator", "shaft", "pole", "none")),
        ("format: 2\nrotor: {diameter: 2}", ("alternator", "hub", "guyed", "battery")),
        ("format: 2\nrotor: {diameter: 0.6}", ("generator", "shaft", "guyed", "battery")),
        (
            "format: 2\nrotor: {diameter: 2}\nload: {power: 400}\nsupport: {stepped: no}",
            ("generator", "shaft", "pole", "battery"),
        ),
        ("format: 2\nrotor: {diameter: 2}\ncontrol: {type: brake}", ("alternator", "hub", "guyed", "battery")),
        (
            "rotor: {diameter: 2}\nload: {coils: {turns: 40}}\ncontrol: {type: brake}",
            ("alternator", "shaft", "pole", "battery"),
        ),
        ("format: 2\nrotor: {diameter: 2, type: darrieus}", ("alternator", "shaft", "frame", "battery")),
        ("rotor: {diameter: 2}\nload: {type: alternator}", ("generator", "shaft", "pole", "none")),
        ("rotor: {diameter: 2}\nload: {type: alternator, mount: hub}", ("alternator", "hub", "pole", "battery")),
        ("rotor: {diameter: 2}\nload: {coils: {turns: 40}}", ("alternator", "hub", "pole", "battery")),
    ],
)
def test_the_format_chooses_the_defaults(write, keys, kinds):
    spec = windwright.load_spec(write(keys))
    assert (spec.load.type, spec.load.mount, spec.support.type, spec.stores) == kinds


def test_a_spec_with_no_format_is_told_what_format_2_would_change(run, write):
    drums = "rotor: {type: savonius, construction: drum}"
    assert "With 'format: 2' it would get a guyed tilt-up frame, a battery and protection that" in " ".join(
        run("size", write(drums)).err.split()
    )
    assert "format" not in run("size", write(f"format: 1\n{drums}")).err


def test_a_motors_kv_is_read(write):
    load = windwright.load_spec(write("load: {volts_per_rpm: 16 rpm/V, resistance: 1}")).load
    assert load.volts_per_rpm * math.pi / 30 == approx(0.0625)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("magnets: {poles: 10}", "load.magnets.poles: three coils need four poles. Use 8 or 12"),
        ("magnets: {poles: 12}, coils: {count: 12}", "load.coils.count: does not suit 12 poles. Use 9"),
        ("magnets: {owned: 24}", "needs their size"),
        ("magnets: {size: 10 x 30 x 46}", "its thickness is not its least side"),
        ("magnets: {size: 46 x 30}", "Write them as 46 x 30 x 10 mm"),
        ("type: alternator, power: 500", "load.power: has no use with an alternator that you wind"),
        ("volts_per_rpm: 0.1, resistance: 1, inductance: 2 mH", "load.inductance: needs load.poles"),
        ("motor: hoverboard, mount: flange", "too thin to carry a rotor"),
        ("motor: hoverbord", "hoverboard"),
        ("mount: hub, drive: direct", "only by a belt or a chain"),
        ("magnets: {size: 46 x 30 x 10, poles: 12, radius: 70}", "load.magnets.radius: 12 magnets overlap"),
        (
            "magnets: {gap: 12}, coils: {thickness: 11}",
            "load.magnets.gap: leaves the stator no room. It must be at least 15 mm",
        ),
    ],
)
def test_bad_keys_name_their_line_and_their_fix(write, keys, said):
    with pytest.raises(InputError, match=f"spec.yaml:3: .*{said}"):
        windwright.size(windwright.load_spec(write(f"{NEWEST}rotor: {{diameter: 2}}\nload: {{{keys}}}")))
