"""Blades of rolled steel sheet. Many of them make a braced wheel; otherwise each is welded to brackets on a spar.

Many slow blades on spars are tied by two rings.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from windwright.base.numbers import MM, Array, mm, round_up
from windwright.catalog.stock import round_bar
from windwright.components.blades.arched import (
    Arched,
    circle_for,
    clear_of_neighbours,
    drawn_plate,
    steel_spars,
    straight_stations,
)
from windwright.components.blades.arched_pattern import Pattern, arched_solid, former
from windwright.components.blades.blade import Blade, BladeRequirements, Construction
from windwright.components.blades.cladding import Cladding, SparBlade, surface_loads
from windwright.components.blades.on_spar import size_on_spar
from windwright.components.blades.spar import TO_WELD, Spar, spaced_on
from windwright.components.blades.spar_parts import BLADE_WELDS, across_spar, make_spar, twist_table, wooden_roots
from windwright.components.wheel.parts import make_wheel
from windwright.components.wheel.sizing import FASTEST_WHEEL, NoWheelError, WheelBlade, size_wheel
from windwright.model import shapes, stock
from windwright.model.assembly import Group
from windwright.model.bench import Bench, blank_of
from windwright.model.bend import curved_round, curved_sheet
from windwright.model.flat import polygon
from windwright.model.frames import at, each_blade
from windwright.model.joint import Stage
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.beam import sections_of
from windwright.structure.cases import OVERSPEED
from windwright.structure.checks import Check, Choice, Ledger, component, given, worst
from windwright.structure.rotor_loads import BladeLoad, Running, Span
from windwright.structure.statics import Z
from windwright.structure.strength import ATTACHED, fillet, ledge_for, limit_check, stress_check

MANY = 8  # Blades.
RING_ROOM = 0.03  # Of spar beyond the sheet, at each end.
BRACKET_SPAN = (0.1, 0.8)  # Along the chord.
_SPAR_AT = 0.35
_WALLS = (1e-3, 1.5e-3, 2e-3, 3e-3)  # Thinner sheet rusts through, and is hard to weld.
_LEAST_GAP, _LEAST_RIM = 0.004, 0.008  # From the spar to the sheet, and to a bracket's other edges.
_BRACKETS = ((1.5, 1), (0.8, 1), (0.8, 1.6), (0.8, 2.5))  # Their pitch in chords, and their stoutness.


@dataclass(frozen=True, eq=False, kw_only=True)
class SheetCladding(Arched):
    shop: Workshop
    tip: float
    ring: float | None  # The diameter of the rings' bar.
    blades: int
    pitch: float
    stoutness: float  # Of the brackets, in their least thickness.

    @property
    def reaches(self) -> tuple[float, float]:
        start, end = self.stations.radii[[0, -1]]
        return (self.tip, self.tip) if self.ring else (round_up(start + 0.4 * (end - start), 0.005), end)

    @property
    def detail(self) -> float:
        return ATTACHED

    @property
    def setback(self) -> float:
        return self.bracket / 2 + TO_WELD

    @property
    def bracket(self) -> float:
        return self.shop.plate_at_least(self.stoutness * max(2 * self.wall, float(self.stations.chord.max()) / 100))

    @property
    def leg(self) -> float:
        """Of the fillet between a bracket and the spar."""
        return fillet(self.bracket, self.spar.steps[-1].pipe.wall)

    @property
    def brackets(self) -> Array:
        return spaced_on(
            self.spar,
            self.stations.radii[0],
            min(self.spar.reach, self.stations.radii[-1]),
            self.pitch * float(self.stations.chord.mean()),
            self.bracket,
        )

    def mass(self, radii: Array) -> Array:
        chord = np.interp(radii, self.stations.radii, self.stations.chord)
        brackets = (
            self.bracket
            * 0.35
            * (self.spar.outermost(radii, "size") + 0.1 * chord)
            / self.pitch
            * (radii <= self.spar.reach)
        )
        # The outer ring's share is spread over the last tenth of the blade.
        ring = 10 * math.pi / 4 * (self.ring or 0) ** 2 * 2 * math.pi / self.blades * (radii > 0.9 * self.tip)
        return super().mass(radii) + self.material.density * (brackets + ring)

    def checks(self, span: Span, loads: list[BladeLoad], running: Running) -> list[Check]:
        at, bay = self.brackets, float(np.diff(self.brackets).max())
        chord, sections = np.interp(at, self.stations.radii, self.stations.chord), sections_of(self.outlines(at))
        uu, uv, vv = sections.second
        weak, depth = (uu + vv) / 2 - np.hypot((uu - vv) / 2, uv), np.array([self.camber(each) for each in at]) * chord
        size, limit, checks = self.spar.outermost(at, "size"), self.buckling(at), []
        # Each bracket carries a bay. The last carries half of one, and the sheet beyond it, which also pries at it.
        beyond = self.stations.radii[-1] - at[-1]
        pulled, pressed = np.full((2, len(at)), bay)
        pulled[-1] = max(bay, bay / 2 + beyond)
        pressed[-1] = max(bay, bay / 2 + beyond + beyond**2 / (2 * (at[-1] - at[-2])))
        middles = np.r_[at[:-1], at[-1] + beyond / 2]
        for load in surface_loads(running, middles):
            per_volume = self.material.density * load.speed_squared * middles
            stress = load.pressure * chord * bay**2 / 8 * (2 / 3 * depth + self.wall / 2) / weak + per_volume * bay / 2
            n = int((stress / limit).argmax())
            moment = load.pressure * pressed * ((1 - _SPAR_AT) * chord) ** 2 / 2
            bending = 6 * moment / (self.bracket * (0.8 * size + _LEAST_GAP + 0.012) ** 2)
            # The sheet's pull reaches the spar through the half of the bracket that faces it.
            shear = per_volume * sections.area * pulled / (self.bracket * math.pi * size / 2)
            in_brackets = float(np.hypot(bending, math.sqrt(3) * shear).max())
            checks += [
                stress_check("sheet-between-brackets", load.case, float(stress.max()), self.material),
                limit_check("sheet.edges-buckling", load.case, stress[n], limit[n], 1.0, "Pa"),
                stress_check("blade-brackets", load.case, in_brackets, self.material),
            ]
        if self.ring:
            hoop = self.material.density * running.overspeed_squared * self.tip**2
            checks.append(stress_check("rings", OVERSPEED, hoop, self.material))
        return checks


@component
def size_sheet(needs: BladeRequirements, ledger: Ledger) -> Blade:
    if needs.drawing.blades < MANY:
        return _on_spars(needs, ledger)
    try:
        wheel = size_wheel(needs)
        if wheel.passes or any(check.pinned_by and not check.passes for check in wheel.ledger.checks):
            return wheel.kept(ledger)
        because = f"a braced wheel would fail its check '{worst(wheel.ledger.checks).part}'"
    except NoWheelError as error:
        because = str(error)
    ledger.choices.append(Choice("wheel", None, "a spar for each blade", False, because))
    return _on_spars(needs, ledger)


def _on_spars(needs: BladeRequirements, ledger: Ledger) -> Blade:
    plan, shape = needs.drawing, drawn_plate(needs, sail=False).base
    assert shape
    rounds = needs.shop.rounds
    # Rings take each spar out to the tip, whose drag and gyroscopic load a faster rotor cannot afford.
    tied = plan.blades >= MANY and plan.tsr <= FASTEST_WHEEL
    ring = max(each for each in rounds if each <= max(plan.radius / 120, rounds[0])) if tied else None
    room = RING_ROOM if ring else 0.0

    def clad(wall: float, pitch: float, stoutness: float, needs: BladeRequirements, spar: Spar) -> Cladding:
        start = clear_of_neighbours(plan, spar, spar.joint.outer + 0.01 + room)
        stations = straight_stations(plan, start, plan.radius - room, wall)
        circles = circle_for(stations.chord[[0, -1]], shape.camber)
        angles = stations.twist[[0, -1]] + np.arcsin(stations.chord[[0, -1]] / (2 * circles)) * (1 - 2 * _SPAR_AT)

        def standing_off(offsets: Array) -> SheetCladding:
            centres = (offsets - circles)[:, None] * np.c_[np.sin(angles), np.cos(angles)]
            return SheetCladding(
                stations=stations,
                material=needs.material,
                spar=spar,
                centres=centres,
                circles=(circles[0], circles[1]),
                wall=wall,
                shop=needs.shop,
                tip=plan.radius,
                ring=ring,
                blades=plan.blades,
                pitch=pitch,
                stoutness=stoutness,
            )

        touching = np.array([spar.steps[0].pipe.radius, spar.steps[-1].pipe.radius]) + wall / 2
        gap = ledge_for(standing_off(touching).leg, least=_LEAST_GAP)
        return standing_off(touching + gap + max(standing_off(touching + gap).clear_of_spar(gap), 0))

    walls = given(needs.rotor.wall) or _WALLS[: 2 if ring else None]
    rivals = [(plan, [functools.partial(clad, wall, *each) for each in _BRACKETS]) for wall in walls]
    return size_on_spar(needs, steel_spars(needs), rivals).kept(ledger)


def make_sheet(blade: SparBlade | WheelBlade, bench: Bench) -> Group:
    if isinstance(blade, WheelBlade):
        return make_wheel(blade, bench)
    made, around = blade.cladding, each_blade(blade.rotor.blades)
    assert isinstance(made, SheetCladding)
    tubes, pattern, steel = make_spar(blade, bench), Pattern(made), bench.using(material=made.material)
    brackets = []
    for n, radius in enumerate(made.brackets.tolist(), 1):
        flat = former(made, radius, made.bracket, BRACKET_SPAN, ledge_for(made.leg, least=_LEAST_RIM), 0.008)
        size = made.spar.outermost(np.array([radius]), "radius").item()
        flat = flat.marked([(0, -size), (0, -size - 0.008)])
        places = [turn @ across_spar(radius - made.bracket / 2) for turn in around]
        notes = "Its mark points straight upwind."
        brackets.append(steel.using(role="spar").plate(f"Blade bracket {n}", flat, made.bracket, places, notes=notes))
    flat = polygon(pattern.outline).marked(*pattern.rulings(5), *map(pattern.across, made.brackets))
    inside = [mm(round(circle - made.wall / 2, 3)) for circle in made.circles]
    radii = f"{inside[0]} mm" if inside[0] == inside[1] else f"{inside[0]} mm at the root and {inside[1]} mm at the tip"
    notes = (
        f"Roll it with its marked face outside and its long lines along the rollers, to an inside radius of {radii}. "
        "The cross lines lie over the brackets."
    )
    cut = blank_of(flat, made.wall)
    sheet = steel.made(
        "Blade",
        "roll",
        stock.sheet(made.wall, steel.material.kind),
        arched_solid(made),
        around,
        notes=notes,
        blank=cut,
        bend=curved_sheet(steel.material, made.wall, cut.length * MM, min(made.circles) - made.wall / 2),
        flat=flat,
    )
    bench.advise(
        Stage.WELD,
        "Scribe a line along each spar from the hole in its root, and mark the brackets' places from the table.",
        on=tubes[0],
        table=twist_table(blade, made.brackets, "bracket"),
    )
    bench.weld(
        "blade-brackets",
        [tubes, brackets],
        "Thread on the brackets, with their marks on that line and their marked faces toward the tip: that sets the "
        "twist. Weld them all round.",
        leg=made.leg,
        checks=["blade-brackets", *blade.spar.ids],
        title=BLADE_WELDS,
    )
    bench.weld(
        "blade-sheets",
        [brackets, sheet],
        f"Clamp the sheet on the brackets, with {BRACKET_SPAN[0]:.0%} of its chord ahead of each, and weld it to "
        "them in short runs along both sides. These welds hold it against flying off.",
        leg=fillet(made.wall),
        other_side="fillet",
        all_round=False,
        checks=["blade-brackets", "sheet-between-brackets", "sheet.edges-buckling"],
    )
    if made.ring:
        _rings(made, made.ring, tubes, bench.using(material=blade.spar.material, role="spar"))
    wooden_roots(blade, bench)
    return bench.group("Blades")


def _rings(made: SheetCladding, bar: float, spars: list[Part], bench: Bench) -> None:
    rings = []
    for name, rim in (("Inner ring", made.stations.radii[0]), ("Outer ring", made.tip)):
        radius = rim - RING_ROOM / 2
        upwind = made.spar.outermost(np.array([radius - bar / 2]), "radius").item() + bar / 2
        notes, solid = f"Roll it to a radius of {mm(radius)} mm, and weld its ends.", shapes.torus(radius, bar)
        bend, places = curved_round(bench.material, bar, radius - bar / 2), [at(-upwind * Z)]
        rings.append(bench.tube(name, round_bar(bar), 2 * math.pi * radius, places, solid, notes=notes, bend=bend))
    bench.weld(
        "rings",
        [spars, rings],
        "The spars are the wheel's spokes. To set them out, bolt them for now between the hub's plates, in their root "
        "blocks, windward side up. Make the tips lie in one plane and equally far apart. Weld the two rings to the "
        "windward side of every spar, then take the plates and the blocks off again.",
        leg=fillet(made.spar.steps[-1].pipe.wall),
        all_round=False,
        checks=["rings"],
    )


COMPONENT = Construction(size=size_sheet, make=make_sheet)
