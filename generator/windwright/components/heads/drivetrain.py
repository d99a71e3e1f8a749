"""From the hub to the frame: a shaft on bearings, a trailer hub or the generator's own flange."""

import math
from dataclasses import dataclass, replace

from windwright.base.errors import RefusedKeyError
from windwright.base.numbers import round_up, to_tape
from windwright.components.blades.blade import Blade
from windwright.components.drives.driven import Driven
from windwright.components.drives.drivetrain import Drivetrain, Flange, Mounting, RotorOnFlange, on_shaft
from windwright.components.drives.shaft import LENGTH_STEP, Shaft, ShaftRequirements, size_shaft
from windwright.components.heads.layout import HeadLayout, cap_under
from windwright.components.hubs.hub import STEEL_HUB, Hub, HubRequirements
from windwright.components.hubs.plywood import PlywoodHub
from windwright.components.protection.bounds import Bounds
from windwright.components.protection.brake import PAD, Brake, DiscRoom, least_disc
from windwright.components.protection.protection import Protection
from windwright.structure.checks import Ledger
from windwright.structure.rotor_loads import ShaftLoad

YAW_TOP = 0.025  # The yaw pipe and its cap stand at most this far above the frame.
_SPANNER = 0.025
_PASSING = 0.03  # Between a hollow rotor and what stands inside it or behind it.
_UNDER_DISC = 0.02  # From a caliper's seat up to the disc's rim, when nothing else lifts the shaft.


@dataclass(frozen=True, kw_only=True)
class DriveRequirements:
    """The rotor that a drivetrain carries, and what that drives."""

    protection: Protection
    blade: Blade
    bounds: Bounds
    driven: Driven
    loads: list[ShaftLoad]
    layout: HeadLayout
    hub_materials: tuple[str, ...] = (STEEL_HUB,)

    def mounting(self, braked: bool) -> Mounting:
        return Mounting(
            loads=self.loads,
            frame=self.layout.frame,
            upright=False,
            braked=braked,
            short_circuit=self.blade.running.short_circuit_torque,
            shop=self.protection.shop,
            seals=self.protection.rotor.seals,
            hub_pinned=bool(self.protection.load.hub),
        )

    def size_hub(self, flange: Flange, ledger: Ledger) -> Hub:
        protection = self.protection
        needs = HubRequirements(
            blade=self.blade,
            loads=self.loads,
            flange=flange,
            pinned_plate=protection.rotor.hub.plate,
            materials=self.hub_materials,
            shop=protection.shop,
        )
        hub = protection.size_hub(needs, ledger)
        if STEEL_HUB not in self.hub_materials and not isinstance(hub, PlywoodHub):
            cause = "plywood suits only an upwind rotor of up to six solid, fixed blades, with no nose cone"
            raise RefusedKeyError("rotor.hub.material", cause, "Leave it out.")
        return hub


def size_drivetrain(needs: DriveRequirements, ledger: Ledger) -> tuple[Drivetrain, Hub]:
    # A large generator or pulley lifts the shaft, and so gives the caliper more leverage on its screws.
    # A thick shaft has a wide hub for the brake's disc, which the caliper's jaws must clear.
    def attempt(room: DiscRoom, trial: Ledger) -> tuple[tuple[Drivetrain, Hub], DiscRoom]:
        brake = needs.protection.size_brake(needs.blade, needs.bounds, room, trial)
        train, hub = _on_flange(needs, brake, trial) if needs.driven.carries else _on_shaft(needs, brake, trial)
        train = replace(train, brake=brake, pulled=needs.blade.running.cone > 0)
        if not brake:
            return (train, hub), room
        under = round_up(max(train.drop - brake.radius - brake.seat, train.works.caliper_lever - PAD), 0.005)
        radius = least_disc(train.shaft.block.bore) if train.shaft else train.works.disc_radius
        least_radius = radius if radius > brake.radius else room.least_radius
        return (train, hub), DiscRoom(under=max(under, room.under), least_radius=least_radius)

    return ledger.settle("the drivetrain", DiscRoom(under=_UNDER_DISC), attempt)


def least_overhang(drivetrain: Drivetrain, layout: HeadLayout) -> float:
    """The overhang that puts the front bearing, or the bracket, upwind of the yaw pipe, and a pump's rod inside it."""
    shaft, works = drivetrain.shaft, drivetrain.works
    if shaft:
        return layout.overhang + drivetrain.face + (shaft.end + works.to_rod if works.to_rod else shaft.bearings[0])
    before_the_axis = layout.yaw_radius + _SPANNER + max(_SPANNER, works.behind)
    if works.behind:  # What goes in from behind must also pass the cap.
        before_the_axis = max(before_the_axis, cap_under(layout.frame) / 2 + works.behind)
    return layout.overhang + drivetrain.end + before_the_axis


def _on_shaft(needs: DriveRequirements, brake: Brake | None, ledger: Ledger) -> tuple[Drivetrain, Hub]:
    """The drive whose front bearing stands inside a hollow rotor, if there is room, or else behind the blades."""
    blade, frame = needs.blade, needs.layout.frame

    def has_room(made: tuple[Drivetrain, Hub], _: Ledger) -> bool:
        train = made[0]
        to_works = needs.layout.overhang + train.end - train.works.coupled
        return (
            math.hypot(train.drop + frame, frame / 2) + _PASSING <= blade.hollow and blade.behind + _PASSING <= to_works
        )

    def size(inside: bool, trial: Ledger) -> tuple[Drivetrain, Hub]:
        return _behind_rotor(needs, brake, inside, trial)

    if not blade.hollow or brake:
        return size(False, ledger)
    return ledger.choose_layout("the front bearing's place", (True, False), size, has_room)


def _behind_rotor(
    needs: DriveRequirements, brake: Brake | None, inside: bool, ledger: Ledger
) -> tuple[Drivetrain, Hub]:
    blade, layout = needs.blade, needs.layout
    works = needs.driven.works(needs.mounting(braked=brake is not None), ledger)
    # Before a rod, the shaft stops a little short: its length is rounded up, and must not pass its mark.
    end = (
        -works.to_rod - to_tape(LENGTH_STEP, LENGTH_STEP)
        if works.to_rod
        else layout.yaw_radius + _SPANNER - works.to_bracket
    )

    # The hub and the shaft depend on each other through the distance from the rotor's centre to the flange's face.
    def attempt(to_face: float, trial: Ledger) -> tuple[tuple[Shaft, Hub], float]:
        asked = ShaftRequirements(
            loads=needs.loads,
            speed=blade.running.speed,
            to_face=to_face,
            frame=layout.frame,
            to_end=end - (to_face - layout.overhang),
            overhangs=bool(works.to_rod),
            coupled=works.coupled,
            growth=works.growth,
            clear=blade.joint.bolt.stickout if inside else blade.behind + 0.01 - to_face,
            between=brake.caliper_length + 0.02 if brake else 0,
            more_checks=works.shaft_checks,
            on_end=works.on_end,
            top_speed=blade.running.peak_speed,
            tolerated_drag=needs.driven.tolerated_drag,
        )
        shaft = size_shaft(asked, needs.protection.rotor, needs.protection.shop, trial)
        flange = Flange(
            circle=shaft.circle,
            bore=shaft.block.bore + 0.0004,
            parts=("shaft-flange",),
            checks=("flange-bolts",),
            grip=shaft.flange,
        )
        hub = needs.size_hub(flange, trial)
        return (shaft, hub), max(hub.standoff + hub.rear, to_face)

    shaft, hub = ledger.settle("the hub", blade.root.thickness / 2, attempt)
    face, least_drop = hub.standoff + hub.rear - layout.overhang, brake.radius + brake.seat + 0.015 if brake else 0
    return on_shaft(works, shaft, face=face, spigot=hub.rear, under_nuts=YAW_TOP, least_drop=least_drop, rod=0.0), hub


def _on_flange(needs: DriveRequirements, brake: Brake | None, ledger: Ledger) -> tuple[Drivetrain, Hub]:
    blade, mounting = needs.blade, replace(needs.mounting(braked=brake is not None), brake=brake)

    def rotor_with(standoff: float, plate: float) -> RotorOnFlange:
        return RotorOnFlange(
            centre=-needs.layout.overhang,
            to_face=standoff + plate,
            plate=plate,
            bolt_heads=blade.joint.bolt.head + blade.joint.bolt.washer_thickness,
            swept=blade.behind,
            rear=needs.layout.yaw_radius + _SPANNER,
            speed=blade.running.speed,
        )

    # The flange's loads depend on the hub's thickness, and that on the flange's bolts. Both sizes only grow.
    def attempt(assumed: tuple[float, float], trial: Ledger) -> tuple[tuple[Flange, Hub], tuple[float, float]]:
        flange = needs.driven.flange_for(rotor_with(*assumed), mounting)
        hub = needs.size_hub(flange, trial)
        return (flange, hub), (max(hub.standoff, assumed[0]), max(hub.rear, assumed[1]))

    flange, hub = ledger.settle("the hub", (blade.root.thickness / 2, 0.0), attempt)
    return needs.driven.carrying(flange, rotor_with(hub.standoff, hub.rear), mounting, ledger), hub
