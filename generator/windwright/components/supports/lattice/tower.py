"""Sizes a lattice tower, and puts its parts and steps in order."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TypeVar

from windwright.base.errors import RefusedKeyError
from windwright.base.notes import Note
from windwright.base.numbers import GRAVITY, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.stock import Board, Pipe
from windwright.components.foundations.footing import PLINTH
from windwright.components.stock import pinned_tubes
from windwright.components.supports import davit
from windwright.components.supports.lattice import climbing, feet, legs
from windwright.components.supports.lattice.box import box_height, neck_length
from windwright.components.supports.lattice.bracing import LEAST_BOLT, LEAST_LUG, Bracing, size_bracing
from windwright.components.supports.lattice.building import Steelwork, groups_of
from windwright.components.supports.lattice.crown import Crown, size_crown, size_neck
from windwright.components.supports.lattice.flange import size_flange
from windwright.components.supports.lattice.forces import Fitting, Members, Solved
from windwright.components.supports.lattice.outline import Outline
from windwright.components.supports.support import Support, SupportRequirements
from windwright.model.assembly import Group
from windwright.structure.cases import CLIMBING, RAISING
from windwright.structure.checks import Change, Check, Ledger, all_pass, in_mm
from windwright.structure.rotor_loads import PLATE_DRAG
from windwright.structure.strength import stress_check

Section = TypeVar("Section", Pipe, Board)
_BASE_WIDTH = 0.2  # In heights of the hub.
_WIDENINGS = (1.0, 1.3, 1.7)
_STOUTENINGS = (1.0, 2.0, 4.0)  # The least area of the legs and the diagonals, over that of the lightest stock.
_THINNEST_LEG = 0.048
_BETWEEN_LUGS = 0.15  # At the deck: the least in which diagonals can cross.
_BESIDE_THE_NECK = 0.09  # To a leg's axis, for the bolts beside the top plate.
_INSIDE_THE_BOX = 0.03  # From the neck to a face, for a wall of the deck's box and the neck's weld.
_PAST_A_GIRT = 0.015  # Or past a wall of the deck's box, to the davit's socket.
_LIMITS = (
    "The tower is solved as a pin-jointed truss whose diagonals only pull, with the wind from every side. Its "
    "stiffness counts one diagonal in each panel and no slip in the bolts. Ice, the head's way past the davit, the "
    "wind's bending of the braces, and the jerk of a fall on a harness are not checked.",
    "The clauses for the tower's angles, laps and lugs are based on EN 1993 and AISC 360, and are unconfirmed against "
    "those standards' own texts.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Lattice(Support):
    steelwork: Steelwork
    well_diameter: float

    def groups(self) -> tuple[Group, ...]:
        return self._groups

    @cached_property
    def _groups(self) -> tuple[Group, ...]:
        return groups_of(self.steelwork, self.blocks, self.well_diameter, self.bench())


@dataclass(frozen=True, kw_only=True)
class _Assumed:
    """What the outline, the drag and the weight are worked out from. Each only grows, so that it must settle."""

    leg: Pipe
    upper: Pipe
    least_area: float  # Of the legs. It does not change.
    bolt: Bolt
    foot: float
    lug: Board
    diagonals: tuple[Board, ...]
    girts: tuple[Board, ...] = ()
    hoisted: float = 0.0  # The mass of the tower's top, if that is the heaviest lift.
    inside: float = _INSIDE_THE_BOX  # From the neck to the line between two legs, if the deck has a box.


def size_lattice(needs: SupportRequirements, ledger: Ledger) -> Lattice:
    """A wider foot makes room for a footing under each leg. That, or stouter members, moves it off a resonance."""
    if needs.top < 2:
        fix = "Raise it, or set support.type to pole."
        raise RefusedKeyError("support.height", "is too low for a lattice tower", fix)

    def stiff(trial: Ledger) -> bool:
        return all_pass(
            each for each in trial.checks if each.subject in ("tower.clear-of-resonance", "tower.deflection")
        )

    def serves(tower: Lattice, trial: Ledger) -> bool:
        settled = needs.asked.width or needs.asked.foundation.side or needs.asked.foundation.depth
        return stiff(trial) and bool(tower.blocks[1:] or settled)

    def otherwise(tried: list[tuple[Lattice, Ledger]]) -> tuple[Lattice, Ledger]:
        return next((each for each in tried if stiff(each[1])), tried[0])

    layouts = itertools.product(_STOUTENINGS, _WIDENINGS[:1] if needs.asked.width else _WIDENINGS)
    return ledger.choose_layout("the tower's width", layouts, partial(_size_tower, needs), serves, otherwise)


def _size_tower(needs: SupportRequirements, layout: tuple[float, float], ledger: Ledger) -> Lattice:
    (stoutening, widening), shop, neck = layout, needs.shop, size_neck(needs, ledger)
    pipes = [each for each in shop.leg_pipes if each.size >= _THINNEST_LEG]
    leg = (pinned_tubes(needs.asked.pipe, shop.pipes) or [_stouter(pipes, stoutening)])[0]
    start = _Assumed(
        leg=leg,
        upper=leg,
        least_area=leg.area,
        bolt=shop.bolt_at_least(LEAST_BOLT),
        foot=PLINTH,
        lug=LEAST_LUG,
        diagonals=(_stouter(shop.bracing_flats, stoutening),),
    )
    steelwork, solved = ledger.settle("the tower's members", start, partial(_size_steelwork, needs, neck, widening))
    outline, members, crown = steelwork.bracing.outline, steelwork.bracing.members, steelwork.crown
    n, found = int(solved.sway.argmax()), []
    # Its frequency lies somewhere between that with slack diagonals and that with taut ones.
    for dwell in needs.seat.dwells or (0.0,):
        nearest = min(max(dwell, solved.frequencies[0]), solved.taut_frequency)
        checks = needs.sway_checks("tower", nearest, float(solved.sway[n]), solved.cases[n].id)
        found += [each.with_remedy("Change support.width.", Change("support.width")) for each in checks]
    ledger.add(found)
    if not crown.davit:
        ledger.warnings.append(davit.why_no_davit(needs))
    footings, width = feet.size_footings(needs, outline, steelwork.base, solved, ledger), round(outline.width(0), 3)
    figures = {
        "legs": outline.legs,
        "width_m": width,
        "pipe_diameter_m": members.leg.size,
        "pipe_wall_m": members.leg.wall,
        "brace_width_m": max(each.width for each in (*members.girts, *members.diagonals)),
        "bays": outline.bays,
    }
    if steelwork.climb:
        figures["platform_height_m"] = steelwork.climb.height
    return Lattice(
        steel=shop.steel,
        top=needs.top,
        neck=neck,
        neck_id="tower-neck",
        neck_length=neck_length(needs.seat),
        sinks_stub=True,
        swept=_swept(steelwork, needs.lowest),
        width=0.0,
        frequencies=solved.frequencies,
        deflection=float(solved.sway[n]),
        summary=f"a bolted lattice tower of {outline.legs} legs of {members.leg}, {width:g} m wide at its foot",
        figures=figures,
        limits=_LIMITS,
        blocks=footings,
        steelwork=steelwork,
        well_diameter=needs.seat.well,
    )


def _stouter(stock: Sequence[Section], times: float) -> Section:
    """The first that has so many times the area of the lightest."""
    return next((each for each in stock if each.area >= times * stock[0].area), stock[-1])


def _size_steelwork(
    needs: SupportRequirements, neck: Pipe, widening: float, assumed: _Assumed, ledger: Ledger
) -> tuple[tuple[Steelwork, Solved], _Assumed]:
    shop, steel, leg, upper = needs.shop, needs.shop.steel, assumed.leg, assumed.upper
    outline, diagonals, girts = _outline(needs, neck, widening, assumed, ledger), assumed.diagonals, assumed.girts
    if len(diagonals) != outline.bays:
        diagonals = (min(diagonals, key=lambda each: each.area),) * outline.bays
        girts = (shop.bracing_angles[0],) * (outline.bays - 1)

    def beside(socket: Pipe) -> float:
        past_girts = outline.apothem(outline.deck - 3 * socket.size) + (girts[-1].width if girts else 0.0)
        return max(past_girts, outline.apothem(outline.deck) + upper.radius if walls else 0.0) + _PAST_A_GIRT

    walls = box_height(needs.seat, steel)
    below_seat = neck_length(needs.seat) - walls + needs.seat.thickness
    hoist = davit.size_davit(
        needs, neck.radius, below_seat, ledger, beside=beside, least=assumed.hoisted, through=walls
    )
    crown = size_crown(needs, outline, neck, upper, hoist, ledger)
    members = Members(leg=leg, upper=upper, thinned=outline.bays, diagonals=diagonals, girts=girts)
    bracing = Bracing(outline=outline, members=members, bolt=assumed.bolt, cap=crown.cap.thickness, lug=assumed.lug)
    if splices := legs.splice_levels(bracing, steel):
        bracing = replace(bracing, members=replace(members, thinned=splices[len(splices) // 2]))
    platform = climbing.platform_height(outline, needs.lowest, [legs.splice_height(bracing, each) for each in splices])
    climb = climbing.size_climb(outline, upper, platform, shop, ledger) if platform else None

    top_mass = crown.mass(steel)
    lifted_top = top_mass + needs.seat.on_neck
    fittings = [
        Fitting(height=outline.deck, mass=top_mass, drag=PLATE_DRAG * 2 * outline.top * (needs.height - outline.deck))
    ]
    hoisting = [crown.davit.on_support(needs.height - crown.mouth)] if crown.davit else []
    fittings += climb.fittings(steel.density) if climb else []
    solved = Solved(needs, outline, bracing.members, [*needs.seat.loads, *hoisting], fittings)
    sized, forces = size_bracing(bracing, solved, shop, ledger), legs.leg_forces(solved, bracing)

    def leg_checks(forces: legs.LegForces, pipe: Pipe) -> Iterator[Check]:
        if platform:
            trial = Ledger()
            moment = climbing.size_climb(outline, pipe, platform, shop, trial).moment
            yield stress_check("legs", CLIMBING, moment / pipe.modulus, steel)
            yield from (each for each in trial.checks if not each.passes and each.subject != "platform-boards")
        if crown.davit:
            moment = (
                GRAVITY * (lifted_top + davit.HOIST) * (crown.davit.holes[-1] + crown.davit.mast.radius + pipe.radius)
            )
            yield stress_check("legs.under-the-davit", RAISING, moment / pipe.modulus, steel)
        yield from legs.leg_checks(forces, bracing, steel, pipe)

    pipes = [each for each in shop.leg_pipes if each.area >= leg.area and each.size >= _THINNEST_LEG]
    pinned = pinned_tubes(needs.asked.pipe, shop.pipes)
    thicker = [each for each in pinned if each.area >= leg.area]
    needed = needed_above = ledger.choose(
        "legs", shop.sharing(pipes), partial(leg_checks, forces), str, "support.pipe", thicker
    )
    if splices and not pinned:
        least = max(assumed.least_area, upper.area if needed == leg else 0.0)
        thinner = [each for each in shop.leg_pipes if each.size == needed.size and least <= each.area <= needed.area]
        above = forces.above(bracing.members.thinned)
        needed_above = ledger.choose(
            "legs' upper lengths", shop.sharing(thinner or [needed]), partial(leg_checks, above)
        )
    flange = size_flange("leg-splices", leg, 4, forces.at_splices(splices), shop, ledger) if splices else None
    base = feet.size_plates(needs, leg, solved, ledger, least_foot=assumed.foot)
    steelwork = Steelwork(bracing=sized, splices=splices, flange=flange, base=base, crown=crown, climb=climb)
    return (steelwork, solved), replace(
        assumed,
        hoisted=round_up(lifted_top, 10) if hoist and lifted_top > hoist.lifted else assumed.hoisted,
        inside=assumed.inside + _room_lacking(crown),
        leg=needed,
        upper=needed_above,
        bolt=sized.bolt,
        foot=base.foot,
        lug=sized.lug,
        diagonals=sized.members.diagonals,
        girts=sized.members.girts,
    )


def _room_lacking(crown: Crown) -> float:
    """How much further out the walls of its box must stand, if they are too thick to clear the neck."""
    if not crown.box:
        return 0.0
    room = crown.box.round_the_neck
    spare = room.capacity - room.demand
    return 0.0 if room.passes else round_up(-spare, 0.005)


def _outline(needs: SupportRequirements, neck: Pipe, widening: float, assumed: _Assumed, ledger: Ledger) -> Outline:
    per_radius = 2 * math.sin(math.pi / needs.asked.legs)
    for_lugs = (assumed.leg.size + 7 * assumed.bolt.hole + _BETWEEN_LUGS) / per_radius
    walls = box_height(needs.seat, needs.shop.steel)
    for_walls = (neck.radius + assumed.inside) / math.cos(math.pi / needs.asked.legs) if walls else 0.0
    top = round_up(max(neck.radius + _BESIDE_THE_NECK, for_lugs, for_walls), 0.005)
    usual = round_up(widening * max(_BASE_WIDTH * needs.hub_height, 3 * top), 0.05)
    rule = "a fifth of the hub's height" if widening == 1 else "to stiffen it, or to make room for its footings"
    width = ledger.by_rule("tower's width", usual, rule, "support.width", needs.asked.width)
    if width < top * per_radius - 1e-9:
        width = round(top * per_radius, 3)
        ledger.choices[-1] = replace(ledger.choices[-1], size=in_mm(width))
        ledger.warnings.append(
            Note(f"support.width is narrower than the tower's top, so the foot is {width:g} m wide.")
        )
    base = max(width / per_radius, top)
    return Outline(
        legs=needs.asked.legs, foot=assumed.foot, deck=needs.top - neck_length(needs.seat), base=base, top=top
    )


def _swept(steelwork: Steelwork, lowest: float) -> float:
    """The radius of all that the tower has above the lowest thing that turns."""
    bracing, climb = steelwork.bracing, steelwork.climb
    outline, beyond = bracing.outline, bracing.members.leg.radius
    if climb and climb.highest > climb.height:
        beyond += climbing.STEP + 0.01
    elif steelwork.flange and legs.splice_height(bracing, steelwork.splices[-1]) > lowest - 0.1:
        beyond = steelwork.flange.size / 2
    girts = [each.width for each, z in zip(bracing.members.girts, outline.levels[1:], strict=False) if z > lowest - 0.1]
    beyond = max(beyond, *girts, 0.0)
    return max(outline.radius(min(lowest, outline.deck)) + beyond + 0.005, steelwork.crown.radius)
