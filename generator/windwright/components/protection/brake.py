"""A steel disc on the rotor's shaft, with a caliper that a spring applies; or a relay that shorts the generator."""

import math
from dataclasses import dataclass, replace

from windwright.base.numbers import RPM, mm, round_up, step_up
from windwright.catalog.customary import as_sold
from windwright.catalog.fasteners import Bolt
from windwright.catalog.fittings import hub_for, hub_stock
from windwright.catalog.sizes import of_plate
from windwright.catalog.stock import SquareTube
from windwright.components.protection.brake_spokes import Spokes, size_spokes
from windwright.components.stock import choose_plate
from windwright.drive.operation import Regime
from windwright.model import shapes
from windwright.model.assembly import Group
from windwright.model.bench import Bench
from windwright.model.flat import disc, rectangle
from windwright.model.frames import at
from windwright.model.joint import Stage, When
from windwright.model.workshop import Workshop
from windwright.structure.cases import BRAKING, OVERSPEED, PARKED
from windwright.structure.checks import Check, Ledger
from windwright.structure.statics import X, Y, Z
from windwright.structure.strength import bolt_check, fillet, stress_check

TRIP, OVERSHOOT = 1.1, 1.2  # In the held speed: where the brake is tripped, and the most that is reached.
GUST = 1.3  # In the last wind that it runs in: what the rotor may meet before it has stopped.
PAD = 0.035  # How far the caliper's jaws reach over the disc.
JAW = 0.025  # The thickness of each.
CALIPER_FOOT = 0.01  # Thickness under the screws of a caliper that stands on the spine.
CALIPER_SHOWN = "Shown as the space that it may take; pack it up to the disc."
BRAKE_HUB = "brake-hub"  # The part's id.
_BESIDE_A_WELD = 0.004
_ROUND_ITS_HUB = 0.012
_MARGIN = 1.5
_QUICKEST = 0.3  # Seconds.
_HEAT = 460 * 150  # Joules that a kilogram of steel takes in warming by 150 K.


@dataclass(frozen=True, kw_only=True)
class DiscRoom:
    """What a level shaft's other parts ask of its brake."""

    under: float  # From the caliper's seat up to the disc's rim.
    least_radius: float = 0.0  # At which the caliper's jaws clear the disc's hub.


@dataclass(frozen=True, kw_only=True)
class Brake:
    torque: float
    radius: float
    disc: float  # Its thickness.
    bolt: Bolt
    seat: float  # Thickness of the plate that is tapped for the caliper.
    delay: float  # The time in which it must bite, once the load is lost.
    by_wire: bool = False  # Whether a wire holds it off, and not a current.
    spokes: Spokes | None = None  # If its disc has windows.

    @property
    def force(self) -> float:
        """The drag of the pads, in N."""
        return self.torque / (self.radius - PAD / 2)

    @property
    def width(self) -> float:
        """The room along the disc's rim that a caliper takes on an upright spine's cap."""
        return 3 * self.bolt.socket + 0.01

    @property
    def screws_at(self) -> float:
        """How far from the shaft the screws of a caliper on an upright spine's cap are, outside the disc."""
        return self.radius + 0.005 + self.bolt.socket / 2

    @property
    def caliper_length(self) -> float:
        """The room along the shaft that a caliper takes on the spine, with its two screws."""
        return round_up(self.disc + 2 * JAW + 2 * self.bolt.socket, 0.005)


def brake_torque(driving: float) -> float:
    """The rating that overcomes the rotor's greatest torque."""
    return step_up(_MARGIN * driving, 10 ** math.floor(math.log10(_MARGIN * driving) - 1))


def caliper_seat(bolt: Bolt, shop: Workshop) -> float:
    """The thickness of a tapped plate in which the caliper's screws end, short of the spine beneath it."""
    return shop.plate_at_least(_least_seat(bolt))


def _least_seat(bolt: Bolt) -> float:
    return max(bolt.diameter + 0.006, bolt.engagement(CALIPER_FOOT) + 0.001)


def on_a_cap(brake: Brake, *, reach: float, far_side: float, shop: Workshop) -> Brake:
    """The brake of an upright spine, whose end is `reach` under the disc. Its screws pass through the whole caliper.

    Long screws come in coarser steps. Unless they are clear of the spine's `far_side` and its weld, the cap is made
    thick enough that they end inside it.
    """
    caps = [each for each in shop.plates if each >= _least_seat(brake.bolt) - 1e-9]
    if brake.screws_at - brake.bolt.diameter / 2 < far_side + _BESIDE_A_WELD:
        depth = reach + brake.disc + JAW
        caps = [each for each in caps if each >= brake.bolt.engagement(depth - each) + 0.001] or caps
    # A shared plate that is far thicker would leave the caliper's lower jaw no room under the disc.
    roomy = [each for each in caps if each <= reach - JAW] or caps[:1]
    return replace(brake, seat=shop.first(roomy, of_plate))


def with_windows(brake: Brake, *, flange: float, shop: Workshop, ledger: Ledger) -> Brake:
    """The brake, with windows in its disc if that is wide enough. It is clamped on a `flange` of this diameter."""
    spokes = size_spokes(
        flange=flange / 2,
        track=brake.radius - PAD,
        thickness=brake.disc,
        torque=brake.torque,
        drag=brake.force,
        shop=shop,
        ledger=ledger,
    )
    return replace(brake, spokes=spokes)


def size_brake(
    driving: tuple[float, float],
    inertia: float,
    top: float,
    radius: float,
    height: float,
    shop: Workshop,
    ledger: Ledger,
) -> Brake:
    """`driving` is the rotor's torque at its `top` speed, and in the storm. The pads are `height` over their seat."""
    torque = brake_torque(max(driving))
    # The wind goes on driving the rotor while it slows.
    heat, force = inertia * top**2 / 2 * torque / (torque - driving[0]), torque / (radius - PAD / 2)

    def disc_checks(thickness: float) -> list[Check]:
        rim = shop.steel.density * thickness * math.pi * (radius**2 - (radius - PAD) ** 2)
        return [Check("brake-disc.heat-of-one-stop", BRAKING.id, heat, _HEAT * rim, "J")]

    def bolt_checks(bolt: Bolt) -> list[Check]:
        lever = height + PAD + bolt.socket
        return [bolt_check("caliper-screws", BRAKING, bolt, force * lever / (2 * bolt.socket), force / 2)]

    thickness = choose_plate(ledger, "brake disc", disc_checks, max(0.004, radius / 50), shop=shop)
    bolt = ledger.choose("caliper screws", shop.sharing(shop.bolts), bolt_checks)
    ledger.add(holding_checks(driving, torque))
    seat, seconds = caliper_seat(bolt, shop), delay(driving[0], inertia, top)
    return Brake(torque=torque, radius=radius, disc=thickness, bolt=bolt, seat=seat, delay=seconds)


def least_disc(bore: float) -> float:
    """The radius of a disc whose caliper clears the weld round its hub, on a shaft of this bore."""
    return round_up(hub_for(bore).diameter / 2 + _ROUND_ITS_HUB + PAD, 0.005)


def hub_check(brake: Brake, bore: float, shop: Workshop) -> Check:
    """The check of the weld round a disc's hub, whose throat equals the disc's thickness, on a shaft of this bore."""
    across = hub_for(bore).diameter
    shear = (brake.torque / (across / 2) + brake.force) / (math.pi * across * brake.disc)
    return stress_check("brake-disc.at-its-hub", BRAKING, math.sqrt(3) * shear, shop.steel)


def holding_checks(driving: tuple[float, float], torque: float) -> list[Check]:
    return [
        Check("brake.stopping-the-rotor", OVERSPEED.id, driving[0], torque, "N m"),
        Check("brake.holding-the-rotor", PARKED.id, driving[1], torque, "N m"),
    ]


def delay(driving: float, inertia: float, top: float) -> float:
    """The seconds that an unloaded rotor takes from the speed that trips the brake to its `top` one."""
    return (1 - TRIP / OVERSHOOT) * top * inertia / max(driving, 1e-6)


def said_of_brake(regime: Regime, torque: float, seconds: float) -> tuple[dict[str, float], str, str, tuple[str, ...]]:
    """Its figures, its headline, its limit and its warnings."""
    held = regime.speed / RPM
    holding = f"the generator holds {held:.0f} rpm, and " if regime.held else ""
    quick = (
        f"This light rotor speeds up quickly: with its load lost, the brake has only {seconds:.2g} s to bite. Have the "
        "controller also trip it as soon as the current fails."
    )
    return (
        {"speed_rpm": held, "trip_rpm": TRIP * held, "brake_torque_n_m": torque, "brake_delay_s": seconds},
        f"{torque:.0f} N m; {holding}the brake trips at {TRIP * held:.0f} rpm or {regime.last:g} m/s",
        f"The rotor is safe only with its brake, which must bite within {seconds:.2g} s of an overspeed, and whenever "
        "its power fails. Its controller is not designed here, and the power that holds it off is not taken from "
        "the yield.",
        (quick,) if seconds < _QUICKEST and regime.held else (),
    )


def caliper(brake: Brake) -> str:
    """What a shop is asked for."""
    return (
        f"spring-applied, {'cable' if brake.by_wire else 'electrically'} released brake caliper, "
        f"{round_up(brake.force, 50):g} N at the rim of a "
        f"{mm(brake.disc)} mm disc, for {brake.torque:g} N m"
    )


def disc_brake(brake: Brake, bore: float, frame: SquareTube, drop: float, bench: Bench) -> Group:
    """The disc between a level shaft's bearings, and its caliper, from a bench in the drive's frame at the disc."""
    turning, place, across = bench.using(moves="rotor"), at(-brake.disc / 2 * Z), hub_for(bore).diameter
    flat, notes = (
        disc(2 * brake.radius).drilled(across),
        "Must be flat. Leave its rim unpainted; stainless steel is better.",
    )
    plate = turning.plate("Brake disc", flat, brake.disc, [place], notes=notes, bare=True)
    stock = f"{hub_stock(hub_for(bore))}, {as_sold(bore)} bore, for {brake.torque:g} N m"
    shape = shapes.extruded(disc(across).drilled(bore), max(hub_for(bore).length, brake.disc))
    hub = turning.bought("Brake hub", stock, shape, [place], notes="Bore the disc to suit it.")
    how = "Take the taper bush out of the hub. Weld the disc flush on its end, in short, opposite runs to keep it flat."
    bench.weld("brake-hub", [plate, hub], how, leg=fillet(brake.disc), checks=["brake-disc.at-its-hub"])

    # Standing on the spine: z is up, and y runs along the shaft.
    bench, bolt, length = bench.using(base=bench.base @ at(-drop * Y, z=Y, x=X)), brake.bolt, brake.caliper_length
    holes = [(0.0, side * (length - bolt.socket) / 2) for side in (1, -1)]
    width = max(frame.size, 0.05)
    flat, notes = rectangle(width, length), f"Drill and tap its holes to suit your caliper, {bolt} or larger."
    seat = bench.plate(
        "Caliper seat", flat.drilled(bolt.diameter, holes), brake.seat, [at()], notes=notes, small_tools=(bolt.tap,)
    )
    how = "Weld the caliper's seat all round on the spine, half-way between the posts, with its holes along the spine."
    unchecked = "Its weld runs all round the seat, and has many times the section of the two screws that load it."
    bench.weld("caliper-seat", ["spine", seat], how, leg=fillet(frame.wall), unchecked=unchecked)

    rim, foot = drop - brake.radius - brake.seat, shapes.extruded(flat.drilled(bolt.hole, holes), CALIPER_FOOT)
    jaws = shapes.lifted(shapes.block(2 * width, brake.disc + 0.002, 2 * PAD), rim - 0.002)
    shape = shapes.cut(shapes.joined(foot, shapes.block(width, brake.disc + 2 * JAW, rim + PAD)), jaws)
    body = bench.bought("Brake caliper", caliper(brake), shape, [at(brake.seat * Z)], notes=CALIPER_SHOWN)
    how = "Set the disc over the middle of the caliper's seat. Put in its key, and tighten its taper bush."
    bench.join("fit", "brake-key", ["shaft", hub], how, unchecked="The hub is bought for the brake's torque.")
    seats = [at((x, y, brake.seat + CALIPER_FOOT), z=-Z) for x, y in holes]
    screws = bench.screws("Caliper", bolt, seats, CALIPER_FOOT)
    how = (
        f"Release the caliper as its maker says, and slide it on from the side, with its pads on the outer {mm(PAD)} "
        "mm of the disc. Screw it to its seat with thread locker, and let it bite."
    )
    bench.join("bolted", "caliper", [seat, body, screws], how, checks=["caliper-screws"])
    return bench.group("Brake")


def caliper_control(regime: Regime, bench: Bench) -> Group:
    controller(regime, "cut the caliper's current", bench)
    return bench.group("Brake control")


def brake_relay(watts: float, regime: Regime, side: float, drop: float, end: float, bench: Bench) -> Group:
    """The relay that shorts a generator of this rating, in the drive's frame. The spine has this `side` and `end`."""
    relay = bench.bought(
        "Brake relay",
        f"three-pole contactor, closed without power, for the short-circuit current of a {watts:g} W generator",
        shapes.block(side, 0.07, 0.05),
        [at((side / 2, -drop - side / 2, end - 0.045), z=X, x=Y)],
        mass=0.5,
        notes="In a sealed box, strapped to the spine, so that a broken cable cannot part it from the generator.",
    )
    how = "Strap the relay's box to the side of the spine, at its rear end, with two stainless steel bands."
    bench.join("tied", "brake-relay", ["spine", relay], how, unchecked="Two steel bands hold a box of half a kilogram.")
    bench.advise(Stage.WIRE, "Wire the relay's contacts straight across the generator's terminals.")
    controller(regime, "drop the relay", bench)
    return bench.group("Brake")


def controller(regime: Regime, action: str, bench: Bench) -> None:
    """Adds what trips a brake, and the work of setting it. `action` is what it must then do."""
    trips = (
        f"above {TRIP * regime.speed / RPM:.0f} rpm, in a wind above {regime.last:g} m/s, and when its own power fails"
    )
    part = bench.consumable("Brake controller", "speed switch, anemometer and relay", notes=f"Must {action} {trips}.")
    if regime.held:
        bench.advise(
            Stage.CONNECT,
            f"If the generator has a tracking controller, set it to hold {regime.speed / RPM:.0f} rpm at most.",
        )
    else:
        bench.consumable("Brake supply", "12 V battery and solar panel", notes="To hold the brake off, day and night.")
    bench.advise(Stage.CONNECT, f"Wire the brake to bite {trips}. Test each of the three before the rotor first runs.")
    bench.maintain(When.HALF_YEAR, "Trip the brake in each of its three ways, and see that it stops the rotor.", [part])
