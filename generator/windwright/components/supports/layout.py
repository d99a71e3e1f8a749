"""The choice of a guyed mast's levels, radius, pipe, rope and gin pole, for the least mass."""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from windwright.base.errors import TooLowError
from windwright.base.numbers import GRAVITY, round_up, to_tape
from windwright.catalog.ropes import Rope
from windwright.catalog.stock import Pipe
from windwright.components.foundations.footing import PLINTH
from windwright.components.grips import rope_check
from windwright.components.stock import pinned_tubes
from windwright.components.supports.lengths import AS_SOLD, CARRIED
from windwright.components.supports.lift import Lift, Steelwork, lifting
from windwright.components.supports.mast import GuyedMast
from windwright.components.supports.support import SupportRequirements
from windwright.structure.cases import RAISING
from windwright.structure.checks import Check, Ledger, all_pass
from windwright.structure.column import Carried

_LONGEST_SPAN, _SHORTEST_SPAN = 6.0, 1.2
_SPREADS = (0.6, 0.75, 0.9)  # The anchors' radius, in heights of the top guys. The first is Rosato's limit of 60°.
_UNDER_THE_BLADES = 0.3
_BEYOND_THE_GUYS = 2.5  # From their anchor to the winch's, and more for a stout mast's large slabs.
_USUAL_GIN = 0.45  # Of the mast. A longer one pays only under a heavy head.
_PIPES_TRIED, _ROPES_TRIED = 12, 4  # From the lightest that statics allows.
# What the search reckons with. None of these enters a check or a total.
_FOR_FLANGES = 1.15  # On the pipe's mass.
_FOR_OTHER_STOCK = 1.2  # On the whole, if the gin pole needs a pipe and a rope of its own.
_FOR_LAND = 2.0  # In kg for a metre of radius.
_FOR_THE_WINCH = 4e-3  # In kg for a newton of its pull, which its anchor and the mast's block must take.


@dataclass(frozen=True, kw_only=True)
class Layout:
    mast: GuyedMast
    gin: float  # The gin pole's length; zero if there is none.
    shared: bool  # Whether that and its stays are of the mast's pipe and rope.

    def raised(self, steelwork: Steelwork) -> tuple[Lift, Carried]:
        mast, pivot = self.mast, pivot_height(self.mast.pipe)
        root = round_up(pivot + 0.13 + 0.75 * mast.pipe.size, 0.01)  # The gin pole's collar just clears the sole.
        distance = mast.radius + round_up(max(_BEYOND_THE_GUYS, 8 * mast.pipe.size), 0.5)
        lift = Lift(points=mast.heights, root=root, pivot=pivot, distance=distance, length=self.gin)
        return lifting(lift, mast.column, steelwork, mast.needs)

    def pipe_checks(self, steelwork: Steelwork) -> Iterator[Check]:
        return self.mast.pipe_checks(self.raised(steelwork)[1] if self.gin else None)

    def rope_checks(self, steelwork: Steelwork) -> Iterator[Check]:
        if self.shared:
            lift = self.raised(steelwork)[0]
            yield rope_check("lifting-ropes", RAISING, lift.pull, self.mast.rope)
        yield from self.mast.rope_checks()


def pivot_height(pipe: Pipe) -> float:
    """The height of the pivot bolts at which the mast's collars clear the concrete as it lies."""
    return round_up(PLINTH + max(0.7 * pipe.size + 0.03, 0.13), 0.01)


class Layouts:
    """Those worth trying, lightest first. `room` stretches the guys' spread and their distance under the blades."""

    def __init__(self, needs: SupportRequirements, room: float, gin_share: float) -> None:
        self._needs, self._room, self._gin_share = needs, room, gin_share
        self._mast = functools.cache(functools.partial(GuyedMast, needs))
        asked = needs.asked
        self._pinned_pipes = pinned_tubes(asked.pipe, needs.shop.mast_pipes)
        self._pinned_rope = [Rope(asked.guys.rope)] if asked.guys.rope else []
        self._pipes = self._pinned_pipes or needs.shop.listed_first(needs.shop.mast_pipes)
        self._ropes = self._pinned_rope or list(needs.shop.ropes)
        self._options = needs.shop.listed_first(sorted(self._every(), key=_reckoned_mass), lambda each: each.mast.pipe)

    def lightest(self, steelwork: Steelwork, ledger: Ledger) -> Layout:
        """The lightest that passes. If none does, the widest, in whatever stock fails least."""

        def fails(each: Layout) -> bool:
            return not all_pass(itertools.chain(each.rope_checks(steelwork), each.pipe_checks(steelwork)))

        # The steelwork only grows from one call to the next, so what has failed need not be tried again.
        self._options = list(itertools.dropwhile(fails, self._options))
        if self._options:
            found = self._options[0]
            # A stouter pipe is taken only if it is shared, or is an offcut.
            stouter = [each for each in self._pipes if each.area > found.mast.pipe.area and not self._pinned_pipes]
            pipes, ropes = [found.mast.pipe, *stouter], [found.mast.rope]
        else:
            heights, radius = list(self._plans())[-1]
            pipes, ropes = self._pipes, self._ropes
            stoutest = self._mast(pipes[-1], self._ropes_for(heights, radius)[-1], heights, radius)
            found = Layout(mast=stoutest, gin=self._longest_gin(radius), shared=False)
        heights, radius, rope = found.mast.heights, found.mast.radius, found.mast.rope

        def of(pipe: Pipe, rope: Rope) -> Layout:
            return replace(found, mast=self._mast(pipe, rope, heights, radius))

        def pipe_checks(each: Pipe) -> Iterator[Check]:
            return of(each, rope).pipe_checks(steelwork)

        def rope_checks(each: Rope) -> Iterator[Check]:
            return of(pipe, each).rope_checks(steelwork)

        pipe = ledger.choose(
            "mast", self._needs.shop.sharing(pipes), pipe_checks, str, "support.pipe", self._pinned_pipes and pipes
        )
        chosen = ledger.choose("guys", ropes, rope_checks, str, "support.guys.rope", self._pinned_rope)
        rule = "the lightest whole, with the top guys rising at 60° at most"
        ledger.by_rule("guys' radius", radius, rule, "support.guys.radius", self._needs.asked.guys.radius)
        return of(pipe, chosen)

    def _every(self) -> Iterator[Layout]:
        plans = list(self._plans())
        possible = (
            each
            for each in self._pipes
            if all_pass(self._mast(each, self._needs.shop.ropes[0], *plans[0]).static_checks())
        )
        for pipe, (heights, radius) in itertools.product(itertools.islice(possible, _PIPES_TRIED), plans):
            for rope, (gin, shared) in itertools.product(self._ropes_for(heights, radius), self._gins(pipe, radius)):
                yield Layout(mast=self._mast(pipe, rope, heights, radius), gin=gin, shared=shared)

    def _plans(self) -> Iterator[tuple[tuple[float, ...], float]]:
        """The heights of the levels of guys and the anchors' radius, with the most levels and the widest last."""
        needs, asked = self._needs, self._needs.asked.guys
        highest = math.floor((min(needs.lowest, needs.top) - self._room * _UNDER_THE_BLADES) * 20) / 20
        fewest = asked.levels or math.ceil(highest / _LONGEST_SPAN)
        if (lacking := _SHORTEST_SPAN * max(fewest, 1.5) - highest) > 0:
            raise TooLowError("leaves no room for guys under the rotor", round_up(needs.hub_height + lacking, 0.5))
        more = [count for count in (fewest + 1, fewest + 2) if highest / count >= 2.5 and not asked.levels]
        radii = sorted({asked.radius or round_up(self._room * max(each * highest, 2), 0.1) for each in _SPREADS})
        for count, radius in itertools.product([fewest, *more], radii):
            # Uneven spans keep the guys off the nodes of the mast's modes.
            yield (*(to_tape(round(highest * (n / count) ** 0.93, 2), 0.02) for n in range(1, count)), highest), radius

    def _ropes_for(self, heights: Sequence[float], radius: float) -> list[Rope]:
        """A few, from the thinnest that holds the force on the mast's top."""
        to_the_guy = math.hypot(heights[-1], radius) / radius
        level = max(
            each.case.on_support().factor * math.hypot(*each.wrench.force[:2]) for each in self._needs.seat.loads
        )
        holding = [each for each in self._ropes if each.strength >= 2 * level * to_the_guy]
        return holding[:_ROPES_TRIED] or self._ropes[-1:]

    def _longest_gin(self, radius: float) -> float:
        if not self._needs.asked.tilts:
            return 0.0
        return round_up(self._gin_share * radius, 0.1)

    def _gins(self, pipe: Pipe, radius: float) -> list[tuple[float, bool]]:
        """The gin pole's length, and whether it is of the mast's stock: in one or two lengths that can be carried."""
        longest = self._longest_gin(radius)
        ends = 2 + 250 * pipe.size**2  # The mass of its cap and its foot, in kg.
        one = math.floor(min((CARRIED - ends) / (self._needs.shop.steel.density * pipe.area), AS_SOLD) * 10) / 10
        usual = min(longest, round_up(_USUAL_GIN * self._needs.top, 0.1))
        shared = {min(each, usual) for each in (one, 2 * one - 0.3) if usual and each >= usual / 2}
        return sorted({(usual, False), (longest, False), *((to_tape(round(each, 1), 0.1), True) for each in shared)})


def _reckoned_mass(layout: Layout) -> float:
    mast, needs = layout.mast, layout.mast.needs
    per_metre, count = _FOR_FLANGES * needs.shop.steel.density * mast.pipe.area, needs.asked.guys.count
    fittings, collar = 4e6 * mast.rope.diameter**3, 250 * mast.pipe.size**2
    guys = sum(count * (mast.rope.mass * math.hypot(each, mast.radius) + fittings) + collar for each in mast.heights)
    mass = per_metre * needs.top + guys + _FOR_LAND * mast.radius
    if not layout.gin:
        return mass
    winch = GRAVITY * (needs.seat.mass + mass / 2) * needs.top / layout.gin
    mass += _FOR_THE_WINCH * winch + layout.gin * per_metre * (1 if layout.shared else 0.3)
    return mass if layout.shared else _FOR_OTHER_STOCK * mass
