"""The rotor's own shaft, with its flange. Its bore settles the two pillow blocks and their pads."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windwright.base.numbers import HOURS_PER_YEAR, MM, RPM, mm, round_up
from windwright.catalog.bearings import NON_CONTACT, RUBBING, SPEED_KEPT, PillowBlock
from windwright.catalog.fasteners import BoltCircle
from windwright.catalog.fittings import collar_for
from windwright.catalog.materials import Material
from windwright.catalog.stock import SquareTube, round_bar
from windwright.catalog.taper_bushes import TAPER_BUSHES, TaperBush
from windwright.catalog.tools import CAPACITY
from windwright.components.drives.flange import ShaftFlange, fit_flange, size_flange
from windwright.components.drives.thrust_collar import shims_for
from windwright.components.stock import choose_plate
from windwright.model.bench import Bench
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.spec.rotor import Rotor
from windwright.structure.cases import OVERSPEED
from windwright.structure.checks import Check, Choice, Ledger, all_pass, fit, in_mm
from windwright.structure.rotor_loads import ShaftLoad
from windwright.structure.statics import Wrench, X, Z, force_at
from windwright.structure.strength import ATTACHED, DRILLED, bolt_check, limit_check, member_check, plate_check

LENGTH_STEP = 0.005  # A shaft's length is rounded up to it.
_LIFE_YEARS = 20
_SHORT_SPANS = (3, 4)  # In bores.
_BRAKE_KEY = (-0.005, 0.03)  # The ends of its keyway, from the brake's disc. Its hub stands away from the rotor.
BRIGHT_STEEL = "steel S355"  # The usual weldable grade of bright bar, which is made to fit bearings.
# A standard keyway, at most d/3 wide and d/4.8 deep, leaves this share of a shaft's section modulus or more:
# 1 − 16 b t (d − t)² / (π d⁴).
_BESIDE_A_KEYWAY = 0.77
_AXIAL_SHARE = 0.5  # Of the static rating: the most that a deep-groove ball bearing should take along its axis.


@dataclass(frozen=True)
class EndLoad:
    """A force across the shaft, `beyond` its rear end: as it tires the bearings, and at its greatest."""

    running: float = 0.0
    peak: float = 0.0
    beyond: float = 0.0


@dataclass(frozen=True, kw_only=True)
class ShaftRequirements:
    loads: list[ShaftLoad]
    speed: float
    top_speed: float  # With the load lost.
    tolerated_drag: float
    to_face: float  # From the rotor's centre to the flange's face.
    frame: float  # The side of the spine's tube.
    coupled: float  # Length of shaft inside the coupling.
    on_end: EndLoad
    to_end: float = 0.0  # From the flange's face to the shaft's end, at least.
    span: float = 5  # Between the bearings, in bores, at least.
    overhangs: bool = False  # All of it stands before the yaw axis, so its bearings stand as close as they can bear.
    round_pipe: float = 0.0  # The flange's bolts must clear this diameter.
    upright: bool = False  # The wind may then also push across the bearings' feet.
    clear: float = 0.0  # Behind the flange's face, that the blades sweep.
    between: float = 0.0  # Room to leave between the bearings' pads.
    growth: Callable[[PillowBlock], tuple[float, float]] = lambda _: (0.0, 0.0)  # As `Works.growth`.
    more_checks: Callable[["Shaft"], list[Check]] = lambda _: []


@dataclass(frozen=True, kw_only=True)
class Shaft:
    """Positions are measured away from the rotor, from the flange's face."""

    block: PillowBlock
    steel: Material
    mount: ShaftFlange
    bearings: tuple[float, float]
    end: float
    pad: float  # Its thickness.
    pad_width: float
    tolerance: str  # Of the bar, as in ISO 286.
    shafting: bool  # It is bought with a keyway from end to end, since the workshop cannot mill one.
    in_a_lathe: bool  # Its welded flange is faced there, and not with a file.
    seals: str
    ends: tuple[str, str]  # The words for the end at the rotor, and for the other.
    on_spine: str  # The words for the face of the spine that it stands on.
    on_post: tuple[tuple[ShaftLoad, float], ...]  # Each load, with the greater of the forces across the bearings.

    @property
    def drag(self) -> float:
        """The torque in N m that its two bearings take."""
        return 2 * self.block.drag(self.seals)

    @property
    def flange_diameter(self) -> float:
        return self.mount.diameter

    @property
    def flange(self) -> float:
        """The flange's thickness."""
        return self.mount.thickness

    @property
    def circle(self) -> BoltCircle:
        return self.mount.circle

    @property
    def pad_length(self) -> float:
        return round_up(self.block.length + 0.005, 0.005)

    @property
    def bearing_subjects(self) -> list[str]:
        """The subjects of the checks of its bearings' strength and life."""
        return [f"{end}-bearing{life}" for end in self.ends for life in ("", f".{_LIFE_YEARS}-years")]

    def post_checks(self, tube: SquareTube, drop: float, steel: Material) -> list[Check]:
        """The checks of a post's foot, `drop` below a level shaft, if it takes all the thrust."""
        return [
            member_check("bearing-posts", load.case, tube, force_at(load.thrust * X - held * Z, drop * Z), Z, steel)
            for load, held in self.on_post
        ]


def ends_of(upright: bool) -> tuple[str, str]:
    """The words for the end of a shaft that is at the rotor, and for the other."""
    return ("upper", "lower") if upright else ("front", "rear")


def wrench_of(load: ShaftLoad, distance: float) -> Wrench:
    """The load on a section of the shaft, `distance` behind the rotor's centre."""
    return Wrench(np.array([load.thrust, 0, load.side]), np.array([load.torque, load.moment_at(distance), 0]))


def size_shaft(needs: ShaftRequirements, rotor: Rotor, shop: Workshop, ledger: Ledger) -> Shaft:
    """The thinnest shaft that passes. `rotor` is the spec's section, which may pin its bore and its seals."""

    def options(blocks: Iterable[PillowBlock]) -> Iterator[tuple[PillowBlock, TaperBush | None]]:
        """A welded flange is the lighter, so it is kept where its weld asks for no thicker a shaft."""
        for block in blocks:
            yield block, None
            if not needs.upright:  # A mast's foot would hide the bush's screws.
                yield from [(block, bush) for bush in TAPER_BUSHES if block.bore <= bush.widest_bore][:2]

    def checks_of(option: tuple[PillowBlock, TaperBush | None]) -> Iterator[Check]:
        return _checks(needs, _around(*option, needs, rotor.seals, shop, Ledger()))

    pinned = list(
        options(block for block in shop.pillow_blocks if rotor.shaft and abs(block.bore - rotor.shaft) < 1e-5)
    )
    stock = options(shop.pillow_blocks)
    block, bush = ledger.choose("shaft", stock, checks_of, lambda each: in_mm(each[0].bore), "rotor.shaft", pinned)
    for span in _SHORT_SPANS if needs.overhangs else ():
        shorter, record = replace(needs, span=span), Ledger()
        shaft = _around(block, bush, shorter, rotor.seals, shop, record)
        record.add(_checks(shorter, shaft))
        if all_pass(record.checks):
            ledger.extend(record)
            return shaft
    return _around(block, bush, needs, rotor.seals, shop, ledger)


def _around(
    block: PillowBlock,
    bush: TaperBush | None,
    needs: ShaftRequirements,
    seals: str | None,
    shop: Workshop,
    ledger: Ledger,
) -> Shaft:
    """The shaft of this bore, with everything that follows from it."""
    steel, at_face = shop.steel, [(load.case, wrench_of(load, needs.to_face)) for load in needs.loads]
    mount = size_flange(block.bore, bush, at_face, round_pipe=needs.round_pipe, shop=shop, ledger=ledger)
    pad_width = round_up(max(block.width, needs.frame) + 0.012, 0.005)
    reach = max(pad_width / 2, collar_for(block.bore).length + block.nose + shims_for(block, block.nose))
    taken = max(mount.thickness + mount.circle.bolt.stickout, mount.free_from, needs.clear)
    front = round_up(taken + 0.005 + reach, 0.005)
    deeper, shorter = needs.growth(block)
    behind = round_up(reach + needs.coupled + deeper, 0.005)
    end = round_up(
        max(front + max(needs.span * block.bore, pad_width + 0.04 + needs.between) + behind, needs.to_end - shorter),
        LENGTH_STEP,
    )
    bearings = (front, round(end - behind, 6))

    def pad_checks(thickness: float) -> list[Check]:
        lever = max(block.centres - needs.frame, 0.01) / 2
        forces = (
            (load.case, _bolt_pull(needs, block, bearings, end, load)) for load in needs.loads if not load.case.fatigue
        )
        return [plate_check("bearing-pads", case, pull * lever / pad_width, thickness, steel) for case, pull in forces]

    pad = choose_plate(ledger, "bearing pads", pad_checks, 0.008, shop=shop)
    return Shaft(
        block=block,
        steel=shop.materials[BRIGHT_STEEL],
        mount=mount,
        bearings=bearings,
        end=end,
        pad=pad,
        pad_width=pad_width,
        tolerance=_choose_tolerance(block, needs.top_speed, ledger),
        shafting="mill" not in shop.tools,
        in_a_lathe="lathe" in shop.tools
        and end <= CAPACITY["lathe.length"]
        and mount.diameter <= CAPACITY["lathe.swing"],
        seals=_choose_seals(block, needs.tolerated_drag, seals, ledger),
        on_spine="one face of the spine" if needs.upright else "top of the spine",
        ends=ends_of(needs.upright),
        on_post=tuple((load, max(_reactions(needs, bearings, end, load))) for load in needs.loads),
    )


def _choose_tolerance(block: PillowBlock, top_speed: float, ledger: Ledger) -> str:
    """The loosest tolerance of shaft on which the bearings bear `top_speed`."""

    def checks_of(tolerance: str) -> list[Check]:
        limit = SPEED_KEPT[tolerance] * block.limiting_speed
        return [Check("bearings.speed", OVERSPEED.id, top_speed / RPM, limit / RPM, "rpm")]

    return ledger.choose("shaft's tolerance", SPEED_KEPT, checks_of)


def _choose_seals(block: PillowBlock, tolerated_drag: float, pinned: str | None, ledger: Ledger) -> str:
    """The ordinary rubbing seals, unless they would hold the rotor back."""
    rubbing = 2 * block.drag(RUBBING)
    seals = pinned or (RUBBING if rubbing <= tolerated_drag else NON_CONTACT)
    reason = f"rubbing ones take {rubbing:.2g} N m, and the load can spare {tolerated_drag:.2g} N m"
    ledger.choices.append(Choice("bearings' seals", "rotor.seals", seals, bool(pinned), "" if pinned else reason))
    return seals


def reaction(needs: ShaftRequirements, bearings: tuple[float, float], load: ShaftLoad) -> float:
    """The rotor's load on the front bearing, which takes more of it."""
    return load.moment_at(needs.to_face + bearings[1]) / (bearings[1] - bearings[0])


def _reactions(
    needs: ShaftRequirements, bearings: tuple[float, float], end: float, load: ShaftLoad
) -> tuple[float, float]:
    """On the front and the rear bearing, with the loads at the shaft's two ends each acting its worse way."""
    span = bearings[1] - bearings[0]
    force = needs.on_end.running if load.case.fatigue else needs.on_end.peak
    prising = force * (end + needs.on_end.beyond - bearings[1]) / span
    rear = load.moment_at(needs.to_face + bearings[0]) / span
    return reaction(needs, bearings, load) + prising, rear + force + prising


def _bolt_pull(
    needs: ShaftRequirements, block: PillowBlock, bearings: tuple[float, float], end: float, load: ShaftLoad
) -> float:
    """The most in any of the four bolts."""
    front, rear = _reactions(needs, bearings, end, load)
    share = math.hypot(0.5, block.height / block.centres if needs.upright else 0)
    # Thrust at the shaft's height tips the front housing over the edge of its foot.
    return max(front * share + load.thrust * block.height / block.width, rear * share)


def _checks(needs: ShaftRequirements, shaft: Shaft) -> Iterator[Check]:
    block, bar = shaft.block, round_bar(shaft.block.bore)
    near, far = shaft.ends
    yield fit("bearing-nuts", needs.frame + block.bolt.socket, block.centres)
    yield from needs.more_checks(shaft)
    for load in needs.loads:
        case, (radial, rear) = load.case, _reactions(needs, shaft.bearings, shaft.end, load)
        at_bearing, at_flange = (wrench_of(load, needs.to_face + x) for x in (shaft.bearings[0], shaft.mount.free_from))
        of_bar = member_check("shaft", case, bar, at_bearing, X, shaft.steel, ATTACHED if shaft.shafting else DRILLED)
        if shaft.shafting and not case.fatigue:  # The category of a keyway is for the stress in the whole bar.
            of_bar = replace(of_bar, demand=of_bar.demand / _BESIDE_A_KEYWAY)
        yield of_bar
        yield from shaft.mount.grip_checks(case, at_flange, shaft.steel)
        if case.fatigue:
            # ISO 281, with the whole of each range taken as a steady load.
            turns = needs.speed / (2 * math.pi) * 3600 * HOURS_PER_YEAR * _LIFE_YEARS
            equivalent = max(radial, 0.56 * radial + 2.3 * load.thrust)
            for end, steady in ((near, equivalent), (far, rear)):
                needed = steady * (turns / 1e6) ** (1 / 3)
                yield limit_check(f"{end}-bearing.{_LIFE_YEARS}-years", case, needed, block.dynamic, 1.0, "N")
        else:
            static = max(radial, 0.6 * radial + 0.5 * load.thrust, load.thrust / _AXIAL_SHARE)
            yield limit_check(f"{near}-bearing", case, static, block.static, 1.0, "N")
            yield limit_check(f"{far}-bearing", case, rear, block.static, 1.0, "N")
            pull = _bolt_pull(needs, block, shaft.bearings, shaft.end, load)
            yield bolt_check("bearing-bolts", case, block.bolt, pull, load.thrust / 2)


def make_shaft(shaft: Shaft, spigot: float, keyed: float, braked: bool, bench: Bench) -> Part:
    """Adds the shaft and its flange, from a bench at the flange's face, and returns the shaft.

    It stands out of that face by `spigot`, and its other end has a keyway of the length `keyed`.
    One that is `braked` has a second keyway between its bearings.
    """
    bore, places = shaft.block.bore, [at(-spigot * Z)]
    notes = f"Its tolerance must be {shaft.tolerance} or closer, or the bearings will not take the top speed."
    words, keyways = _keyways(shaft, spigot, keyed, braked)
    details: dict[str, Any] = {"notes": f"{words} {notes}", "keyways": keyways, "tools": ("mill",)}
    if shaft.shafting:
        steel = "Its steel must be weldable, as S355 and cold-drawn 1018 are; C45 and 1045 are not."
        details = {"notes": f"Buy it with a keyway from end to end, and keys to suit. {steel} {notes}", "keyed": True}
    bar = bench.using(material=shaft.steel).bright(
        "Shaft", bore, spigot + shaft.end, places, tolerance=shaft.tolerance, from_upper_end=True, **details
    )
    fit_flange(shaft.mount, bar, spigot, bench, in_a_lathe=shaft.in_a_lathe)
    return bar


def _keyways(shaft: Shaft, spigot: float, keyed: float, braked: bool) -> tuple[str, tuple[tuple[float, float], ...]]:
    """Where to mill them: in words, and as the ends of each in mm along the bar."""
    length, far = spigot + shaft.end, shaft.ends[1]
    words = f"Cut a keyway {mm(keyed)} mm long in the {far} end, to suit the hub that it drives."
    spans = [(length - keyed, length)]
    if bush := shaft.mount.bush:
        words += f" Cut one of {mm(spigot + bush.length)} mm in the other end, to suit the taper bush."
        spans.append((0.0, spigot + bush.length))
    if braked:
        middle = shaft.end - sum(shaft.bearings) / 2
        words += f" Cut another keyway to suit the brake's hub, whose disc is {mm(middle)} mm from the {far} end."
        spans.append((length - middle + _BRAKE_KEY[0], length - middle + _BRAKE_KEY[1]))
    return words, tuple((start / MM, end / MM) for start, end in spans)
