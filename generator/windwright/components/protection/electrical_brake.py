"""A relay on the head shorts the generator, which is made large enough to stop the rotor."""

from dataclasses import replace

from windwright.components.blades.blade import Blade
from windwright.components.heads.benches import Places
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.protection.bounds import Bounds, Exposed
from windwright.components.protection.brake import DiscRoom, brake_relay, holding_checks
from windwright.components.protection.mechanical_brake import Braking
from windwright.components.protection.protection import Description
from windwright.components.protection.simulated import Simulated
from windwright.drive.generator import Rating
from windwright.drive.operation import Regime
from windwright.model.assembly import Group
from windwright.structure.checks import Change, Ledger

SHORTED = 2.0  # A shorted generator's torque, in rated ones.
SHORTING_MARGIN = 1.2


class ElectricalBrake(Braking):
    creep = 0.5  # A shorted generator gives torque only while it turns.

    def rated_for(self, driving: float, exposed: Exposed, regime: Regime) -> tuple[Rating, float]:
        rating = exposed.rating(regime, SHORTING_MARGIN * driving / SHORTED)
        return rating, SHORTED * rating.torque

    def size_brake(self, blade: Blade, bounds: Bounds, room: DiscRoom, ledger: Ledger) -> None:
        """There is no disc, only the generator to check."""
        remedy = "Choose a generator of more load.power, or set control.type to brake."
        checks = holding_checks(bounds.driving, bounds.braking / SHORTING_MARGIN)
        ledger.add(each.with_remedy(remedy, Change("control.type", "brake")) for each in checks)

    def brake_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        spine = turbine.head.frame.size, turbine.drivetrain.drop, turbine.head.rear
        return [places.drive.make("brake", brake_relay, turbine.driven.watts, turbine.regime, *spine)]

    def simulated(self, turbine: HorizontalTurbine) -> Simulated:
        return replace(
            super().simulated(turbine),
            speed=turbine.top_speed / 20,
            held=False,
            shorted=True,
            case="The shorted generator holds the rotor to a crawl.",
        )

    def describe(self, turbine: HorizontalTurbine) -> Description:
        braked = super().describe(turbine)
        alone = (
            "The generator is the only brake. If a winding or its relay fails, the rotor runs away, and it is not "
            "sized for that. Test the brake before each windy season, and let nobody live or work within the blades' "
            "throw."
        )
        if not self.load.kind.wound:
            alone += (
                f" Its maker must confirm that it gives {turbine.bounds.braking:.0f} N m when shorted, at any speed, "
                "and bears the heat."
            )
        return replace(braked, load_lost="a relay on the head shorts the generator", warnings=(alone, *braked.warnings))


COMPONENT = ElectricalBrake
