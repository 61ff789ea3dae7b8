"""The crew's sheets, the languages, and imperial units in every sentence."""
import html
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx
from shapely import affinity
from shapely.geometry import LineString, Point, box
from support import (
    ROOT, UNIT, YARDERS, assert_refused, edit, plan, run, site, union, valley, write_vector,
)

ENGLISH = re.compile(r".{0,40} (?:the|and|is|of|it|to|with|landing) .{0,40}")
METRIC = re.compile(r"\d (m|m3|m³|ha|kg|kN|cm)\b|/m3|/m³")


def rich(*flags, name="A"):
    """A plan with a spur, a stream, and timber that is left."""
    road = write_vector("roads.gpkg", LineString([(-280, 290), (480, 290)]))
    stream = write_vector("streams.gpkg", LineString([(100, -200), (100, 150)]))
    return plan(*site(valley, (UNIT, {"name": name})), "--id-field", "name", "--roads", road,
                "--streams", stream, *YARDERS, "--effort", "quick", *flags)


def page(*flags, source="plan.gpkg"):
    run("report", source, "-o", "page.html", "--overwrite", *flags)
    return Path("page.html").read_text()


def words(markup):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", markup, flags=re.S))


def test_each_landing_and_line_has_a_sheet_with_what_its_crew_needs():
    layers = rich()
    sheets = {re.search(r"<h2>\w+ (\S+)", sheet)[1]: words(sheet)
              for sheet in page("--crew").split("<section")[1:]}
    assert len(sheets) == len(layers["landings"]) + len(layers["cableways"]) > 3
    for line in layers["cableways"]:
        sheet = sheets[line["cableway_id"]]
        assert f"grid azimuth {line['azimuth_deg']:.1f}°" in sheet
        assert f"safe load {int(line['payload_kg'] + 1e-6)} kg" in sheet.replace("\u202f", "")
        steps = re.search(r"safe load, kg((?:\s+\d+)+)", sheet.replace("\u202f", ""))[1].split()
        loads = [int(load) for load in steps]
        assert loads == sorted(loads, reverse=True) and loads[-1] == int(line["payload_kg"] + 1e-6)
    for anchor in layers["anchors"]:
        sheet = sheets[anchor["landing_id" if anchor["kind"] == "guyline" else "cableway_id"]]
        assert anchor["anchor_id"] in sheet
    assert "USD" not in "".join(sheets.values())


def test_a_landings_map_fills_its_page_and_names_its_guylines():
    far = box(0, 330, 60, 390)
    layers = plan(*site(valley, UNIT, far), *YARDERS, "--effort", "quick", "--harvest", "all",
                  "--set", "yarding.max_outside=70 m")
    sheets = {re.search(r"<h2>\w+ (\S+)", sheet)[1]: sheet
              for sheet in page("--crew").split("<section")[1:]}
    assert len(layers["sales"]) == 1 and len(layers["landings"]) > 1
    for landing in layers["landings"]:
        own = {name: [row for row in layers[name] if row["landing_id"] == landing["landing_id"]]
               for name in ("landings", "cableways", "anchors", "cutting_units")}
        sheet = sheets[landing["landing_id"]]
        left, bottom, right, top = union(sum(own.values(), [])).bounds
        scale = int(re.search(r"1:(\d+) when", sheet.replace("\u202f", ""))[1])
        width_mm, height_mm = 1000 * (right - left) / scale, 1000 * (top - bottom) / scale
        rows = max(8, len(own["cableways"])) + len(own["cutting_units"])
        assert width_mm > 130 or height_mm > 120 - 3 * rows
        drawing = re.search(r"<figure>.*?</svg>", sheet, re.S)[0]
        units = {row["unit_id"] for row in [landing, *own["cutting_units"]]}
        assert drawing.count('class="unit"') == len(units) and 'class="other"' not in drawing
        assert set(re.findall(r">(G\d+)</text>", drawing)) == {
            row["anchor_id"].split("-")[-1] for row in own["anchors"] if row["kind"] == "guyline"}


def test_anchors_are_listed_from_the_spar_outwards_and_then_the_guylines():
    plan(*site(), "--machines", "swing-yarder", "--effort", "quick", "--harvest", "all")
    kinds = set()
    for table in (page("--crew") + page()).split("<table>"):
        names = re.findall(r"<tr><td class=t>[^<]*-([STHG])(\d*)<", table)
        assert names == sorted(names, key=lambda name: ("STHG".index(name[0]), int(name[1] or 0)))
        kinds |= {kind for kind, _ in names}
    assert kinds >= set("THG")


def test_an_empty_plan_has_no_sheets():
    plan(*site(), "--effort", "quick", "--set", "timber.types.1.price=1 /m3")
    assert_refused(["report", "plan.gpkg", "--crew", "-o", "crew.html"], "no landing")


@pytest.mark.parametrize("language, word", [("de", "Lagerplatz"), ("fr", "dépôt")])
def test_no_english_is_left(language, word):
    rich()
    shutil.copy("plan.gpkg", "first.gpkg")
    edit("landings", shape=Point(30, 30))
    edit("cableways", "fid = 1", tail_height_m=40)
    run("evaluate", "plan.gpkg", "-o", "again.gpkg")
    for source, flags in [("first.gpkg", []), ("again.gpkg", []), ("again.gpkg", ["--crew"])]:
        markup = page("--language", language, *flags, source=source)
        assert f'<html lang="{language}">' in markup and word in markup
        assert ENGLISH.findall(words(markup)) == []
        assert not re.search(r"\d\.\d+ (m|ha|%)", words(markup))


def test_the_catalogues_are_whole_and_up_to_date():
    subprocess.run([sys.executable, "-B", ROOT / "scripts/catalogues.py", "--check"], check=True)


def test_a_language_needs_a_page():
    assert_refused([*site(), "--language", "de"], "--report")


def test_imperial_leaves_nothing_metric():
    layers = rich("--measure", "imperial")
    edit("landings", "fid = 1", shape=affinity.translate(layers["landings"][0]["shape"], 5))
    edit("cableways", "fid = 1", tail_height_m=40)
    again = plan("evaluate", "plan.gpkg", "-o", "again.gpkg", path="again.gpkg")
    assert "moved 16.4 ft" in again["stdout"] and "131.2 ft" in again["stdout"]
    texts = [done[stream] for done in (layers, again) for stream in ("stdout", "stderr")]
    texts += [words(page(*flags, source="again.gpkg")) for flags in ([], ["--crew"])]
    texts += [row["message_imperial"] or "" for name in ("warnings", "unharvested", "cableways")
              for row in again[name]]
    run("export", "again.gpkg", "-o", "out.gpx")
    texts += [Path("out.gpx").read_text()]
    assert [found[0] for text in texts for found in METRIC.finditer(text)] == []


def test_a_price_is_for_each_mbf():
    args = [*site(), "--effort", "quick", "--set", "timber.types.1.price=10 /m3"]
    layers = plan(*args, "--measure", "imperial", "--set", "volume_per_mbf=5 m3")
    row = max(layers["unharvested"], key=lambda row: row["area_ha"])
    now, needed = map(float, re.findall(r"([\d.]+) USD/Mbf", row["message_imperial"]))
    assert (now, needed) == approx((50, 5 * row["break_even_price"]), abs=0.05)
    assert "USD/Mbf" in layers["stdout"].splitlines()[0]


def test_so_is_a_refusal():
    args = site(valley, box(0, 0, 30_000, 100))
    assert_refused([*args, "--measure", "imperial"], "18.6 mi")


@pytest.mark.parametrize("name", ["Block 12.5 ha", "no buffer", "<b>=1+1"])
def test_a_name_is_neither_converted_nor_translated(name):
    units = (box(0, 0, 120, 200), {"name": name}), (box(100, 0, 200, 200), {"name": "B"})
    layers = plan(*site(valley, *units), "--id-field", "name", "--effort", "quick",
                  "--measure", "imperial")
    assert f"overlaps unit {name} by 0.988" in layers["stderr"]
    assert f"überlappt Bestand {name} um 0,988" in words(page("--language", "de"))
    assert "<b>=1" not in page("--crew", "--language", "fr")
