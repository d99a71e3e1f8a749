"""Arrays kept on disk between runs. A damaged or read-only cache only costs time."""

import contextlib
import functools
import hashlib
import importlib.metadata
import os
import uuid
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import platformdirs

_LIBRARIES = ("cadquery", "cadquery-ocp", "ezdxf", "matplotlib", "reportlab", "shapely", "trimesh")
_MOST_BYTES = 200e6  # Of each kind.
# An .npz carries a checksum, so damage shows as an error.
_DAMAGE = (OSError, ValueError, KeyError, EOFError, NotImplementedError, RuntimeError, zipfile.BadZipFile)


def cached(kind: str, key: bytes, compute: Callable[[], Sequence[np.ndarray]]) -> list[np.ndarray]:
    """`key` must hold all that the result depends on."""
    root = os.environ.get("WINDWRIGHT_CACHE") or platformdirs.user_cache_dir("windwright")
    path = Path(root, kind, f"{hashlib.sha256(key).hexdigest()[:32]}.npz")
    with contextlib.suppress(*_DAMAGE), path.open("rb") as stream:
        kept = np.load(stream)
        return [kept[f"arr_{n}"] for n in range(kept["count"])]
    arrays, draft = list(compute()), path.with_stem(uuid.uuid4().hex)
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        _trim(path.parent)
        try:
            np.savez(draft, *arrays, count=len(arrays))
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    return arrays


@functools.cache
def _trim(folder: Path) -> None:
    """Once in a run, the oldest go."""
    held = 0
    for stat, path in sorted(((each.stat(), each) for each in folder.glob("*.npz")), key=lambda one: -one[0].st_mtime):
        if (held := held + max(stat.st_size, 40_000)) > _MOST_BYTES:  # Small files cost time, if not space.
            path.unlink(missing_ok=True)


@functools.cache
def program() -> bytes:
    """A hash of Windwright's own files, and of the versions of the libraries that shape what it writes."""
    digest = hashlib.sha256()
    for name in _LIBRARIES:
        with contextlib.suppress(importlib.metadata.PackageNotFoundError):
            digest.update(importlib.metadata.version(name).encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.*")):
        if "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.digest()
