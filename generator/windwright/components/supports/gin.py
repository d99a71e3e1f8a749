"""The gin pole that raises a hinged support. That lies down toward +X, and the winch stands at −X."""

import math
from dataclasses import dataclass

from windwright.base.numbers import GRAVITY, Array, mm, round_up
from windwright.catalog.fasteners import Bolt
from windwright.catalog.ropes import Rope
from windwright.catalog.stock import Pipe
from windwright.components.foundations.anchor import PLAY
from windwright.components.grips import SPARE, eye_of, eye_step, grips, rated, rope_check, wire_rope
from windwright.components.stock import choose_plate
from windwright.components.supports.collar import Collar, size_collar
from windwright.components.supports.flange import size_flange
from windwright.components.supports.lengths import Lengths, bolt_together, cut_lengths, joints_in, weld_flanges
from windwright.components.supports.lift import Lift
from windwright.model import stock
from windwright.model.assembly import Group
from windwright.model.bench import LOOSE, Bench
from windwright.model.flat import disc, hull, octagon
from windwright.model.frames import at, circle_points
from windwright.model.joint import Stage, When
from windwright.model.part import Part
from windwright.model.workshop import Workshop
from windwright.structure.cases import RAISING
from windwright.structure.checks import Check, Ledger
from windwright.structure.statics import Wrench, X, Y, Z
from windwright.structure.strength import (
    bolt_check,
    buckling_share,
    eye_check,
    fillet,
    plate_check,
    stress_check,
    width_under,
)

_WINCH_MARGIN = 2.0
_THINNEST_GIN = 0.048
KEEP_CLEAR = "Choose a calm day, and let nobody stand under the support or within its length."
_RIGGING = "Rig the gin pole"


def _sole_radius(pipe: Pipe) -> float:
    """The least radius of the plate under a gin pole, with room for its weld."""
    return width_under(pipe, least=0.008) / 2


def winch_rating(pull: complex) -> float:
    """The rating in N of the winch to buy for this pull, which is given as level + i × up."""
    return round_up(_WINCH_MARGIN * abs(pull), 1000)


def gin_figures(length: float, pull: complex) -> dict[str, float]:
    """What `design.json` holds of a gin pole of this length, and of its winch's pull."""
    return {"gin_pole_m": length, "winch_pull_n": abs(pull), "winch_rating_n": winch_rating(pull)}


@dataclass(frozen=True, kw_only=True)
class Gin:
    lift: Lift
    lengths: Lengths  # Measured from its bolt.
    bolt: Bolt
    collar: Collar  # That it is bolted to.
    fork: float  # The thickness of two plates under its sole, which hold the bolt close beside the collar's lug.
    cap: float  # The thickness of the plate on its tip, and of its sole.
    rope: Rope

    @property
    def pipe(self) -> Pipe:
        return self.lengths.pipe

    @property
    def cap_radius(self) -> float:
        """To its flats. Its holes lie two pins inside them."""
        return self.pipe.radius + 4 * self.rope.pin

    @property
    def winch(self) -> float:
        """The rating to buy."""
        return winch_rating(self.lift.winch)

    @property
    def figures(self) -> dict[str, float]:
        return gin_figures(self.lift.gin, self.lift.winch)


def _fork_length(collar: Collar) -> float:
    """From the bolt to the gin pole's sole, which then clears the lug when the pole lies along the mast."""
    return round_up(max(collar.tall / 2, 1.1 * collar.edge) + 0.005, 0.005)


def size_gin(lift: Lift, mast: Pipe, shop: Workshop, ledger: Ledger, guy: Rope | None = None) -> Gin:
    """If it is given a `guy`, its stays are of that rope and it is of the mast's pipe, as far as those are enough."""
    steel, thrust, pull = shop.steel, lift.thrust, lift.pull
    on_stays = thrust - lift.winch.imag
    ropes = [guy, *shop.ropes] if guy else shop.ropes
    rope = ledger.choose("lifting ropes", ropes, lambda each: [rope_check("lifting-ropes", RAISING, pull, each)])

    def bending(pipe: Pipe) -> float:
        """The winch and the stay pull down on opposite sides of the cap."""
        return max(abs(lift.winch.imag - on_stays) * (pipe.radius + 2 * rope.pin), thrust * pipe.radius / 2)

    def pipe_checks(pipe: Pipe) -> list[Check]:
        share = float(buckling_share(lift.gin / math.sqrt(pipe.inertia / pipe.area), steel))
        stress = thrust / pipe.area / share + bending(pipe) / pipe.modulus
        return [stress_check("gin-pole.buckling", RAISING, stress, steel)]

    pipes = [each for each in shop.pipes if each.size >= _THINNEST_GIN]
    pipe = ledger.choose("gin pole", shop.sharing([mast, *pipes] if guy else pipes), pipe_checks)
    bolt, collar, fork = _size_foot(lift, mast, pipe, shop, ledger)

    def cap_checks(plate: float) -> list[Check]:
        on_cap = max(lift.winch.imag, on_stays) * 2 * rope.pin / pipe.size
        # Each half of the pipe presses on the sole 2 r / π from the middle, where the forks are.
        on_sole = thrust / 2 * 0.64 * pipe.radius / pipe.size
        return [
            plate_check("gin-cap", RAISING, max(on_cap, on_sole), plate, steel),
            eye_check("gin-cap", RAISING, pull, rope.pin, plate, steel),
        ]

    cap = choose_plate(ledger, "gin pole's cap", cap_checks, 0.008, shop=shop)
    start, end = _fork_length(collar) + cap, round(lift.gin - collar.eye, 2)
    # A joint is bent by the pole's own weight as it is hauled up, and later by the thrust on its bow.
    moment = max(GRAVITY * steel.density * pipe.area * lift.gin**2 / 8, bending(pipe) + thrust * lift.gin / 100)
    flange = size_flange("gin-flanges", pipe, [(RAISING, Wrench(moment=moment * Y))], shop, of_flange := Ledger())
    foot = cap * math.pi * _sole_radius(pipe) ** 2 + 2 * fork * (start + collar.edge) * pipe.size
    lumps = [
        (start - 0.01, steel.density * foot),
        (end, steel.density * cap * 3.32 * (pipe.radius + 4 * rope.pin) ** 2),
    ]
    if joints := joints_in(pipe, start, end, lumps, lambda _: flange.mass):
        ledger.extend(of_flange)
    stops = (start, *joints, end)
    lengths = Lengths(name="Gin pole", subject="gin-flanges", pipe=pipe, stops=stops, flanges=(flange,) * len(joints))
    return Gin(lift=lift, lengths=lengths, bolt=bolt, collar=collar, fork=fork, cap=cap, rope=rope)


def _size_foot(lift: Lift, mast: Pipe, pipe: Pipe, shop: Workshop, ledger: Ledger) -> tuple[Bolt, Collar, float]:
    """The gin pole's bolt, the collar on the mast, and the thickness of the forks."""
    steel, thrust = shop.steel, lift.thrust

    def joint(bolt: Bolt, record: Ledger) -> tuple[Collar, float]:
        clear = _sole_radius(pipe) + 0.005
        collar = Collar(subject="gin-collar", pipe=mast, heights=(lift.root,), pin=bolt.diameter, clear=clear)
        collar = size_collar(collar, [(RAISING, thrust)], shop, record)

        def fork_checks(plate: float) -> list[Check]:
            share = float(buckling_share(2 * _fork_length(collar) * math.sqrt(12) / plate, steel))  # It may sway.
            stress = thrust / 2 / (plate * min(2 * collar.edge, pipe.size)) / share
            return [
                eye_check("gin-pole.holes", RAISING, thrust / 2, bolt.diameter, plate, steel),
                stress_check("gin-pole.forks", RAISING, stress, steel.at_thickness(plate)),
            ]

        return collar, choose_plate(record, "gin pole's fork", fork_checks, 0.006, shop=shop)

    def bolt_checks(bolt: Bolt) -> list[Check]:
        # It bends as a pin (EN 1993-1-8, figure 3.11). A pull of 8 M / d stresses its thread as much.
        collar, fork = joint(bolt, Ledger())
        moment, root = thrust / 8 * (collar.plate + 4 * PLAY + 2 * fork), math.sqrt(4 * bolt.area / math.pi)
        return [bolt_check("gin-bolt", RAISING, bolt, 8 * moment / root, thrust / 2)]

    bolt = ledger.choose("gin pole's bolt", shop.sharing(shop.bolts_between(0.012)), bolt_checks)
    return bolt, *joint(bolt, ledger)


def gin_pole(gin: Gin, mast: str, held_by: str, bench: Bench) -> Group:
    """The gin pole, and the winching of the part `mast`. Its stays go to what the steps call `held_by`."""
    along = at((-gin.collar.eye, 0, gin.lift.root), z=-X, x=Y)
    fork, gap = _weld(gin, along, bench), gin.collar.plate + 2 * PLAY
    seat = along @ at((-gap / 2 - gin.fork) * X, z=X)
    bolts = bench.bolts("Gin", gin.bolt, [seat], gap + 2 * gin.fork, LOOSE)
    how = "Lay the gin pole along the top of the mast, on padding, and bolt its forks to their lug."
    parts = ["gin-collar-lug", gin.lengths.ids[0], "gin-sole", fork.id]
    checks = ["gin-bolt", "gin-pole.holes", "gin-collar.holes"]
    bench.join("bolted", "gin-pole", [parts, bolts], how, checks=checks, stage=Stage.RAISE, title=_RIGGING)
    bolt_together(gin.lengths, along, Stage.RAISE, bench, _RIGGING)
    how = (
        f"Shackle the stays from its cap to {held_by}. Lead a side line from the cap to a stake on each side, in line "
        "with the pivot. Hook the winch between the cap and its own anchor. Prop the cap as high as you can reach, and "
        "winch the gin pole upright against its stays, with a helper tending each side line. Then tie those off. "
        "Tie the rotor to the support with a loop of cord that is long enough to be undone and pulled off from the "
        "ground."
    )
    bench.advise(Stage.RAISE, how, title=_RIGGING)
    _tackle(gin, bench)
    straight = "If the mast bows, set it down and shorten the stay where it sags. " if gin.lift.points[1:] else ""
    how = (
        "Lift it a hand's breadth and check every rope. The "
        f"pull is greatest then: {abs(gin.lift.winch) / GRAVITY:.0f} kg. {straight}Lower it until the trestle just "
        f"bears, and tighten each stay's grips to {gin.rope.grip.torque:g} N m again, with the stay still taut. Check "
        "them before every later use. Then winch on slowly. Near upright the gin pole's weight pulls it over, so hold "
        "it back with a line from the far side."
    )
    bench.advise(Stage.RAISE, how, caution=KEEP_CLEAR, raises=(mast, "gin pole and winch"))
    return bench.group("Gin pole")


def _weld(gin: Gin, along: Array, bench: Bench) -> Part:
    """Makes the gin pole along the z of a frame at its bolt, and returns its forks."""
    pipe, pin, reach, gap = gin.pipe, gin.rope.pin, _fork_length(gin.collar), gin.collar.plate + 2 * PLAY
    pipes = cut_lengths(gin.lengths, along, bench)
    rim = max(_sole_radius(pipe), math.hypot(gap / 2 + gin.fork, gin.collar.edge))
    half = math.sqrt(rim**2 - (gap / 2 + gin.fork) ** 2)
    sole = bench.plate("Gin sole", disc(round_up(2 * rim, 0.002)), gin.cap, [along @ at(reach * Z)])
    flat = hull(octagon((0, 0), gin.collar.edge), [(reach, -half), (reach, half)]).drilled(gin.bolt.hole)
    places = [along @ at(x * X, z=X, x=Z) for x in (-gap / 2 - gin.fork, gap / 2)]
    fork = bench.plate("Gin fork", flat, gin.fork, places, notes="Two of them hold the bolt close beside the lug.")
    how = (
        f"Weld the two forks square on the middle of the sole, {mm(gap)} mm apart, along their outer faces, with a rod "
        "through them to keep the holes in line."
    )
    bench.weld(
        "gin-fork", [sole, fork], how, leg=fillet(gin.fork), all_round=False, checks=["gin-pole.forks", "gin-cap"]
    )
    how = "Weld the sole's other face square on the gin pole's lower end."
    bench.weld("gin-sole", [pipes[0], sole], how, leg=fillet(pipe.wall), checks=["gin-pole.buckling", "gin-cap"])
    flat = hull(octagon((0, 0), gin.cap_radius)).drilled(pin + PLAY, circle_points(4, gin.cap_radius - 2 * pin, 0))
    notes = "For the stays, the winch and two side lines."
    cap = bench.plate("Gin cap", flat, gin.cap, [along @ at(gin.lengths.stops[-1] * Z)], notes=notes)
    how = "Weld the cap on the gin pole's upper end, with two of its holes in line with the gap between the forks."
    if pipes[1:]:
        how += " Lay the lengths end to end, with their flanges' marks together, to line those up."
    weld_flanges(gin.lengths, along, ["gin-pole.buckling"], bench)
    bench.weld("gin-cap", [pipes[-1], cap], how, leg=fillet(pipe.wall), checks=["gin-cap", "gin-pole.buckling"])
    return fork


def how_to_lower(releasing: str, bench: Bench) -> None:
    """Tells how a hinged support comes down. `releasing` is what frees it, once the winch has taken the strain."""
    how = (
        "Stop the rotor "
        "from the ground: close the stop switch and lock it, or use its brake or furling line. Wait until it only "
        "creeps. Set the trestle where the top will land. Rig the gin pole, its side lines and the winch as for "
        f"raising, and take up the winch's slack. {releasing} Start it leaning with a line from the far side, and let "
        "the winch out slowly. The pull grows all the way down. Tie the rotor as soon "
        "as you can reach it."
    )
    caution = f"All work on the turbine is done with it lowered; never climb the support. {KEEP_CLEAR}"
    bench.advise(Stage.RAISE, how, caution=caution, title="Know how to lower it")
    what = (
        "Stop the rotor from the ground and lower it, as the step 'Know how to lower it' says, for every job on the "
        "turbine. Never climb the support."
    )
    bench.maintain(When.HALF_YEAR, what)


def _tackle(gin: Gin, bench: Bench) -> None:
    """Lists the stays, the winch and the side lines, which are not modelled."""
    lift, ends = gin.lift, 2 * len(gin.lift.points)
    length = sum(math.hypot(lift.gin, each - lift.root) + 2 * (gin.rope.turned_back + SPARE) for each in lift.points)
    stay = bench.consumable("Gin stay", wire_rope(gin.rope, math.ceil(length)))
    shackle = rated("shackle", gin.rope.pin, lift.pull)
    bench.consumable("Gin shackle", shackle, copies=ends + 2)
    bench.consumable("Gin thimble", f"thimble for {gin.rope} wire rope", copies=ends)
    grips("Gin rope grip", gin.rope, ends, bench)
    reach = math.ceil(abs(complex(lift.distance + lift.root, lift.gin)) + 2)
    winch = f"self-braking lifting winch or rope hoist, {gin.winch / GRAVITY:.0f} kg, with {reach} m of rope"
    notes = f"It pulls {abs(lift.winch) / GRAVITY:.0f} kg as the lift begins. Keep its maker's eye: use no grips on it."
    bench.consumable("Winch", winch, notes=notes)
    lines = bench.consumable("Side lines", stock.rope("10 mm polyester rope", math.ceil(4 * lift.distance)))
    out, hole = lift.gin - gin.collar.ring - 2.5 * gin.rope.pin, lift.root + gin.cap_radius - 2 * gin.rope.pin
    spans = " and ".join(f"{math.hypot(out, each - hole):.2f}" for each in lift.points)
    stays = "each stay" if lift.points[1:] else "the stay"
    spanning = "With their shackles, the stays" if lift.points[1:] else "With its shackles, it"
    how = f"{eye_step(gin.rope, stays)} {spanning} must span {spans} m."
    bench.advise(Stage.FIT, how, title="Make the gin pole's stays", sketch=eye_of(gin.rope))
    bench.maintain(When.YEAR, "Look for broken wires and chafe, and again before every lift.", [stay, lines])
