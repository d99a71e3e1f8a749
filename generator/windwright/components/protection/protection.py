"""What every storm protection of a horizontal axis answers, and the answers that most of them give."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from windwright.aero.horizontal.rotor import HorizontalRotor
from windwright.aero.rotor import Curve
from windwright.components.blades.blade import Blade, thrust_coefficient
from windwright.components.conditions import Conditions
from windwright.components.heads.benches import Places
from windwright.components.heads.layout import HeadLayout
from windwright.components.heads.steering import Steered, Steering, size_fixed_steering
from windwright.components.heads.tail import TailRequirements, fixed_tail
from windwright.components.horizontal import HorizontalTurbine
from windwright.components.hubs.coned import size_coned
from windwright.components.hubs.hub import Hub, HubRequirements
from windwright.components.hubs.plain import size_plain_hub
from windwright.components.protection.bounds import Bounds, Exposed
from windwright.components.protection.brake import Brake, DiscRoom
from windwright.components.protection.simulated import Simulated
from windwright.components.stopping.hand_brake import size_hand_brake
from windwright.components.turbine import Chart
from windwright.model.assembly import Group
from windwright.model.workshop import Workshop
from windwright.spec.control import Control
from windwright.spec.load import Load
from windwright.spec.rotor import Rotor
from windwright.spec.storage import Storage
from windwright.structure.checks import Ledger

_MEAN_SPEED = 0.6  # Of the top speed: about where a free rotor is in the storm's mean wind.


@dataclass(frozen=True, kw_only=True)
class Description:
    """A protection's words and figures, for the report and `design.json`."""

    verb: str  # What the rotor does at control.wind.
    load_lost: str  # What happens if the load is lost.
    limit: str  # What its figures leave out.
    figures: dict[str, Any] = field(default_factory=dict)
    headlines: dict[str, str] = field(default_factory=dict)
    charts: tuple[Chart, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Protection:
    """A kind is a subclass, which is the COMPONENT of its row in `spec.protections`. It keeps no state of its own.

    It must give `bounds` and `describe`. Unless it says otherwise, its rotor has a plain hub and no brake, stands over
    the yaw axis, and is steered by a fixed tail or by being downwind. The methods are listed as they are called.
    """

    rotor: Rotor
    control: Control  # For the sizes that are pinned. Easing may stand in for its wind, so read `wind`.
    load: Load
    storage: Storage
    conditions: Conditions
    shop: Workshop

    pitch_travel: ClassVar[float] = 0.0  # By which it turns each blade toward feather.
    folds: ClassVar[bool] = False  # Whether its tail is hinged, so that a wire can pull it round.
    in_the_hub: ClassVar[str] = ""  # The name of a mechanism that takes room from the blades' roots.

    @property
    def wind(self) -> float:
        """The wind in which it is to start acting, in m/s."""
        return self.conditions.control_wind

    @property
    def gust(self) -> float:
        """The fifty-year gust, in m/s."""
        return self.conditions.wind_class.gust

    def __call__(self, rotor: HorizontalRotor, curve: Curve, tsr: float) -> Bounds:
        """`bounds`, as a blade asks for them."""
        return self.bounds(Exposed(self.load, self.storage, self.conditions, rotor, curve, tsr))

    def usual_offset(self, radius: float) -> float:
        """From the yaw axis sideways to the rotor's axis, to start from."""
        return 0.0

    def bounds(self, exposed: Exposed) -> Bounds:
        """What it lets this rotor reach."""
        raise NotImplementedError

    def size_on_blades(self, blade: Blade, bounds: Bounds, ledger: Ledger) -> Any:
        """Whatever it fixes to the blades. `blade_groups` finds it in the turbine's `on_blades`."""
        return None

    def size_brake(self, blade: Blade, bounds: Bounds, room: DiscRoom, ledger: Ledger) -> Brake | None:
        """A brake on the rotor's shaft, if it has one."""
        return size_hand_brake(blade, room, self.shop, ledger) if self.load.mechanical and not self.folds else None

    def size_hub(self, needs: HubRequirements, ledger: Ledger) -> Hub:
        return (
            size_coned(needs, ledger)
            if needs.blade.running.cone
            else size_plain_hub(needs, self.rotor.nose_cone, ledger)
        )

    def size_steering(self, steered: Steered, ledger: Ledger) -> Steering:
        """The tail and whatever turns the rotor away, with the obstacles that they put in the blades' way."""
        if self.rotor.position == "downwind":
            return Steering(steered.shortest_spine, steered.regime)
        return size_fixed_steering(self.for_tail(steered), steered, ledger)

    def for_tail(self, steered: Steered) -> TailRequirements:
        return TailRequirements(
            running=steered.blade.running,
            thrust_coefficient=thrust_coefficient(steered.blade),
            overhang=steered.layout.overhang,
            wind=self.wind,
            spine=steered.layout.frame,
            control=self.control,
            shop=self.shop,
        )

    def needed_offset(self, layout: HeadLayout, steering: Steering, radius: float) -> float:
        """A wider offset, if the steering cannot work with that of `layout`."""
        return 0.0

    def dwells(self, bounds: Bounds, blades: int) -> tuple[float, ...]:
        """The frequencies in Hz at which it may keep the support shaking for hours."""
        return ()

    def frame_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        """What it puts between the yaw pipe and the spine."""
        return []

    def brake_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        """What it adds to the drive."""
        return []

    def steering_groups(self, turbine: HorizontalTurbine, places: Places) -> list[Group]:
        tail = turbine.steering.tail
        return [places.head.make("tail", fixed_tail, turbine.head, tail)] if tail else []

    def blade_groups(self, turbine: HorizontalTurbine, blades: Group, places: Places) -> list[Group]:
        """The blades with any holes that it needs, and then what it adds to them."""
        return [blades]

    def simulated(self, turbine: HorizontalTurbine) -> Simulated:
        """Its worst storm, as a simulation can hold it."""
        return Simulated(speed=_MEAN_SPEED * turbine.top_speed, case="The load is lost, and the rotor runs free.")

    def describe(self, turbine: HorizontalTurbine) -> Description:
        raise NotImplementedError
