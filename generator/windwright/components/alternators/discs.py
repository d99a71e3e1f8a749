"""The two steel discs, and the magnets that are cast onto them.

Their frame has its origin on the face that carries them, and z through the back disc, the stator and the front disc.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from windwright.base.numbers import mm, round_up, to_tape
from windwright.catalog.fasteners import Bolt, BoltCircle
from windwright.catalog.materials import STEEL_DENSITY
from windwright.components.alternators.moulds import CASTING, RESIN, RESIN_CAUTION, RESIN_MIX, plywood_jig, resin
from windwright.components.alternators.stops import on_stops, stops_for
from windwright.components.stock import choose_plate
from windwright.drive.coreless import RESIN_DENSITY, RIM, SKIN, Coreless
from windwright.drive.magnetics import Magnets, flux_in_disc, pull
from windwright.model import shapes, stock
from windwright.model.bench import Bench
from windwright.model.flat import Flat, box_points, disc, rectangle, ring_points
from windwright.model.frames import at, circle_points, turned
from windwright.model.joint import When
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.cases import OVERSPEED, Case
from windwright.structure.checks import Check, Ledger, all_pass, fit
from windwright.structure.statics import X, Z
from windwright.structure.strength import STEEL_FACTOR, bolt_check, limit_check, stress_check

_SATURATED = 1.7  # Teslas in mild steel, by a section no longer than the magnet. The flux spreads, so it has less.
PULLED = Case("magnets-pull")
_THINNEST = 0.005
_MOST_DISH = 0.0003  # At a disc's rim, under the magnets' pull.
# A ring plate that rests on its inner edge, with a load P round the outer, by Kirchhoff's theory: its deflection over
# P a² / E t³, and its stress over P / t². Each is the worst for any ratio of its radii up to 8.
_DISH, _BENT = 0.74, 3.0
_INSIDE_MAGNETS = 0.007  # Of resin.
# The band is turns of soft stainless wire. Its yield is that of annealed grade 304.
_BAND_WIRES, _BAND_YIELD, _MOST_TURNS = (0.001, 0.0016, 0.002), 205e6, 60
_WIDER_RIMS = (0.0, 0.003, 0.006, 0.01, 0.015, 0.02, 0.03)
_FILLED = 0.6  # The share of the resin beyond the magnets that wire can take up.


@dataclass(frozen=True, kw_only=True)
class Discs:
    winding: Coreless
    thickness: float
    dish: float  # How far the magnets' pull bends each rim.
    band_wire: float
    band_turns: int
    stops: BoltCircle | None = None  # Rods that hold the discs apart, just inside the stator.

    @property
    def height(self) -> float:
        """From the back disc's outer face to the front one's."""
        return 2 * self.thickness + self.winding.magnets.between_discs

    @property
    def to_stator(self) -> float:
        """The height of the stator's nearer face."""
        magnets = self.winding.magnets
        return self.thickness + magnets.thickness + (magnets.gap - self.winding.stator_thickness) / 2

    @property
    def mass(self) -> float:
        """The mass in kg of both, with their magnets and resin, and no credit for their holes."""
        return 2 * self._of_steel + self.winding.magnets.discs * _ring_mass(self.winding)

    @property
    def inertia(self) -> float:
        """In kg m², about their axis."""
        winding = self.winding
        return self._of_steel * winding.disc_radius**2 + (self.mass - 2 * self._of_steel) * winding.magnets.radius**2

    @property
    def _of_steel(self) -> float:
        return STEEL_DENSITY * math.pi * self.winding.disc_radius**2 * self.thickness


def dish_of(magnets: Magnets, thickness: float, stiffness: float) -> float:
    """How far the magnets' pull bends a disc's rim, with no credit for the studs' clamping it."""
    return _DISH * pull(magnets) * magnets.radius * (magnets.corner + RIM) / (stiffness * thickness**3)


def size_discs(winding: Coreless, *, top_speed: float, shop: Workshop, ledger: Ledger, core: float = math.inf) -> Discs:
    """The thinnest discs that pass, with the narrowest rim that has room for their band."""

    def with_rim(wider: float, trial: Ledger) -> Discs:
        return _thinnest(replace(winding, rim=winding.rim + wider), top_speed, shop, trial, core)

    def has_room(_: Discs, trial: Ledger) -> bool:
        return all_pass(check for check in trial.checks if check.subject == "magnet-band")

    return ledger.choose_layout("the discs' rim", _WIDER_RIMS, with_rim, has_room, otherwise=lambda tried: tried[0])


def _thinnest(winding: Coreless, top_speed: float, shop: Workshop, ledger: Ledger, core: float) -> Discs:
    """The discs, which have stops if those fit round the `core`, and thin them."""
    plain = _size_discs(winding, None, top_speed, shop, of_plain := Ledger())
    if stops := stops_for(winding, core, shop.bolt_at_least(0.008)):
        stopped = _size_discs(winding, (stops, core), top_speed, shop, of_stopped := Ledger())
        if stopped.thickness < plain.thickness:
            ledger.extend(of_stopped)
            return stopped
    ledger.extend(of_plain)
    return plain


def _size_discs(
    winding: Coreless, held: tuple[BoltCircle, float] | None, top_speed: float, shop: Workshop, ledger: Ledger
) -> Discs:
    """`held` is their stops, if they have any, with the radius of the core."""
    magnets, steel = winding.magnets, shop.steel
    flung = _ring_mass(winding) * top_speed**2 * magnets.radius
    # The rim's deflection times the cube of the thickness, and the stress times its square.
    dish, bent = dish_of(magnets, 1.0, steel.stiffness), _BENT * pull(magnets)
    if held:
        dish, bent, on_stop = on_stops(winding, *held, stiffness=steel.stiffness)
        ledger.add([bolt_check("disc-stops", PULLED, held[0].bolt, on_stop, 0)])

    def checks_of(thickness: float) -> list[Check]:
        # At the bore of a spinning disc, with Poisson's ratio at 0.3. A bore doubles what the rim's load adds.
        spun = 0.825 * steel.density * (top_speed * winding.disc_radius) ** 2
        carried = flung / (math.pi * magnets.radius * thickness)
        flux_density, plate = flux_in_disc(magnets) / (2 * magnets.radial * thickness), steel.at_thickness(thickness)
        return [
            Check("discs.saturation", PULLED.id, flux_density, _SATURATED, "T"),
            stress_check("discs", PULLED, bent / thickness**2, plate),
            Check("discs.dish", PULLED.id, dish / thickness**3, _MOST_DISH, "m"),
            stress_check("discs", OVERSPEED, spun + carried, plate),
        ]

    def band_checks(band: tuple[float, int]) -> list[Check]:
        """The band holds the magnets alone, as if the glue and the resin had let go."""
        area = band[1] * math.pi / 4 * band[0] ** 2
        room = _FILLED * (winding.disc_radius - magnets.corner) * magnets.thickness
        return [
            limit_check("magnet-band", OVERSPEED, flung / (2 * math.pi), _BAND_YIELD * area, STEEL_FACTOR, "N"),
            replace(fit("magnet-band", area, room), unit="m²"),
        ]

    thickness = choose_plate(ledger, "alternator's discs", checks_of, _THINNEST, shop=shop)
    bands = [
        (wire, turns)
        for wire in _BAND_WIRES
        for turns in range(3, (_MOST_TURNS if wire == _BAND_WIRES[-1] else 12) + 1)
    ]
    wire, turns = ledger.choose(
        "magnets' band", bands, band_checks, lambda each: f"{each[1]} turns of {mm(each[0])} mm"
    )
    return Discs(
        winding=winding,
        thickness=thickness,
        dish=dish / thickness**3,
        band_wire=wire,
        band_turns=turns,
        stops=held[0] if held else None,
    )


def _casting_bore(winding: Coreless) -> float:
    return to_tape(round(2 * (winding.magnets.radius - winding.magnets.radial / 2 - _INSIDE_MAGNETS), 3), 0.001)


def _ring_mass(winding: Coreless) -> float:
    """The mass in kg of one disc's magnets, with their resin."""
    magnets = winding.magnets
    ring = math.pi * (winding.disc_radius**2 - _casting_bore(winding) ** 2 / 4) * (magnets.thickness + SKIN)
    return RESIN_DENSITY * ring + magnets.poles * winding.magnet_mass * (1 - RESIN_DENSITY / winding.grade.density)


def jacking(circle: BoltCircle, shop: Workshop) -> tuple[Bolt, list[tuple[float, float]]]:
    """The thread of the jacking screws, and their places: on the studs' circle, half-way between studs."""
    places = circle_points(circle.count, circle.radius, start=0)
    step = next((circle.count // n for n in (3, 4, 5) if circle.count % n == 0), 1)
    return shop.bolt_at_least(0.010 if circle.bolt.nominal <= 0.012 else 0.012), places[::step]


def make_discs(discs: Discs, circle: BoltCircle, bore: float, shop: Workshop, bench: Bench) -> tuple[Part, Part]:
    """Adds both discs with their magnets cast on, and the jigs for that. Returns the back disc and the front one."""
    winding, magnets = discs.winding, discs.winding.magnets
    screw, screws_at = jacking(circle, shop)
    studs = circle_points(circle.count, circle.radius)
    flat = disc(2 * winding.disc_radius).drilled(bore).drilled(circle.bolt.hole, studs)
    flat = flat.marked([(magnets.radius - magnets.radial / 2, 0), (winding.disc_radius, 0)])
    notes = (
        "Mild steel, not stainless, and flat to 0.3 mm. File a notch in its rim at the scribed line, which is its "
        "index."
    )
    behind, tapping = flat, ""
    if stops := discs.stops:
        behind = flat.drilled(stops.bolt.tapping, circle_points(stops.count, stops.radius))
        tapping = f" Tap its {stops.count} outer holes {stops.bolt}, for the disc stops."
    back = bench.plate(
        "Back disc",
        behind,
        discs.thickness,
        [at()],
        notes=notes + tapping,
        bare=True,
        small_tools=(stops.bolt.tap,) if stops else (),
    )
    notes += f" Tap its {len(screws_at)} small holes {screw}, for the jacking screws."
    flat, place = flat.drilled(screw.tapping, screws_at), at((discs.height - discs.thickness) * Z)
    front = bench.plate("Front disc", flat, discs.thickness, [place], notes=notes, bare=True, small_tools=(screw.tap,))

    _jigs(discs, circle, shop, bench)
    force = pull(magnets)
    faces = [
        (back, at(discs.thickness * Z), "north"),
        (front, at((discs.height - discs.thickness) * Z, z=-Z, x=X), "south"),
    ]
    volume = sum(_cast_on(discs, each, face, pole, bench) for each, face, pole in faces[: magnets.discs])
    length = magnets.discs * (discs.band_turns * 2 * math.pi * magnets.corner + 0.3)
    bench.consumable("Magnet band", f"soft stainless wire, {mm(discs.band_wire)} mm, {round_up(length, 1):g} m")
    resin("Rotor", volume, magnets.discs * (2 * winding.disc_radius) ** 2, bench)
    words = f"Look for cracks, swelling or rust, and reseal them. The discs pull together with {force:.0f} N."
    bench.maintain(When.YEAR, words, [back])
    return back, front


def _cast_on(discs: Discs, plate: Part, face: np.ndarray, pole: str, bench: Bench) -> float:
    """Adds one disc's magnets and resin, and returns the resin's volume. `pole` faces out at the index."""
    winding, magnets, side = discs.winding, discs.winding.magnets, plate.name.split()[0]
    round_it = [turned(2 * math.pi * n / magnets.poles) @ at(magnets.radius * X) for n in range(magnets.poles)]
    block = shapes.block(magnets.radial, magnets.tangential, magnets.thickness)
    size = " x ".join(mm(each) for each in (magnets.radial, magnets.tangential, magnets.thickness))
    own = bench.using(role="generator")
    blocks = own.bought(
        f"{side} magnet",
        f"block magnet, {size} mm, {winding.grade}, magnetised through its thickness",
        block,
        [face @ each for each in round_it],
        density=winding.grade.density,
        material=winding.grade.family,
        notes="Buy one to spare. A chipped coating rusts: do not use that one.",
    )
    ring = shapes.extruded(disc(2 * winding.disc_radius).drilled(_casting_bore(winding)), magnets.thickness + SKIN)
    shape = shapes.cut(ring, *(shapes.placed(block, each) for each in round_it))
    casting = own.using(material=CASTING).made(f"{side} casting", "cast", stock.bulk(RESIN), shape, [face])
    first = pole == "north"
    danger = (
        "Magnets jump at steel and at each other from a hand's length away, crush fingers, and shatter. Clear the "
        "bench of steel, wear goggles, handle one at a time, and keep anyone with a pacemaker 2 m off."
    )
    bench.join(
        "glued",
        blocks.id,
        [plate, blocks],
        f"Grind the {plate.name.lower()}'s scribed face bright, and degrease it. Pin the "
        "magnet jig on it through the studs' holes, with the jig's marked pocket at the disc's index notch. Slide a "
        f"magnet into that pocket from the rim, {pole} face up, and go on round with each the other way up: "
        "wiring.pdf shows them. A north face draws a compass's south end. Pass a spare magnet over the ring, which "
        "must pull and push by turns. Run instant glue round each, and lift the jig off.",
        checks=["magnet-band", "discs.saturation"],
        caution=danger,
        title="Cast the magnets onto the discs",
    )
    mixing = f"Wax the rotor mould three times, and seal its joints with silicone. {RESIN_MIX} " if first else ""
    bench.join(
        "cast",
        casting.id,
        [plate, blocks, casting],
        f"{mixing}Wind {discs.band_turns} turns of the band tightly round the magnets, and twist its ends together. "
        "Lay the disc in the mould's surround, and bolt the island down on its middle. Pour until the magnets are "
        "covered, lay a ring of glass cloth on them, wet it out, and press the lid onto it with steel nuts, which the "
        f"magnets pull down. Once it is hard, no more than {mm(SKIN)} mm may cover them. Paint the steel that shows, "
        "and keep this disc 1 m from the other.",
        checks=["magnet-band"],
        caution=RESIN_CAUTION,
        title="Cast the magnets onto the discs",
    )
    return shape.volume


def _jigs(discs: Discs, circle: BoltCircle, shop: Workshop, bench: Bench) -> None:
    winding, magnets = discs.winding, discs.winding.magnets
    studs, side = circle_points(circle.count, circle.radius), round_up(2 * winding.disc_radius + 0.08, 0.01)
    # Each pocket is open to the rim, so that a magnet slides in and is never dropped onto the steel.
    half, inner, rim = (
        magnets.tangential / 2 + 0.0003,
        magnets.radius - magnets.radial / 2,
        magnets.radius + magnets.radial / 4,
    )
    tooth = np.array([rim - 1j * half, inner - 1j * half, inner + 1j * half, rim + 1j * half])
    comb = np.concatenate([tooth * np.exp(2j * math.pi * n / magnets.poles) for n in range(magnets.poles)])
    jig = Flat(np.c_[comb.real, comb.imag] * 1000).drilled(circle.bolt.diameter, studs)
    jig = jig.marked(box_points(0.008, 0.008) + np.array([inner - 0.008, 0]))
    plywood_jig("Magnet jig", jig, 0.006, shop, bench, notes="The marked pocket goes at the disc's index.")
    surround = disc(side).drilled(2 * winding.disc_radius + 0.001)
    base = rectangle(side, side).drilled(circle.bolt.hole, studs).marked(ring_points(winding.disc_radius))
    plywood_jig("Rotor mould base", base, 0.018, shop, bench, notes="Face it with parcel tape, or use melamine board.")
    depth = discs.thickness + magnets.thickness + 0.003
    layers = math.ceil(depth / 0.021 - 1e-9)
    notes = f"Screw {'it' if layers == 1 else 'them, stacked,'} to the base, round the scribed circle."
    plywood_jig("Rotor mould surround", surround, depth / layers, shop, bench, notes=notes, copies=layers)
    island = disc(_casting_bore(winding)).drilled(circle.bolt.hole, studs)
    notes = "It keeps the resin from the disc's middle. Taper its edge a little, so that it lifts out."
    plywood_jig("Rotor mould island", island, magnets.thickness + 0.003, shop, bench, notes=notes)
    lid = disc(2 * winding.disc_radius - 0.001).drilled(_casting_bore(winding) + 0.002)
    plywood_jig("Rotor mould lid", lid, 0.006, shop, bench, notes="It lies on the cloth, inside the surround.")
