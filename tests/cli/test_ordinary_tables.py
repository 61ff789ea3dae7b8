"""Tables and configurations as people, Windows and spreadsheets save them."""
import re
from pathlib import Path

import pytest
from osgeo import ogr
from shapely.geometry import box
from support import assert_refused, run, run_json, site, valley

TIMBER = [
    ["type", "name", "volume_m3_ha", "log_m3", "density_kg_m3", "price_m3"],
    ["007", "épicéa", 312.5, 0.75, 900, 1100.5],
    ["8", "hêtre", 200, 1, 1000, 60],
]
GROUND = [["distance_m", "ground_m"], [0, 1250.5], [100.5, 1210], [200, 1180.25]]
LOADS = [["x", "y", "mass"], [1000.5, 2000, 10.5], [1030.5, 2040, 2], [1000.5, 1990, 1.5]]


def text(rows, separator=",", decimal=".", thousands="", end="\n", cell="{}"):
    def spell(value):
        marks = {ord("."): decimal, ord(","): thousands}
        return cell.format(value if isinstance(value, str) else f"{value:,}".translate(marks))

    return "".join(separator.join(map(spell, row)) + end for row in rows)


def workbook(rows):
    book = ogr.GetDriverByName("XLSX").CreateDataSource("t.xlsx")
    book.CreateLayer("notes").CreateField(ogr.FieldDefn("remark"))
    sheet = book.CreateLayer("figures")
    for name, value in zip(*rows[:2]):
        kind = ogr.OFTString if isinstance(value, str) else ogr.OFTReal
        sheet.CreateField(ogr.FieldDefn(name, kind))
    for row in rows[1:]:
        feature = ogr.Feature(sheet.GetLayerDefn())
        for i, value in enumerate(row):
            feature.SetField(i, value)
        sheet.CreateFeature(feature)
    return "t.xlsx"


def in_words(name):
    return re.sub(r" (.*)", r" (\1)", name.replace("_", " ", 1)).replace("_", "/").title()


FORMS = {
    "german": lambda rows: ("sep=;\r\n" + text(rows, ";", ",", ".", "\r\n")).encode("cp1252"),
    "french": lambda rows: text(rows, ";", ",", "\u202f").encode("utf-8-sig"),
    "unicode": lambda rows: text(rows, "\t", ".", ",", "\r\n").encode("utf-16"),
    "quoted": lambda rows: text(rows, ",", ",", cell='"{}"').encode(),
    "typed": lambda rows: (
        "Survey, 2024\n\n"
        + text([[in_words(name) for name in rows[0]], *rows[1:]], cell=" {} ", end="\n,,\n")
    ).replace("M3", "m³").encode(),
    "xlsx": None,
}


def save(rows, form):
    if form == "xlsx":
        return workbook(rows)
    Path("t.csv").write_bytes(FORMS[form](rows))
    return "t.csv"


@pytest.mark.parametrize("form", FORMS)
def test_every_table_in_every_form(form):
    args = [*site(valley, (box(50, 0, 100, 40), {"t": 7})), "--vegetation-field", "t"]
    args += ["--harvest", "all", "--effort", "quick", "--machines", "swing-yarder"]
    total = run_json(*args, "--timber", save(TIMBER, form))["total"]
    assert total["revenue"] == pytest.approx(0.2 * 312.5 * 1100.5)

    line = run_json("line", "--ground", save(GROUND, form), "--machine", "swing-yarder")
    heights = {row["distance_m"]: row["ground_m"] for row in line["profile"]}
    assert [[distance, heights[distance]] for distance, _ in GROUND[1:]] == GROUND[1:]

    # A load that outweighs the others draws the landing to itself.
    (best,) = run_json("locate", "--points", save(LOADS, form))
    assert (best["x"], best["y"], best["cost"]) == pytest.approx((1000.5, 2000, 2 * 50 + 1.5 * 10))


def test_a_mass_under_another_name_counts():
    Path("t.csv").write_text("x,y,Mass (kg)\n0,0,1\n9,9,5\n")
    (best,) = run_json("locate", "--points", "t.csv")
    assert (best["x"], best["y"]) == pytest.approx((9, 9))
    Path("t.csv").write_text("x,y,weight,volume\n0,0,1,5\n9,9,5,1\n")
    assert_refused(["locate", "--points", "t.csv"], "'weight' or 'volume'")


def test_an_old_workbook():
    Path("t.xls").write_bytes(b"\xd0\xcf\x11\xe0\0\0")
    assert_refused(["locate", "--points", "t.xls"], "t.xls", "save it as XLSX")


CONFIG = "# Forêt\ncosts: {felling: 22.5 /m3}\nmachines:\n  swing-yarder:\n    reach: 2000 ft\n"


def configured(content):
    Path("c.yaml").write_bytes(content)
    return run("config", "--config", "c.yaml").stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_configuration_from_windows(encoding):
    clean = configured(CONFIG.encode())
    assert "reach: 2000 ft" in clean
    assert configured(CONFIG.replace("\n", "\r\n").encode(encoding)) == clean
    assert configured(CONFIG.replace(" ", "\xa0").encode(encoding)) == clean


def test_a_machine_built_on_another():
    own = run("config").stdout.replace("  skidder:\n", "  skidder: &first\n")
    own += "  second:\n    hourly_cost: 99 /h\n    <<: *first\n"
    printed = configured(own.encode()).split("  skidder:\n")[1]
    first = printed.split("  shovel:\n")[0].strip().splitlines()
    second = printed.split("  second:\n")[1].strip().splitlines()
    changed = [line.split("#")[0].strip() for line in second if line not in first]
    assert len(first) == len(second) and changed == ["hourly_cost: 99 /h"]


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("    reach", "\treach", ["line 5", "indent with spaces"]),
        ("2000 ft", "2,000 ft", ["line 5", "has a comma"]),
        ("2000 ft", "2000 ft\x1a", ["line 5", "control characters"]),
        ("# Forêt", "preset: alps", ["line 1", "no preset 'alps'"]),
    ],
)
def test_a_slip_in_a_configuration(old, new, words):
    Path("c.yaml").write_text(CONFIG.replace(old, new))
    assert_refused(["config", "--config", "c.yaml"], "c.yaml", *words)
