"""The slide that the connecting rod drives: its crosshead, its two guides, and the spring that balances it.

Their benches stand where the slide's axis crosses the shaft's. Heights run along y, away from the spine.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from windwright.base.numbers import MM, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.fittings import bush_for
from windwright.catalog.sizes import of_round
from windwright.catalog.stock import SquareTube, round_bar
from windwright.components.drives.drivetrain import ROD_CLEARANCE, THROUGH_SPINE
from windwright.components.pumps.crank import BUSH_PRESSURE, GAP, SLANT, Crank, bushes
from windwright.components.pumps.rods import THREAD
from windwright.components.stock import choose_plate, spring_check
from windwright.drive.pumps import Pump
from windwright.drive.springs import Spring, compression_spring
from windwright.model import shapes, stock
from windwright.model.bench import Bench
from windwright.model.flat import box_points, disc, hull, rectangle
from windwright.model.frames import at
from windwright.model.joint import Stage
from windwright.model.part import Part, blank
from windwright.model.workshop import Workshop
from windwright.structure.cases import FATIGUE, PUMPING, Case
from windwright.structure.checks import Check, Ledger, all_pass, fit, in_mm
from windwright.structure.statics import X, Y, Z, force_at
from windwright.structure.strength import (
    DRILLED,
    WELDED,
    bolt_check,
    fillet,
    limit_check,
    member_check,
    plate_check,
    width_under,
)

_CLEAR = 0.01  # Round the crosshead.
_SPRING_COLLAR = 0.02  # The room for it: more than the longest.


@dataclass(frozen=True, kw_only=True)
class Slide:
    crank: Crank
    size: float  # Its diameter.
    guide: float  # The thickness of each.
    gap: float  # Between the crosshead and the guide post.
    bolt: Bolt  # Through the crosshead.
    spring: Spring | None
    shop: Workshop

    @property
    def block(self) -> float:
        """The side of the crosshead."""
        return _block(self.crank, self.size)

    @property
    def depth(self) -> float:
        """From the crank's hub to the slide's axis."""
        return self.crank.overhang + _lever(self.crank, self.size)

    @property
    def wrist(self) -> float:
        """The height of the wrist pin."""
        return self.crank.throw + self.crank.length

    @property
    def top(self) -> float:
        """The height of the upper guide's underside."""
        return round_up(self.wrist + self.block / 2 + _CLEAR, 0.005)

    @property
    def spring_length(self) -> float:
        """Its length at the top of the stroke."""
        assert self.spring
        return round_up(1.1 * (self.spring.body + 2 * self.spring.wire) + 2 * self.crank.throw, 0.005)

    @property
    def end(self) -> float:
        """The height of the slide's end."""
        beyond = self.spring_length + self.guide + 0.03 if self.spring else 2 * self.crank.throw + 0.01
        return self.top + self.guide + beyond

    @property
    def least_drop(self) -> float:
        return self.crank.radius + self.guide + 0.012

    def to_post(self, side: float) -> float:
        """From the slide's axis to that of the post, whose tube has this `side`."""
        return round_up(self.block / 2 + self.gap, 0.001) + side / 2

    def post(self, spine: SquareTube, drop: float) -> SquareTube:
        """The guide post: as wide as the spine, to stand over that tube's walls, and no thicker than it needs.

        Where sizes are shared, it is of the spine's own tube.
        """
        thinner = (tube for tube in self.shop.square_tubes if tube.size == spine.size and tube.wall < spine.wall)
        strong = (tube for tube in thinner if all_pass(self._post_checks(tube, drop)))
        return spine if self.shop.palette.shared else self.shop.listed_first([*strong, spine])[0]

    def frame_checks(self, tube: SquareTube, drop: float) -> list[Check]:
        through = fit("slide-through-the-spine", (self.size + ROD_CLEARANCE) / THROUGH_SPINE, tube.size)
        return [through, *self._post_checks(self.post(tube, drop), drop)]

    def _post_checks(self, tube: SquareTube, drop: float) -> Iterator[Check]:
        # The slide stands beside the post. The rod's slant pushes across it, and the spring bears on the upper guide.
        at_slide = (drop + self.crank.length) * Z + self.to_post(tube.size) * Y
        for (case, force), (_, spring) in zip(
            self.crank.sliding_forces, _spring_forces(self.crank.pumped.pump), strict=True
        ):
            load = force_at(SLANT * force * X - spring * Z, at_slide)
            yield member_check("guide-post", case, tube, load, Z, self.shop.steel)


def size_slide(crank: Crank, shop: Workshop, ledger: Ledger, *, geared: bool = False) -> Slide:
    """The slide and its guides. A `geared` crank goes on before its rod, so its crosshead gets room to come back."""
    gap = max(_CLEAR, crank.conrod + crank.collar + GAP) if geared else _CLEAR
    pumped, pump = crank.pumped, crank.pumped.pump
    tapped = 1.4 * pumped.stud.diameter if pumped.rod else 0

    def slide_checks(size: float) -> list[Check]:
        # The pin stands beside the slide, and the rod's slant pushes across it, below the upper guide.
        at_pin = (1.3 * crank.throw + _block(crank, size) / 2 + 0.02) * Y + _lever(crank, size) * Z
        loads = ((case, force_at(force * (Y + SLANT * X), at_pin)) for case, force in crank.sliding_forces)
        bent = (member_check("slide", case, round_bar(size), load, Y, crank.bright, DRILLED) for case, load in loads)
        return [*bent, fit("slide-over-the-pump-rod", tapped, size)]

    size = ledger.choose(
        "slide", shop.sharing([each for each in shop.rounds if each >= 0.016], of_round), slide_checks, in_mm
    )
    block = _block(crank, size)

    def guide_checks(plate: float) -> list[Check]:
        moments = ((case, force * (block / 2 + gap) / block) for case, force in _spring_forces(pump))
        bent = (plate_check("guides", case, moment, plate, shop.steel, WELDED) for case, moment in moments)
        pressure = SLANT * pumped.cyclic / size / plate
        return [*bent, limit_check("guide-bushes", FATIGUE, pressure, BUSH_PRESSURE / 4, 1, "Pa")]

    guide = choose_plate(ledger, "guides", guide_checks, 0.012, shop=shop)
    # The stoutest bolt that leaves the slide two thirds of its width.
    bolt = shop.bolt_at_most(size / 3)
    ledger.add([bolt_check("crosshead-bolt", PUMPING, bolt, 0, pumped.peak / 2)])
    spring = compression_spring(*pump.spring, pump.stroke, size) if pump.spring[1] else None
    if spring:
        ledger.add([spring_check("balance-spring", spring)])
    return Slide(crank=crank, size=size, guide=guide, gap=gap, bolt=bolt, spring=spring, shop=shop)


def _spring_forces(pump: Pump) -> list[tuple[Case, float]]:
    """The range of the balance spring's force, and its greatest."""
    first, last = pump.spring
    return [(FATIGUE, last - first), (PUMPING, last)]


def _block(crank: Crank, size: float) -> float:
    return round_up(max(size + 0.02, crank.pin + 0.02, bush_for(size).diameter + 0.01), 0.01)


def _lever(crank: Crank, size: float) -> float:
    """From the connecting rod's middle to the axis of a slide of this size."""
    return crank.conrod / 2 + crank.collar + 0.006 + size / 2


def make_guides(slide: Slide, frame: SquareTube, drop: float, where: str, bench: Bench) -> None:
    """Adds the two guides, their post and their bushes. `where` places the post, in words."""
    side, hole, to_post = frame.size, bush_for(slide.size).diameter, slide.to_post(frame.size)
    wide = round_up(max(slide.block, slide.spring.outside + 0.006 if slide.spring else 0), 0.002)
    places, notes = [at(y * Y, z=Y, x=Z) for y in (-drop, slide.top)], "Its hole is reamed after it is welded."
    flat = rectangle(slide.block, slide.block).drilled(hole)
    lower = bench.plate("Lower guide", flat, slide.guide, places[:1], notes=notes)
    over_post, tube = np.array([to_post, 0]), slide.post(frame, drop)
    over_the_weld = width_under(tube)
    flat = hull(box_points(wide, wide), box_points(over_the_weld, over_the_weld) + over_post).drilled(hole)
    flat = flat.marked(box_points(side, side) + over_post)
    upper = bench.plate("Upper guide", flat, slide.guide, places[1:], notes=notes)
    post = bench.tube("Guide post", tube, drop + slide.top, [at((0, -drop, to_post), z=Y)], notes="Ends square.")
    bar = f"round bar {mm(hole)} mm, {mm(round_up(drop + slide.top + 0.1, 0.05))} mm long"
    bench.consumable("Lining-up bar", bar, notes="Straight, and a sliding fit in the guides' holes.")
    leg = fillet(tube.wall)
    how = f"Weld the guide post square on the spine, on the same side as the bearing posts, centred {where}."
    bench.weld("guide-post", ["spine", post], how, leg=leg, checks=["guide-post"])
    how = (
        "Thread both guides, with no bushes in them, on the lining-up bar. Stand it square on the spine, centred on "
        "the slide's hole. Tack the lower guide to the spine, and the upper guide on the post's end. See that the "
        "bar still turns by hand, and weld both all round, in short runs."
    )
    bench.weld("guides", ["spine", lower, post, upper], how, leg=leg, checks=["guides", "guide-post"])
    how = "Once the guides are cold, take out the bar. Ream both holes in line, in one pass, to suit the bushes."
    reamer = f"long reamer of {mm(hole)} mm"
    bench.advise(Stage.WELD, how, on=upper, tools=("drill press",), small_tools=(reamer,))
    bush = bushes(bench, "Guide bush", slide.size, slide.guide, places)
    how = "Press a bush into each guide. Try the slide in them: it must move freely."
    bench.join("fit", "guide-bushes", [lower, upper, bush], how, checks=["guide-bushes"])


def make_crosshead(slide: Slide, bench: Bench) -> Part:
    """Adds the crosshead with the wrist pin that is welded into it, and returns that pin."""
    crank, block, hole = slide.crank, slide.block, slide.bolt.hole
    ahead = slide.depth - crank.disc - 2 * GAP - crank.conrod  # From its drilled end to the slide's axis.
    length, deep = ahead + block / 2, ahead - slide.size / 2 - 0.003
    shape = shapes.cut(shapes.block(block, block, length), shapes.cylinder(crank.pin, deep))
    shape = shapes.drilled(shape, slide.size, [at(ahead * Z, z=Y)], block)
    shape = shapes.drilled(shape, hole, [at(ahead * Z, z=X)], block)
    notes = (
        f"Drill {mm(crank.pin)} mm into one end, {mm(deep)} mm deep. {mm(ahead)} mm from that end, drill "
        f"{mm(slide.size)} mm right through, and {mm(hole)} mm across that."
    )
    bar, place = stock.bar(f"square bar {mm(block)} mm"), at((0, slide.wrist, -ahead))
    head = bench.made("Crosshead", "saw", bar, shape, [place], notes=notes, blank=blank(length))
    free = GAP + crank.conrod + crank.collar
    pin = bench.using(material=crank.bright).bright("Wrist pin", crank.pin, free + deep, [place @ at(-free * Z)])
    how = "Weld the wrist pin into the crosshead, from a deep bevel, and file the weld back to the face."
    bench.weld("wrist-pin", [head, pin], how, leg=0, checks=["crank-pins"])
    return pin


def fit_slide(slide: Slide, foot: float, bench: Bench) -> None:
    """Adds the slide, whose lower end is at the height `foot`, with its bolt and any spring."""
    bolt, length, rod = slide.bolt, slide.end - foot, slide.crank.pumped.rod
    shape = shapes.cylinder(slide.size, length)
    shape = shapes.drilled(shape, bolt.hole, [at((slide.wrist - foot) * Z, z=X)], slide.size)
    notes = f"Drill {mm(bolt.hole)} mm across, {mm(slide.wrist - foot)} mm from the pump's end. Tap that end "
    if rod:
        stud = slide.crank.pumped.stud
        shape = shapes.cut(shape, shapes.cylinder(stud.diameter, THREAD * stud.diameter))
        notes += f"{stud}, {mm(THREAD * stud.diameter)} mm deep."
    else:
        notes += "to suit the pump."
    place, tap = at(foot * Y, z=Y), slide.crank.pumped.stud.tap if rod else "tap for the pump's stem"
    bar = bench.using(material=slide.crank.bright).bright(
        "Slide", slide.size, length, [place], shape, notes=notes, small_tools=(tap,)
    )
    how = "Grease the slide. Pass its tapped end through the upper guide, the crosshead, the lower guide and the spine."
    bench.join("bearing", "slide-guides", ["guide-bush", bar], how, checks=["slide", "guide-bushes"])
    hardware = bench.bolts("Crosshead", bolt, [at((-slide.block / 2, slide.wrist, 0), z=X)], slide.block)
    how = "Bolt the crosshead to the slide. Turn the crank right round by hand: nothing may bind."
    bench.join("bolted", "crosshead-bolt", ["crosshead", bar, hardware], how, checks=["crosshead-bolt"])
    if slide.spring:
        _fit_spring(slide, slide.spring, bench.using(base=bench.base @ at((slide.top + slide.guide) * Y, z=Y)))


def _fit_spring(slide: Slide, spring: Spring, bench: Bench) -> None:
    length, stroke = slide.spring_length, 2 * slide.crank.throw
    free = length + spring.first / (spring.last - spring.first) * stroke
    coil = bench.bought(
        "Balance spring",
        f"compression spring, {spring}, {free / MM:.0f} mm free: {spring.first:.0f} N at {mm(length)} mm, "
        f"{spring.last:.0f} N at {mm(length - stroke)} mm",
        shapes.extruded(disc(spring.outside).drilled(spring.coil - spring.wire), length),
        [at()],
        spring.mass,
        notes="Put a loose plastic tube inside it, to keep it straight.",
    )
    flat = disc(round_up(spring.outside + 0.006, 0.002)).drilled(slide.size + 0.0005)
    seat = bench.plate("Spring seat", flat, slide.guide, [at(length * Z)])
    holds = round_up(PUMPING.factor * spring.last, 100)
    notes = f"It must hold {holds:.0f} N along the slide."
    collar = bench.collars("Spring collar", slide.size, [at((length + slide.guide) * Z)], notes)
    how = (
        f"Turn the crank until the slide stands out furthest. Squeeze the spring to {mm(length)} mm with two spring "
        "compressors, put it and its seat on the slide, and clamp the collar against the seat."
    )
    caution = "Keep your face out of the spring's line. Once it is on, it can throw the crank round onto your fingers."
    bench.join(
        "fit",
        "balance-spring",
        ["upper-guide", coil, seat, collar],
        how,
        checks=["balance-spring", "guides"],
        caution=caution,
    )
    if slide.crank.pumped.pump.leak:  # A spring that evened its strokes would keep it from starting.
        return
    how = (
        "With water in the pipe, move the spring's collar until both strokes take the same effort. Put the "
        "compressors back on before you slacken it."
    )
    bench.advise(Stage.RUN, how)
