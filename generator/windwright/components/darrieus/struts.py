"""The flat bars that hold a Darrieus's blades out, and their bolts to the hub plates."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from windwright.airfoil.family import Family
from windwright.base.errors import RefusedKeyError
from windwright.base.numbers import GRAVITY, MM, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.materials import Material
from windwright.catalog.sizes import of_flat
from windwright.catalog.stock import Board, Pipe
from windwright.components.conditions import Conditions
from windwright.components.darrieus.blade_loads import BladeCase
from windwright.components.darrieus.clamp import with_twist
from windwright.components.darrieus.fairing import WOOD, Fairing, fairing_round
from windwright.components.darrieus.hubs import ArmLoad, HubLayout, HubRequirements, least_radius
from windwright.components.darrieus.seats import Mounting, Seat
from windwright.model.bench import Bench
from windwright.model.flat import hull, octagon, polygon, xy
from windwright.model.frames import at
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.spec.vertical import Struts
from windwright.structure.cases import PARKED
from windwright.structure.checks import Check, Ledger, fit, in_mm
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import DRILLED, STEEL_FACTOR, bolt_check, fillet, limit_check, stress_check

_SAG = 1 / 100  # Of the rotor's radius.
_STORM_LIFT = 0.3  # A slanting gust lifts a strut this much, as a coefficient.
_LEGS = [each * MM for each in (4, 5, 6, 8, 10, 12, 15, 20)]
_SPANNER = 0.03  # Between a fairing and the bracket.
_SIMPSON = ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6))  # Shares of a length, and their weights.


@dataclass(frozen=True, eq=False, kw_only=True)
class StrutRequirements:
    asked: Struts
    conditions: Conditions
    gust: float  # The highest wind in which the rotor turns.
    blades: int
    radius: float  # The rotor's.
    mast: Pipe
    cases: Sequence[BladeCase]
    blade_mass: float  # One strut's share.
    clamp_mass: float
    fairing: Material | None = None  # If it is not of wood.
    bolted_round: float = 0.0  # The width of a bar whose end goes round the spar. Any other is welded to a bracket.


@dataclass(frozen=True, eq=False, kw_only=True)
class Strut:
    """Distances run from the rotor's axis."""

    bar: Board
    bolt: Bolt
    inner_end: float
    holes: tuple[float, float]
    fairing: Fairing | None
    per_metre: float  # Its mass.
    weld: float = 0.0  # The leg of the fillet that holds its bracket.

    @property
    def hub_reach(self) -> float:
        return round_up(self.holes[1] + 1.5 * self.bolt.hole, 0.001)

    @property
    def hub_width(self) -> float:
        return self.bar.width + 0.02


def size_struts(needs: StrutRequirements, shop: Workshop, ledger: Ledger) -> Strut:
    """Each is checked as a cantilever, with no help from the others."""
    asked, steel, mast = needs.asked, shop.steel, needs.mast
    section = asked.airfoil.base if isinstance(asked.airfoil, Family) else None
    shape = section and section.reshaped(section.thickness, 0.01)

    def around(bar: Board) -> Strut:
        sizes = shop.bolts_between(0.005)
        bolt = [each for each in sizes if each.hole <= bar.width / 3.3 or each is sizes[0]][-1]
        beside = (bar.width / 2 + 0.002) / math.tan(math.pi / max(needs.blades, 3))  # Clear of its neighbours.
        inner = round_up(max(mast.radius + fillet(mast.wall) + 0.004, beside), 0.001)
        first = round_up(inner + bolt.socket / 2, 0.001)
        holes = first, round_up(first + max(1.5 * bar.width, bolt.socket), 0.001)
        fairing = fairing_round(bar, shape, asked.chord, needs.fairing or shop.materials[WOOD]) if shape else None
        per_metre = steel.density * bar.area + (fairing.per_metre if fairing else 0)
        return Strut(bar=bar, bolt=bolt, inner_end=inner, holes=holes, fairing=fairing, per_metre=per_metre)

    def bar_checks(strut: Strut) -> Iterator[Check]:
        bar, length, spacing = strut.bar, needs.radius - strut.holes[1], strut.holes[1] - strut.holes[0]
        net, stiffness = 1 - strut.bolt.hole / bar.width, steel.stiffness * bar.modulus * bar.thickness / 2
        masses = (needs.blade_mass + needs.clamp_mass) / 3 + strut.per_metre * length / 8
        yield Check("struts.sag", "weight", GRAVITY * masses * length**3 / stiffness, _SAG * needs.radius, "m")
        yield fit("struts.hub-inside-the-blades", strut.hub_reach + 0.06, needs.radius)
        if strut.fairing and asked.chord:
            yield fit("struts.bar-inside-its-fairing", strut.fairing.least_chord, asked.chord)
        for each in needs.cases:
            case, load, end = each.case, _at_outer_bolt(needs, strut, each), _at_bracket(needs, each)
            direct = (load.pull / bar.area + load.upright / bar.modulus) / net + load.level / bar.edgewise
            yield stress_check("struts", case, with_twist(direct, load.twist, bar), steel, DRILLED)
            direct = end.pull / bar.area + end.upright / bar.modulus + end.level / bar.edgewise
            if not needs.bolted_round:
                yield stress_check("struts.at-the-bracket", case, with_twist(direct, end.twist, bar), steel)
            if not case.fatigue:
                shear = math.hypot(load.pull / 2, load.level / spacing + load.forward)
                yield bolt_check("strut-bolts", case, strut.bolt, load.upright / spacing, shear)
            if case == PARKED:
                euler = math.pi**2 * stiffness / (2 * length) ** 2
                yield limit_check("struts.buckling", case, load.pull, euler, STEEL_FACTOR, "N")

    bars = [bar for bar in shop.flats if bar.width >= needs.bolted_round - 1e-9]
    if asked.airfoil == "plain" and asked.chord:
        bars = [bar for bar in bars if abs(bar.thickness - asked.chord) < 1e-4]
    if not bars:
        raise RefusedKeyError("rotor.struts.chord", "no stock bar has this thickness", "Give rotor.struts.bar instead.")
    pinned = [around(Board(*asked.bar))] if asked.bar else []
    strut = ledger.choose(
        "struts",
        shop.sharing(map(around, bars), lambda each: (of_flat(each.bar), each.bolt)),
        bar_checks,
        lambda each: str(each.bar),
        "rotor.struts.bar",
        pinned,
    )

    if needs.bolted_round:
        ledger.add([fit("struts.round-the-spar", needs.bolted_round, strut.bar.width)])
        return strut

    def weld_checks(leg: float) -> Iterator[Check]:
        """Only the fillets on the bar's two wide faces are counted, and all their stress is counted as shear."""
        width, apart = strut.bar.width, strut.bar.thickness
        for end in (_at_bracket(needs, each) for each in needs.cases):
            outward = end.pull + 2 * end.upright / apart + 6 * end.level / width
            force = math.hypot(outward, end.forward + 2 * end.twist / apart, end.up)
            yield stress_check(
                "blade-brackets.weld", end.case, math.sqrt(3) * force / (math.sqrt(2) * leg * width), steel
            )

    return replace(strut, weld=ledger.choose("blade brackets' weld", _LEGS, weld_checks, in_mm))


def _at_bracket(needs: StrutRequirements, each: BladeCase) -> ArmLoad:
    """The blade's load, with the spin and the weight of its clamp."""
    pull, forward, up, twist, upright, level = each.arm.tolist()
    if not each.case.fatigue:
        pull += needs.clamp_mass * each.speed**2 * needs.radius
        up += needs.clamp_mass * GRAVITY
    return ArmLoad(case=each.case, pull=pull, forward=forward, up=up, twist=twist, upright=upright, level=level)


def _at_outer_bolt(needs: StrutRequirements, strut: Strut, each: BladeCase) -> ArmLoad:
    """That load, with the strut's own spin, weight, drag and lift. Those do not come and go."""
    end, length = _at_bracket(needs, each), needs.radius - strut.holes[1]
    pull, forward, up = end.pull, end.forward, end.up
    upright, level = end.upright + up * length, end.level + forward * length
    if not each.case.fatigue:
        wind = needs.conditions.wind_class.gust if each.case == PARKED else needs.gust
        unit, chord = needs.conditions.air.pressure(1), strut.fairing.chord if strut.fairing else strut.bar.width
        pull += strut.per_metre * each.speed**2 * needs.radius**2 / 2
        for share, weight in _SIMPSON:  # It is exact here.
            headwind = wind + each.speed * (strut.holes[1] + share * length)
            drag = unit * headwind**2 * strut.bar.thickness * weight * length
            # A gust's upward part is the same for a moving strut, so its angle of attack falls as its headwind grows.
            lift = (_STORM_LIFT * unit * wind * headwind * chord + strut.per_metre * GRAVITY) * weight * length
            forward += drag
            level += drag * share * length
            up += lift
            upright += lift * share * length
    return ArmLoad(case=each.case, pull=pull, forward=forward, up=up, twist=end.twist, upright=upright, level=level)


def on_strut_hubs(needs: StrutRequirements, strut: Strut) -> HubRequirements:
    """What the struts ask of the hub plates. Their moments grow with the distance from the blade."""
    longer = (needs.radius - needs.mast.radius) / (needs.radius - strut.holes[1])
    loads = (_at_outer_bolt(needs, strut, each) for each in needs.cases)
    return HubRequirements(
        mast=needs.mast,
        blades=needs.blades,
        loads=[replace(load, upright=longer * load.upright, level=longer * load.level) for load in loads],
        width=strut.hub_width,
        least=0.004,
    )


def strut_hubs(strut: Strut, mounting: Mounting, thickness: float, mast: Pipe, helix: float) -> HubLayout:
    """Plates with two holes for each strut."""
    spokes = np.exp(2j * np.pi * np.arange(mounting.blades) / mounting.blades)[:, None]
    corners = xy((spokes * (strut.hub_reach + np.array([-0.5j, 0.5j]) * strut.hub_width)).ravel())
    flat = hull(corners, octagon((0, 0), least_radius(mast, thickness)))
    lined_up = "with their holes in line"
    if helix and len(mounting.places) > 1:
        lead = math.degrees(helix * (mounting.places[1] - mounting.places[0]) / 2)
        lined_up = f"each turned {lead:.1f}° {mounting.rotation} from the one below, seen from above"
    return HubLayout(
        flat=flat.drilled(strut.bolt.hole, xy((spokes * strut.holes).ravel()).tolist()),
        undersides=[seat.level @ at(-(strut.bar.thickness / 2 + thickness) * Z) for seat in mounting.seats],
        lined_up=lined_up,
    )


def fit_struts(strut: Strut, mounting: Mounting, plates: Part, hub: float, bench: Bench) -> list[Part]:
    """Makes the struts, and bolts them to `plates` that are `hub` thick. Returns their brackets."""
    kinds = enumerate(mounting.kinds.items())
    bars, brackets = zip(
        *(_weld_strut(strut, mounting, suffix, n, seats, bench) for n, (suffix, seats) in kinds), strict=True
    )
    heads = [at((x, 0, strut.bar.thickness / 2), z=-Z) for x in strut.holes]
    seats = [turn @ seat.level @ head for turn in mounting.around for seat in mounting.seats for head in heads]
    middle = " Those of strut 1 hold the blades' narrowest parts." if len(bars) > 1 else ""
    bench.join(
        "bolted",
        "struts",
        [plates, bars, bench.bolts("Strut", strut.bolt, seats, strut.bar.thickness + hub)],
        "Support the mast so that the blades will clear the ground. Bolt the struts on top of the hub plates, with "
        f"their leading edges forward for a rotor that turns {mounting.rotation} seen from above.{middle}",
        checks=["struts", "strut-bolts", "hub-plates"],
    )
    return list(brackets)


def _weld_strut(
    strut: Strut, mounting: Mounting, suffix: str, number: int, seats: Sequence[Seat], bench: Bench
) -> tuple[Part, Part]:
    """Makes the bars of one kind, with their brackets and fairings. Returns the bar and the bracket."""
    bar, half = strut.bar, strut.bar.width / 2
    levels = [turn @ seat.level for turn in mounting.around for seat in seats]
    face = np.linalg.inv(seats[0].level) @ mounting.bracket_frame(seats[0])
    normal, on_face = face[:3, 2], face[:3, 3] * MM
    trailing, leading = (float(normal @ on_face - normal[1] * y) / normal[0] for y in (-half, half))
    outline = polygon([(strut.inner_end, -half), (trailing, -half), (leading, half), (strut.inner_end, half)])
    flat = outline.drilled(strut.bolt.hole, [(x, 0) for x in strut.holes])
    part = bench.plate(
        f"Strut{suffix}", flat, bar.thickness, [each @ at(-bar.thickness / 2 * Z) for each in levels], bar
    )
    bracket = mounting.brackets(f"Blade bracket{suffix if number else ''}", seats, bench)

    edge = "either long edge"
    if abs(leading - trailing) > 0.0002:
        edge = f"the edge that is {mm(abs(leading - trailing))} mm {'longer' if leading > trailing else 'shorter'}"
    stance = "square to the bar's wide faces"
    if (lean := math.degrees(math.acos(min(abs(face[2, 0]), 1)))) > 1 and abs(face[1, 0]) > 0.02:
        side = "right" if mounting.rotation == "anticlockwise" else "left"
        stance = f"leaning {lean:.1f}° from upright: seen from beyond that end, its top leans to the {side}"
    bench.weld(
        part.id + "-bracket",
        [part, bracket],
        f"On each {part.name.lower()}, mark {edge} as the leading one. Weld a bracket by its middle flat on the outer "
        f"end, all round, {stance}.",
        leg=strut.weld,
        checks=["blade-brackets.weld", "struts.at-the-bracket", "blade-brackets"],
    )
    if strut.fairing:
        start = strut.hub_reach + 0.005
        length, places = min(trailing, leading) - _SPANNER - start, [each @ at(start * X, z=X, x=Y) for each in levels]
        fairing = strut.fairing.make(f"Strut fairing{suffix}", max(length, 0.01), places, bench)
        bench.join(
            "glued",
            fairing.id,
            [part, fairing],
            f"Glue the two halves of a fairing round each {part.name.lower()} with epoxy, {mm(_SPANNER)} mm from its "
            "bracket, with the round nose on the leading edge. Seal the wood.",
            unchecked="It closes round its bar, and the bracket stops it from sliding off.",
        )
    return part, bracket
