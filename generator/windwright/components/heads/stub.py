"""The fixed half of the yaw pivot: a stub through the support's top plate, and two keepers that hold the head on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from windwright.base.numbers import mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.stock import Pipe
from windwright.components.heads.drum import drum_height, size_drum_plates, sunk_depth, weld_drum
from windwright.components.heads.sleeves import RUNNING_FIT, Sleeve, running_bore, swept_radius
from windwright.components.stock import choose_plate, size_top_plate
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import disc
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.port import DECK, NECK, Drum, SunkStub
from windwright.model.workshop import Workshop
from windwright.structure.cases import UPLIFT, Case
from windwright.structure.checks import Check, Ledger, all_pass
from windwright.structure.statics import TopLoad, X, Z, force_at
from windwright.structure.strength import bolt_check, fillet, ledge_for, member_check, paired_fillet, plate_check

FIT = 0.001  # Of a pipe in a hole, to be welded.
_THRUST_WASHER = 0.003
_STUB_BELOW = 0.008  # The top plate, for the weld there.
_UNDER_THE_DECK = 0.015  # The same, for a weld on one face alone.
_PLAY = 0.003  # Between the yaw ring and a keeper, or its spacer.
_LAP = 0.012  # Of a keeper over the yaw ring.
_BESIDE_PIPE = 0.014  # From the yaw pipe to a keeper's rim, for the ring's weld.
_THINNEST = 0.006  # Of a keeper and of the yaw ring.
_THICKEST_ALONE = 0.01  # Of a top plate. Beyond it, two thin plates and a drum are lighter.
_IN_THE_DECK = 0.015  # Of a sunk stub's depth, which is not counted as its lever.
_AT_AN_EDGE = 0.51  # Moment per width at the root of a wide cantilevered plate, over a force on its edge (Jaramillo).


@dataclass(frozen=True)
class Yaw:
    """The yaw pipe, and the stub that it turns on. Depths are measured down from the rotor's axis."""

    pipe: Sleeve
    stub: Pipe
    top: float  # The depth of the cap's underside.
    length: float
    cap: float  # Its thickness.
    hole: float  # Through the cap, for the cable or a pump's rod.
    liner: float = 0.0  # The thickness of the plates that it runs on, if any: one in its top, and the yaw ring.

    @property
    def bore(self) -> float:
        """The diameter of what runs on the stub."""
        return self.stub.size + RUNNING_FIT if self.liner else running_bore(self.pipe, self.stub)

    @property
    def seat(self) -> float:
        """The depth of the top plate's upper face, a weld's height below the yaw pipe."""
        return self.top + self.length + round_up(fillet(self.stub.wall) + 0.005, 0.001)

    @property
    def rocking(self) -> float:
        """The angle by which the play between the pipes lets the head nod."""
        return (self.bore - self.stub.size) / self.length


@dataclass(frozen=True, kw_only=True)
class TopPlate:
    """Each keeper is a disc, bolted on a spacer, that overhangs a ring on the yaw pipe's foot."""

    thickness: float
    keeper_radius: float  # From the yaw axis to a keeper's bolt.
    spacer: Pipe
    bolt: Bolt
    keeper: float  # Its thickness.
    ring: float  # The yaw ring's thickness.
    washer: float = _THRUST_WASHER  # The thrust washer's.
    drum: Drum | None = None
    sunk: SunkStub | None = None

    @property
    def depth(self) -> float:
        """From its upper face down to the support's top."""
        return 2 * self.thickness + self.drum.height if self.drum else self.thickness

    @property
    def radius(self) -> float:
        beyond_the_bolt = max(1.5 * self.bolt.hole, self.spacer.radius + ledge_for(fillet(self.spacer.wall), least=0))
        return round_up(self.keeper_radius + beyond_the_bolt, 0.001)

    @property
    def ring_diameter(self) -> float:
        return round(2 * (self.keeper_radius - _PLAY) - self.spacer.size, 3)


def size_keepers(
    yaw: Yaw,
    loads: list[TopLoad],
    pole_radius: float,
    shop: Workshop,
    ledger: Ledger,
    *,
    takes_drum: bool = False,
    sinks_stub: bool = False,
) -> TopPlate:
    """The keepers, and the plate that carries them and the stub."""
    # The stub holds the head square, so the two keepers share the load. It acts in the middle of their lap.
    forces, steel, beyond = [(case, force / 2) for case, force in _uplifts(loads)], shop.steel, _PLAY + _LAP / 2

    def spacer_checks(pipe: Pipe) -> list[Check]:
        lifts = ((case, force_at(force * Z, (pipe.radius + beyond) * X)) for case, force in forces)
        return [member_check("keeper.spacer", case, pipe, lift, Z, steel) for case, lift in lifts]

    spacer = ledger.choose("keepers' spacers", shop.sharing(shop.pipes), spacer_checks)
    prying = (spacer.size + beyond) / spacer.radius  # A keeper levers on its spacer's far edge.
    bolt = ledger.choose(
        "keepers' bolts",
        shop.sharing(
            [each for each in shop.bolts_between(0.008) if each.diameter < spacer.bore] or [shop.bolt_at_least(0.008)]
        ),
        lambda each: [bolt_check("keeper.bolt", case, each, prying * force, 0) for case, force in forces],
    )

    def bent(subject: str, share: float) -> float:
        """The thickness of a plate whose moment per width is a `share` of the force on a keeper."""

        def checks_of(thickness: float) -> list[Check]:
            return [plate_check(subject, case, share * force, thickness, steel) for case, force in forces]

        return choose_plate(ledger, subject.replace("-", " "), checks_of, _THINNEST, shop=shop)

    keeper = bent("keeper", (spacer.radius + beyond) / (_keeper_diameter(spacer) - bolt.hole))
    ring = bent("yaw-ring", _AT_AN_EDGE)
    under_plate = pole_radius + 0.008 + bolt.socket / 2  # The nut takes a socket, clear of the plate's weld.
    alone = Ledger()
    top = TopPlate(
        thickness=size_top_plate(loads, yaw.stub.radius, shop, alone, least=ring),
        keeper_radius=round_up(
            max(under_plate, swept_radius(yaw.pipe) + _BESIDE_PIPE + _keeper_diameter(spacer) / 2), 0.001
        ),
        spacer=spacer,
        bolt=bolt,
        keeper=keeper,
        ring=max(ring, yaw.liner),
        washer=shop.plate_at_least(_THRUST_WASHER),
    )
    if (takes_drum or sinks_stub) and top.thickness > _THICKEST_ALONE + 1e-9 and pole_radius > yaw.stub.radius:
        lever = sunk_depth(pole_radius) - _IN_THE_DECK if sinks_stub else drum_height(pole_radius)
        thin = size_drum_plates(loads, yaw.stub, pole_radius, ring, shop, paired := Ledger(), lever)
        if all_pass(paired.checks) and (thin < top.thickness or not all_pass(alone.checks)):
            ledger.extend(paired)
            return (_sunk if sinks_stub else _on_a_drum)(replace(top, thickness=thin), yaw, pole_radius)
    ledger.extend(alone)
    return top


def _on_a_drum(top: TopPlate, yaw: Yaw, radius: float) -> TopPlate:
    height = drum_height(radius)
    plates = math.pi * top.thickness * (top.radius**2 + (radius + 0.012) ** 2 - 2 * yaw.stub.radius**2)
    stub = yaw.stub.area * (yaw.seat - yaw.top + 2 * top.thickness + height + _STUB_BELOW)
    return replace(top, drum=Drum(height=height, volume=plates + stub))


def _sunk(top: TopPlate, yaw: Yaw, radius: float) -> TopPlate:
    depth = sunk_depth(radius)
    plate = math.pi * top.thickness * (top.radius**2 - yaw.stub.radius**2)
    stub = yaw.stub.area * (yaw.seat - yaw.top + top.thickness + depth + _UNDER_THE_DECK)
    return replace(top, sunk=SunkStub(pipe=yaw.stub, depth=depth, volume=plate + stub))


def _uplifts(loads: Sequence[TopLoad]) -> list[tuple[Case, float]]:
    """The force that lifts the head in each case, with no credit for its weight.

    What presses it down besides its weight is the rotor's imbalance or a pump's rod, and both push up in their turn.
    """
    pressing = [(load.case, -float(load.wrench.force[2])) for load in loads if not load.case.fatigue]
    weight = min(force for _, force in pressing)
    return [(UPLIFT, weight), *((case, force - weight) for case, force in pressing if force > 1.001 * weight)]


def _keeper_diameter(spacer: Pipe) -> float:
    return spacer.size + 2 * (_PLAY + _LAP)


def yaw_stub(yaw: Yaw, top: TopPlate, neck: Pipe, bench: Bench) -> Group:
    """What is welded on the support's `neck`, and how the head goes on. The bench's origin is level with the hub."""
    bench = bench.using(base=bench.base @ at(-yaw.seat * Z))
    standing, centres = yaw.seat - yaw.top - top.washer, [(0.0, side * top.keeper_radius) for side in (1, -1)]
    flat = disc(2 * top.radius).drilled(yaw.stub.size + FIT).drilled(top.bolt.hole, centres)
    plate = bench.plate("Top plate", flat, top.thickness, [at(-top.thickness * Z)])
    below = top.depth + (top.sunk.depth + _UNDER_THE_DECK if top.sunk else _STUB_BELOW)
    notes = "File the top end square and smooth: the head turns on it."
    stub = bench.tube("Yaw stub", yaw.stub, standing + below, [at(-below * Z)], notes=notes, bare=True)
    flat, notes = disc(yaw.bore - 0.002).drilled(yaw.hole + 0.004), "Lies loose, in grease. Bronze lasts longer."
    washer = bench.plate("Thrust washer", flat, top.washer, [at(standing * Z)], notes=notes, bare=True)
    height = yaw.seat - yaw.top - yaw.length + top.ring + _PLAY
    spacer = bench.tube("Keeper spacer", top.spacer, height, [at((x, y, 0)) for x, y in centres])
    flat = disc(round_up(_keeper_diameter(top.spacer), 0.001)).drilled(top.bolt.hole)
    keeper = bench.plate("Keeper", flat, top.keeper, [at((x, y, height)) for x, y in centres])
    seats = [at((x, y, height + top.keeper), z=-Z) for x, y in centres]
    bolts = bench.bolts("Keeper", top.bolt, seats, top.keeper + height + top.thickness)

    if top.drum:
        drum = weld_drum(
            stub,
            bench,
            wall=yaw.stub.wall,
            hole=yaw.stub.size + FIT,
            below=_STUB_BELOW,
            thickness=top.thickness,
            height=top.drum.height,
            neck=neck,
        )
        how = "Slide the top plate over the stub, onto the drum. Weld it to the drum, all round."
        bench.weld("drum-top", [drum, plate], how, leg=fillet(neck.wall), checks=["top-drum"])
        how = f"See that {mm(standing)} mm of the stub stand above the top plate. Weld the two together, all round."
        lowest, subject = "drum plate", "top-drum"
        leg = fillet(top.thickness, yaw.stub.wall)
        bench.weld("yaw-stub", [plate, stub], how, leg=leg, checks=["yaw-stub", subject])
    else:
        how = (
            f"Push the yaw stub through the top plate until {mm(standing)} mm stand above it. Set it square, and weld "
            "all round on both faces."
        )
        lowest, subject = "top plate", "top-drum" if top.sunk else "top-plate"
        leg = paired_fillet(top.thickness, yaw.stub.wall)
        bench.weld("yaw-stub", [plate, stub], how, leg=leg, other_side="fillet", checks=["yaw-stub", subject])
    how = "Weld a keeper spacer on the top plate's upper face, centred on each small hole, all round."
    bench.weld("keeper-spacers", [plate, spacer], how, leg=fillet(top.spacer.wall), checks=["keeper.spacer"])
    how = f"Centre the {lowest} on the support's top, with the stub pointing up and in line with it. Weld all round."
    if top.sunk:
        how = (
            "Lower the stub's other end down the neck and through the deck's hole, until the top plate lies on the "
            "neck. Centre that, and weld it to the neck all round."
        )
    bench.weld("top-plate", [NECK, lowest.replace(" ", "-")], how, leg=fillet(neck.wall), checks=[subject])
    if top.sunk:
        how, leg = "Weld the stub to the deck's underside, all round.", fillet(top.thickness, yaw.stub.wall)
        bench.weld("stub-in-the-deck", [DECK, stub], how, leg=leg, checks=["top-drum", "tower-deck"])
    bench.join(
        "pivot",
        "yaw",
        [stub, washer, "yaw-pipe", "yaw-cap"],
        "Grease the stub thickly, and stick the thrust washer on its end with grease. Slide the head's yaw pipe over "
        "the stub until its cap bears on the washer. Keep hold of the head until the keepers are on.",
        checks=["yaw-stub", "yaw-pipe"],
        stage=Stage.MOUNT,
    )
    bench.join(
        "bolted",
        "keepers",
        [plate, spacer, keeper, bolts],
        f"Bolt a keeper on each spacer, with the nut under the top plate. It overhangs the yaw ring, {mm(_PLAY)} mm "
        "above it, so that the head cannot lift off. See that the head turns without touching either.",
        checks=["keeper", "keeper.bolt", "keeper.spacer", "yaw-ring"],
        stage=Stage.MOUNT,
    )
    words = "See that both overhang the yaw ring. If the ring has sunk toward the top plate, renew the thrust washer."
    bench.maintain(When.YEAR, words, [keeper])
    return bench.group("Yaw stub")
