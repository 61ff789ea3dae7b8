"""Stands as inventories keep them: mixed, with totals, and in tonnes or board feet."""
from pathlib import Path

import pytest
from pytest import approx
from shapely.geometry import box
from support import assert_refused, plan, site, write_raster, write_vector

STAND = box(0, 0, 100, 200)
FIGURES = ["volume_m3", "revenue", "felling_cost", "yarding_cost"]
TABLE = ("type,volume_m3_ha,log_m3,density_kg_m3,price_m3\n"
         "FD,500,1.2,800,120\nHW,300,0.6,1000,70\n"
         "MIX,420,0.857142857142857,880,100\n")  # 60 % and 40 %: 1 / (0.6 / 1.2 + 0.4 / 0.6)


def flat(x, y):
    return 500 + 0 * x


def call(fields, *flags, table=TABLE):
    Path("timber.csv").write_text(table)
    Path("units.gpkg").unlink(missing_ok=True)
    return [*site(flat, (STAND, fields)), "--timber", "timber.csv", "--machines", "skidder",
            "--effort", "quick", *flags]


def figures(*args):
    unit, = plan(*args)["units"]
    return [unit[name] for name in FIGURES]


BY_CODE = ["--vegetation-field", "sp"]
IN_PAIRS = ["--vegetation-field", "sp1, sp2,sp3", "--share-field", "p1,p2,p3"]


@pytest.mark.parametrize("fields, flags", [
    ({"sp": "FD60HW40"}, BY_CODE), ({"sp": "hw 40 %, fd 60 %"}, BY_CODE),
    ({"sp": "6FD 4HW"}, BY_CODE), ({"sp": "FD60-HW40"}, BY_CODE),
    ({"sp": "FD:0.6;HW:0.4"}, BY_CODE),
    ({"sp1": "FD", "p1": 60, "sp2": "HW", "p2": 40, "sp3": "", "p3": 0}, IN_PAIRS),
    ({"sp1": "FD", "p1": 5, "sp2": "HW", "p2": 4, "sp3": "fd", "p3": 1}, IN_PAIRS),
    ({"fd": 0.6, "hw": 0.4}, ["--share-field", "FD,HW"]),
])
def test_a_mixed_stand_is_the_mean_of_its_species(fields, flags):
    assert figures(*call(fields, *flags)) == approx(figures(*call({"sp": "MIX"}, *BY_CODE)))


def test_among_many_types_a_code_matches_by_text_then_in_any_case_then_by_number():
    codes = ["fd", "FD", "Hw", "007", "8", "8.0", "-0", *(f"T{i}" for i in range(500))]
    table = TABLE.splitlines()[0] + "".join(
        f"\n{code},300,1,900,{100 + i}" for i, code in enumerate(codes))
    for code, row in {"FD": "FD", "hW": "Hw", "7.0": "007", "8": "8", "0": "-0"}.items():
        volume, revenue, _, _ = figures(*call({"sp": code}, *BY_CODE, table=table))
        assert revenue / volume == approx(100 + codes.index(row))
    # The preset's type 1 is replaced by the table.
    for code, words in {"Fd": "several types", "08": "several types", "1": "is not in"}.items():
        assert_refused([*call({"sp": code}, *BY_CODE, table=table), "-o", "no.gpkg"], words)


@pytest.mark.parametrize("code", ["10FD", "FD100"])
def test_a_pure_stand_may_have_its_share(code):
    assert figures(*call({"sp": code}, *BY_CODE)) == figures(*call({"sp": "FD"}, *BY_CODE))


def test_mixed_stands_in_a_map_of_their_own():
    stands = write_vector("map.gpkg", (box(-300, -300, 500, 100), {"fd": 60, "hw": 30}),
                          (box(-300, 100, 500, 500), {"fd": 0, "hw": 100}))
    layers = plan(*call({}, "--vegetation", stands, "--share-field", "fd,hw"))
    mixed_m3, price = (2 * 500 + 300) / 3, (2 * 120 + 70) / 3
    assert layers["units"][0]["revenue"] == approx(mixed_m3 * price + 300 * 70)
    assert "scaled to one" in layers["stderr"]


@pytest.mark.parametrize("fields, flags, words", [
    ({"sp": "FD10"}, BY_CODE, ["'FD10' is not in"]),
    ({"sp": "FD60 CW40"}, BY_CODE, ["each species needs a row"]),
    ({"sp": "FD60 HW10"}, BY_CODE, ["must make a whole"]),
    ({"sp1": "FD", "p1": 60, "sp2": "", "p2": 40, "sp3": "", "p3": 0}, IN_PAIRS, ["no code"]),
    ({"sp1": "FD", "p1": 60, "sp2": "HW"}, [*IN_PAIRS[:2], "--share-field", "p1"], ["same order"]),
    ({"sp1": "FD", "sp2": "HW"}, ["--vegetation-field", "sp1,sp2"], ["--share-field"]),
])
def test_a_mix_that_is_not_plain_is_refused(fields, flags, words):
    assert_refused(call(fields, *flags), *words)


@pytest.mark.parametrize("amount, unit", [
    (600, "m3"), (480, "t"), (240, "t/ha"), (600 / 4.53, "mbf"), (600 / 4.53e-3, "fbm"),
    (480 / 0.90718474, "us-ton"), (240 / 0.90718474 * 0.40468564224, "us-ton/ac")])
def test_totals_and_weights(amount, unit):
    """300 m3/ha of 800 kg/m3 on 2 ha."""
    flags = [*BY_CODE, "--volume-field", "stock", "--volume-unit", unit]
    layers = plan(*call({"sp": "FD", "stock": float(amount)}, *flags))
    assert layers["units"][0]["volume_m3"] == approx(600)
    assert ("count as 4.53 m3" in layers["stdout"]) == (unit in ("mbf", "fbm"))


def test_a_stands_total_is_spread_over_all_of_it():
    stands = write_vector("map.gpkg", (box(0, 0, 200, 200), {"type": "FD", "stock": 1000.0}))
    args = call({}, "--vegetation", stands, "--volume-field", "stock", "--volume-unit", "m3")
    assert figures(*args)[0] == approx(500)


def test_a_raster_may_hold_weights_but_no_totals():
    args = call({"sp": "HW"}, *BY_CODE, "--volume", write_raster("v.tif", lambda x, y: 250 + 0 * x))
    assert_refused([*args, "--volume-unit", "t"], "is a raster")
    assert figures(*args, "--volume-unit", "t/ha")[0] == approx(500)


def test_a_table_and_a_configuration_in_tonnes():
    expected = figures(*call({"sp": "FD"}, *BY_CODE))
    table = "type,Volume (t/ha),log_t,density_kg_m3,price_t\nFD,400,0.96,800,150\n"
    assert figures(*call({"sp": "FD"}, *BY_CODE, table=table)) == approx(expected)
    keys = ["density=800 kg/m3", "volume=400 t/ha", "log=960 kg", "price=150 /t"]
    sets = [word for key in keys for word in ("--set", "timber.types.1." + key)]
    args = [word for word in call({}) if word not in ("--timber", "timber.csv")]
    assert figures(*args, *sets) == approx(expected)
