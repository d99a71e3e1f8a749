"""A Darrieus's blades, clamps, struts, hubs and starter together, at one speed and round one mast."""

import functools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from windwright.aero.vertical.darrieus import DarrieusRotor, Struts
from windwright.aero.vertical.savonius import PARKED_DRAG, SavoniusRotor
from windwright.base.numbers import Array, mm, round_up
from windwright.base.solver import memoised
from windwright.catalog.stock import Pipe
from windwright.components.conditions import Conditions
from windwright.components.darrieus import struts, troposkien
from windwright.components.darrieus.blade_loads import Spanned, best_places, blade_checks
from windwright.components.darrieus.clamp import IN_THE_BLADE, ClampRequirements, clamp_blades, seats_of, size_clamp
from windwright.components.darrieus.hubs import (
    HubLayout,
    HubRequirements,
    least_radius,
    size_hubs,
    weld_hubs,
    welds_suit,
)
from windwright.components.darrieus.layup import Layup
from windwright.components.darrieus.seats import Clamp, Mounting
from windwright.components.darrieus.struts import Strut, StrutRequirements
from windwright.components.darrieus.winds import winds_on
from windwright.components.registry import registered
from windwright.components.savonius.buckets import Buckets
from windwright.components.savonius.savonius import size_starter
from windwright.components.savonius.stack import stack
from windwright.components.stands.wheel import Push, Pushes, SpeedLimit, Wheel
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.part import mass_of
from windwright.model.workshop import Workshop
from windwright.spec.darrieus_blades import DARRIEUS_BLADES
from windwright.spec.rotor import Rotor
from windwright.structure.checks import Check, Choice, Ledger, component, fit, in_mm
from windwright.structure.ground import CYLINDER_DRAG

_LEAST_STARTER = 0.1  # Its height, and its reach beyond the mast.
_ROUND_THE_STARTER = 0.25  # The least height that it leaves free between two hubs, in all.
_STARTERS_PLATES = 0.06  # Beyond its buckets at each end, with its hub and that hub's nuts.


@dataclass(frozen=True, eq=False, kw_only=True)
class WheelRequirements:
    asked: Rotor
    conditions: Conditions
    shop: Workshop
    rotor: DarrieusRotor  # As drawn.
    tsr: float

    @functools.cached_property
    def layups(self) -> Sequence[Layup]:
        return registered(DARRIEUS_BLADES[self.asked.built_as].module)(self.asked, self.rotor.blade, self.shop)


@dataclass(frozen=True, eq=False, kw_only=True)
class Arms:
    """The blades, and all that holds them to the mast."""

    span: Spanned
    places: tuple[float, ...]  # Of the struts, or of a troposkien's ends.
    clamp: Clamp
    clamp_mass: float
    strut: Strut | None
    hub: float  # Thickness of the hub plates.
    on_hubs: HubRequirements
    blades: int
    rotation: str

    @property
    def heights(self) -> Array:
        """Those of `places`, from the rotor's centre."""
        return np.array(self.places) * self.span.layup.blade.height / 2

    @functools.cached_property
    def mounting(self) -> Mounting:
        seats = seats_of(self.span.layup, self.clamp, self.places)
        return Mounting(clamp=self.clamp, places=self.places, seats=seats, blades=self.blades, rotation=self.rotation)

    def hub_layout(self, mast: Pipe) -> HubLayout:
        if self.strut:
            return struts.strut_hubs(self.strut, self.mounting, self.hub, mast, self.span.layup.blade.helix)
        return troposkien.end_hubs(self.mounting, self.hub, mast)


@dataclass(frozen=True, eq=False, kw_only=True)
class DarrieusWheel(Wheel):
    rotor: DarrieusRotor
    arms: Arms
    shop: Workshop
    starter: Buckets | None
    starter_at: float  # The height of its centre.
    inner_share: float  # Of the storm's force, that falls on the mast and the starter.

    @property
    def winded(self) -> list[tuple[float, float]]:
        heights = self.arms.heights.tolist()
        return [(self.inner_share, 0.0), *(((1 - self.inner_share) / len(heights), each) for each in heights)]

    @property
    def blade_mass(self) -> float:
        """The mass in kg of the parts of one blade."""
        layup = self.arms.span.layup
        layup.make(self.arms.mounting, bench := Bench(layup.material, "blade", "rotor"))
        return mass_of(bench.parts) / self.arms.blades

    def suits(self, mast: Pipe) -> bool:
        return welds_suit(replace(self.arms.on_hubs, mast=mast), self.shop)

    def groups(self, mast: Pipe, base: float, rotation: str, bench: Bench) -> list[Group]:
        arms, layup, mounting = self.arms, self.arms.span.layup, self.arms.mounting
        layout = arms.hub_layout(mast)
        plates = weld_hubs(arms.hub, layout, mast, base, own := bench.fresh())
        groups = [own.group("Hubs")]
        if self.starter:
            groups.append(stack(self.starter, self.starter_at, base, rotation, bench.fresh()))
        if arms.strut:
            brackets = struts.fit_struts(arms.strut, mounting, plates, arms.hub, own := bench.fresh())
            groups.append(own.group("Struts", [arms.strut.fairing.template] if arms.strut.fairing else []))
        else:
            brackets = troposkien.weld_brackets(mounting, plates, own := bench.fresh())
            groups.append(own.group("Brackets"))
        templates = layup.make(mounting, blades := bench.fresh(role="blade"))
        pieces = [part for part in blades.parts if part.placements]
        clamp_blades(layup.blade, mounting, brackets, pieces, mast, own := bench.fresh())
        return [*groups, blades.group("Blades", templates), own.group("Blade clamps")]


@component
def size_wheel(needs: WheelRequirements, count: int, limit: SpeedLimit, mast: Pipe, ledger: Ledger) -> DarrieusWheel:
    """The wheel with `count` struts to a blade. A troposkien has none."""
    arms, drawn = _size_arms(needs, count, limit, mast, ledger), needs.rotor
    blade, strut, heights = arms.span.layup.blade, arms.strut, arms.heights
    masses, inertia = _rough_masses(arms, needs.shop)
    starter, centre = None, 0.0
    if drawn.starter:
        starter, centre = _size_starter(needs, drawn.starter, limit, mast, arms, ledger)
        masses += starter.masses(centre)
        inertia += starter.inertia

    arms_in_the_wind = Struts((), 0, None)
    if strut:
        chord = strut.fairing.chord if strut.fairing else strut.bar.thickness
        arms_in_the_wind = Struts(arms.places, chord, drawn.struts.section, arms.clamp.drag_area)
    mast_area = mast.size * float(np.ptp(heights))
    bars = drawn.blades * count * blade.radius * strut.bar.thickness if strut else 0

    beyond = arms.hub + (strut.bar.thickness / 2 if strut else 0.03)  # From a place to its hub's far face.
    foot, head = float(heights[0] - beyond), float(heights[-1] + beyond + 0.02)
    pushes = with_drag(needs, limit, CYLINDER_DRAG * mast_area + bars)
    inner = CYLINDER_DRAG * mast_area + (PARKED_DRAG * drawn.starter.swept_area if drawn.starter else 0)
    return DarrieusWheel(
        rotor=DarrieusRotor(blade, drawn.blades, arms_in_the_wind, starter.rotor if starter else None, mast_area),
        passes=drawn.blades,
        pushes=pushes,
        masses=masses,
        inertia=inertia,
        foot=foot,
        head=head,
        bottom=-blade.height / 2 if strut else foot,
        clear=blade.radius - max(blade.chords) / 2 if strut else math.inf,
        arms=arms,
        shop=needs.shop,
        starter=starter,
        starter_at=centre,
        inner_share=inner * needs.conditions.air.pressure(needs.conditions.wind_class.gust) / pushes.parked.force,
    )


def _size_arms(needs: WheelRequirements, count: int, limit: SpeedLimit, mast: Pipe, ledger: Ledger) -> Arms:
    """The blades on `count` struts each, or with none, on brackets that leave room to weld their hubs to the mast."""
    if count:
        return _arms_at(_best_places(needs.layups[0], count), needs, count, limit, mast, ledger)

    def attempt(room: float, trial: Ledger) -> tuple[Arms, float]:
        arms = _arms_at(troposkien.ends_of(needs.rotor, mast, room), needs, count, limit, mast, trial)
        lacking = least_radius(mast, arms.hub) - troposkien.hub_reach(arms.mounting)
        return arms, round_up(room + lacking, 0.005) if lacking > 1e-6 else room

    return ledger.settle("the blades' ends", troposkien.ROUND_THE_MAST, attempt)


def _arms_at(
    places: tuple[float, ...], needs: WheelRequirements, count: int, limit: SpeedLimit, mast: Pipe, ledger: Ledger
) -> Arms:
    asked, shop, rotor, blade = needs.asked, needs.shop, needs.rotor, needs.rotor.blade
    winds, pushes = winds_on(needs.conditions, rotor, needs.tsr, limit)
    chords = blade.chord(np.array(places))

    @functools.cache
    def held(layup: Layup) -> tuple[Spanned, _Holders, Ledger]:
        span = Spanned(layup, places)
        cases = span.cases(winds, limit.top, pushes.stopping / rotor.blades)

        def carrying(mass: float, trial: Ledger) -> tuple[_Holders, float]:
            """A clamp's size follows from its strut's, which must hold the clamp's mass against the spin."""
            on_strut = StrutRequirements(
                asked=asked.struts,
                conditions=needs.conditions,
                gust=limit.gust,
                blades=rotor.blades,
                radius=blade.radius,
                mast=mast,
                cases=cases,
                blade_mass=float(span.masses.sum()) / len(places),
                clamp_mass=mass,
            )
            strut = struts.size_struts(on_strut, shop, trial) if count else None
            on_clamp = ClampRequirements(
                layup=layup,
                place=places[-1],
                chord=float(chords.min()),
                cases=cases,
                bar=strut.bar if strut else None,
                weld=strut.weld if strut else 0,
                mass=mass,
            )
            clamp = size_clamp(on_clamp, shop, trial)
            weighs = clamp.own_mass(layup.shape.thickness * chords.max()) + layup.filling(clamp.length)
            return _Holders(on_strut, strut, on_clamp, clamp), max(mass, weighs)

        return span, (own := Ledger()).settle("the blades' clamps", 0.0, carrying), own

    def checks_of(layup: Layup) -> Iterator[Check]:
        span, holders, own = held(layup)
        yield from blade_checks(span, holders.on_clamp.cases, holders.clamp.bolt.hole, holders.clamp.end)
        yield from (check for check in own.checks if check.subject in IN_THE_BLADE)

    span, (on_strut, strut, on_clamp, clamp), own = held(ledger.choose("blade", needs.layups, checks_of))
    ledger.extend(replace(own, checks=[check for check in own.checks if check.subject not in IN_THE_BLADE]))
    for what, key, size in (("skin", "rotor.wall", asked.wall), ("spar", "rotor.spar", asked.spar and asked.spar[0])):
        if size:
            ledger.choices.append(Choice(what, key, in_mm(size), True, ""))
    if strut:
        where = ", ".join(mm((1 + place) * blade.height / 2) for place in places)
        ledger.choices.append(
            Choice("struts, up the blade", None, f"{where} mm", False, "the least bending under spin")
        )
        on_hubs = struts.on_strut_hubs(on_strut, strut)
    else:
        on_hubs = troposkien.on_end_hubs(on_clamp, clamp, mast, rotor.blades)
    return Arms(
        span=span,
        places=places,
        clamp=clamp,
        clamp_mass=on_clamp.mass,
        strut=strut,
        hub=size_hubs(on_hubs, shop, ledger),
        on_hubs=on_hubs,
        blades=rotor.blades,
        rotation=asked.rotation,
    )


class _Holders(NamedTuple):
    on_strut: StrutRequirements
    strut: Strut | None
    on_clamp: ClampRequirements
    clamp: Clamp


_best_places = memoised(best_places)


def _rough_masses(arms: Arms, shop: Workshop) -> tuple[tuple[tuple[float, float], ...], float]:
    """The mass at the height of each hub, and the moment of inertia of them all."""
    strut, radius, arm, at_rim = arms.strut, arms.span.layup.blade.radius, 0.0, 0.0
    if strut:
        arm = strut.per_metre * radius + shop.steel.density * arms.hub * strut.hub_width * strut.hub_reach
        at_rim = arm / 3 + arms.clamp_mass
    each = arms.blades * (float(arms.span.masses.sum()) / len(arms.places) + arm + arms.clamp_mass)
    inertia = arms.blades * (arms.span.inertia + len(arms.places) * at_rim * radius**2)
    return tuple((each, height) for height in arms.heights.tolist()), inertia


def with_drag(needs: WheelRequirements, limit: SpeedLimit, area: float) -> Pushes:
    """The pushes on the blades, with those on a drag area of mast and struts."""
    conditions, pushes = needs.conditions, winds_on(needs.conditions, needs.rotor, needs.tsr, limit)[1]

    def added(push: Push, wind: float) -> Push:
        return replace(push, force=push.force + conditions.air.pressure(wind) * area)

    return replace(
        pushes,
        running=added(pushes.running, conditions.wind_class.design),
        at_top=added(pushes.at_top, limit.gust),
        parked=added(pushes.parked, conditions.wind_class.gust),
    )


def _size_starter(
    needs: WheelRequirements, drawn: SavoniusRotor, limit: SpeedLimit, mast: Pipe, arms: Arms, ledger: Ledger
) -> tuple[Buckets, float]:
    """The starter, and the height of its centre. It stands between the two highest hubs."""
    conditions, share = needs.conditions, 0.6 if needs.rotor.blade.troposkien else 1  # A troposkien's ends close in.
    hubs, free = arms.heights, _ROUND_THE_STARTER
    if strut := arms.strut:  # The struts' bolts go in from above, under the starter.
        way_in = strut.bolt.length_through(strut.bar.thickness + arms.hub) + strut.bolt.head
        free = max(free, 2 * (strut.bar.thickness / 2 + way_in + _STARTERS_PLATES))
    room = share * float(hubs[-1] - hubs[-2]) - free
    rotor = replace(
        drawn,
        height=round(min(drawn.height, max(room, _LEAST_STARTER)), 2),
        radius=max(drawn.radius, round_up(mast.radius + _LEAST_STARTER, 0.005)),
        mast=mast.size,
    )
    ledger.add([fit("starter-between-the-hubs", _LEAST_STARTER, max(room, 0.001))])
    return size_starter(rotor, conditions, limit, needs.shop, ledger), round(float(hubs[-2:].mean()), 3)
