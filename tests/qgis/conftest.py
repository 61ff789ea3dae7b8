"""Starts QGIS without a screen, with a fresh profile and the plugin unpacked from its zip."""
import gc
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parents[1] / "cli"))
os.environ["QT_QPA_PLATFORM"] = "offscreen"


@pytest.fixture(scope="session")
def application(tmp_path_factory):
    from support import PROGRAM, ROOT

    home = tmp_path_factory.mktemp("qgis")
    os.environ.update(QGIS_CUSTOM_CONFIG_PATH=str(home), XDG_CONFIG_HOME=str(home))
    os.environ.update(XDG_RUNTIME_DIR=str(home), HARVEST_GIS=PROGRAM)
    subprocess.run([sys.executable, ROOT / "scripts/qgis/build_zip.py", home / "p.zip"], check=True)
    zipfile.ZipFile(home / "p.zip").extractall(home / "plugins")

    from qgis.core import QgsApplication

    app = QgsApplication([], True)
    app.initQgis()
    sys.path += [str(home / "plugins"), app.pkgDataPath() + "/python/plugins"]

    import harvestgis
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.initialize()
    plugin = harvestgis.classFactory(None)
    plugin.initGui()
    yield app
    plugin.unload()
    assert app.processingRegistry().providerById("harvestgis") is None
    gc.collect()  # a layer that outlives QGIS crashes Python's exit
    app.exitQgis()


@pytest.fixture(autouse=True)
def project(application, tmp_path, monkeypatch):
    from qgis.core import QgsProject

    monkeypatch.chdir(tmp_path)
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def small():
    """Three small units, and the values that plan them."""
    from plugin_support import NAMES
    from shapely.geometry import box
    from support import hillside, site

    site(hillside, *[(box(70 * i, 0, 70 * i + 60, 80), {"name": n}) for i, n in enumerate(NAMES)])
    return dict(
        DEM="dem.tif", UNITS="units.gpkg", OUTPUT=os.path.abspath("plan.gpkg"),
        EFFORT="quick", HARVEST="all", MACHINES="swing-yarder", THREADS=1,
    )
