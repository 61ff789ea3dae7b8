"""One profile, in the forms in which crews note it."""
from pathlib import Path

import numpy as np
import pytest
from osgeo import osr
from support import assert_refused, crs_of, run_json

DISTANCE, GROUND = np.array([(0, 500), (100, 445), (200, 420), (260, 425)], float).T
RUN, RISE = np.diff(DISTANCE), np.diff(GROUND)
ALONG, FOOT = np.hypot(RUN, RISE), 0.3048
LINE = ["line", "--ground", "s.csv", "--machine", "swing-yarder", "--tail-height", 10]


def write(header, *columns):
    rows = [",".join(f"{value:.12g}" for value in row) for row in zip(*columns)]
    Path("s.csv").write_text("\n".join([header, *rows]))


def degrees():
    local = crs_of("+proj=aeqd +lon_0=8 +lat_0=47 +datum=WGS84")
    way = osr.CoordinateTransformation(local, crs_of("EPSG:4326"))
    return np.array(way.TransformPoints([(0.6 * d, -0.8 * d) for d in DISTANCE])).T[:2]


FORMS = {
    "distance_ft,ground_ft": (np.round(DISTANCE / FOOT, 2), np.round(GROUND / FOOT, 2)),
    "Elevation (feet),Station (m)": (GROUND / FOOT, DISTANCE),
    "distance_m,elevation,height_m": (DISTANCE, GROUND, [20, 30, 25, 20]),
    "x,y,z": (452555 + 0.6 * DISTANCE, 4930875 - 0.8 * DISTANCE, GROUND),
    "Northing ft,Easting ft,Elev ft": (9000 - DISTANCE / FOOT, 0 * DISTANCE, GROUND / FOOT),
    "lon,lat,ele": (*degrees(), GROUND),
    "slope_distance_m,slope_pct": (np.round(ALONG, 2), np.round(100 * RISE / RUN, 2)),
    "SD (ft),Slope (°),Azimuth": (ALONG / FOOT, np.degrees(np.arctan(RISE / RUN)), [200] * 3),
    "horizontal_distance_m,Grade %": (RUN, 100 * RISE / RUN),
}


@pytest.mark.parametrize("header", FORMS)
def test_each_form_gives_the_same_line(header):
    write("distance_m,ground_m", DISTANCE, GROUND)
    twin = run_json(*LINE)
    write(header, *FORMS[header])
    line = run_json(*LINE)
    shapes = [
        [(row["distance_m"], row["ground_m"] - rows[0]["ground_m"]) for row in rows]
        for rows in (line["profile"], twin["profile"])
    ]
    assert np.array(shapes[0]) == pytest.approx(np.array(shapes[1]), abs=0.02)
    assert line["payload_kg"] == pytest.approx(twin["payload_kg"], rel=0.002)
    is_guess = header in ("x,y,z", "lon,lat,ele", "distance_m,elevation,height_m")
    assert any("in metres" in words for words in line["assumptions"]) == is_guess


@pytest.mark.parametrize(
    "text, words",
    [
        ("slope_distance_m,slope\n100,-30\n80,-10", "percent or degrees"),
        ("slope_distance_m,slope_deg\n100,110\n80,95", "zenith"),
        ("slope_distance_m,slope_pct\n0,0\n100,-30\n180,-10", "running total"),
        ("x,y,z_ft\n0,0,900\n500,0,700", "'x' may be in metres or feet"),
        ("x,y,z\n0,0,500\n100,30,450\n200,0,420", "line 3: the point lies 30.0 m beside"),
        ("x,y,z\n0,0,500\n150,0,450\n100,0,440\n200,0,420", "line 4: the point is no farther"),
        ("x,y,z\n8.1,47.1,500\n8.102,47.1,450", "longitude and latitude"),
        ("distance_m,slope_pct\n100,-30\n80,-10", "slope_distance_m"),
    ],
)
def test_an_ambiguous_survey_is_refused(text, words):
    Path("s.csv").write_text(text)
    assert_refused(LINE, "s.csv", words)
