"""Buckets between plates. A tier is the buckets from one plate to the next."""

import math
from dataclasses import dataclass, replace

import numpy as np

from windwright.aero.vertical.savonius import SavoniusRotor
from windwright.base.errors import UnadvisedError
from windwright.base.numbers import GRAVITY, round_up
from windwright.catalog.materials import PLYWOOD, Material
from windwright.catalog.sizes import of_plate, of_plywood
from windwright.catalog.stock import Board
from windwright.components.savonius.bucket_shell import BucketRequirements, seams_for, size_shell
from windwright.components.savonius.fixings import LAP, Fixing, HubBolts, PlateLayout, size_fixing, size_hub_bolts
from windwright.components.stock import choose_plate
from windwright.structure.cases import BRAKING, OVERSPEED, PARKED, Case
from windwright.structure.checks import Check, Ledger, all_pass, fit, in_mm
from windwright.structure.shell import Shell
from windwright.structure.space_frame import POISSON
from windwright.structure.strength import JOINT_FACTOR, across_layers, limit_check, plate_check, stress_check

TABS = ((0.1, 0.22), (0.44, 0.56), (0.72, 0.84))  # Along the top of a printed bucket, in shares of its arc.
RIVET = 0.0048  # Its diameter.
SHORTEST_BAR = 0.03  # Along an edge, with room for two rivets.
_RIVET_PITCHES = (0.08, 0.06, 0.04, 0.03, 0.02)
_RIVET_SHEAR = 2900  # Of a steel blind rivet of that size, in N: ISO 15979, unconfirmed.
_RIVET_BEARING = 2.1  # In a thin wall under a thick bar, in strengths: EN 1993-1-3, table 8.1.
_HUB_WELDS = (0.003, 0.004, 0.005, 0.006, 0.008, 0.01, 0.012)
_END_PLATE = 1.1  # In rotor diameters.
_UNEVEN = 1.5  # The worst fixing takes this much more than its share.
_SLENDEREST = 60  # A plywood plate's radius over its thickness: an estimate of what stays flat.
_SLENDEREST_STEEL = 150  # The same of a steel one.
_STRIP_ERROR = 0.005  # Of the rotor's radius.


@dataclass(frozen=True, eq=False, kw_only=True)
class Buckets:
    needs: BucketRequirements
    wall: float
    tiers: int
    bar: Board | None  # Stiffens each straight edge.
    rivet_pitch: float
    fixing: Fixing | None  # None if they are welded.
    board: Material  # Of the plates.
    plate_radius: float
    layer: float = 0.0  # Thickness of a plate, or of each of its layers.
    thicker_below: float = 0.0  # The thickness of the lowest plate, if it is thicker than the others.
    hub_bolts: HubBolts
    hub: float  # Its thickness.
    hub_weld: float = 0.0

    @property
    def rotor(self) -> SavoniusRotor:
        return self.needs.rotor

    @property
    def layers(self) -> int:
        """A starter's plate is two, each sawn in half to close round the mast. Either alone bears its loads."""
        return 2 if self.needs.starter else 1

    @property
    def plate(self) -> float:
        """A plate's whole thickness."""
        return self.layers * self.layer

    @property
    def lowest(self) -> float:
        """The whole thickness of the lowest plate."""
        return max(self.thicker_below, self.plate)

    @property
    def tier(self) -> float:
        """A tier's height."""
        return self.rotor.height / self.tiers

    @property
    def length(self) -> float:
        """The height over the end plates."""
        return self.rotor.height + self.tiers * self.plate + self.lowest

    def turns(self, tier: int) -> tuple[float, float]:
        """The angles of the first bucket, at the foot and the top of a tier."""
        return _turns(self.rotor, self.tiers, tier)

    @property
    def strips(self) -> int:
        """How many make one tier of a helix in sheet."""
        step = 2 * math.acos(1 - _STRIP_ERROR * self.rotor.radius / self.rotor.centre)
        return math.ceil(self.rotor.helix / self.tiers / step)

    @property
    def strip_error(self) -> float:
        """How far a strip strays, as its centre follows a chord of the helix."""
        return self.rotor.centre * (1 - math.cos(self.rotor.helix / (self.tiers * self.strips) / 2))

    def masses(self, centre: float) -> tuple[tuple[float, float], ...]:
        """Rough masses to search with, each at the height of its plate, for a stack with its middle at `centre`."""
        heights = centre + np.linspace(-1, 1, self.tiers + 1) * self.length / 2
        hub = self.needs.shop.steel.density * self.hub * math.pi * (self.hub_bolts.reach**2 - self.rotor.mast**2 / 4)
        ends = [(hub - self._tier_mass / 2, float(z)) for z in heights[[0, -1]]]
        below = self._plate_mass(self.lowest - self.plate), float(heights[0])
        return (*((self._tier_mass + self._plate_mass(self.plate), float(z)) for z in heights), *ends, below)

    @property
    def weight(self) -> float:
        """The rough weight, in N, that stands on the lowest plate and its hub while they are chosen."""
        return GRAVITY * sum(mass for mass, _ in self.masses(0))

    @property
    def inertia(self) -> float:
        spread = self.rotor.centre**2 + self.rotor.bucket_radius**2
        plates = self._plate_mass(self.tiers * self.plate + self.lowest)
        return self.tiers * self._tier_mass * spread + plates * self.plate_radius**2 / 2

    @property
    def _tier_mass(self) -> float:
        needs, rotor = self.needs, self.rotor
        shell = needs.material.density * self.wall * rotor.bucket_radius * rotor.arc(self.wall) * self.tier
        shell *= 1 + 2 * LAP * len(needs.seams)
        bars = 2 * needs.shop.steel.density * self.bar.area * self.tier if self.bar else 0
        return rotor.buckets * (shell + bars + (self.fixing.mass if self.fixing else 0))

    def _plate_mass(self, thickness: float) -> float:
        return self.board.density * thickness * math.pi * self.plate_radius**2


def size_buckets(needs: BucketRequirements, ledger: Ledger) -> Buckets:
    """Buckets whose wall holds by itself, and is then thickened until it also holds where it is fastened."""
    rotor, id = needs.rotor, needs.subject
    if rotor.mast > 0.9 * rotor.radius:
        raise UnadvisedError(
            f"A mast of {in_mm(rotor.mast)} leaves no room for {needs.name}s {in_mm(2 * rotor.radius)} across."
        )
    needs = replace(needs, seams=seams_for(needs))
    on_wall = (f"{id}.at-its-bolts", f"{id}.at-its-rivets", f"{id}-flange", f"{id}-tabs")

    def attempt(walls: list[float], trial: Ledger) -> tuple[Buckets, list[float]]:
        shell = size_shell(needs, walls, trial)
        holds = all_pass(trial.checks)
        buckets = _round_shell(needs, shell, trial)
        too_thin = holds and not all_pass(check for check in trial.checks if check.subject in on_wall)
        thicker = [wall for wall in walls if wall > shell.wall]
        return buckets, thicker if too_thin and thicker else walls

    return ledger.settle(f"the {needs.name}s' wall", needs.walls, attempt)


def _round_shell(needs: BucketRequirements, shell: Shell, ledger: Ledger) -> Buckets:
    """The buckets of this shell, with their fixings, plates and hubs."""
    shop, rotor, name = needs.shop, needs.rotor, needs.name
    tiers = round(rotor.height / shell.length)
    board = shop.steel if needs.welded else shop.materials[PLYWOOD]
    pressures = [(case, pressure) for case, pressure in needs.pressures(shell) if not case.fatigue]
    # What each end of a bucket passes to its plate. The brake bites at the top speed.
    forces = {case: pressure * rotor.bucket_radius * rotor.height / tiers for case, pressure in pressures}
    forces[BRAKING] = forces[OVERSPEED] + needs.torque / (rotor.buckets * rotor.bucket_radius)
    ends = [(case, _UNEVEN * force) for case, force in forces.items()]
    in_stage = tiers // rotor.stages
    jump = _turns(rotor, tiers, in_stage)[0] - _turns(rotor, tiers, in_stage - 1)[1] if rotor.stages > 1 else None
    layout = PlateLayout(
        rotor=rotor,
        wall=shell.wall,
        jump=jump,
        seams=needs.seams,
        name=name,
        subject=needs.subject,
        threaded=needs.threaded,
    )
    bolts = size_hub_bolts(layout, needs.torque, board, shop, ledger)
    fixing = None if needs.welded else size_fixing(layout, bolts, needs.material, ends, shop, ledger)
    if shell.bar and fixing and fixing.angle and (needed := 2 * fixing.angle.width + SHORTEST_BAR) > shell.length:
        ledger.add([fit(f"{needs.subject}.bars-between-the-cleats", needed, shell.length)])
    radius = round_up(max(_END_PLATE * rotor.radius, rotor.radius + (fixing.reach if fixing else 0) + 0.004), 0.001)
    buckets = Buckets(
        needs=needs,
        wall=shell.wall,
        tiers=tiers,
        bar=shell.bar,
        rivet_pitch=_choose_rivets(needs, shell, pressures, ledger) if shell.bar else 0.0,
        fixing=fixing,
        board=board,
        plate_radius=radius,
        hub_bolts=bolts,
        hub=shop.plate_at_least(0.5 * bolts.bolt.diameter),
    )
    buckets = _choose_plates(buckets, ends, ledger)
    if needs.threaded:
        return buckets
    buckets = replace(buckets, hub=_choose_hub(buckets, ledger))
    return replace(buckets, hub_weld=_choose_hub_weld(buckets, ledger))


def _choose_plates(buckets: Buckets, ends: list[tuple[Case, float]], ledger: Ledger) -> Buckets:
    """The buckets with their plates. The lowest carries the whole stack, and so is chosen apart where it can be."""
    needs, shop = buckets.needs, buckets.needs.shop
    sheets, size_of = (shop.plates, of_plate) if needs.welded else (shop.plywoods, of_plywood)
    flat_enough = [each for each in sheets if each >= _thinnest(buckets)] or sheets[-1:]
    all_alike = needs.starter or needs.threaded or needs.kind.printed

    def checks_of(each: Buckets) -> list[Check]:
        return [*_at_plates(each, ends), *(_at_the_lowest(each) if all_alike else ())]

    buckets = ledger.choose(
        f"{needs.name} plates",
        shop.sharing((replace(buckets, layer=each) for each in flat_enough), lambda each: size_of(each.layer)),
        checks_of,
        lambda each: in_mm(each.layer),
    )
    if all_alike:
        return buckets
    thicker = (replace(buckets, thicker_below=each) for each in sheets if each >= buckets.layer)
    stock = shop.sharing(thicker, lambda each: size_of(each.lowest))
    return ledger.choose(f"lowest {needs.name} plate", stock, _at_the_lowest, lambda each: in_mm(each.lowest))


def _thinnest(buckets: Buckets) -> float:
    """The thinnest plate that stays flat."""
    return buckets.plate_radius / (_SLENDEREST_STEEL if buckets.needs.welded else _SLENDEREST)


def _sagging(buckets: Buckets, weight: float) -> float:
    """The moment on each metre of a plate that spreads a weight from the hub, like a disc loaded at its rim."""
    return weight / (2 * math.pi) * (math.log(buckets.plate_radius / buckets.hub_bolts.reach) + 0.5)


def _at_the_lowest(buckets: Buckets) -> list[Check]:
    """The checks of the plate that passes the stack's weight and its torque to the hub."""
    needs, bolts, thickness = buckets.needs, buckets.hub_bolts, buckets.lowest / buckets.layers
    at_hub = needs.torque / (len(bolts.holes) * bolts.radius * bolts.bolt.diameter * thickness)
    sagging = _sagging(buckets, buckets.weight)
    return [
        plate_check(f"{needs.subject}-plates.weight", PARKED, sagging, thickness, buckets.board),
        stress_check(f"{needs.subject}-plates.at-the-hub-bolts", BRAKING, at_hub, buckets.board),
    ]


def _at_plates(buckets: Buckets, ends: list[tuple[Case, float]]) -> list[Check]:
    """The checks of every plate, and of the tabs or welds by which the buckets meet them."""
    needs, rotor, fixing = buckets.needs, buckets.rotor, buckets.fixing
    plates, board, thickness, checks = f"{needs.subject}-plates", buckets.board, buckets.layer, []
    if thickness < _thinnest(buckets):
        checks.append(fit(f"{plates}.stiffness", _thinnest(buckets), thickness))
    if rotor.stages > 1:  # A stage is turned, and so stands between the buckets of the one beneath.
        sagging = _sagging(buckets, buckets.weight * (1 - 1 / rotor.stages))
        checks.append(plate_check(f"{plates}.under-a-stage", PARKED, sagging, thickness, board))
    edge = rotor.arc(buckets.wall) * rotor.bucket_radius
    for case, force in ends:
        on_mast = 2 * rotor.buckets * force / (rotor.mast * thickness)
        checks.append(stress_check(f"{plates}.on-the-mast", case, on_mast, board))
        if fixing:
            bearing = 2 * force / (len(fixing.angles) * fixing.bolt.diameter * thickness)
            checks.append(stress_check(f"{plates}.at-the-bolts", case, bearing, board))
        else:  # The shear peaks at twice its mean round a half tube, and the wall beside the weld is the thinner.
            shear = 2 * force / (edge * buckets.wall)
            checks.append(stress_check(f"{needs.subject}.end-welds", case, math.sqrt(3) * shear, needs.material))
        if needs.kind.printed:  # The tabs share the load. Each is sheared, and bent in an S by a load half-way up it.
            shear = force / _UNEVEN / (sum(end - start for start, end in TABS) * edge * buckets.wall)
            stress = shear * (1 + 1.5 * thickness / buckets.wall)
            checks.append(stress_check(f"{needs.subject}-tabs", case, stress, across_layers(needs.material)))
    return checks


def _choose_rivets(
    needs: BucketRequirements, shell: Shell, pressures: list[tuple[Case, float]], ledger: Ledger
) -> float:
    """The pitch of an edge bar's rivets. They feed it a force that grows as half a sine wave along it."""

    def checks_of(pitch: float) -> list[Check]:
        checks = []
        for case, pressure in pressures:
            shear = pressure * shell.bar_force * math.pi / shell.length * pitch
            bearing = shear / (_RIVET_BEARING * RIVET * shell.wall)
            checks.append(limit_check(f"{needs.subject}-rivets", case, shear, _RIVET_SHEAR, JOINT_FACTOR, "N"))
            checks.append(stress_check(f"{needs.subject}.at-its-rivets", case, bearing, needs.material))
        return checks

    return ledger.choose(f"{needs.name} rivets' pitch", _RIVET_PITCHES, checks_of, in_mm)


def _choose_hub(buckets: Buckets, ledger: Ledger) -> float:
    """The thickness of the hub under the stack: a ring that its weld only props, loaded at its rim (Timoshenko)."""
    needs, ratio = buckets.needs, 2 * buckets.hub_bolts.reach / buckets.rotor.mast
    share = (2 * (1 + POISSON) * math.log(ratio) / (1 - ratio**-2) + 1 - POISSON) / (4 * math.pi)

    def checks_of(hub: float) -> list[Check]:
        weight = replace(buckets, hub=hub).weight
        return [plate_check(f"{needs.subject}-hub.weight", PARKED, share * weight, hub, needs.shop.steel)]

    return choose_plate(ledger, f"{needs.name} hubs", checks_of, buckets.hub, shop=needs.shop)


def _choose_hub_weld(buckets: Buckets, ledger: Ledger) -> float:
    """The leg of the one fillet that passes the whole torque and the stack's weight to the mast."""
    needs, mast = buckets.needs, buckets.rotor.mast
    per_length = math.hypot(2 * needs.torque / mast, buckets.weight) / (math.pi * mast)

    def checks_of(leg: float) -> list[Check]:
        shear = per_length * math.sqrt(2) / leg
        return [stress_check(f"{needs.subject}-hub-weld", BRAKING, math.sqrt(3) * shear, needs.shop.steel)]

    return ledger.choose(f"{needs.name} hub weld", _HUB_WELDS, checks_of, in_mm)


def _turns(rotor: SavoniusRotor, tiers: int, tier: int) -> tuple[float, float]:
    stage = tier * rotor.stages // tiers
    return float(rotor.turn(tier / tiers, stage)), float(rotor.turn((tier + 1) / tiers, stage))
