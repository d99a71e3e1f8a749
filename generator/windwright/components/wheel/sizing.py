"""Sizes a wheel, and gives it as a blade: one sail, with its share of the rings and the arms."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windwright.aero.horizontal.rotor import HorizontalRotor, element_radii
from windwright.airfoil.polar import ALPHA
from windwright.base.errors import DesignError
from windwright.base.numbers import Array, mm, round_up
from windwright.catalog.fasteners import THREADS, Bolt
from windwright.catalog.sizes import Size, of_flat, of_plate, of_sheet, size_of
from windwright.catalog.stock import Board, SquareTube
from windwright.components.blades.arched import drawn_plate
from windwright.components.blades.blade import Blade, BladeRequirements, Trial, best_of, running_of
from windwright.components.blades.root import RootJoint
from windwright.components.wheel.frame import SailLoad, WheelFrame
from windwright.components.wheel.frame_checks import FrameChecks
from windwright.components.wheel.layout import Layout, Members, Plating
from windwright.components.wheel.sails import SailChecks, on_rings, sail_load, sail_masses
from windwright.components.wheel.webbed import Webbed
from windwright.model.workshop import Workshop
from windwright.structure.checks import Check, Choice, Ledger, all_pass, given, in_mm
from windwright.structure.ground import CYLINDER_DRAG
from windwright.structure.rotor_loads import Span, blade_loads

_ROOTS = np.arange(0.34, 0.61, 0.02).tolist()  # Where the sails may start, in radii. Further in they add little power.
_OVERLAP = 1.25  # The most of the circle that their roots may cover, as the wind sees them.
FASTEST_WHEEL = 1.6  # The tip speed ratio. The arms' drag goes as its cube, and here takes about a third of the power.
_WIDEST_STRUT = 0.09
_USUAL_ARMS, _ARMS_TRIED = 6.4, 2
_WIDEST_USUAL_BOLT = 0.012
_THINNEST_SAIL = 0.001  # Thinner sheet rusts through, and is hard to weld.
_BRACKET_DEPTHS = (0.016, 0.02, 0.025, 0.03, 0.04, 0.05, 0.06, 0.08)
_SQUARE_DRAG = 1.8  # Of a square tube with round corners, or of a ring's edge, on its width: an estimate.
_THROUGH = 0.72  # The share of the wind that passes through a wheel at its best.
_STRIPS = 161


class NoWheelError(DesignError):
    """This rotor cannot be a braced wheel. The message says why, as the reason for another layout."""


@dataclass(frozen=True, eq=False, kw_only=True)
class WheelBlade(Blade):
    layout: Layout
    frame: WheelFrame
    sail_loads: list[SailLoad]
    tip_deflection: tuple[float, str]

    @property
    def bulk(self) -> str:
        return "frame"

    @property
    def hollow(self) -> float:
        return self.layout.hollow

    @property
    def deflection(self) -> tuple[float, str]:
        return self.tip_deflection


def size_wheel(needs: BladeRequirements) -> Trial[WheelBlade]:
    """The better of the wheels with about six arms. Raises NoWheelError if there can be none."""
    asked, sails = needs.rotor, needs.drawing.blades
    for refused, because in (
        (asked.spar, "rotor.spar is given"),
        (asked.nose_cone, "a nose cone stands on a plain hub"),
        (asked.position == "downwind", "a downwind rotor is coned"),
        (needs.feathers, "each blade turns to feather"),
        (needs.drawing.tsr > FASTEST_WHEEL, f"above a tip speed ratio of {FASTEST_WHEEL:g}, braced arms drag too much"),
    ):
        if refused:
            raise NoWheelError(because)
    counts = [arms for arms in range(4, sails // 2 + 1) if sails % arms == 0]
    if not counts:
        raise NoWheelError(f"{sails} sails cannot be shared evenly among a few arms")
    counts.sort(key=lambda arms: abs(math.log(arms / _USUAL_ARMS)))

    def size(arms: int) -> Trial[WheelBlade]:
        ledger, stock = Ledger(), _stock(needs)
        ledger.choices.append(Choice("wheel's arms", None, str(arms), False, "the most power for the wheel's mass"))
        lightest = Members(**{name: sizes[0] for name, sizes in stock.items()})
        blade = ledger.settle("the wheel", lightest, lambda members, trial: _attempt(needs, arms, members, trial))
        return Trial(blade, ledger)

    def enough(tried: list[Trial[WheelBlade] | None]) -> bool:
        return len(tried) >= _ARMS_TRIED and any(each and each.passes for each in tried)

    return best_of("the wheel's arms", counts[: _ARMS_TRIED + 1], size, enough)


# The stock of each field of `Members` that is not itself a tube or a bolt.
_USES: dict[str, Callable[[Any], Size | tuple[Size, ...]]] = {
    "wall": of_sheet,
    "bracket": lambda each: of_plate(each.thickness),
    "inner_ring": lambda each: (of_flat(each), of_plate(each.thickness)),  # With its web.
    "outer_ring": of_flat,
}


def _stock(needs: BladeRequirements) -> dict[str, Sequence[Any]]:
    """The sizes to try for each field of `Members`, lightest first."""
    shop, asked = needs.shop, needs.rotor
    plates = [plate for plate in shop.plates if plate <= 0.012]
    platings = [Plating(plate, depth) for plate in plates for depth in _BRACKET_DEPTHS if 4 <= depth / plate <= 12]
    struts = [pipe for pipe in shop.pipes if pipe.size <= _WIDEST_STRUT] or shop.pipes
    return {
        "wall": given(asked.wall) or [sheet for sheet in shop.sheets if sheet >= _THINNEST_SAIL - 1e-9],
        "bracket": sorted(platings, key=lambda each: each.thickness * each.depth),
        "sail_bolt": [THREADS[asked.hub.bolt]] if asked.hub.bolt else shop.bolts_between(0.006, 0.016),
        "inner_ring": shop.bands,
        "outer_ring": shop.bands,
        "bolt": shop.bolts_between(0.008, 0.020),
        "spoke": sorted([*shop.light_squares, *shop.square_tubes], key=lambda tube: tube.area),
        "stay": struts,
        "tie": struts,
    }


def _attempt(needs: BladeRequirements, arms: int, members: Members, ledger: Ledger) -> tuple[WheelBlade, Members]:
    """The wheel of these members, and the members that its loads ask for. They only grow, so the search ends."""
    blade, of_sails = _as_built(needs, _laid_out(needs, arms, members))
    run, asked = blade.running, needs.rotor
    of_frame = FrameChecks(blade.frame, blade.sail_loads, run.air.pressure(run.wind_class.gust), needs.shop.pipes)
    stock, found = _stock(needs), {}

    def choose(
        name: str,
        what: str,
        checks_of: Callable[[Members], Iterable[Check]],
        label: Callable[[Any], str] = str,
        key: str | None = None,
        pinned: bool = False,
    ) -> None:
        sizes = stock[name][stock[name].index(getattr(members, name)) :]
        found[name] = ledger.choose(
            what,
            needs.shop.sharing(sizes, _USES.get(name, size_of)),
            lambda size: checks_of(replace(members, **{name: size})),
            label,
            key,
            sizes if pinned else (),
        )

    def bolt_checks(each: Members) -> list[Check]:
        return [*of_sails.sail_bolt(each), *of_frame.splice(each)]

    choose("wall", "sails' sheet", of_sails.wall, in_mm, "rotor.wall", asked.wall is not None)
    choose("bracket", "blade brackets", of_sails.bracket, lambda each: f"{mm(each.depth)} x {in_mm(each.thickness)}")
    choose("inner_ring", "inner ring", of_frame.inner_ring)
    choose("outer_ring", "outer ring", of_frame.outer_ring)
    choose("spoke", "spokes", of_frame.spoke)
    choose("stay", "wheel's stays", of_frame.stay)
    choose("tie", "wheel's ties", of_frame.tie)
    # A bolt that fails may be cured by the thicker walls that have just been chosen, so the bolts wait for those.
    if replace(members, **found) == members:
        choose("sail_bolt", "blade bolts", bolt_checks, str, "rotor.hub.bolt", asked.hub.bolt is not None)
        choose("bolt", "wheel's bolts", of_frame.bolt)
        spoke, spokes = members.spoke, stock["spoke"]
        thicker = [each for each in spokes[spokes.index(spoke) :] if each.wall > spoke.wall]
        if thicker and _wall_too_thin(of_frame, members, found["bolt"], thicker[0], needs.shop):
            return blade, replace(members, spoke=thicker[0])
    return blade, replace(members, **found)


def _wall_too_thin(of_frame: FrameChecks, members: Members, bolt: Bolt, thicker: SquareTube, shop: Workshop) -> bool:
    """Whether the spokes bear no bolt, or only an unusual one, which would widen every ring, stay and tie."""
    if not all_pass(of_frame.bolt(replace(members, bolt=bolt))):
        return True
    usual = shop.bolt_at_most(_WIDEST_USUAL_BOLT)
    unusual = members.bolt.diameter <= usual.diameter < bolt.diameter
    return unusual and all_pass(of_frame.bolt(replace(members, bolt=usual, spoke=thicker)))


def _laid_out(needs: BladeRequirements, arms: int, members: Members) -> Layout:
    """The layout with the longest sails that leave room for the arms."""
    shape, plan = drawn_plate(needs, sail=False).base, needs.drawing
    assert shape
    for share in _ROOTS:
        root = round_up(share * plan.radius, 0.005)
        layout = Layout(plan=plan, camber=shape.camber, arms=arms, members=members, root=root, opening=needs.opening)
        made = layout.sail.stations
        if made.chord[0] * math.cos(made.twist[0]) <= _OVERLAP * root * layout.pitch and layout.has_room:
            return layout
    raise NoWheelError("the sails stand too close for arms to pass between them")


def _as_built(needs: BladeRequirements, layout: Layout) -> tuple[WheelBlade, SailChecks]:
    members, made, tip, steel = layout.members, layout.sail.stations, needs.drawing.radius, needs.shop.steel
    rotor, radii = _with_drag(layout), np.linspace(0, tip, _STRIPS)
    running, curve = running_of(needs, rotor)
    sheet, bracket = sail_masses(layout, radii, needs.material.density)
    span = _span(layout, radii, sheet, bracket, steel.density)
    loads = blade_loads(running, span, needs.overhang)
    inner, outer = on_rings(layout, span, span.moment(sheet))
    frame = WheelFrame(layout, steel, (inner + bracket, outer + bracket))
    of_sails = SailChecks(
        layout=layout, span=span, running=running, blade_loads=loads, sheet=needs.material, steel=steel
    )
    sail_loads = [sail_load(layout, span, load) for load in loads]
    beyond = (tip - layout.rings[1].radius) / (layout.rings[1].radius - layout.rings[0].radius)

    def at_tip(at_rings: Array) -> float:
        return float(at_rings[1] + beyond * abs(at_rings[1] - at_rings[0]))

    # The beam that stands for it is evenly stiff beyond the hub, and its tip moves as far under an even pressure.
    even, free = span.moment((radii >= layout.root).astype(float)), (radii >= layout.plate_radius).astype(float)
    forces = on_rings(layout, span, even)
    along, around = frame.shifts(SailLoad(case=loads[0].case, thrust=forces, drive=forces))
    per_compliance = span.deflection(even, free)
    deflections = (
        (load.case.factor * (at_tip(frame.furthest(each)) + of_sails.overhang_deflection(load.flap)), load.case.id)
        for load, each in zip(loads, sail_loads, strict=True)
    )
    start, half = layout.spoke_ends[0], members.spoke.size / 2
    blade = WheelBlade(
        needs=needs,
        stations=made,
        rotor=rotor,
        strong_wind_curve=curve,
        running=running,
        span=span,
        loads=loads,
        root=Board(2 * half, 2 * half),
        joint=RootJoint(members.bolt, layout.root_bolts, (0.0,), start, layout.plate_radius, ()),
        compliance=free * (at_tip(along) + of_sails.overhang_deflection(even)) / per_compliance,
        edge_compliance=free * at_tip(around) / per_compliance,
        volume=float(span.outboard(sheet)[0]) / needs.material.density,
        behind=float(layout.sail.outlines(made.radii)[..., 1].max()),
        layout=layout,
        frame=frame,
        sail_loads=sail_loads,
        tip_deflection=max(deflections),
    )
    return blade, of_sails


def _span(layout: Layout, radii: Array, sheet: Array, bracket: float, density: float) -> Span:
    """One sail, with its share of the frame. The arms shelter the sails, so they count only inside those."""
    members, share, step = layout.members, layout.arms / layout.sails, float(radii[1])
    along_arm = (radii >= layout.spoke_ends[0]) & (radii <= layout.spoke_ends[1])
    mass = sheet + share * density * along_arm * (members.spoke.area + members.stay.area / math.cos(layout.stay.bend))
    lumps = [
        (layout.knee * math.cos(math.pi / layout.arms / 2), share * density * members.tie.area * layout.tie.length)
    ]
    for ring, area in zip(layout.rings, (Webbed(members.inner_ring).area, members.outer_ring.area), strict=True):
        post = members.spoke.area * (layout.post_end(ring) - members.spoke.size / 2)
        lumps.append((ring.radius, bracket + density * (area * ring.radius * layout.pitch + share * post)))
    for radius, lump in lumps:
        mass += lump / step * np.maximum(1 - np.abs(radii - radius) / step, 0)
    arms = share * along_arm * (members.spoke.size + members.stay.size)
    return Span(radii, mass, np.where(radii >= layout.root, layout.chord(radii), arms))


def _with_drag(layout: Layout) -> HorizontalRotor:
    """The rotor, with the drag of its frame added to that of the sails beside it."""
    members, made, tip, share = layout.members, layout.sail.stations, layout.plan.radius, layout.arms / layout.sails
    radii, outer = element_radii(layout.root, tip), layout.rings[1].radius
    # The solver has nothing inside the sails. What the arms lose there goes as the cube of the radius.
    arms = (
        share
        * (_SQUARE_DRAG * members.spoke.size + CYLINDER_DRAG * members.stay.size)
        / (1 - (layout.root / outer) ** 3)
    )
    posts = share * _SQUARE_DRAG * members.spoke.size * sum(map(layout.post_end, layout.rings))
    # The posts lie along the wind, and meet only their own motion. For the rings and the ties it is the other way.
    edges = sum(_SQUARE_DRAG * ring.band.thickness * ring.radius * layout.pitch for ring in layout.rings)
    edges += share * CYLINDER_DRAG * members.tie.size * layout.tie.length
    chord, twist, polars = layout.chord(radii), np.interp(radii, made.radii, made.twist), []
    for radius, width, angle in zip(radii.tolist(), chord.tolist(), twist.tolist(), strict=True):
        bare, area = layout.sail.bare_polar(radius), width * (tip - layout.root)
        sine, cosine = np.sin(ALPHA + angle), np.cos(ALPHA + angle)  # Of the flow's angle to the wheel's plane.
        downwind, backward = edges / area * sine * np.abs(sine), posts / area * cosine * np.abs(cosine)
        drag = (
            arms / width * (radius <= outer) * _unswirled(layout.plan.tsr * radius / tip)
            + downwind * sine
            + backward * cosine
        )
        polars.append(replace(bare, cl=bare.cl + downwind * cosine - backward * sine, cd=bare.cd + drag))
    return HorizontalRotor(layout.sails, layout.root, tip, radii, chord, twist, tuple(polars))


def _unswirled(speed_ratio: float) -> float:
    """The drag torque of an arm ahead of the sails, over that of one in the swirl which the solver gives to those.

    The swirl is that of momentum theory: a'(1 + a') λ² = a(1 − a).
    """
    met = (speed_ratio + math.sqrt(speed_ratio**2 + 4 * _THROUGH * (1 - _THROUGH))) / 2
    return speed_ratio * math.hypot(speed_ratio, _THROUGH) / (met * math.hypot(met, _THROUGH))
