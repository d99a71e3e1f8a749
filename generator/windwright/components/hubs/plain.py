"""The choice between the hubs that hold blades flat and fixed: steel plates, plywood ones, or a wheel's long hub."""

from windwright.components.blades.carved import CarvedBlade
from windwright.components.hubs.hub import PLYWOOD_HUB, STEEL_HUB, Hub, HubRequirements
from windwright.components.hubs.plywood import size_plywood
from windwright.components.hubs.star import size_star
from windwright.components.wheel.long_hub import size_long_hub
from windwright.components.wheel.sizing import WheelBlade
from windwright.structure.checks import Choice, Ledger, all_pass

_MOST_BLADES = 6  # With more, the plywood between the roots is too little to spread their loads.


def size_plain_hub(needs: HubRequirements, nose_cone: bool, ledger: Ledger) -> Hub:
    """The lightest hub that passes, of the materials that `needs` allows. One that plywood does not suit is steel."""
    blade = needs.blade
    if isinstance(blade, WheelBlade):
        return size_long_hub(needs, ledger)
    suited = PLYWOOD_HUB in needs.materials and blade.running.blades <= _MOST_BLADES and not nose_cone
    if not suited or not isinstance(blade, CarvedBlade):
        return size_star(needs, nose_cone, ledger)
    if STEEL_HUB not in needs.materials:
        return size_plywood(needs, blade.wood, ledger)
    of_steel, of_plywood = Ledger(), Ledger()
    steel, plywood = size_star(needs, nose_cone, of_steel), size_plywood(needs, blade.wood, of_plywood)
    better = all_pass(of_plywood.checks) and (plywood.mass < steel.mass or not all_pass(of_steel.checks))
    material, reason = PLYWOOD_HUB if better else STEEL_HUB, "the lighter of those that pass"
    ledger.choices.append(Choice("hub's plates", "rotor.hub.material", material, False, reason))
    ledger.extend(of_plywood if better else of_steel)
    return plywood if better else steel
