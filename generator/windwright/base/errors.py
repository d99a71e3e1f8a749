"""The errors that a user can act on."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input: where, why, and what to do."""

    source: str
    line: int | None
    cause: str
    fix: str
    key: str = field(default="", compare=False)  # The spec's key that `cause` begins with, if it has one.

    def __str__(self) -> str:
        where = self.source if self.line is None else f"{self.source}:{self.line}"
        return f"{where}: {self.cause}. {self.fix}".rstrip()


class WindwrightError(Exception):
    """Base of the errors that Windwright raises on purpose."""


class InputError(WindwrightError):
    """A spec, file or argument is wrong. The command line exits 2."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class DesignError(WindwrightError):
    """The design fails a check or cannot be made. The command line exits 1."""


class UnadvisedError(DesignError):
    """It gives only its cause, since no change is sure to help. Sizing adds the ones that it has tried."""


class NotANumberError(DesignError):
    """A check is not a number. No search may pass over that to another option."""


class RefusedKeyError(WindwrightError):
    """A component cannot work with the value of a key. `solve` finds its line, and raises InputError."""

    def __init__(self, key: str, cause: str, fix: str) -> None:
        super().__init__(key, cause, fix)
        self.key, self.cause, self.fix = key, cause, fix


class TooLowError(RefusedKeyError):
    """A support does not fit under the hub. If the spec gives no height, `solve` takes the one that is `enough`."""

    def __init__(self, cause: str, enough: float) -> None:
        super().__init__("support.height", cause, f"Give {enough:g} m or more.")
        self.enough = enough


class BadValueError(ValueError):
    """A value that is wrong, before it is known where it was written."""

    def __init__(self, cause: str, fix: str) -> None:
        super().__init__(cause, fix)
        self.cause, self.fix = cause, fix


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """Name the known word that was probably meant; failing that, say `otherwise` or list them all."""
    by_lower = {name.lower(): name for name in known}
    if close := difflib.get_close_matches(word.lower(), by_lower, n=1, cutoff=0.7):
        return f"Did you mean '{by_lower[close[0]]}'?"
    return otherwise or f"Use one of: {', '.join(by_lower.values())}."
