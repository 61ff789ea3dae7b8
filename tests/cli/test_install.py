"""The installed program and library, away from the checkout."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import PROGRAM, ROOT, read_plan

BUILD = Path(PROGRAM).parent
EXAMPLE = re.search(r"```c\n(.*?)```", (ROOT / "docs" / "code.md").read_text(), re.S)[1]


def call(*args, **variables):
    done = subprocess.run(
        list(map(str, args)), capture_output=True, text=True, env={**os.environ, **variables}
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def take_sample(prefix):
    shutil.copytree(prefix / "share/doc/harvest-gis/testdata", "testdata")
    Path("example.c").write_text(EXAMPLE)


def test_a_c_program_links_by_pkg_config_and_by_cmake_and_plans_the_sample():
    call("cmake", "--install", BUILD, "--prefix", "first")
    prefix = Path("first").rename("moved here").resolve()
    take_sample(prefix)
    library = next(prefix.rglob("libharvest_gis.so")).parent
    flags = call(
        "pkg-config", "--cflags", "--libs", "harvest_gis", PKG_CONFIG_PATH=f"{library}/pkgconfig"
    )
    call("sh", "-c", f"cc -std=c11 -Wall -Werror example.c -o example {flags}")
    assert "Wrote plan.gpkg" in call("./example", LD_LIBRARY_PATH=str(library))
    assert read_plan()["cableways"]

    Path("CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.20)\nproject(example C)\n"
        "find_package(harvest_gis 0.1 REQUIRED)\nadd_executable(example example.c)\n"
        "target_link_libraries(example harvest_gis::harvest_gis)\n"
    )
    call("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", "build")
    again = subprocess.run(["build/example"], capture_output=True, text=True)
    assert again.returncode == 2 and "plan.gpkg" in again.stdout

    header = (prefix / "include" / "harvest_gis.h").read_text()
    exported = call("nm", "-D", "--defined-only", library / "libharvest_gis.so")
    declared = re.findall(r"HG_API .*?(hg_\w+)\(", header)
    assert set(re.findall(r"\bhg_\w+", exported)) == set(declared)
    assert r"\-\-export\-mps" in (prefix / "share/man/man1/harvest-gis.1").read_text()


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="dpkg-dev is absent")
def test_the_debian_package_plans_the_sample():
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    package, = Path().glob("harvest-gis_*.deb")
    assert "libgdal" in call("dpkg-deb", "--field", package, "Depends")
    call("dpkg-deb", "--extract", package, "root")
    take_sample(Path("root/usr"))
    site = ["--dem", "testdata/dem.tif", "--units", "testdata/units.shp"]
    call("root/usr/bin/harvest-gis", *site, "--effort", "quick")
    assert read_plan()["cableways"]
    for command, name in (("export", "plan.kmz"), ("export", "plan.pdf"), ("report", "plan.html")):
        call("root/usr/bin/harvest-gis", command, "plan.gpkg", "-o", name, "--language", "de")
    assert "Holzernteplan" in Path("plan.html").read_text()


def test_the_conda_recipe_has_the_version_of_the_program():
    recipe = (ROOT / "packaging" / "conda" / "recipe.yaml").read_text()
    assert re.search(r'version: "(.*?)"', recipe)[1] == call(PROGRAM, "--version").split()[1]
