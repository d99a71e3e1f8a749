"""What each release promised, as scripts/freeze_release.py recorded it in releases/."""

import re
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

import surface
from support import ROOT, read_json

RELEASES = sorted(path.parent for path in (ROOT / "tests" / "releases").glob("*/examples.json"))
JSON_FILES = ("design.json", "manifest.json")

# Released parts that a machine may now lack, and why. A part that is still there must keep its id instead.
MAY_GO = {
    "Sizing chooses between a belt and a coupling.": ("belt", "*-pulley", "coupling"),
    "Sizing chooses whether a pole is stepped, and whether its base is stiffened.": ("joint-*-ring", "base-gusset"),
    "Sizing chooses a spar's tubes, and whether its root is plugged.": ("spar-bush-*", "spar-plug"),
    "A printed hub is made only if it fits the bed; a longer root takes blocks instead.": ("hub-body",),
    "An anchor's plate is no longer cast in on a cross bar, but stands on a rod.": ("*-anchor-bar",),
    "Many slow sheet blades are a braced wheel, which is balanced by weighing its sections.": (
        "spar",
        "spar-?",
        "root-block",
        "balancing-jig",
    ),
    "Rings on fast sheet blades gave no strength, and cost a fifth of the power.": ("inner-ring", "outer-ring"),
    "A large vane is glued to battens, in place of being clamped.": ("vane-clamp",),
    "A sail's grips were one lump, and are now listed for each rope.": ("rope-grips",),
}

# Released specs that pin what the storm's peaks now overload: a check that then fails, and a change that cures it.
OVERLOADED = {
    "numerical-3000": ("blade.storm-furled", "rotor.plank=195 x 95 mm"),
    "extruded-1400": ("blade-bolts.overspeed", "control.wind=7.5 m/s"),
}


@dataclass(frozen=True)
class Machine:
    """One example of a release, and what it gave."""

    spec: Path
    only: list[str] | None  # The kinds of file that were built; None for all.
    kind: dict
    parts: list[str]
    keys: dict[str, dict[str, str]]  # By file.

    def __str__(self):
        return f"{self.spec.parents[1].name}/{self.spec.stem}"


def _machines(release):
    record = read_json(release / "examples.json")
    for name, each in record["examples"].items():
        keys = {file: record["keys of all"][file] | each[file] for file in JSON_FILES}
        spec = release / "specs" / f"{name}.yaml"
        yield Machine(spec=spec, only=each["only"], kind=each["kind"], parts=each["parts"], keys=keys)


MACHINES = [machine for release in RELEASES for machine in _machines(release)]


def broken_keys(released, now):
    """The paths that are gone, or that hold another type. Null may come and go, and a list may be empty."""
    gone = [f"{path} is gone" for path in released if path not in now and not path.endswith("[]")]
    changed = [
        f"{path} was {types}, and is {now[path]}"
        for path, types in released.items()
        if types != "null" and not set(now.get(path, "").split()) <= {*types.split(), "null"}
    ]
    return gone + changed


def lost_parts(released, now):
    """The ids that are gone without a reason. The count of numbered pieces, such as `pole-2`, may change."""

    def unnumbered(name):
        return re.sub(r"-\d+\b", "", name)

    kept, excused = set(map(unnumbered, now)), [pattern for patterns in MAY_GO.values() for pattern in patterns]
    return [name for name in released if unnumbered(name) not in kept and not any(fnmatch(name, p) for p in excused)]


def judge(machine, pack, whole=True):
    """Asserts that a pack of today keeps all that the release's pack of the same spec promised.

    One that is not `whole` has only its lists, so the files and the manifest's keys for them are not asked of it.
    """
    now = surface.machine_in(pack)
    assert read_json(pack / "design.json")["passes"]
    assert {key: now["kind"].get(key) for key in machine.kind} == machine.kind
    for file in JSON_FILES if whole else ["design.json"]:
        assert read_json(pack / file)["format"] == 1
        assert broken_keys(machine.keys[file], now[file]) == [], file
    assert lost_parts(machine.parts, now["parts"]) == [], "keep each id, or give the reason in MAY_GO"
    if whole and machine.only is None:
        files = read_json(machine.spec.parents[1] / "interface.json")["files of a pack"]
        assert [name for name in files if not (pack / name).exists()] == []
