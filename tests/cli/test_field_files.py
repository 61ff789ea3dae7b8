"""Vector files from OpenStreetMap, a GPS, a phone, CAD and a spreadsheet, and conditions on them.

`locate` reads them as `plan` does, and is quicker.
"""
import struct
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr, osr
from shapely.geometry import LineString, MultiLineString, Point, box
from support import (
    EAST, NORTH, UTM, assert_refused, crs_of, plan, run, run_json, standing, write_raster,
    write_vector,
)

BLOCK = box(0, 0, 100, 60)
ROAD, NEARER = LineString([(-200, 150), (300, 150)]), LineString([(-200, 70), (300, 70)])
TO_DEGREES = osr.CoordinateTransformation(crs_of(UTM), crs_of("EPSG:4326"))


def degrees(line):
    return [TO_DEGREES.TransformPoint(EAST + x, NORTH + y)[:2] for x, y in line.coords]


def block():
    return "u.gpkg" if Path("u.gpkg").exists() else write_vector("u.gpkg", BLOCK)


def call(units=None):
    return ["--dem", write_raster("dem.tif", cell=20), "--units", units or block(), "--effort",
            "quick", "--threads", 1, "--machines", "swing-yarder", "--harvest", "all"]


def road_y(roads):
    """A spur so dear that the landing stands on the nearest road."""
    found, = run_json("locate", "--units", block(), "--roads", roads, "--spur-cost", 1e9)
    return pytest.approx(found["y"] - NORTH, abs=0.05)


def hectares(units):
    return [pytest.approx(unit["area_ha"], rel=1e-3) for unit in plan(*call(units))["units"]]


def write_osm(name, *ways, trees=0):
    """With falling ids, as JOSM gives them."""
    nodes, lines = [], []
    for line, key, value in ways:
        refs = [-len(nodes) - 1 - i for i in range(len(line.coords))]
        nodes += ['<node id="%d" lon="%.7f" lat="%.7f"/>' % (ref, *at)
                  for ref, at in zip(refs, degrees(line))]
        refs[-1] = refs[0] if line.is_closed else refs[-1]
        lines.append(f'<way id="{len(lines) + 1}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs)
                     + f'<tag k="{key}" v="{value}"/></way>')
    nodes += [f'<node id="{i + 1}" lon="-123" lat="45"><tag k="natural" v="tree"/></node>'
              for i in range(trees)]
    Path(name).write_text('<osm version="0.6">\n%s\n</osm>\n' % "\n".join(nodes + lines))
    return name


def write_pbf(name, *ways):
    def number(value):
        return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + number(value >> 7)

    def signed(value):
        return number(2 * value if value >= 0 else -2 * value - 1)

    def field(tag, data):
        return number(tag << 3 | 2) + number(len(data)) + data

    def blob(kind, data):
        head = field(1, kind) + b"\x18" + number(len(field(1, data)))
        return struct.pack(">I", len(head)) + head + field(1, data)

    words, nodes, lines = [""], [], b""
    for line, key, value in ways:
        refs = signed(len(nodes) + 1) + signed(1) * (len(line.coords) - 1)
        lines += field(3, b"\x08" + number(len(words)) + field(2, number(len(words)))
                       + field(3, number(len(words) + 1)) + field(8, refs))
        words += [key, value]
        for lon, lat in degrees(line):
            nodes.append(field(1, b"\x08" + signed(len(nodes) + 1) + b"\x40"
                               + signed(round(lat * 1e7)) + b"\x48" + signed(round(lon * 1e7))))
    table = field(1, b"".join(field(1, word.encode()) for word in words))
    Path(name).write_bytes(blob(b"OSMHeader", field(4, b"OsmSchema-V0.6"))
                           + blob(b"OSMData", table + field(2, b"".join(nodes)) + field(2, lines)))
    return name


NOT_ROADS = [(NEARER, "waterway", "stream"), (NEARER, "power", "line"), (NEARER, "highway", "path"),
             (NEARER, "barrier", "fence"), (NEARER, "highway", "proposed")]


def test_only_the_roads_of_openstreetmap_are_roads():
    ways = [*NOT_ROADS, (ROAD, "highway", "track")]
    osm = write_osm("map.osm", *ways)
    gdal.VectorTranslate("map.gpkg", write_pbf("map.osm.pbf", *ways))
    gdal.VectorTranslate("map.shp", "map.gpkg", layers=["lines"])
    gdal.VectorTranslate("tags.geojson", "map.gpkg", layers=["lines"], selectFields=["highway",
                         "waterway", "barrier"], where="other_tags IS NULL")
    for name in (osm, osm + "|layername=lines", "map.osm.pbf", "map.gpkg", "map.shp",
                 "tags.geojson"):
        assert road_y(name) == 150
    assert road_y(osm + "|subset=highway IN ('path', 'track')") == 70
    assert_refused(["locate", "--units", block(), "--spur-cost", 1, "--roads",
                    write_osm("none.osm", *NOT_ROADS)], "none.osm", "road")


@pytest.mark.parametrize("mill", [[], ["--mill", f"{EAST + 300},{NORTH}"]])
@pytest.mark.parametrize("tags", ['motorway', 'track"/><tag k="tunnel" v="yes'])
def test_motorways_and_tunnels_give_no_access(tags, mill):
    through = LineString([(-200, 150), (-200, 70), (300, 70), (300, 0)])
    osm = write_osm("map.osm", (through, "highway", tags), (ROAD, "highway", "track"))
    assert road_y(osm) == 150
    layers = plan(*call(), "--roads", osm, *mill)
    starts = [Point(row["shape"].coords[0]) for row in layers["roads"] if not row["parent_id"]]
    starts += [row["shape"] for row in layers["landings"] if not row["road_id"]]
    assert starts and all(ROAD.distance(start) < 3 for start in starts)


def test_an_extract_with_more_points_than_gdal_holds():
    assert road_y(write_osm("region.osm", (ROAD, "highway", "track"), trees=100100)) == 150


@pytest.mark.parametrize("far, near, y", [
    ({"osm_id": "1", "fclass": "track_grade2"}, {"osm_id": "2", "fclass": "footway"}, 150),
    ({"osm_id": "1", "type": "track"}, {"osm_id": "2", "type": "footway"}, 150),
    ({"osm_id": "1", "highway": "track"}, {}, 70),
    ({"HIGHWAY": "US 101"}, {"HIGHWAY": "FR 24"}, 70),
])
def test_layers_that_came_from_openstreetmap_or_only_look_so(far, near, y):
    assert road_y(write_vector("r.shp", (ROAD, far), (NEARER, near))) == y


def test_the_streams_and_lakes_of_openstreetmap():
    osm = write_osm(
        "map.osm", (LineString([(0, -50), (0, 150)]), "waterway", "stream"),
        (box(100, -50, 130, 150).exterior, "natural", "water"),
        (LineString([(50, -50), (50, 150)]), "highway", "track"),
        (BLOCK.exterior, "landuse", "forest"),
    )
    layers = plan(*call(), "--streams", osm)
    assert standing(layers)["no_cut"] == pytest.approx(2 * 10 * 60 / 1e4, rel=0.01)
    assert "passed over, 2 in all" in layers["stderr"]


def placemark(shape, **fields):
    tags = {"Point": ["Point"], "Polygon": ["Polygon", "outerBoundaryIs", "LinearRing"]}
    places = " ".join("%.9f,%.9f" % at for at in degrees(getattr(shape, "exterior", shape)))
    text = f"<coordinates>{places}</coordinates>"
    for tag in reversed(tags.get(shape.geom_type, ["LineString"])):
        text = f"<{tag}>{text}</{tag}>"
    data = "".join(f'<Data name="{k}"><value>{v}</value></Data>' for k, v in fields.items())
    return f"<Placemark><ExtendedData>{data}</ExtendedData>{text}</Placemark>"


def write_kml(name, *parts):
    text = '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>%s</Document></kml>'
    if name.endswith(".kmz"):
        with zipfile.ZipFile(name, "w") as archive:
            archive.writestr("doc.kml", text % "".join(parts))
    else:
        Path(name).write_text(text % "".join(parts))
    return name


def folder(name, *shapes):
    return f"<Folder><name>{name}</name>{''.join(map(placemark, shapes))}</Folder>"


def write_gpx(name, *segments):
    body = "".join(
        "<trkseg>%s</trkseg>" % "".join('<trkpt lon="%.9f" lat="%.9f"/>' % at for at in degrees(s))
        for s in segments)
    Path(name).write_text('<gpx version="1.1"><wpt lon="%.9f" lat="%.9f"/><trk>%s</trk></gpx>'
                          % (*degrees(Point(50, 60))[0], body))
    return name


@pytest.mark.parametrize("name", ["phone.kml", "phone.kmz"])
@pytest.mark.parametrize("has_folders", [False, True])
def test_a_phones_export_gives_each_option_its_own(name, has_folders):
    shapes = {"Photos": Point(5, 5), "Blocks": BLOCK, "Roads": ROAD}
    write_kml(name, *(folder(k, v) if has_folders else placemark(v) for k, v in shapes.items()))
    assert road_y(name) == 150 and hectares(name) == [0.6]


def test_what_may_matter_in_a_sketch_is_not_dropped():
    nest = write_kml("z.kml", placemark(BLOCK, rule="no_road"),
                     placemark(Point(5, 5), rule="no_cut"))
    assert_refused([*call(), "--restrictions", nest], "z.kml", "'no_cut'", "a point")
    two = write_kml("two.kml", folder("Roads", ROAD), folder("Creeks", NEARER))
    assert_refused([*call(), "--roads", two], "Roads, Creeks", "layername=")
    unfinished = LineString([(110, 0), (210, 0), (210, 60), (110, 60), (110, 40)])
    layers = plan(*call(write_kml("u.kml", placemark(BLOCK), placemark(unfinished))), status=3)
    assert "does not close" in layers["units"][1]["message"]


def test_a_gps_track_as_a_road_and_as_a_boundary():
    assert road_y(write_gpx("road.gpx", ROAD)) == 150
    walk = [LineString([(0, 0), (100, 0), (100, 30)]), LineString([(100, 33), (100, 60), (0, 60),
                                                                   (0, 8)])]
    assert hectares(write_gpx("walk.gpx", *walk)) == [0.6]
    assert_refused([*call("road.gpx"), "--overwrite"], "road.gpx", "closed lines")
    landing, = plan(*call(), "--landings", "road.gpx", "--only-given")["landings"]
    assert landing["shape"].distance(Point(50, 60)) < 0.01


def test_closed_lines_are_polygons():
    edge, hole = LineString(BLOCK.exterior), LineString(box(20, 20, 40, 40).exterior)
    assert hectares(write_kml("edge.kml", placemark(edge))) == [0.6]
    assert hectares(write_vector("holed.shp", MultiLineString([hole, edge]))) == [0.56]
    zones = write_vector("zones.shp", (hole, {"rule": "no_cut"}))
    assert standing(plan(*call(), "--restrictions", zones))["no_cut"] == pytest.approx(0.04)
    assert_refused([*call(write_vector("two.shp", edge, hole)), "--overwrite"], "may be a hole")


def test_the_layers_of_a_cad_drawing():
    frame = LineString(box(-99, -99, 299, 299).exterior)
    rows = (LineString(BLOCK.exterior), {"Layer": "CUT"}), (frame, {"Layer": "FRAME"})
    gdal.VectorTranslate("site.dxf", write_vector("cad.gpkg", *rows), format="DXF")
    assert_refused(call("site.dxf"), "CUT and FRAME", "subset=")
    assert hectares("site.dxf|subset=Layer = 'CUT'") == [0.6]


@pytest.mark.parametrize("name, text", [
    ("l.csv", "id,x,y,cost\n007,500050,5000060,1250.5\n"),
    ("l.txt", "Landings\n\nID;Northing;Easting;Cost\n007;5000060,0;500050,0;1.250,5\n"),
    ("l.csv", "id,Lat,Lon,cost\n007,%.9f,%.9f,1250.5\n" % degrees(Point(50, 60))[0][::-1]),
    ("l.csv", "WKT,id,x,y,cost\nPOINT (500050 5000060),007,0,0,1250.5\n"),
    ("l.xlsx", "id,X,Y,cost\n007,500050,5000060,1250.5\n"),
])
def test_landings_in_a_table(name, text):
    Path("l.csv" if name == "l.xlsx" else name).write_text(text)
    if name == "l.xlsx":
        gdal.VectorTranslate(name, "l.csv")
    landing, = plan(*call(), "--landings", name, "--only-given")["landings"]
    assert (landing["landing_id"], landing["landing_cost"]) == ("007", 1250.5)
    assert landing["shape"].distance(Point(50, 60)) < 0.01


@pytest.mark.parametrize("text, words", [
    ("id,x,y\nA,-123.0,45.1\n", ["l.csv", "longitude"]),
    ("id,x,z\nA,500050,7\n", ["l.csv", "none 'y'"]),
    ("x;y;cost\n500050;5000060;1.250\n", ["l.csv, line 2", "thousands"]),
    ("x,y,status\n\n500050,5000060,maybe\n", ["l.csv, line 3", "'maybe'"]),
])
def test_doubtful_tables_of_landings(text, words):
    Path("l.csv").write_text(text)
    assert_refused([*call(), "--landings", "l.csv"], *words)


@pytest.mark.parametrize("name", ["u.gpkg", "u.shp", "u.geojson", "u.sqlite"])
def test_a_condition_means_the_same_in_every_format(name):
    rows = [(box(x, 0, x + 50, 60), {"name": word, "age": x})
            for x, word in ((0, "Fork"), (60, "fork|2"), (120, "Bench"))]
    gdal.VectorTranslate(name, write_vector("source.gpkg", *rows))
    args = ["locate", "--id-field", "name", "--units"]

    def chosen(*more):
        return [found["unit_id"] for found in run_json(*args, *more)]

    assert chosen(name, "--where", "name LIKE 'F%'") == ["Fork"]
    first = 1 if name.endswith(("gpkg", "sqlite")) else 0
    for key in ("FID", "fid"):
        assert chosen(name, "--where", f"{key} <> {first}") == ["fork|2", "Bench"]
    assert chosen(name, "--where", "NAME = 'BENCH'") == ["Bench"]
    assert chosen(name + "|layerid=0|subset=\"name\" <> 'fork|2'|geometrytype=Polygon",
                  "--where", "age < 100") == ["Fork"]
    assert_refused([*args, name, "--where", '"nmae" <> 1'], '"nmae" not', "name, age")
    assert_refused([*args, name + '|subset="nmae" <> 1'], '"nmae" not', "subset")


@pytest.mark.parametrize("subset", ["name LIKE 'owl%'", "name NOT IN ('owl')", "name = 'owl'"])
def test_a_subset_takes_what_the_files_own_filter_does(subset):
    write_vector("u.gpkg", *[(box(60 * i, 0, 60 * i + 50, 60), {"name": name})
                             for i, name in enumerate(["owl", "Owl", None, "elk"])])
    file = ogr.Open("u.gpkg")
    file.GetLayer().SetAttributeFilter(subset)
    found = run_json("locate", "--units", f"u.gpkg|subset={subset}")
    assert [unit["unit_id"] for unit in found] == [str(f.GetFID()) for f in file.GetLayer()]


def test_a_tables_prj_is_wkt_and_nothing_else():
    x, y = degrees(LineString([(50, 60), (0, 0)]))[0]
    Path("l.csv").write_text(f"x,y\n{x},{y}\n")
    Path("l.prj").write_text("\n" + crs_of("EPSG:4326").ExportToPrettyWkt())
    landing, = plan(*call(), "--landings", "l.csv", "--only-given")["landings"]
    assert landing["shape"].distance(Point(50, 60)) < 0.01
    Path("other.wkt").write_text(crs_of("EPSG:4326").ExportToWkt())
    Path("l.prj").write_text("other.wkt")
    assert_refused([*call(), "--landings", "l.csv", "--overwrite"], "l.prj", "WKT")


def test_a_subset_is_stored_and_a_reports_condition_is_checked():
    zones = write_vector("z.gpkg", *[(box(x, 0, x + 10, 60), {"rule": "no_cut", "year": x})
                                     for x in (0, 90)])
    layers = plan(*call(), "--restrictions", zones + "|layername=z|subset=year > 50 AND fid = 2")
    assert standing(layers)["no_cut"] == pytest.approx(0.06)
    again = run_json("evaluate", "plan.gpkg", "-o", "again.gpkg")
    assert again["total"]["harvested_ha"] == pytest.approx(layers["units"][0]["harvested_ha"])
    assert_refused(["report", "plan.gpkg", "-o", "r.html", "--where", '"nmae" <> 1'], '"nmae" not')


def test_empty_layers_beside_the_one_that_fits():
    write_vector("r.gpkg", layer_name="planned")
    assert road_y(write_vector("r.gpkg", ROAD, Point(5, 5), layer_name="built")) == 150
    done = run("locate", "--units", block(), "--roads", "r.gpkg", "--spur-cost", 1)
    assert "its layer built is used" in done.stderr
