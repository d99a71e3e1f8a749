"""A fast blade is narrow and hard pressed. If it or its head cannot be made, the defaults that press it are eased."""

from windwright.base.errors import DesignError
from windwright.sizing.conditions import Conditions
from windwright.sizing.horizontal.turbine import HorizontalSizer
from windwright.spec.schema import Spec, written
from windwright.structure.checks import worst

# Shares of the tip speed ratio and of control.wind, in the order of what they cost.
_STEPS = ((1, 0.82), (0.8, 1), (0.8, 0.82), (0.8, 0.68), (0.65, 1), (0.65, 0.68), (0.5, 1), (0.5, 0.68))
_TSR, _WIND = "rotor.tip_speed_ratio", "control.wind"
_LEAST_WIND = 6.0
_CURABLE = 1.5  # A head that fails by more has outgrown the stock.


def eased(spec: Spec, conditions: Conditions, radius: float) -> tuple[Spec, HorizontalSizer]:
    """A key that the spec gives is never changed, but the error names a value that would do."""
    first = HorizontalSizer(spec, conditions, radius)
    trouble, reported = _trouble(first)
    if not trouble or spec.rotor.stations:
        return spec, first
    now = {_TSR: first.tsr, _WIND: spec.control.wind}
    given = {key for key in now if written(spec, key)}
    steps = [
        (round(tsr * now[_TSR], 1), max(round(wind * now[_WIND], 1), min(_LEAST_WIND, now[_WIND])))
        for tsr, wind in _STEPS
    ]
    changes = [
        {key: value for key, value in zip(now, step, strict=True) if abs(value - now[key]) > 0.051}
        for step in dict.fromkeys(steps)
    ]
    free = [each for each in changes if each and not given & each.keys()]
    for change in free + [each for each in changes if given & each.keys() and not reported]:
        words = " and ".join(f"{key} at {value:g}" for key, value in change.items())
        rotor = spec.rotor.model_copy(update={"tip_speed_ratio": change.get(_TSR, spec.rotor.tip_speed_ratio)})
        other = spec.model_copy(
            update={"rotor": rotor, "control": spec.control.model_copy(update={"wind": change.get(_WIND, now[_WIND])})}
        )
        sizer = HorizontalSizer(
            other,
            conditions,
            radius,
            (f"With the usual values this rotor fails its checks, so it is made with {words}.",),
        )
        if not _passes(sizer):
            continue
        if change not in free:
            raise DesignError(f"{trouble} It passes with {words}.")
        return other, sizer
    return spec, first


def _passes(sizer: HorizontalSizer) -> bool:
    try:
        return not any(sizer.failing())
    except DesignError:
        return False


def _trouble(sizer: HorizontalSizer) -> tuple[str, bool]:
    """That no pinned size is to blame for; and whether it still leaves a design worth a report."""
    try:
        of_blade, of_head = sizer.failing()
    except DesignError as error:
        return str(error), False
    if any(check.pinned_by for check in of_blade or of_head):
        return "", True
    if of_blade:
        reported = all(check.case != "design point" for check in of_blade)
        return f"The blade fails its check '{worst(of_blade).part}'.", reported
    curable = of_head and worst(of_head).utilisation < _CURABLE and not any(check.remedy for check in of_head)
    return f"The head fails its check '{worst(of_head).part}'." if curable else "", True
