"""A plywood vane. It is bolted to two upright cleats on a boom, each a quarter of its width in from an edge.

A small one is clamped to them. A large one is thin, and is glued to two tapered battens that lie on them.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.materials import PLYWOOD, Material
from windwright.catalog.sizes import of_flat, of_plank, of_plate, of_plywood
from windwright.catalog.stock import Board, Pipe
from windwright.model import shapes, stock
from windwright.model.bench import SNUG, Bench
from windwright.model.flat import polygon, rectangle
from windwright.model.frames import at
from windwright.model.part import Part, blank, mass_of
from windwright.model.workshop import Workshop
from windwright.structure.cases import YAW_STUCK
from windwright.structure.checks import Check, Ledger, all_pass, fit, given, in_mm
from windwright.structure.rotor_loads import PLATE_DRAG
from windwright.structure.statics import X, Y
from windwright.structure.strength import bolt_check, paired_fillet, stress_check

TAIL_VANE, SIDE_VANE = "vane", "side-vane"  # The ids of the sheets, which begin those of their fittings and checks.
_CLEAT_REACH = 0.15  # From the boom to a bolt, in vane heights.
_BATTEN_REACH = 0.05  # The same, with battens.
_BATTEN_WOOD = "softwood C24"
_DEEPEST = 3.5  # A batten's depth, in its breadths. The sheet keeps it from twisting over.
_AT_ITS_ENDS = 1 / 3  # Of that depth. Its moment falls with the square of the length beyond, so any taper is safe.
_PEELING = 0.4e6  # What softwood bears in tension across its grain (EN 338).
_THINNEST_CLAMPED = 0.006  # A thinner sheet would flap, with no battens.
_WORTH_BATTENS = 3.0  # The mass in kg that they must save.


@dataclass(frozen=True, kw_only=True)
class Vane:
    id: str
    height: float
    width: float
    thickness: float
    wood: Material
    steel: Material
    cleat: Board
    reach: float  # From the boom's axis up or down to a bolt.
    bolt: Bolt
    from_plate: bool = False  # Whether the cleats are cut from plate, and not from flat bar.
    batten: Board | None = None  # It stands on edge, so its width runs out from the boom.
    timber: Material | None = None  # Of the battens.

    @property
    def standoff(self) -> float:
        """From the boom's side to the sheet's nearer face."""
        return self.cleat.thickness + (self.batten.width if self.batten else 0.0)

    def clears(self, boom: Pipe) -> Check:
        """The check of the room for a socket on its bolts, beside this boom."""
        return fit("vane-bolts-beside-the-boom", (boom.size + self.bolt.socket) / 2, self.reach)

    @cached_property
    def mass(self) -> float:
        """The mass in kg of the sheet with all its fittings."""
        return mass_of(vane_parts(self, 0.0, 0.0, Bench(self.steel, "tail", "yaw")))


def size_vane(
    id: str,
    height: float,
    width: float,
    pinned: float | None,
    pressure: float,
    shop: Workshop,
    ledger: Ledger,
    *,
    boom: float = 0.0,
) -> Vane:
    """A vane that stands broadside to a wind of this `pressure`. `pinned` is the spec's thickness for it.

    Its bolts clear a boom of the diameter `boom`.
    """
    size = partial(_size, id, height, width, pinned, pressure, shop, boom=boom)
    clamped = size(of_clamped := Ledger(), battened=False)
    if id == TAIL_VANE:
        battened = size(of_battened := Ledger(), battened=True)
        lighter = battened.mass < clamped.mass - _WORTH_BATTENS
        if all_pass(of_battened.checks) and (lighter or not all_pass(of_clamped.checks)):
            ledger.extend(of_battened)
            return battened
    ledger.extend(of_clamped)
    return clamped


def _size(
    id: str,
    height: float,
    width: float,
    pinned: float | None,
    pressure: float,
    shop: Workshop,
    ledger: Ledger,
    *,
    boom: float,
    battened: bool,
) -> Vane:
    wood, steel, name, load = shop.materials[PLYWOOD], shop.steel, id.replace("-", " "), PLATE_DRAG * pressure
    per_bolt, timber = load * height * width / 4, shop.materials[_BATTEN_WOOD]
    usual = max(_BATTEN_REACH * height, 0.06) if battened else max(_CLEAT_REACH * height, 0.05)

    def sheet_checks(thickness: float) -> list[Check]:
        # With no battens, as if the boom alone held it. A wide vane bends more where it overhangs its cleats.
        overhang = width / 4 if battened else max(height / 2, width / 4)
        return [stress_check(id, YAW_STUCK, 3 * load * overhang**2 / thickness**2, wood)]

    def bolt_checks(bolt: Bolt) -> Iterator[Check]:
        yield bolt_check(f"{id}-bolts", YAW_STUCK, bolt, per_bolt, 0)
        if battened:
            stress = per_bolt / (math.pi / 4 * (bolt.washer**2 - bolt.hole**2))
            yield stress_check(f"{id}-washers", YAW_STUCK, stress, replace(wood, strength=wood.crushing))

    def cleat_checks(bar: Board) -> list[Check]:
        stress = per_bolt * reach / bar.modulus
        return [stress_check(f"{id}-cleats", YAW_STUCK, stress, steel.at_thickness(bar.thickness))]

    def batten_checks(plank: Board) -> Iterator[Check]:
        """Each end is a cantilever from its bolt, under half of the vane's width."""
        per_length, net = load * width / 2, Board(plank.width, max(plank.thickness - bolt.hole, 1e-6))
        yield stress_check(
            f"{id}-battens", YAW_STUCK, per_length * (height / 2 - reach) ** 2 / 2 / net.edgewise, timber
        )
        peeling = per_length / plank.thickness
        yield stress_check(f"{id}-battens.glue", YAW_STUCK, peeling, replace(timber, strength=_PEELING))

    key = "control.vane.thickness" if id == TAIL_VANE else None
    sheets = [each for each in shop.plywoods if battened or each >= _THINNEST_CLAMPED] or shop.plywoods
    thickness = ledger.choose(
        f"{name} plywood", shop.sharing(sheets, of_plywood), sheet_checks, in_mm, key, given(pinned)
    )
    bolts = [each.with_wide_washers for each in shop.bolts] if battened else shop.bolts
    bolt = ledger.choose(f"{name} bolts", shop.sharing(bolts), bolt_checks)
    reach = round_up(max(usual, (boom + bolt.socket) / 2), 0.005)
    bars, cut = [bar for bar in shop.flats if bar.width >= 3 * bolt.hole], "cutting service" in shop.tools
    if cut:  # Strips of plate save buying a bar.
        strips = (Board(bar.width, plate) for bar in bars for plate in shop.plates if bar.thickness <= plate)
        bars = sorted(
            dict.fromkeys(each for each in strips if each.thickness <= each.width), key=lambda each: each.area
        )
    cleats = shop.sharing(bars, lambda each: of_plate(each.thickness) if cut else of_flat(each), lambda each: each.area)
    cleat = ledger.choose(f"{name} cleats", cleats, cleat_checks)
    vane = Vane(
        id=id, height=height, width=width, thickness=thickness, wood=wood, steel=steel, cleat=cleat, reach=reach,
        bolt=bolt, from_plate=cut,
    )  # fmt: skip
    if not battened:
        return vane
    planks = [each for each in shop.planks if each.width <= _DEEPEST * each.thickness] or shop.planks
    return replace(
        vane, batten=ledger.choose(f"{name} battens", shop.sharing(planks, of_plank), batten_checks), timber=timber
    )


def vane_parts(vane: Vane, along: float, beside: float, bench: Bench) -> list[Part]:
    """The cleats, the sheet, the clamps or the battens, and the bolts. The bench's z runs along the boom, and its x up.

    The vane's centre is `along` z, and its cleats lie `beside` that axis, toward −y.
    """
    name, bar, quarter = vane.id.replace("-", " ").capitalize(), vane.cleat, vane.width / 4

    def flat_on(out: float, *shifts: float) -> list[Array]:
        return [at((0, -beside - out, along + shift), z=-Y) for shift in shifts]

    holes = [(vane.reach, 0.0), (-vane.reach, 0.0)]
    strip = rectangle(round_up(2 * vane.reach + bar.width, 0.005), bar.width).drilled(vane.bolt.hole, holes)
    centres = [(x, y) for x, _ in holes for y in (-quarter, quarter)]
    sheet = rectangle(vane.height, vane.width).drilled(vane.bolt.hole, centres)
    notes = f"Exterior grade, with its face grain {'along the boom' if vane.batten else 'upright'}. Seal its edges."
    cleats, source = flat_on(0.0, -quarter, quarter), None if vane.from_plate else bar
    parts = [
        bench.plate(f"{name} cleat", strip, bar.thickness, cleats, bar=source),
        bench.using(material=vane.wood).plate(name, sheet, vane.thickness, flat_on(vane.standoff, 0.0), notes=notes),
    ]
    grip = vane.standoff + vane.thickness
    if vane.batten:
        parts.append(_battens(vane, f"{name} batten", flat_on(bar.thickness, -quarter, quarter), bench))
    else:
        parts.append(bench.plate(f"{name} clamp", strip, bar.thickness, flat_on(grip, -quarter, quarter), bar=source))
        grip += bar.thickness
    seats = [place @ at((x, y, 0)) for place in cleats for x, y in holes]
    return [*parts, *bench.bolts(name, vane.bolt, seats, grip, SNUG)]


def _battens(vane: Vane, name: str, places: list[Array], bench: Bench) -> Part:
    """Each of `places` is on a cleat's face, with x along it and z toward the sheet."""
    plank = vane.batten
    assert plank
    flat, tip, half = vane.reach + vane.cleat.width / 2 + 0.005, (1 - _AT_ITS_ENDS) * plank.width, vane.height / 2
    side = polygon([(-half, plank.width), (-half, tip), (-flat, 0), (flat, 0), (half, tip), (half, plank.width)])
    shape = shapes.placed(shapes.extruded(side, plank.thickness), at(plank.thickness / 2 * Y, z=-Y, x=X))
    shape = shapes.drilled(shape, vane.bolt.hole, [at(x * X) for x in (vane.reach, -vane.reach)], 2 * plank.width)
    notes = (
        f"Free of knots. Leave the middle {mm(2 * flat)} mm of one edge, and saw the rest of it away to leave "
        f"{mm(round(plank.width - tip, 3))} mm at each end. Drill it from edge to edge, through its cleat."
    )
    size, source = blank(vane.height, plank.width, plank.thickness), stock.plank(plank, "planed plank")
    return bench.using(material=vane.timber).made(name, "saw", source, shape, places, blank=size, notes=notes)


def fasten_vane(vane: Vane, parts: list[Part], boom: Part, pipe: Pipe, where: str, bench: Bench) -> None:
    """Notes the joints of `vane_parts`. `where` starts the sentence that places the cleats."""
    cleat, sheet, *clamping = parts
    how = (
        f"{where}: one flush with its outer end, the other {mm(vane.width / 2)} mm further in. Centre each on the "
        "pipe, and weld above and below it."
    )
    leg, cleats = paired_fillet(vane.cleat.thickness, pipe.wall), f"{vane.id}-cleats"
    bench.weld(cleats, [boom, cleat], how, leg=leg, other_side="fillet", all_round=False, checks=[cleats])
    if vane.batten:
        battens, *bolts = clamping
        how = (
            f"Glue the {sheet.name.lower()} to its battens' straight edges, with their holes in line, and screw it "
            "down every 150 mm. Seal it all."
        )
        subjects = [battens.id + "s", battens.id + "s.glue"]
        bench.join("glued", f"{vane.id}-battens", [sheet, battens], how, checks=[vane.id, *subjects])
        bench.consumable("Vane screws", "stainless wood screw 4 x 20", copies=2 * math.ceil(vane.height / 0.15 + 1))
        how = f"Bolt the {sheet.name.lower()} on, with its battens on the cleats."
        subjects = [f"{vane.id}-bolts", f"{vane.id}-washers", cleats]
        bench.join("bolted", vane.id, [cleat, battens, sheet, bolts], how, checks=subjects)
        return
    how = f"Seal the {sheet.name.lower()}, and bolt it to its cleats, with a clamp on its other face over each."
    bench.join("bolted", vane.id, [cleat, sheet, clamping], how, checks=[vane.id, f"{vane.id}-bolts", cleats])
