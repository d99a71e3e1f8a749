from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import ROOT

from windwright import InputError
from windwright.airfoil.coordinates import read_coordinates
from windwright.airfoil.library import find_airfoil
from windwright.airfoil.naca import naca
from windwright.airfoil.neural import polar_of
from windwright.airfoil.polar import ALPHA
from windwright.airfoil.shape import X
from windwright.base.cache import cached

CLARK_Y = ROOT / "airfoils" / "clark-y.dat"
POINTS = np.loadtxt(CLARK_Y, skiprows=1)
NOSE = int(POINTS[:, 0].argmin())


def lines(points, form="{:.6f} {:.6f}"):
    return "\n".join(form.format(*point) for point in points) + "\n"


def test_naca_0012_has_the_ordinates_of_abbott_and_von_doenhoff():
    assert np.interp([0.1, 0.3, 0.7, 1], X, naca("0012").upper) == approx(
        [0.04683, 0.06002, 0.03664, 0.00126], abs=1e-4
    )


@pytest.mark.parametrize(
    ("name", "thickness", "camber"),
    [("naca4412", 0.12, 0.04), ("NACA-23015", 0.15, 0.018), ("Clark Y", 0.117, 0.034), ("SG6043", 0.10, 0.055)],
)
def test_published_thickness_and_camber(run, name, thickness, camber):
    described = run("airfoil", name, "--json").json
    assert (described["thickness"], described["camber"]) == approx((thickness, camber), abs=0.002)
    assert len(described["alpha_deg"]) == len(described["cl"]) == len(described["cd"])


@pytest.mark.parametrize(
    "text",
    [
        lines(POINTS),
        "Reversed\n" + lines(POINTS[::-1]),
        "Per cent\n" + lines(POINTS * 100),
        "Semicolons\nx;y\n" + lines(POINTS, "{:.6f};{:.6f}").replace(".", ",") + "\nEnd of table\n",
        f"Lednicer\n{NOSE + 1}. {len(POINTS) - NOSE}.\n\n{lines(POINTS[NOSE::-1])}\n{lines(POINTS[NOSE:])}",
    ],
    ids=lambda text: text[:8],
)
def test_every_layout_of_coordinates_gives_one_shape(write, text):
    assert read_coordinates(write(text, "foil.dat")).outline() == approx(read_coordinates(CLARK_Y).outline(), abs=1e-5)


def test_a_bad_row_is_named(write):
    with pytest.raises(InputError, match=r"foil.dat:12: '0.5 O.04' is not a pair"):
        read_coordinates(write(f"Typo\n{lines(POINTS[:10])}0.5 O.04\n{lines(POINTS[10:])}", "foil.dat"))


@pytest.mark.parametrize("path", sorted((ROOT / "airfoils").glob("*.dat")), ids=lambda path: path.stem)
def test_polars_go_round_the_circle_without_a_jump(path):
    polar = polar_of(find_airfoil(path.stem, Path()))
    cl, cd = polar.at(2e5)
    assert (cl[0], cd[0]) == approx((cl[-1], cd[-1]), abs=1e-9)
    assert np.abs(np.diff(cl)).max() < 0.25
    assert cd.min() > 0
    assert 1 < np.interp(np.pi / 2, ALPHA, cd) < 2


def test_a_symmetric_section_has_thin_airfoil_lift_and_less_drag_at_speed():
    polar = polar_of(naca("0012"))
    assert np.interp(np.radians([-4, 0, 4]), ALPHA, polar.at(4e6)[0]) == approx([-0.44, 0, 0.44], abs=0.025)
    assert polar.at(4e6)[1].min() < polar.at(1e5)[1].min() / 2


def test_the_cache_is_used_and_survives_damage(tmp_path, monkeypatch):
    monkeypatch.setenv("WINDWRIGHT_CACHE", str(tmp_path))

    def kept(value):
        return cached("polars", b"key", lambda: [np.full(2, value)])[0].sum()

    assert kept(1) == kept(0) == 2
    next(tmp_path.rglob("*.npz")).write_bytes(b"PK\3\4 damaged")
    assert kept(0) == 0


@pytest.mark.parametrize(
    ("name", "thickness"),
    [
        *{"NACA 0012": 0.12, "NACA 4412": 0.12, "Clark Y": 0.117, "FX 77-W-153": 0.153, "LS(1)": 0.17}.items(),
        *{"Cambered plate": 0.01, "Eppler E220": 0.1148, "NREL S-822": 0.16, "NREL S-819": 0.21}.items(),
        *{"GOE 417 A": 0.032, "E317 MOD": 0.038}.items(),
    ],
)
def test_rosatos_table_4_3_by_its_own_names(run, name, thickness):
    assert run("airfoil", name, "--json").json["thickness"] == approx(thickness, abs=0.003)


@pytest.mark.parametrize(
    ("name", "glide", "angle", "lift"),
    [
        ("sail and pole", 0.1, 5, 0.8),
        ("flat steel plate", 0.1, 4, 0.4),
        ("arched plate 7%", 0.02, 4, 0.9),
        ("arched plate 10%", 0.02, 3, 1.25),
        ("arched plate 7% with tube", 0.05, 5, 0.9),
        ("arched steel plate with tube on concave side, 10 %", 0.05, 4, 1.1),
        ("arched plate with tube on convex side", 0.2, 14, 1.25),
        ("sail wing", 0.05, 2, 1.0),
        ("sail trouser", 0.1, 4, 1.0),
    ],
)
def test_plates_and_sails_are_best_where_jansen_and_smulders_say(run, name, glide, angle, lift):
    described = run("airfoil", name, "--json").json
    cl, cd = np.array(described["cl"]), np.array(described["cd"])
    best = (cl / cd).argmax()
    assert (cd[best] / cl[best], described["alpha_deg"][best], cl[best]) == approx((glide, angle, lift))
