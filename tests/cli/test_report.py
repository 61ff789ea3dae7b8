"""The report of a plan, and the drawing of a line."""
import json
import math
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import ogr
from shapely.geometry import LineString, box
from support import (EAST, NORTH, UNIT, YARDERS, assert_refused, dragging, hillside, read_plan, run,
                     run_json, site, write_raster, write_vector)

QUICK = ["--effort", "quick", "--threads", "1", "--set", "candidates.landing_spacing=100 m",
         "--set", "candidates.azimuth_step=15 deg"]
NAMES = ["<script>", "=1+1", 'Åsen "2"']


class Page(HTMLParser):
    """The tags, the text and the tables of a report."""

    def __init__(self, path="plan.html"):
        super().__init__()
        self.source = Path(path).read_text(encoding="utf-8")
        self.tags, self.words, self.tables, self.in_table = [], [], [], False
        self.feed(self.source)
        self.text = "".join(self.words).replace("\u202f", "")

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag == "table":
            self.tables.append([])
            self.in_table = True
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.tables[-1][-1].append("")
        elif tag == "small":
            self.tables[-1][-1][-1] += " "

    def handle_endtag(self, tag):
        self.in_table = self.in_table and tag != "table"

    def handle_data(self, data):
        self.words.append(data)
        if self.in_table and self.tables[-1] and self.tables[-1][-1]:
            self.tables[-1][-1][-1] += data.replace("\u202f", "").strip("\n")

    def rows(self, heading):
        """Of all the tables under this heading, by column."""
        return [dict(zip(map(str.strip, table[1]), row)) for table in self.tables
                if table[0][0].startswith(heading) for row in table[2:]]

    def count(self, style):
        return sum(attrs.get("class") == style for _, attrs in self.tags)


def paths(svg, style):
    """The points of each stroke of a class."""
    return [np.cumsum(np.reshape([int(n) for n in re.findall(r"-?\d+", stroke)], (-1, 2)), axis=0)
            for data in re.findall(f'class="{style}" d="([^"]*)"', svg)
            for stroke in data.split("M")[1:]]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        write_vector("roads.gpkg", LineString([(-100, 260), (300, 260)]))
        write_vector("streams.gpkg", LineString([(-100, -40), (300, -40)]))
        run(*site(), *QUICK, *YARDERS, "--roads", "roads.gpkg", "--streams", "streams.gpkg",
            "--report", "plan.html")
    return folder


@pytest.fixture
def planned(original):
    shutil.copytree(original, ".", dirs_exist_ok=True)
    return read_plan()


def edit(layer_name, change):
    file = ogr.Open("plan.gpkg", 1)
    layer = file.GetLayerByName(layer_name)
    feature = layer.GetFeature(1)
    change(feature)
    layer.SetFeature(feature)


def move_tailhold(feature):
    x, y = feature.GetGeometryRef().GetPoint_2D(1)
    feature.GetGeometryRef().SetPoint_2D(1, x + 3, y)


def test_both_ways_give_the_same(planned):
    assert run("report", "plan.gpkg", "-o", "again.html").stderr == ""
    assert Path("again.html").read_bytes() == Path("plan.html").read_bytes()


def test_needs_no_other_file(planned):
    page = Page()
    links = [value for _, attrs in page.tags for key, value in attrs.items()
             if key in ("href", "src")]
    assert links and all(link.startswith(("data:image/", "#")) for link in links)
    assert not re.search(r"<script|<link|@import|url\([^#]|https?:", page.source)
    for words in ["desk study", "at illustrative prices", "existing road", "stream", "grid N",
                  "Contours every", *(row["message"] for row in planned["warnings"])]:
        assert words in page.text


@pytest.mark.parametrize("measure, length, metre, mass, kilogram", [
    ("metric", "m", 1, "kg", 1), ("imperial", "ft", 1 / 0.3048, "lb", 1 / 0.45359237)])
def test_figures_are_the_plans(planned, measure, length, metre, mass, kilogram):
    run("report", "plan.gpkg", "-o", "plan.html", "--overwrite", "--measure", measure)
    page, (unit,) = Page(), planned["units"]
    assert page.count("line") == len(planned["cableways"]) > 0
    for row, line in zip(page.rows("Cableways"), planned["cableways"], strict=True):
        assert row["line"] == line["cableway_id"]
        assert row["grid azimuth °"] == f"{line['azimuth_deg']:.1f}"
        assert row[f"span {length}"] == f"{line['span_m'] * metre:.1f}"
        assert row[f"tail height {length}"] == f"{line['tail_height_m'] * metre:.1f}"
        assert int(row[f"payload {mass}"]) == math.floor(line["payload_kg"] * kilogram + 1e-6)
    assert f"Net value{unit['net_value']:.0f}" in page.text
    assert f"net value over {math.ceil(unit['bound'] - 0.01)}." in page.text
    assert f"is {unit['gap_pct']:.1f} % of the logging cost" in page.text
    assert len(page.rows("New spurs")) == len(planned["roads"])


def test_contours_and_scale_fit_the_plan(planned):
    svg = Page().source.split("<figure>")[1].split("</svg>")[0]
    (outline,) = paths(svg, "unit")
    south, metre = outline[:, 1].max(), np.ptp(outline[:, 1]) / 200
    assert 1e4 / metre == pytest.approx(int(re.search(r"1:(\d+) when", Page().text)[1]), rel=2e-3)
    labels = re.findall(r'class="level"[^>]*translate\(\d+ (\d+)\)[^>]*>(\d+)<', svg)
    assert labels
    for y, level in labels:
        assert hillside(0, (south - int(y)) / metre) == pytest.approx(int(level), abs=0.15)


def test_true_north_in_a_plan_in_feet():
    """Oregon's Lambert grid is turned by 0.7092 of the longitude from 120.5° west."""
    write_raster("dem.tif", crs="EPSG:2913")
    run("--dem", "dem.tif", "--dem-z-unit", "m", "--units", write_vector("units.gpkg", UNIT),
        *QUICK, *YARDERS, "--report", "plan.html")
    page = Page()
    assert "true north is 1.8° east of grid north" in page.text and page.rows("Cableways")
    for row in page.rows("Cableways"):
        turn = float(row["true azimuth °"]) - float(row["grid azimuth °"])
        assert math.remainder(turn, 360) == pytest.approx(-2.5 * 0.7092, abs=0.06)


def test_district_with_odd_names():
    units = [(box(70 * i, 0, 70 * i + 60, 100), {"name": name}) for i, name in enumerate(NAMES)]
    far = (box(9000, 0, 9100, 100), {"name": "far"})
    run(*site(lambda x, y: 500 + 0.1 * y, *units, far), "--id-field", "name", *QUICK, "--apart",
        "--report", "plan.html", status=3)
    page = Page()
    assert [row[0] for row in page.tables[0][1:]] == [*NAMES, "far", "total"]
    assert "script" not in [tag for tag, _ in page.tags]
    assert all(f"Unit {name}" in page.text for name in NAMES)
    assert "Not planned: " in page.text and "skid trail" in page.text
    lead = page.text[:page.text.index("follow the table")]
    assert "1.80 ha of 1.80 ha cut · 720 m³" in lead.replace("\xa0", " ")
    assert "in no total: far." in lead
    run("report", "plan.gpkg", "-o", "one.html", "--where", "unit_id = '<script>'")
    one = Page("one.html")
    assert "Unit <script>" in one.text and "=1+1" not in one.text and "<script" not in one.source


def test_infeasible_line_is_not_among_those_to_rig(planned):
    edit("cableways", lambda line: line.SetField("tail_height_m", 150))
    run("evaluate", "plan.gpkg", "-o", "new.gpkg", "--report", "new.html", "--threads", "1")
    page = Page("new.html")
    (bad,) = [line for line in read_plan("new.gpkg")["cableways"] if line["status"] == "infeasible"]
    (row,) = page.rows("Infeasible lines")
    assert (row["line"], row["why"]) == (bad["cableway_id"], bad["message"])
    assert bad["cableway_id"] not in [row["line"] for row in page.rows("Cableways")]
    assert "Before the edits" in page.text and page.count("infeasible") == 2
    assert ("h3", {"class": "bad"}) in page.tags
    run("report", "new.gpkg", "-o", "again.html")
    assert Path("again.html").read_bytes() == Path("new.html").read_bytes()


def test_evaluate_does_not_inherit_the_report(planned):
    before = Path("plan.html").read_bytes()
    run("evaluate", "plan.gpkg", "-o", "new.gpkg", "--overwrite", "--threads", "1")
    assert Path("plan.html").read_bytes() == before


@pytest.mark.parametrize("layer, change", [
    ("cableways", move_tailhold),
    ("cableways", lambda line: line.SetField("machine", "other")),
    ("cableways", lambda line: line.SetField("tail_height_m", 1)),
    ("cableways", lambda line: line.SetFieldNull("unit_id")),
    ("landings", lambda landing: landing.GetGeometryRef().SetPoint_2D(0, EAST, NORTH))])
def test_refuses_figures_that_an_edit_left_behind(planned, layer, change):
    edit(layer, change)
    assert_refused(["report", "plan.gpkg", "-o", "new.html"], "edited", "evaluate")


def test_marks_any_other_edit(planned):
    edit("cableways", lambda line: line.SetField("payload_kg", 1))
    assert "cableways was edited" in run("report", "plan.gpkg", "-o", "new.html").stderr
    assert "Do not rig from them" in Page("new.html").text


def test_does_without_inputs_that_are_gone_or_remote(planned):
    file = ogr.Open("plan.gpkg", 1)
    file.ExecuteSQL("UPDATE run SET value = '/vsimem/dem.tif' WHERE key = 'option.dem'")
    file.ExecuteSQL("UPDATE run SET value = 'gone' WHERE key IN ('option.roads', 'option.units')")
    del file
    done = run("report", "plan.gpkg", "-o", "new.html")
    assert "not a local file" in done.stderr and "give --roads" in done.stderr
    page = Page("new.html")
    assert "No relief" in page.text and "roads were not found" in page.text
    assert page.rows("Cableways") == Page().rows("Cableways")


def test_says_when_the_dem_is_another(planned):
    write_raster("other.tif", lambda x, y: hillside(x, y) + 20, cell=20)
    done = run("report", "plan.gpkg", "--dem", "other.tif", "-o", "new.html")
    assert "by up to 20.0 m" in done.stderr and "by up to 20.0 m" in Page("new.html").text


def test_refusals_come_before_any_work(planned):
    again = ["--dem", "dem.tif", "--units", "units.gpkg", "-o", "new.gpkg", "--report"]
    assert_refused([*again, "plan.html"], "plan.html", "--overwrite")
    assert_refused([*again, "none/plan.html"], "folder")
    assert_refused([*again, "new.gpkg"], ".html")
    assert_refused([*again, "new.html", "--id-field", "none"], "no field")
    assert_refused(["report", "plan.gpkg"], "--output")
    assert_refused(["report", "plan.gpkg", "-o", "plan.html"], "--overwrite")
    assert_refused(["report", "plan.gpkg", "-o", "plan.gpkg", "--overwrite"], "also the input")
    assert_refused(["report", "units.gpkg", "-o", "new.html"], "not a plan")
    assert_refused(["report", "plan.gpkg", "-o", "new.html", "--where", "1 = 0"], "no unit")
    Path("dem.tif").rename("dem.html")
    assert_refused(["report", "plan.gpkg", "--dem", "dem.html", "-o", "dem.html", "--overwrite"],
                   "also the input of --dem")


def drawn_words(path="line.svg"):
    root = ElementTree.parse(path).getroot()
    return " ".join(text.text for text in root.iterfind("{*}text")).replace("\u202f", "")


def test_line_gives_the_reports_drawing(planned):
    line = planned["cableways"][0]
    spar, tail = (f"{x + EAST},{y + NORTH}" for x, y in line["shape"].coords)
    args = ["line", "--dem", "dem.tif", "--from", spar, "--to", tail, "--machine", line["machine"],
            "--tail-height", line["tail_height_m"], "--svg", "line.svg"]
    result = run_json(*args)
    assert f"payload {math.floor(result['payload_kg'])} kg" in drawn_words()
    in_report = Page().source.split('<svg class="line"')[1]
    assert re.search("grid azimuth [^<]*", in_report)[0] in drawn_words()
    for style in ("ground", "rope", "mast"):
        ours, theirs = paths(Path("line.svg").read_text(), style), paths(in_report, style)
        assert np.ptp(ours[0], axis=0) == pytest.approx(np.ptp(theirs[0], axis=0), abs=1)
    assert_refused(args, "--overwrite")


def test_line_that_cannot_work_says_so():
    Path("ridge.svg").write_text("distance_m,ground_m\n0,100\n100,160\n200,100\n")
    shutil.copy("ridge.svg", "ridge.csv")
    args = ["line", "--machine", "swing-yarder", "--overwrite", "--ground"]
    reason = run_json(*args, "ridge.csv", "--svg", "line.svg")["reason"]
    assert f"Not feasible: {reason}" in drawn_words()
    assert "payload" not in drawn_words() and "azimuth" not in drawn_words()
    assert_refused([*args, "ridge.svg", "--svg", "ridge.svg"], "also the input of --ground")


def test_rope_is_drawn_with_its_sag():
    Path("long.csv").write_text("distance_m,ground_m\n0,500\n150,420\n350,345\n450,330\n560,322\n")
    line = run_json("line", "--machine", "slackline-tower", "--ground", "long.csv", "--svg",
                    "line.svg", "--tail-height", 0)
    svg = Path("line.svg").read_text()
    rope, carriage = paths(svg, "rope")[0], paths(svg, "turn")[0][0]
    row = min((row for row in line["profile"] if row["tension_kn"]), key=lambda r: r["payload_kg"])
    run_m, drop_m = row["distance_m"], 527 - row["carriage_m"]
    middle = (rope[0] + carriage) / 2
    drawn_m = (np.interp(middle[0], *rope.T) - middle[1]) * drop_m / (carriage[1] - rope[0, 1])
    mean_kg = row["tension_kn"] / 9.80665e-3 - 4.3 * drop_m / 2
    assert drawn_m == pytest.approx(4.3 * (run_m**2 + drop_m**2) / (8 * mean_kg), rel=0.1)


def test_rope_runs_over_the_supports():
    Path("knoll.csv").write_text("distance_m,ground_m\n0,100\n90,85\n200,40\n330,-45\n")
    line = run_json("line", "--preset", "alpine", "--machine", "tower-medium", "--ground",
                    "knoll.csv", "--svg", "line.svg")
    svg, supports = Path("line.svg").read_text(), line["supports"]
    tops = np.array([mast[1] for mast in paths(svg, "mast")])
    for style in ("rope", "empty"):
        rope = paths(svg, style)[0]
        assert supports and np.interp(tops[:, 0], *rope.T) == pytest.approx(tops[:, 1], abs=1)
    shares = (tops[1:-1, 0] - tops[0, 0]) / np.ptp(tops[:, 0])
    assert 330 * shares == pytest.approx([s["distance_m"] for s in supports], abs=0.3)
    for s in supports:
        assert f"support at {s['distance_m']:.1f} m, {s['height_m']:.1f} m high" in drawn_words()
    assert f"pretension at the spar {line['pretension_kn']:.0f} kN" in drawn_words()


def test_each_sheet_of_a_thinning_says_so_and_marks_its_stands():
    road = write_vector("roads.gpkg", LineString([(-280, 200), (480, 200)]))
    run(*site(), "--roads", road, "--pattern", "parallel", "--removal", 40, "--machines",
        "swing-yarder", *dragging(), "--report", "plan.html")
    page = Page()
    assert "a thinning of 40 % of the volume" in page.text and "yarder on the road" in page.text
    assert page.count("stand") == len(read_plan()["landings"])


def test_supports_of_a_plan():
    def knoll(x, y):
        return 500 - np.hypot(x - 100, y - 200) ** 2 / 450

    lines = write_vector("lines.gpkg", (LineString([(100, 200), (100, -10)]),
                                        {"machine": "tower-medium", "status": "required"}))
    run(*site(knoll), *QUICK, "--preset", "alpine", "--cableways", lines, "--only-given",
        "--report", "plan.html")
    page, supports = Page(), read_plan()["supports"]
    assert supports and page.count("support") == 2
    for row, support in zip(page.rows("Intermediate supports"), supports, strict=True):
        assert row["from the spar m"] == f"{support['distance_m']:.1f}"
        assert row["height m"] == f"{support['height_m']:.1f}"
    assert len(paths(page.source.split('<svg class="line"')[1], "mast")) == len(supports) + 2
    edit("supports", lambda support: support.SetField("distance_m", 1))
    assert_refused(["report", "plan.gpkg", "-o", "new.html"], "edited")


@pytest.fixture(scope="module")
def halves(tmp_path_factory):
    """Two equal units on flat ground, at the end of one spur, and a third that is off the DEM."""
    folder = tmp_path_factory.mktemp("sale")
    units = [(box(0, 0, 60, 120), {"name": "<west>", "sale": "<a>"}),
             (box(60, 0, 120, 120), {"name": "east", "sale": "b"}),
             (box(9000, 0, 9100, 100), {"name": "far", "sale": "b"})]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        road = write_vector("roads.gpkg", LineString([(-200, 450), (400, 450)]))
        args = [*site(lambda x, y: 500 + 0.02 * y, *units), "--id-field", "name", "--roads", road,
                *QUICK, "--machines", "skidder", "--set", "machines.skidder.move_in_cost=500",
                "--harvest", "all"]
        Path("summary.txt").write_text(run(*args, "--where", "name <> 'far'").stdout)
        Path("two.json").write_text(run(*args, "--sale-field", "sale", "-o", "two.gpkg", "--json",
                                        status=3).stdout)
    return folder


@pytest.fixture
def sale(halves):
    shutil.copytree(halves, ".", dirs_exist_ok=True)
    return read_plan()


def report(path="plan.gpkg", *more):
    run("report", path, "-o", "plan.html", "--overwrite", *more)
    return Page()


def accounts(page):
    return [{row[0]: int(row[1]) for row in table[1:]} for table in page.tables
            if table[1][0] == "Revenue"]


def test_the_summary_and_the_json_begin_with_the_sales(sale):
    summary = Path("summary.txt").read_text()
    heading, row = map(str.split, summary.splitlines()[:2])
    assert heading[:2] == ["sale", "units"] and row[:5] == ["S1", "2", "1.4", "100", "576"]
    assert "once a sale, costs 500 USD" in summary and "No other choice" in summary
    result = json.loads(Path("two.json").read_text())
    assert [(row["sale_id"], row["unit_ids"], row["move_in_cost"]) for row in result["sales"]] == [
        ("<a>", ["<west>"], pytest.approx(500)), ("b", ["east", "far"], pytest.approx(500))]
    assert result["total"]["bound"] == pytest.approx(sum(row["bound"] for row in result["sales"]))
    roads = read_plan("two.gpkg")["roads"]
    for unit, landing in zip(result["units"], read_plan("two.gpkg")["landings"]):
        own = [road for road in roads if road["road_id"] == landing["road_id"]]
        own += [road for road in roads if road["road_id"] == own[0]["parent_id"]]
        assert landing["unit_id"] == unit["unit_id"] and unit["timber_credit"] == pytest.approx(
            sum(road["timber_credit"] * 288 / road["volume_m3"] for road in own))


def test_a_sale_comes_before_its_units_which_halve_its_fixed_costs(sale):
    page = report()
    assert re.findall("<h2>(Sale|Unit) ", page.source) == ["Sale", "Unit", "Unit"]
    assert "west" not in [tag for tag, _ in page.tags] and page.count("member") == 2
    (road,), (row, _) = sale["roads"], page.rows("Roads")
    half = f"{road['road_cost'] / 2:.0f}"
    assert row["who pays what"] == f"<west>: {half}; east: {half}"
    whole, *units = accounts(page)
    assert whole["Moving in"] == 500
    assert whole["Credit for their timber"] == -round(road["timber_credit"])
    for unit in units:
        for entry in ("Moving in", "Setting up", "Landings", "Spurs", "Credit for their timber"):
            assert unit[entry] == pytest.approx(whole[entry] / 2, abs=1)
    assert [row["its share %"] for row in page.rows("Shared costs")] == ["50.0"] * 8


def test_one_unit_of_a_sale_is_shown_with_what_serves_it(sale):
    for unit in sale["units"]:
        page = report("plan.gpkg", "--where", f"unit_id = '{unit['unit_id']}'")
        assert re.findall("<h2>(Sale|Unit) ", page.source) == ["Unit"]
        assert [page.count(style) for style in ("landing", "spur", "trail")] == [2, 2, 2]
        assert f"net value over {math.ceil(sale['sales'][0]['bound'] - 0.01)}." in page.text
        assert "for all of sale S1" in page.text
        links = {attrs["href"] for tag, attrs in page.tags if tag == "a"}
        assert links <= {"#" + attrs["id"] for tag, attrs in page.tags if tag == "section"}


def test_a_road_that_two_sales_use_is_on_the_sheets_of_both(sale):
    page = report("two.gpkg")
    assert [row[0] for row in page.tables[0][1:]] == ["<a>", "b", "total"]
    trunk = max(page.rows("Roads"), key=lambda row: int(row["volume hauled m³"] or 0))
    assert trunk["volume hauled m³"] == "576" and "<west> (sale <a>): " in trunk["who pays what"]
    assert int(trunk["this sale pays"]) == pytest.approx(int(trunk["cost less timber"]) / 2, abs=1)
    assert "the 2 sales that were planned together" in page.text


@pytest.mark.parametrize("statement", [
    "DELETE FROM landings", "DELETE FROM roads", "DELETE FROM sales", "UPDATE shares SET kind = ''",
    "DELETE FROM shares WHERE fid = 1", "UPDATE roads SET road_cost = road_cost + 9",
    "UPDATE landings SET setup_cost = 1", "UPDATE sales SET net_value = 1",
    "UPDATE units SET road_cost = 1 WHERE fid = 1", "UPDATE units SET sale_id = NULL"])
def test_refuses_shared_costs_that_no_longer_add_up(sale, statement):
    ogr.Open("plan.gpkg", 1).ExecuteSQL(statement)
    for where in [], ["--where", "unit_id = 'east'"]:
        assert_refused(["report", "plan.gpkg", "-o", "new.html", *where], "edited", "evaluate")


def test_evaluate_keeps_the_planners_fields_on_sales_and_shares(sale):
    file = ogr.Open("two.gpkg", 1)
    for statement in ["ALTER TABLE sales ADD buyer TEXT", "UPDATE sales SET buyer = sale_id || '!'",
                      "ALTER TABLE shares ADD was REAL", "UPDATE shares SET was = cost",
                      *(f"UPDATE {layer} SET {field} = replace({field}, 'R', 'old')"
                        for layer, field in [("roads", "road_id"), ("roads", "parent_id"),
                                             ("landings", "road_id"), ("shares", "item_id")])]:
        file.ExecuteSQL(statement)
    del file
    run("evaluate", "two.gpkg", "-o", "new.gpkg", "--threads", 1, status=3)
    layers = read_plan("new.gpkg")
    assert [row["buyer"] for row in layers["sales"]] == ["<a>!", "b!"]
    assert "road" in {row["kind"] for row in layers["shares"]} and "dropped_shares" not in layers
    assert all(row["was"] == pytest.approx(row["cost"]) for row in layers["shares"])
