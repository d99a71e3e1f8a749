"""A blade's spar: tubes that step down toward the tip, each inside the last, and the block that holds them."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from windwright.base.numbers import Array, round_up
from windwright.catalog.fasteners import THREADS, Bolt
from windwright.catalog.materials import Material
from windwright.catalog.stock import Board, Pipe
from windwright.components.blades.root import RootJoint
from windwright.model.workshop import Workshop

_LAP = 5  # In diameters of the inner tube.
_LEAST_STEP = 0.55  # The inner tube, in the outer one's bore. A bush makes up the rest.
_BRANCHES = 3
_AT_THE_ROOT = 0.15
_WIDTH_COST = 0.2  # A tube's width costs drag, or a thicker section, as its area costs mass.
_SHORTEST_STEP = 0.08  # Of the radius.
_PLUG_GAP = 0.001  # Across the bore, that epoxy fills.
TO_WELD = 0.008  # Of spar that is left beside a plate.
AROUND_THE_PIN = 0.002  # A plugged tube's hole is this much wider than its plug's, so that the bolt bears on steel.


@dataclass(frozen=True)
class Step:
    pipe: Pipe
    start: float  # Its inner end.
    end: float


@dataclass(frozen=True)
class Spar:
    steps: tuple[Step, ...]
    material: Material
    block: Board
    joint: RootJoint
    plug: Material | None = None  # Of a bar that is glued into its root, to take the bolt.
    rounds: Sequence[float] = ()  # The diameters that such a bar is sold in.

    def __str__(self) -> str:
        return str(self.steps[0].pipe)

    @property
    def glued_in(self) -> bool:
        """Whether glue holds it in its block. A pin would split a tube whose fibres all run along it."""
        return self.material.kind == "pultrusion"

    @property
    def reach(self) -> float:
        return self.steps[-1].end

    @property
    def ids(self) -> tuple[str, ...]:
        """Those of its tubes as parts, from the root outward. Each is also the subject of that tube's checks."""
        return tuple(f"spar-{n}" for n in range(1, len(self.steps) + 1)) if self.steps[1:] else ("spar",)

    def outermost(self, radii: Array, what: str) -> Array:
        """A property of the tube that shows at each radius; zero beyond the last."""
        values = np.array([*(getattr(step.pipe, what) for step in self.steps), 0.0])
        return values[np.searchsorted([step.end + 1e-9 for step in self.steps], radii)]

    def mass(self, radii: Array) -> Array:
        """The mass of a metre at each radius, with the bushes and the plug."""
        tubes = [(step.pipe.area, step.start, step.end) for step in self.steps]
        bushes = [
            (math.pi / 4 * (a.pipe.bore**2 - b.pipe.size**2), b.start, a.end) for a, b in itertools.pairwise(self.steps)
        ]
        plug = self.plug.density * math.pi / 4 * plug_for(self.steps[0].pipe, self.rounds) ** 2 if self.plug else 0
        return plug * ((radii >= self.joint.inner) & (radii <= self.joint.rows[-1])) + self.material.density * np.sum(
            [area * ((radii >= start) & (radii <= end)) for area, start, end in tubes + bushes], axis=0
        )


def plug_for(pipe: Pipe, rounds: Sequence[float]) -> float:
    """The diameter of the stock bar that fills it, or zero."""
    return next((each for each in rounds if -1e-9 <= pipe.bore - each <= _PLUG_GAP + 1e-9), 0.0)


def stepped(
    stock: Sequence[Pipe],
    first: Sequence[Pipe],
    holds_from: dict[Pipe, float],
    root: float,
    reach: float,
    most: int,
    glue: Callable[[float, float], float],
    bushed: bool = True,
) -> list[Step]:
    """The lightest, slimmest chain. `holds_from` is the radius beyond which a tube can leave another.

    `glue` is the area that a joint needs, from its radius and the diameter of its inner tube. Unless they may
    be `bushed`, each tube fills the last one's bore.
    """

    def weighed(inner: float, outer: float) -> float:
        """Mass and drag count for more toward the tip."""
        return _AT_THE_ROOT * (outer - inner) + (outer**3 - inner**3) / reach**2

    def shown(pipe: Pipe, start: float, end: float) -> float:
        """The cost of a tube where it is the outermost."""
        return (pipe.area + _WIDTH_COST * pipe.size**2) * weighed(start, end)

    @functools.cache
    def next_steps(last: Pipe, begun: float) -> list[tuple[float, float, Step]]:
        """The best few tubes to leave one that shows from `begun`: the cost that each adds, its joint, and itself."""
        found = []
        for pipe in stock:
            if not (_LEAST_STEP if bushed else 0.999) * last.bore <= pipe.size <= last.bore + 1e-9:
                continue
            glued = glue(max(holds_from[pipe], begun), pipe.size) / (math.pi * pipe.size)
            lap = round_up(max(_LAP * pipe.size, glued), 0.005)
            joint = round_up(max(holds_from[pipe], begun + max(_SHORTEST_STEP * reach, lap + 0.005)), 0.005)
            if joint < (1 - _SHORTEST_STEP) * reach:
                step, bush = Step(pipe, round(joint - lap, 6), reach), math.pi / 4 * (last.bore**2 - pipe.size**2)
                hidden = (pipe.area + bush) * weighed(step.start, joint)
                found.append((hidden + shown(pipe, joint, reach) - shown(last, joint, reach), joint, step))
        return sorted(found, key=lambda each: each[0])[:_BRANCHES]

    def chains(cost: float, steps: list[Step], begun: float) -> Iterator[tuple[float, list[Step]]]:
        yield cost, steps
        last = steps[-1]
        for added, joint, step in next_steps(last.pipe, begun) if len(steps) < most else ():
            yield from chains(cost + added, [*steps[:-1], Step(last.pipe, last.start, joint), step], joint)

    every = (each for pipe in first for each in chains(shown(pipe, 0, reach), [Step(pipe, 0, reach)], root))
    return min(every, key=lambda each: each[0])[1]


def spaced_on(spar: Spar, start: float, end: float, pitch: float, thickness: float) -> Array:
    """The middles of plates along a spar, from end to end. None straddles a step."""
    room = thickness / 2 + TO_WELD
    radii = np.linspace(start + room, end - room, max(math.ceil((end - start) / pitch), 1) + 1)
    for step in spar.steps[:-1]:
        radii = np.where(np.abs(radii - step.end) < room, step.end - room, radii)
    return radii.round(4)


def _beside(pipe: Pipe, bolt: Bolt) -> float:
    """The distance from a tube's axis to a bolt that clamps it."""
    return round_up(max((pipe.size + bolt.hole) / 2 + 0.002, bolt.socket / 2 + bolt.washer / 2), 0.0005)


def block_round(pipe: Pipe, bolt: Bolt) -> Board:
    """The section of the block in which these bolts clamp a tube."""
    width = round_up(2 * (_beside(pipe, bolt) + 1.5 * bolt.diameter), 0.001)
    return Board(width, round_up(pipe.size + 2 * max(0.003, 0.1 * pipe.size), 0.001))


def root_blocks(
    pipe: Pipe, blades: int, opening: float, size: str | None, shop: Workshop, *, glued: bool = False
) -> list[tuple[Board, RootJoint]]:
    """The blocks for a tube, in the order of the weight of their hubs.

    Four bolts clamp the tube; a fifth, through its end where it does not bend, keeps it in.
    A tube that is `glued` in has no fifth bolt, and its block runs on beyond the four for the glue's sake.
    """
    bolts = [THREADS[size]] if size else shop.bolts_between(pipe.size / 9, pipe.size / (2 if glued else 2.5))
    found = []
    for lengths, bolt in itertools.product(np.arange(4, 12.1, 1).tolist(), bolts):
        d = bolt.diameter
        across, block = _beside(pipe, bolt), block_round(pipe, bolt)
        inner = round_up(max(opening, (block.width / 2 + 0.0005) / math.tan(math.pi / blades)), 0.001)
        outer = round_up(inner + max(lengths * pipe.size, 5 * d + bolt.socket), 0.001)
        rows, end = (
            (round(inner + 3 * d, 6), round(outer - 2 * d, 6)),
            ((inner, -block.width / 2), (inner, block.width / 2)),
        )
        pins: tuple[tuple[float, float], ...] = ((rows[0], 0.0),)
        if glued:
            rows, pins = (rows[0], min(rows[1], round_up(rows[0] + max(3 * pipe.size, bolt.socket), 0.001))), ()
        found.append((block, RootJoint(bolt, rows, (-across, across), inner, outer, end, pins)))
    return shop.listed_first(sorted(found, key=_under_it), lambda each: each[1].bolt)


def _under_it(root: tuple[Board, RootJoint]) -> float:
    """A number in proportion to the mass of the hub's arm under a root. A wider arm is thinner, but heavier."""
    block, joint = root
    return joint.outer * math.sqrt(block.width)
