"""The brake of a windpump whose tail cannot fold. A spring applies it, and the pull-out's wire holds it off."""

from dataclasses import replace

from windwright.base.numbers import round_up
from windwright.components.blades.blade import Blade
from windwright.components.protection.brake import Brake, DiscRoom, size_brake
from windwright.model.workshop import Workshop
from windwright.structure.checks import Ledger

_DISC_SHARE, _SMALLEST_DISC = 0.08, 0.09  # Its radius: in the rotor's, and at least.
_SHARE = 0.6  # Of the short circuit's torque. With its margin, the brake then asks no more of the shaft than that does.
_OF_A_STORM = ("brake.stopping-the-rotor", "brake.holding-the-rotor")  # This brake is no storm protection.


def size_hand_brake(blade: Blade, room: DiscRoom, shop: Workshop, ledger: Ledger) -> Brake:
    """A disc brake that stops the running rotor."""
    run, record = blade.running, Ledger()
    torque = _SHARE * run.short_circuit_torque
    radius = round_up(max(_SMALLEST_DISC, _DISC_SHARE * run.radius, room.least_radius), 0.005)
    brake = size_brake((torque, torque), run.blades * blade.span.inertia, run.speed, radius, room.under, shop, record)
    ledger.extend(replace(record, checks=[check for check in record.checks if check.subject not in _OF_A_STORM]))
    return replace(brake, by_wire=True)
