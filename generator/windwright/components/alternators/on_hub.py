"""The alternator on a trailer hub, with the rotor on the same studs."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from windwright.base.numbers import mm, round_up
from windwright.catalog.stock import SquareTube
from windwright.catalog.trailer_hubs import TrailerHub
from windwright.components.alternators.discs import Discs
from windwright.components.alternators.hub_brake import HubBrake, fit_caliper, make_brake_disc, on_hub
from windwright.components.alternators.stack import (
    FRONT_DISC,
    OUTER_SPACER,
    STUDS,
    Stack,
    clearance_check,
    make_stack,
    set_the_stator,
    size_spacers,
    stator_studs_end,
)
from windwright.components.alternators.stator import size_stator
from windwright.components.drives.drivetrain import Drivetrain, Flange, Mounting, RotorOnFlange, Works
from windwright.components.drives.stub_axle import (
    BEHIND_THE_SEAL,
    Overhung,
    StubAxle,
    drop_of,
    make_stub_axle,
    size_stub_axle,
)
from windwright.components.protection.brake import JAW
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import box_points, octagon, polygon
from windwright.model.frames import at, circle_points
from windwright.structure.cases import BRAKING
from windwright.structure.checks import Check, Ledger, component
from windwright.structure.statics import Y, Z
from windwright.structure.strength import fillet, ledge_for, paired_fillet, width_under

_PASSING = 0.005  # Between the rotor and the ends of the stator's studs.
_SHORTEST_SPACER = 0.012
_ROUND_THE_AXLE = 0.018  # The least of the spider's plate there.
_BELOW_SPINE = 0.01  # For the spine's weld, above a caliper's screws.


@dataclass(frozen=True, kw_only=True)
class OnHub(Works):
    stack: Stack
    axle: StubAxle
    outer: float  # The length of the spacers between the front disc and the rotor's plate.
    brake: HubBrake | None = None

    @property
    def to_hub(self) -> float:
        """From the rotor's plate to the face of the hub's flange."""
        return self.outer + self.stack.discs.height

    @property
    def flange(self) -> Flange:
        stack = self.stack
        return Flange(
            circle=stack.circle,
            bore=stack.bore,
            parts=(OUTER_SPACER, STUDS),
            checks=("hub-studs", "disc-spacers"),
            on_studs=stack.tightening,
            hub=self.axle.hub,
        )

    def side_area(self, drop: float) -> float:
        return 2 * self.stack.discs.winding.outer_radius * self.stack.discs.height

    def frame_checks(self, tube: SquareTube, drop: float) -> list[Check]:
        return self.axle.frame_checks(tube)

    def groups(self, train: Drivetrain, frame: SquareTube, bench: Bench) -> list[Group]:
        stack, stator, hub = self.stack, self.stack.stator, self.axle.hub
        on_hub = bench.using(base=bench.base @ at((train.face + self.to_hub) * Z))
        on_face = bench.using(base=on_hub.base @ at(z=-Z, x=Y))
        over_the_weld = width_under(frame, least=0.008)
        over_spine = box_points(over_the_weld, over_the_weld) - np.array([train.drop + frame.size / 2, 0])
        round_the_axle = hub.bar / 2 + ledge_for(paired_fillet(self.axle.plate), least=_ROUND_THE_AXLE)
        outline = stator.arms(np.r_[octagon((0, 0), round_the_axle), over_spine])
        if self.brake:
            outline = outline.union(shapely.Polygon(self.brake.lobe(frame.size)))
        flat = polygon(outline.exterior.coords).drilled(hub.bar + 0.001).drilled(stator.mounts.bolt.hole, stator.places)
        if self.brake:
            flat = flat.drilled(self.brake.brake.bolt.hole, self.brake.holes)
        flat = flat.marked(box_points(frame.size, frame.size) - np.array([train.drop + frame.size / 2, 0]))
        spider = on_face.plate("Spider", flat, stator.spider, [at(-(stack.to_spider + stator.spider) * Z)])
        how = (
            f"Weld the spider over the spine's front end, square to it and on its mark, with its middle hole "
            f"{mm(train.drop)} mm above the spine's top. Weld all round."
        )
        bench.weld(
            "spider", ["spine", spider], how, leg=fillet(frame.wall), checks=["spider", "axle-plates", "frame-spine"]
        )
        behind = make_brake_disc(self.brake, on_face) if self.brake else []
        flange = make_stub_axle(self.axle, spider, stator.spider, frame, on_hub, behind)
        groups = [bench.take("Trailer hub")]
        groups += make_stack(
            stack,
            flange=[flange, *behind],
            spider=spider,
            beyond=self.outer + train.spigot,
            shop=self.mounting.shop,
            bench=on_face,
        )
        places = [at((x, y, stack.discs.height)) for x, y in circle_points(stack.circle.count, stack.circle.radius)]
        notes = "File them square and equal to 0.1 mm, or the blades will not track."
        spacers = on_face.using(moves="rotor").tube("Rotor spacer", stack.spacer, self.outer, places, notes=notes)
        how = (
            "Put a rotor spacer on each stud. Until the rotor goes on, hold them with the flange nuts and a few "
            "washers, so that the discs cannot shift."
        )
        bench.join(
            "fit", "rotor-spacers", [FRONT_DISC, spacers], how, checks=["disc-spacers"], title="Close the alternator"
        )
        set_the_stator(stack, bench)
        if self.brake:
            fit_caliper(self.brake, spider, to_spider=stack.to_spider, thickness=stator.spider, bench=on_face)
        return [*groups, bench.group("Alternator")]


@component
def size_on_hub(discs: Discs, hub: TrailerHub, rotor: RotorOnFlange, mounting: Mounting, ledger: Ledger) -> OnHub:
    to_spider, shop, brake, turning = hub.behind + BEHIND_THE_SEAL, mounting.shop, None, discs.mass + hub.mass
    if mounting.brake:
        brake = on_hub(mounting.brake, hub, below_spine=drop_of(hub) + mounting.frame + _BELOW_SPINE, shop=shop)
        to_spider = max(to_spider, round_up(brake.grip + max(JAW, hub.circle.bolt.stickout), 0.001))
        turning += brake.mass(shop.steel)
        # The pads' drag also acts across the bearings.
        force = brake.brake.force
        loads = [replace(each, side=each.side + force) if each.case == BRAKING else each for each in mounting.loads]
        mounting = replace(mounting, loads=loads)

    def lobe_checks(thickness: float) -> list[Check]:
        if not brake:
            return []
        return [brake.lobe_check(to_spider=to_spider, frame=mounting.frame, thickness=thickness, steel=shop.steel)]

    def attempt(least: float, trial: Ledger) -> tuple[OnHub, float]:
        stator = size_stator(
            discs,
            to_spider=to_spider,
            shorted=mounting.short_circuit,
            shop=shop,
            ledger=trial,
            least=least,
            more_checks=lobe_checks,
        )
        standing_out = max(stator_studs_end(discs, stator) - discs.height, 0.0)
        behind_plate = max(rotor.bolt_heads, rotor.swept - rotor.to_face)
        outer = round_up(max(standing_out + behind_plate + _PASSING, _SHORTEST_SPACER), 0.001)
        lever = rotor.to_face + outer + discs.height
        carried = Overhung(mounting=mounting, lever=lever, speed=rotor.speed, mass=turning)
        axle = size_stub_axle(hub, carried, trial, front=to_spider)
        length = max(outer, discs.winding.magnets.between_discs)
        on_studs = [(load.case, carried.at(load, -discs.thickness)) for load in mounting.loads]
        spacer, share = size_spacers(hub.circle, on_studs, length=length, inside=hub.pilot / 2, shop=shop, ledger=trial)
        trial.add(
            clearance_check(discs, load.case, axle.tilt(load)) for load in mounting.loads if not load.case.fatigue
        )
        stack = Stack(
            discs=discs,
            stator=stator,
            circle=hub.circle,
            bore=hub.pilot + 0.0005,
            spacer=spacer,
            torque_share=share,
            flange=brake.grip if brake else hub.thickness,
            to_spider=to_spider,
        )
        works = OnHub(
            mounting=mounting,
            stack=stack,
            axle=axle,
            outer=outer,
            reach=stator.reach,
            core=stack.core,
            drag=axle.drag,
            brake=brake,
            behind=brake.way_in(stator.spider) if brake else 0.0,
            caliper_lever=brake.lever(to_spider) if brake else 0.0,
            disc_radius=brake.brake.radius if brake else 0.0,
        )
        return works, max(least, axle.plate)

    return ledger.settle("the spider", 0.006, attempt)


def laid_out(works: OnHub, rotor: RotorOnFlange) -> Drivetrain:
    stack, axle, face = works.stack, works.axle, rotor.centre + rotor.to_face
    front = face + works.to_hub + stack.to_spider + stack.stator.spider
    return Drivetrain(
        works=works,
        shaft=None,
        spigot=rotor.plate,
        face=face,
        end=front,
        drop=axle.drop,
        front=front,
        rear=max(rotor.rear, front + axle.span + axle.plate + 0.02),
    )
