"""The rules of the QGIS plugin repository, as far as they need no network."""
import configparser
import subprocess
import sys
import zipfile

from support import ROOT

MANDATORY = "name description version qgisMinimumVersion author email about tracker repository"


def build(*options):
    command = [sys.executable, ROOT / "scripts/qgis/build_zip.py", "p.zip", *options]
    return subprocess.run(command, capture_output=True).returncode


def test_a_release_has_the_mandatory_keys_and_files():
    links = [f"--{key}=https://example.org/a%20b" for key in ("repository", "tracker", "homepage")]
    assert build(*links) == 2 and build(*links, "--email=nobody") == 2
    assert build(*links, "--email=a@example.org") == 0
    archive, metadata = zipfile.ZipFile("p.zip"), configparser.ConfigParser()
    metadata.read_string(archive.read("harvestgis/metadata.txt").decode())
    general = metadata["general"]
    assert all(general[key] for key in MANDATORY.split()) and "/" not in general["author"]
    assert general["homepage"] == "https://example.org/a%20b"
    folders, names = zip(*(name.split("/") for name in archive.namelist()))
    assert set(folders) == {"harvestgis"} and not any(name.endswith(".pyc") for name in names)
    assert {"__init__.py", "LICENSE", general["icon"]} <= set(names)
