"""A unit on a bracket, which the rotor's shaft turns through a coupling, a belt or a chain."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import shapely

from windwright.base.errors import RefusedKeyError
from windwright.base.numbers import GRAVITY, Array, mm, round_up
from windwright.catalog.bearings import PillowBlock
from windwright.catalog.customary import as_sold
from windwright.catalog.drives import JawCoupling, bush_for, coupling_for
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.drives.bracket import Bracket, mount_unit, size_bracket
from windwright.components.drives.drivetrain import Drivetrain, Mounting, Works
from windwright.components.drives.jaw_coupling import coupling_checks, fit_coupling
from windwright.components.drives.shaft import EndLoad, Shaft
from windwright.components.drives.unit import Unit
from windwright.drive import transmission
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import disc, polygon, ring_points
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.part import Part
from windwright.structure.cases import BRAKING, FATIGUE, PARKED, ULTIMATE, Case
from windwright.structure.checks import Change, Check, Ledger, fit
from windwright.structure.statics import Wrench, X, Y, Z, force_at, weight_at
from windwright.structure.strength import DRILLED, member_check

_LEAST_GRIP = 0.8  # Of a hub on the unit's shaft, in that shaft's diameters.
BELT_LOAD = 1.5  # Its two sides together, over the pull that it passes on.
_OVER_A_PAD = 0.001
_BELT_DEPTH = 0.008


@dataclass(frozen=True, kw_only=True)
class Coupled(Works):
    bracket: Bracket
    stage: transmission.Stage | None
    coupling: JawCoupling | None = None  # If there is no stage, once it is fitted to a shaft.

    @property
    def grip(self) -> float:
        """The length of the unit's shaft inside its half of the coupling."""
        assert self.coupling
        return min(_free(self.bracket), self.coupling.hub)

    @property
    def to_body(self) -> float:
        """From the end of the rotor's shaft to the unit's body."""
        return self.to_bracket + self.bracket.thickness

    def fitted_to(self, bore: float) -> Self:
        if self.stage:
            return self
        unit = self.bracket.unit
        coupling = coupling_for(max(bore, unit.nose_diameter), ULTIMATE * self.mounting.short_circuit)
        to_body = coupling.gap + coupling.hub - replace(self, coupling=coupling).grip + unit.nose_length
        return replace(
            self,
            coupling=coupling,
            coupled=coupling.hub,
            to_bracket=to_body - self.bracket.thickness,
            least_drop=max(unit.diameter, coupling.diameter) / 2 + 0.012,
            length=to_body + unit.length + unit.nose_length,  # It slides back to come out.
        )

    def growth(self, block: PillowBlock) -> tuple[float, float]:
        deeper, shorter = super().growth(block)
        fitted = self.fitted_to(block.bore)
        # A coupling that cannot pass over the bearing's pad needs room to slide on behind that.
        in_the_way = fitted.coupling and fitted.coupling.diameter / 2 + _OVER_A_PAD > block.height
        return deeper + (fitted.grip if in_the_way else 0.0), shorter

    def side_area(self, drop: float) -> float:
        return self.bracket.unit.diameter * self.bracket.unit.length

    def shaft_checks(self, shaft: Shaft) -> list[Check]:
        if coupling := self.fitted_to(shaft.block.bore).coupling:
            widest = max(shaft.block.bore, self.bracket.unit.nose_diameter)
            return coupling_checks(coupling, widest, self.mounting.short_circuit)
        load = force_at(2 * self.on_end.running * Y, (shaft.end - shaft.bearings[1]) * Z)  # It reverses each turn.
        return [
            member_check("shaft-at-the-pulley", FATIGUE, round_bar(shaft.block.bore), load, Z, shaft.steel, DRILLED)
        ]

    def groups(self, train: Drivetrain, frame: SquareTube, bench: Bench) -> list[Group]:
        # The unit goes on first, while no bearing is in the way of its screws.
        unit = mount_unit(self.bracket, train, frame, bench)
        if self.stage:
            _belt_or_chain(self.stage, self.bracket, unit, train, frame, bench)
        else:
            assert self.coupling
            fit_coupling(self.coupling, unit, self.bracket.unit.nose_diameter, self.grip, train, frame, bench)
        return [bench.group("Drive")]


def size_coupled(
    unit: Unit,
    mounting: Mounting,
    ledger: Ledger,
    stage: transmission.Stage | None = None,
    on_outlet: Sequence[tuple[Case, Wrench]] = (),
) -> Coupled:
    """The works of a unit whose bracket carries its weight, the torque and the pull of any belt.

    A gearbox's also carries the loads `on_outlet`, which are taken about the bracket's centre.
    """
    weight = unit.mass * GRAVITY
    carried = Wrench(weight * X) if mounting.upright else weight_at(unit.mass, unit.length / 2 * X)
    pull, ratio, taller = 0.0, 1.0, 0.0
    if stage:
        stage = stage.spanning((stage.large + max(stage.small, 0.7 * unit.diameter)) / 2 + 0.04)
        pull, ratio, taller = BELT_LOAD * stage.pull, stage.ratio, stage.centres + stage.large / 2
        # So tall a bracket must also bear a shake along the shaft.
        carried = Wrench(weight * X + (weight + pull) * Z, carried.moment + pull * unit.nose_length * Y)
        ledger.add(stage_checks(stage))
    spared = (FATIGUE, BRAKING, PARKED) if mounting.braked else (FATIGUE,)
    felt = (load for load in mounting.loads if load.case not in spared)
    loads = [(load.case, carried + Wrench(moment=load.torque / ratio * X)) for load in felt]
    loads += [(case, load if case.fatigue else load + carried) for case, load in on_outlet]
    bracket = size_bracket(unit, loads, mounting, ledger, taller)
    if (short := _LEAST_GRIP * unit.nose_diameter - _free(bracket)) > 0:
        needed = unit.nose_length + short
        if unit.nose_given or not on_outlet:  # Only a gearbox is ordered to suit.
            hub = "pulley" if stage else "coupling"
            cause = f"the {unit.name.lower()}'s shaft is too short to pass its bracket and enter a {hub}"
            raise RefusedKeyError("load.shaft.length", cause, f"It needs {mm(round_up(needed, 0.001))} mm.")
        unit = replace(unit, nose_length=round_up(needed + 0.001, 0.005))
    bracket = replace(bracket, unit=unit, aside=stage.centres if stage else 0.0)
    if not stage:
        return Coupled(mounting=mounting, bracket=bracket, stage=None).fitted_to(0.0)
    grip = min(_free(bracket), 2 * unit.nose_diameter)
    to_body = unit.nose_length - grip
    return Coupled(
        mounting=mounting,
        bracket=bracket,
        stage=stage,
        coupled=max(grip, stage.width + 0.005),
        to_bracket=to_body - bracket.thickness,
        on_end=EndLoad(running=pull, peak=pull),
        least_drop=stage.large / 2 + 0.04,
        length=to_body + unit.length + unit.nose_length,  # It slides back to come out.
        reach=bracket.aside + unit.diameter,
    )


def _free(bracket: Bracket) -> float:
    """The length of the unit's shaft that stands clear of the screws' heads."""
    unit, bolt = bracket.unit, bracket.unit.bolts.bolt
    return round(unit.nose_length - bracket.thickness - bolt.head - bolt.washer_thickness - 0.006, 3)


def stage_checks(stage: transmission.Stage) -> list[Check]:
    """The checks that a belt or a chain passes its pull, and that a belt is sold so long."""
    checks = [Check(stage.kind, "rated-power", stage.pull, stage.carries, "N")]
    if stage.length > stage.longest:
        checks.append(fit("belt.length", stage.length, stage.longest))
    return [
        check.with_remedy("Set load.drive to chain, or choose a slower generator.", Change("load.drive", "chain"))
        for check in checks
    ]


def _belt_or_chain(
    stage: transmission.Stage, bracket: Bracket, unit: Part, train: Drivetrain, frame: SquareTube, bench: Bench
) -> None:
    assert train.shaft
    start = train.end - stage.width
    large = _keyed(stage, "Rotor", stage.large, train.shaft.block.bore, at(start * Z), bench.using(moves="rotor"))
    small = small_wheel(stage, bracket, unit, start, bench)
    # The bracket stands too near the shaft's end for the large wheel to go on later.
    into = f" and, with its key, into the large {stage.wheel_name}, held loosely in its place"
    train.fit_shaft(frame, bench, [large], into)
    put_loop_on(stage, bracket.aside, [large, small], start, [stage.kind, "shaft-at-the-pulley"], bench)


def _keyed(stage: transmission.Stage, name: str, diameter: float, bore: float, place: Array, bench: Bench) -> Part:
    shape = shapes.extruded(disc(diameter).drilled(bore), stage.width)
    bush = bush_for(bore)
    stock = f"{stage.wheel(diameter)}, with a taper bush {bush.size} and key for {as_sold(bore)}"
    if bore > bush.bore or diameter < bush.hub:  # No bush goes between this shaft and this rim.
        stock = f"{stage.wheel(diameter)}, bored to {as_sold(bore)}, with a key and a set screw"
    return bench.bought(f"{name} {stage.wheel_name}", stock, shape, [place], density=transmission.WHEEL_DENSITY)


def small_wheel(stage: transmission.Stage, bracket: Bracket, unit: Part, start: float, bench: Bench) -> Part:
    """Adds the generator's wheel, with its nearer face at the position `start`, and returns it."""
    place, own = at((0, bracket.aside, start)), bench.using(moves="linkage")
    small = _keyed(stage, "Generator", stage.small, bracket.unit.nose_diameter, place, own)
    bush = f"Its key holds far more torque than the {stage.kind} can pass on."
    how = f"Key the small {stage.wheel_name} on the generator's shaft."
    bench.join("fit", small.id, [unit, small], how, unchecked=bush)
    return small


def put_loop_on(
    stage: transmission.Stage,
    aside: float,
    wheels: Sequence[Part],
    start: float,
    checks: Sequence[str],
    bench: Bench,
    late: bool = False,
) -> None:
    """Adds the belt or the chain. One that is `late` is tightened only once the rotor's bolts hold the large wheel."""
    rims = [ring_points(each / 2 + 0.0006) for each in (stage.large, stage.small)]
    inside = shapely.MultiPoint(np.r_[rims[0], rims[1] + [0, aside]]).convex_hull
    flat = polygon(inside.buffer(_BELT_DEPTH, join_style="mitre").exterior.coords).slotted(inside.exterior.coords[:-1])
    pitch = stage.width / stage.count
    loop = bench.using(moves="linkage").bought(
        stage.kind.capitalize(),
        str(stage),
        shapes.extruded(flat, pitch - 0.002),
        [at((start + 0.001 + n * pitch) * Z) for n in range(stage.count)],
        density=3000 if stage.pitch else 1000,
        closes_round=True,
    )
    sag = round((0.02 if stage.pitch else 0.016) * stage.centres, 3)
    how = (
        f"Set the two {stage.wheel_name}s in one plane, and tighten them on their shafts. Slacken the generator's "
        f"screws, and put the {stage.kind} on. Slide the generator in its slots until a thumb presses the {stage.kind} "
        f"in by {mm(sag)} mm, with the shafts about {mm(round(stage.centres, 3))} mm apart, and tighten the screws "
        f"again. Roof the {stage.kind} against the rain."
    )
    if late:
        bench.advise(
            Stage.FIT, f"Hang the {stage.kind} loosely behind the hub's flange: it cannot pass the blades later."
        )
    bench.join(
        "fit",
        loop.id,
        [*wheels, loop],
        how,
        checks=checks,
        stage=Stage.WIRE if late else Stage.FIT,
        title=f"Tighten the {stage.kind}" if late else "",
    )
    bench.maintain(When.MONTH, "Check tension, wear and alignment.", [loop])
