"""A centrifugal pitch governor (Rosato Fig. 4.9): each blade on a spindle, with a weight on a lever, against a spring.

The lever points upwind. Spinning swings it toward the rotor's plane, which feathers the blade.
"""

import math
from dataclasses import dataclass, replace

from windwright.base.numbers import round_up
from windwright.catalog.bearings import PILLOW_BLOCKS, PillowBlock
from windwright.catalog.materials import STEEL_DENSITY
from windwright.catalog.stock import ROUNDS, round_bar
from windwright.drive.springs import Spring, torsion_spring
from windwright.sizing.horizontal.blade import Blade
from windwright.sizing.horizontal.bounds import GOVERNED, TRAVEL
from windwright.sizing.shaft import BRIGHT_STEEL
from windwright.sizing.stock import choose_plate
from windwright.spec.schema import Spec, material
from windwright.structure.cases import OVERSPEED
from windwright.structure.checks import Check, Ledger, fit, in_mm
from windwright.structure.rotor_loads import BladeLoad
from windwright.structure.strength import bolt_check, limit_check, plate_check, round_boss, stress_check

LEVER_REST = math.radians(10)  # Of the lever, from the rotor's axis.
NUT, RACE = 0.02, 0.02  # Lengths along the spindle: of its nut, and of its thrust bearing.
_MASTERY = 3  # The spring's moment at rest, over all that disturbs it.
_PITCHING = 0.1  # A section's moment coefficient about the spindle: an estimate.
_FRICTION = 0.002
_SEALS = 10  # Their drag on a spindle, in newtons: an estimate.
_LEVER = 0.012


@dataclass(frozen=True)
class PitchGovernor:
    """Radii run from the rotor's axis."""

    block: PillowBlock
    spring: Spring
    arm: float
    weight: float  # Of the two slugs together.
    start: float  # The speed at which it begins.
    wall_at: float  # The inner face of the wall that takes the spindle's pull.
    wall: float
    end_plate: float
    pull: float = 0.0
    lever: float = _LEVER

    @property
    def bearings(self) -> tuple[float, float]:
        inner = round_up(self.wall_at + self.wall + self.reach + 0.008, 0.001)
        return inner, inner + round_up(
            max(2 * self.reach + self.spring.body + self.lever + 0.006, 3 * self.block.bore), 0.005
        )

    @property
    def reach(self) -> float:
        """Of a pillow block, along its spindle."""
        return max(self.block.width / 2, self.block.nose)

    @property
    def lever_at(self) -> float:
        return self.bearings[1] - self.reach - 0.003 - self.lever

    @property
    def rim(self) -> float:
        """Of the hub plate."""
        return round_up(self.bearings[1] + self.reach + 0.003, 0.001)

    @property
    def root(self) -> float:
        """Where a blade's root can start, leaving room for the spindle's weld."""
        return round_up(self.rim + self.block.bore / 4 + 0.002 + self.end_plate, 0.001)

    @property
    def slug(self) -> tuple[float, float]:
        """Diameter and length of each."""
        volume = self.weight / 2 / STEEL_DENSITY
        diameter = next((each for each in ROUNDS[4:] if math.pi / 4 * each**3 * 0.6 >= volume), ROUNDS[-1])
        return diameter, round(volume / (math.pi / 4 * diameter**2), 3)

    @property
    def mass(self) -> float:
        """Of one blade's, without its root plates."""
        steel = round_bar(self.block.bore).area * self.root + 4 * self.block.height**2 * (self.wall + 1.5 * self.lever)
        return STEEL_DENSITY * steel + 2 * self.block.mass + self.weight + self.spring.mass + 0.6


def size_governor(spec: Spec, blade: Blade, opening: float, clamp: float, ledger: Ledger) -> PitchGovernor:
    """`clamp` is the mass of the plates and bolts on a root."""
    run, span, steel, bright = (
        blade.running,
        blade.span,
        material(spec, spec.workshop.steel),
        material(spec, BRIGHT_STEEL),
    )
    start, inner = run.tsr * spec.control.wind / run.radius, blade.joint.inner
    # Its own mass turns a blade the other way, toward the rotor's plane.
    own = float(span.outboard(span.mass_per_length * span.exposed**2)[0]) / 16 + clamp * blade.root.width**2 / 12
    pitching = _PITCHING * run.air.pressure(start) * float(span.outboard((span.exposed * span.radii) ** 2)[0])

    def pulled(load: BladeLoad) -> float:
        speed_squared = load.tension[0] / float(span.outboard(span.mass_per_length * span.radii)[0])
        return float(load.tension[0] + (clamp + 2) * inner * speed_squared)

    pull = max(pulled(load) for load in blade.loads if not load.case.fatigue)

    def around(block: PillowBlock, record: Ledger) -> PitchGovernor:
        first = _MASTERY * (pitching + (_FRICTION * pull / GOVERNED**2 + _SEALS) * block.bore / 2)
        inertia = 2 * first / (start**2 * math.sin(2 * LEVER_REST))
        last = inertia * (GOVERNED * start) ** 2 * math.sin(2 * (LEVER_REST + TRAVEL)) / 2
        arm = round_up(2.2 * block.height + 0.05, 0.005)
        spring, weight = torsion_spring(first, last, TRAVEL, block.bore), (inertia + own) / arm**2

        def wall_checks(plate: float) -> list[Check]:
            return [plate_check("spindles' thrust walls", OVERSPEED, pull / 2, plate, steel)]

        def end_checks(plate: float) -> list[Check]:
            moments = (
                (load, round_boss(math.hypot(load.flap[0], load.edge[0]), block.bore / 2)) for load in blade.loads
            )
            return [
                plate_check("root end plates", load.case, moment + pulled(load) / 8, plate, steel)
                for load, moment in moments
            ]

        crowded = block.length / 2 / math.tan(math.pi / run.blades) - 0.02
        wall_at = round_up(
            max(opening, crowded, block.bore / math.tan(math.pi / run.blades) + NUT + RACE + 0.005), 0.001
        )
        plates = (
            choose_plate(record, "thrust walls", wall_checks, 0.008),
            choose_plate(record, "root end plates", end_checks, 0.008),
        )
        made = PitchGovernor(block, spring, arm, weight, start, wall_at, *plates, pull)

        def lever_checks(plate: float) -> list[Check]:
            bending = weight * run.top_speed**2 * made.bearings[1] * (arm - block.bore / 2)
            return [plate_check("governor levers", OVERSPEED, bending / (1.8 * block.bore), plate, steel)]

        return replace(made, lever=choose_plate(record, "governor levers", lever_checks, _LEVER))

    def checks_of(block: PillowBlock) -> list[Check]:
        made, bar = around(block, Ledger()), round_bar(block.bore)
        checks = [fit("governor spring over the hub plate", made.spring.outside / 2 + 0.002, block.height)]
        for load in blade.loads:
            moment = math.hypot(load.flap[0], load.edge[0])
            checks.append(stress_check("spindles", load.case, moment / bar.modulus + pulled(load) / bar.area, bright))
            if not load.case.fatigue:
                radial = moment / (made.bearings[1] - made.bearings[0])
                checks.append(limit_check("spindle bearings", load.case, radial, block.static, 1.0, "N"))
                checks.append(bolt_check("spindle bearings' bolts", load.case, block.bolt, radial / 2, radial / 2))
        return checks

    return around(ledger.choose("spindles", PILLOW_BLOCKS, checks_of, lambda each: in_mm(each.bore)), ledger)
