"""A brake that stops the rotor at control.wind: a spring closes a caliper on a disc. `brake` has the mechanism."""

from windwright.base.numbers import round_up
from windwright.components.blades.blade import Blade
from windwright.components.heads.benches import Places
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.protection.bounds import Bounds, Exposed
from windwright.components.protection.brake import (
    GUST,
    OVERSHOOT,
    Brake,
    DiscRoom,
    brake_torque,
    caliper_control,
    delay,
    said_of_brake,
    size_brake,
)
from windwright.components.protection.protection import Description, Protection
from windwright.components.protection.simulated import Simulated
from windwright.drive.generator import Rating
from windwright.drive.operation import Regime
from windwright.model.assembly import Group
from windwright.structure.checks import Ledger

_DISC_SHARE, _SMALLEST_DISC = 0.1, 0.09  # Its radius: in the rotor's, and at least.


class Braking(Protection):
    """What the protections that stop the rotor have in common."""

    creep = 0.0  # The tip speed ratio at which the brake holds it.

    def regime(self, exposed: Exposed) -> Regime:
        return Regime(self.wind, exposed.tsr * self.wind / exposed.rotor.radius, stops=True)

    def rated_for(self, driving: float, exposed: Exposed, regime: Regime) -> tuple[Rating, float]:
        """The generator's rating and the brake's torque, for a rotor whose torque is at most `driving`."""
        raise NotImplementedError

    def bounds(self, exposed: Exposed) -> Bounds:
        regime = self.regime(exposed)
        top, strongest = OVERSHOOT * regime.speed * exposed.rotor.radius, GUST * regime.last
        driving = exposed.torque(top, strongest), exposed.torque(self.creep * self.gust, self.gust)
        rating, braking = self.rated_for(max(driving), exposed, regime)
        thrust = exposed.thrust(top, strongest)
        return Bounds(regime=regime, rating=rating, tip_speed=top, thrust=thrust, braking=braking, driving=driving)

    def simulated(self, turbine: HorizontalTurbine) -> Simulated:
        return Simulated(
            speed=0.0,
            held=True,
            case="The brake holds the rotor still.",
            left_out=(
                "The brake acts long before the storm, so the stop itself is not simulated. Nor is a failed brake."
            ),
        )

    def describe(self, turbine: HorizontalTurbine) -> Description:
        seconds = delay(turbine.bounds.driving[0], _inertia(turbine.blade), turbine.top_speed)
        figures, headline, limit, warnings = said_of_brake(turbine.regime, turbine.bounds.braking, seconds)
        return Description(
            verb="brakes",
            load_lost="the brake trips, and stops it",
            limit=limit,
            figures=figures,
            headlines={"Brake": headline},
            warnings=warnings,
        )


class MechanicalBrake(Braking):
    def rated_for(self, driving: float, exposed: Exposed, regime: Regime) -> tuple[Rating, float]:
        return exposed.rating(regime), brake_torque(driving)

    def size_brake(self, blade: Blade, bounds: Bounds, room: DiscRoom, ledger: Ledger) -> Brake:
        run = blade.running
        radius = round_up(max(_SMALLEST_DISC, _DISC_SHARE * run.radius, room.least_radius), 0.005)
        return size_brake(bounds.driving, _inertia(blade), run.top_speed, radius, room.under, self.shop, ledger)

    def brake_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        return [places.drive.make("brake", caliper_control, turbine.regime)]


def _inertia(blade: Blade) -> float:
    """The moment of inertia of all the blades about the shaft, in kg m²."""
    return blade.running.blades * blade.span.inertia


COMPONENT = MechanicalBrake
