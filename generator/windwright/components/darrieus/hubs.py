"""The plates that join a Darrieus's struts, or a troposkien's brackets, to the mast."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from windwright.base.numbers import MM, Array, mm
from windwright.catalog.materials import Material
from windwright.catalog.stock import Board, Pipe
from windwright.components.darrieus.clamp import with_twist
from windwright.components.stands.wheel import MAST, SLIP
from windwright.components.stock import choose_plate
from windwright.model.bench import Bench
from windwright.model.flat import Flat
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.cases import Case
from windwright.structure.checks import Check, Ledger
from windwright.structure.strength import fillet, ledge_for, stress_check

_ROUND_THE_BORE = 0.016  # The least width of plate.
_USUAL_PLATE = 0.02  # A stouter mast is easier to come by than a thicker plate.


@dataclass(frozen=True, kw_only=True)
class ArmLoad:
    """The sizes of the loads on a section of one strut or bracket."""

    case: Case
    pull: float
    forward: float
    up: float
    twist: float  # Moments: about the arm,
    upright: float  # in the upright plane,
    level: float  # and in the level one.


@dataclass(frozen=True, eq=False, kw_only=True)
class HubRequirements:
    mast: Pipe
    blades: int
    loads: Sequence[ArmLoad]  # At the mast's wall.
    width: float  # Of the plate that carries one of them there.
    least: float  # Thickness.


@dataclass(frozen=True, eq=False, kw_only=True)
class HubLayout:
    flat: Flat  # Without the hole for the mast.
    undersides: Sequence[Array]  # From the lowest up.
    lined_up: str  # How each is turned, in words.


def least_radius(mast: Pipe, thickness: float) -> float:
    """The radius that a plate of this thickness must cover, to leave its weld to the mast a ledge."""
    return mast.radius + ledge_for(fillet(mast.wall, thickness), least=_ROUND_THE_BORE)


def size_hubs(needs: HubRequirements, shop: Workshop, ledger: Ledger) -> float:
    """The plates' thickness."""

    def checks_of(thickness: float) -> Iterator[Check]:
        for load in needs.loads:
            yield _plate_check(needs, load, thickness, shop.steel)
            yield _weld_check(needs, load, thickness, shop.steel)

    return choose_plate(ledger, "hub plates", checks_of, needs.least, shop=shop)


def welds_suit(needs: HubRequirements, shop: Workshop) -> bool:
    """Whether the welds to this mast pass with a plate of the usual thickness, or of the least that is strong."""

    def is_strong(thickness: float) -> bool:
        return all(_plate_check(needs, load, thickness, shop.steel).passes for load in needs.loads)

    usual = max(needs.least, _USUAL_PLATE)
    thickness = next((each for each in shop.plates if each >= usual - 1e-9 and is_strong(each)), shop.plates[-1])
    return all(_weld_check(needs, load, thickness, shop.steel).passes for load in needs.loads)


def _plate_check(needs: HubRequirements, load: ArmLoad, thickness: float, steel: Material) -> Check:
    plate = Board(needs.width, thickness)
    direct = load.pull / plate.area + load.level / plate.edgewise + load.upright / plate.modulus
    return stress_check("hub-plates", load.case, with_twist(direct, load.twist, plate), steel.at_thickness(thickness))


def _weld_check(needs: HubRequirements, load: ArmLoad, thickness: float, steel: Material) -> Check:
    mast = needs.mast
    arc = min(needs.width, math.pi * mast.size / needs.blades)  # Of each fillet, that carries one arm.
    throats = 2 * arc * fillet(mast.wall, thickness) / math.sqrt(2)
    # The fillets on its two faces take two of the moments as couples. All their stress is counted as shear.
    radial = load.pull + 2 * load.upright / thickness
    round_it = load.forward + load.level / mast.radius + 2 * load.twist / thickness
    shear = math.hypot(radial, round_it, load.up) / throats
    return stress_check("hub-plates.weld", load.case, math.sqrt(3) * shear, steel)


def weld_hubs(thickness: float, layout: HubLayout, mast: Pipe, base: float, bench: Bench) -> Part:
    """Makes the plates, and returns them. The mast starts at the height `base`."""
    places = layout.undersides
    plate = bench.plate("Hub plate", layout.flat.drilled(mast.size + SLIP), thickness, places)
    heights = ", ".join(mm(place[2, 3] * MM + thickness - base) for place in places)
    how = f"Slide the hub plate square onto the mast, with its upper face {heights} mm above the foot."
    if len(places) > 1:
        how = f"Slide the hub plates square onto the mast, with their upper faces {heights} mm above the foot, "
        how += f"{layout.lined_up}."
    if layout.flat.marks:
        how += " Keep the marked face up."
    leg, checks = fillet(mast.wall, thickness), ["hub-plates", "hub-plates.weld"]
    bench.weld(
        "hub-plates",
        [MAST, plate],
        f"{how} Weld all round, on both faces.",
        leg=leg,
        other_side="fillet",
        checks=checks,
    )
    return plate
