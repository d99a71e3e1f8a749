"""What a support is asked for, and what it must answer.

A kind of support is a row of `spec.support.SUPPORTS`. Its module's `COMPONENT` takes `SupportRequirements` and a
Ledger, and returns a `Support`.
"""

from dataclasses import dataclass, replace
from typing import Any

from windwright.base.errors import DesignError, TooLowError
from windwright.base.numbers import round_up
from windwright.catalog.materials import Material
from windwright.catalog.soils import SOILS
from windwright.catalog.stock import Pipe
from windwright.components.conditions import Conditions
from windwright.components.foundations.footing import Block, Ground
from windwright.components.registry import registered
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.part import mass_of
from windwright.model.port import Seat
from windwright.model.workshop import Workshop
from windwright.site.air import Air
from windwright.spec import support
from windwright.spec.site import Site
from windwright.structure.checks import Check, Ledger, all_pass, component

_APART = 0.15  # Of a frequency that the rotor dwells at.
_MOST_SWAY = 0.06  # Of the height: class 2 of EN 40.
_SHORTEST = 0.7
_LONGEST_PIPE = 12.0
PLAIN_NECK = 0.15  # From the underside of a tower's plain deck to the support's top.


@dataclass(frozen=True, kw_only=True)
class SupportRequirements:
    """Heights are above the ground."""

    asked: support.Support
    ground: Ground
    air: Air
    seat: Seat
    height: float  # Of the seat's upper face.
    lowest: float  # The height of the lowest thing that turns.
    shop: Workshop

    @property
    def top(self) -> float:
        return self.height - self.seat.thickness

    @property
    def hub_height(self) -> float:
        return self.height + self.seat.below_hub

    def sway_checks(self, subject: str, frequency: float, deflection: float, case_id: str) -> list[Check]:
        apart = (
            Check(f"{subject}.clear-of-resonance", "held-speed", _APART * each, abs(frequency - each), "Hz")
            for each in self.seat.dwells
        )
        return [*apart, Check(f"{subject}.deflection", case_id, deflection, _MOST_SWAY * self.height, "m")]


@dataclass(frozen=True, eq=False, kw_only=True)
class Support:
    """A kind subclasses it with what its parts need, and makes those in `groups`."""

    steel: Material
    top: float  # The height of the underside of the turbine's top plate.
    neck: Pipe  # What that plate is welded to.
    neck_id: str  # Of that part.
    swept: float  # Its radius beside the lowest blade.
    width: float  # That sheds vortices; zero for a lattice.
    frequencies: tuple[float, ...]
    deflection: float  # Of its top, under the worst unfactored load.
    summary: str
    figures: dict[str, Any]  # For `design.json`.
    limits: tuple[str, ...]
    blocks: tuple[Block, ...] = ()  # The one under it comes first. They are sized last, once it has been weighed.
    takes_drum: bool = False  # The turbine may lengthen its neck with a `Drum`.
    sinks_stub: bool = False  # Or it may run its stub down the neck, as a `SunkStub`.
    neck_length: float = PLAIN_NECK  # What hangs inside it must keep this far below its top.
    cord_hole: float = 0.0  # The least hole by which the turbine's cord can leave it.

    def groups(self) -> tuple[Group, ...]:
        """Its parts and joints with those of its foundation, and the tasks that stand it up."""
        raise NotImplementedError

    def bench(self, role: str = "support") -> Bench:
        return Bench(self.steel, role, "fixed")

    @property
    def mass(self) -> float:
        """The mass in kg of all its parts but the concrete blocks."""
        parts = (part for group in self.groups() for part in group.parts)
        return mass_of(part for part in parts if (part.process, part.role) != ("cast", "foundation"))


def least_height(seat: Seat) -> float:
    """The height of the hub, with the shortest support under it."""
    return seat.below_hub + seat.thickness + _SHORTEST


def size_support(
    asked: support.Support, site: Site, conditions: Conditions, seat: Seat, reach: float, shop: Workshop, ledger: Ledger
) -> Support:
    """The support of the kind that is asked for. `reach` is how far the rotor extends below its centre."""
    hub_height, soil = conditions.hub_height, SOILS[site.soil].flooded() if site.waterlogged else SOILS[site.soil]
    if head_fails := not all_pass(ledger.checks):  # It may then be of any size, and the user must hear of its failure.
        hub_height = max(hub_height, least_height(seat))
    elif hub_height < least_height(seat):
        enough = round_up(least_height(seat) + 0.2, 0.5)
        raise DesignError(f"The head leaves no room for a pole. Set support.height to {enough:g} m or more.")
    needs = SupportRequirements(
        asked=asked,
        ground=Ground(replace(soil, bearing=site.soil_bearing or soil.bearing), asked.foundation),
        air=conditions.air,
        seat=seat,
        height=hub_height - seat.below_hub,
        lowest=hub_height - reach,
        shop=shop,
    )
    try:
        return _size_kind(needs, ledger)
    except TooLowError as error:
        if not head_fails:
            raise
        higher = error.enough - hub_height
        return _size_kind(replace(needs, height=needs.height + higher, lowest=needs.lowest + higher), ledger)


@component
def _size_kind(needs: SupportRequirements, ledger: Ledger) -> Support:
    return replace(registered(needs.asked.kind.module)(needs, ledger), cord_hole=needs.seat.cord_hole)


def spliced(length: float) -> str:
    """What to add to the notes of a pipe, if it is too long to buy whole."""
    if length <= _LONGEST_PIPE:
        return ""
    return f" Pipe is sold up to {_LONGEST_PIPE:g} m: put any joint high up, as a full-penetration butt weld."
