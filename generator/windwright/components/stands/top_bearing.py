"""The stub on top of a mast that is held at both ends, its pillow block, and the beam that carries that."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from windwright.base.numbers import HOURS_PER_YEAR, RPM, round_up
from windwright.catalog.bearings import SPEED_KEPT, PillowBlock
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.drives.shaft import Shaft
from windwright.components.stands.stand import StandRequirements, on_frame
from windwright.components.stock import choose_plate
from windwright.structure.cases import OVERSPEED
from windwright.structure.checks import Check, Ledger, fit, in_mm
from windwright.structure.rotor_loads import ShaftLoad
from windwright.structure.statics import X, Y, Z, force_at
from windwright.structure.strength import (
    WELDED,
    bolt_check,
    limit_check,
    member_check,
    plate_check,
    round_boss,
    width_under,
)

_LIFE_YEARS = 20
_UNDER_THE_PAD = 0.008  # Down to the mast's cap.
_LEAST_PLATE = 0.006
# After ISO 281, from secondary sources: a deep-groove ball bearing's factor on thrust, by thrust over static rating.
_THRUST_SHARES = (0.014, 0.028, 0.056, 0.084, 0.11, 0.17, 0.28, 0.42, 0.56)
_THRUST_FACTORS = (2.3, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.0)


@dataclass(frozen=True, kw_only=True)
class TopBearing:
    block: PillowBlock
    seals: str
    tube: SquareTube  # Of the beam, and of the post that stands out from it.
    weight: float = 0.0  # That its collar must hold, with its factor.
    cap: float = 0.0  # Thickness of the plate that the stub is welded in.
    pad: float = 0.0  # Thickness of the plate under the pillow block.

    @property
    def pad_width(self) -> float:
        return round_up(max(self.block.width + 0.012, width_under(self.tube)), 0.005)

    @property
    def overhang(self) -> float:
        """From the cap's upper face to the bearing's centre."""
        return self.pad_width / 2 + _UNDER_THE_PAD

    @property
    def rise(self) -> float:
        """From the mast's top to the bearing's centre."""
        return self.cap + self.overhang


def size_top_bearing(
    needs: StandRequirements,
    loads: list[ShaftLoad],
    shaft: Shaft,
    offset: float,
    beam_checks: Callable[[TopBearing, list[ShaftLoad]], Iterable[Check]],
    ledger: Ledger,
) -> TopBearing:
    """The lightest that takes `loads`, `offset` from its beam. Its seals and fit are the shaft's."""
    shop, steel = needs.shop, needs.shop.steel
    ultimate = [load for load in loads if not load.case.fatigue]

    def tube_checks(tube: SquareTube) -> Iterator[Check]:
        yield from beam_checks(TopBearing(block=shaft.block, seals=shaft.seals, tube=tube), loads)
        for load in loads:
            hanging = 0.0 if load.case.fatigue else load.thrust  # A steady weight adds nothing to a range.
            on_post = force_at(on_frame(load) * load.side * Y + hanging * Z, (offset - tube.size / 2) * X)
            yield member_check("top-post", load.case, tube, on_post, X, steel)

    def pull(block: PillowBlock, load: ShaftLoad) -> float:
        """In one of its bolts. A force along its feet tips it one way, and the weight tips it the other."""
        return load.side * math.hypot(0.5, block.height / block.centres) + load.thrust * block.height / block.width

    def block_checks(top: TopBearing) -> Iterator[Check]:
        block = top.block
        yield fit("top-bearing.nuts", top.tube.size + block.bolt.socket, block.centres)
        allowed = SPEED_KEPT[shaft.tolerance] * block.limiting_speed
        yield Check("top-bearing.speed", OVERSPEED.id, needs.limit.top / RPM, allowed / RPM, "rpm")
        for load in loads:
            at_cap = force_at(load.side * Y + (0 if load.case.fatigue else load.thrust) * Z, top.overhang * Z)
            yield member_check("top-stub", load.case, round_bar(block.bore), at_cap, Z, shaft.steel)
            if load.case.fatigue:  # ISO 281, with the whole range taken as a steady load.
                turns = needs.mean_speed / (2 * math.pi) * 3600 * HOURS_PER_YEAR * _LIFE_YEARS
                factor = float(np.interp(load.thrust / block.static, _THRUST_SHARES, _THRUST_FACTORS))
                needed = max(load.side, 0.56 * load.side + factor * load.thrust) * (turns / 1e6) ** (1 / 3)
                yield limit_check(f"top-bearing.{_LIFE_YEARS}-years", load.case, needed, block.dynamic, 1.0, "N")
            else:
                # ISO 76. Along its axis it should take no more than half its rating.
                static = max(load.side, 0.6 * load.side + 0.5 * load.thrust, 2 * load.thrust)
                yield limit_check("top-bearing", load.case, static, block.static, 1.0, "N")
                yield bolt_check(
                    "top-bearing.bolts",
                    load.case,
                    block.bolt,
                    pull(block, load),
                    math.hypot(load.side, load.thrust) / 2,
                )

    tube = ledger.choose("upper beam", shop.sharing(shop.square_tubes), tube_checks)
    options = (TopBearing(block=block, seals=shaft.seals, tube=tube) for block in shop.pillow_blocks)
    top = ledger.choose("top stub", options, block_checks, lambda each: in_mm(each.block.bore))

    def cap_checks(plate: float) -> Iterator[Check]:
        for load in loads:
            moment = round_boss(load.side * (top.overhang + plate / 2), top.block.bore / 2)
            if not load.case.fatigue:  # It is a disc that hangs by its middle.
                moment += load.thrust / (2 * math.pi) * (1 + math.log(max(needs.mast.pipe.size / top.block.bore, 1)))
            yield plate_check("mast-cap", load.case, moment, plate, steel, WELDED)

    def pad_checks(plate: float) -> list[Check]:
        lever = (top.block.centres - tube.size) / 2 / top.pad_width
        return [plate_check("top-pad", load.case, pull(top.block, load) * lever, plate, steel) for load in ultimate]

    cap = choose_plate(ledger, "mast's cap", cap_checks, _LEAST_PLATE, shop=shop)
    return replace(
        top,
        weight=max(load.case.factor * load.thrust for load in ultimate),
        cap=cap,
        pad=choose_plate(ledger, "top bearing's pad", pad_checks, _LEAST_PLATE, shop=shop),
    )


TOP_BEARING_CHECKS = ["top-stub", "top-bearing", f"top-bearing.{_LIFE_YEARS}-years", "top-bearing.speed"]
