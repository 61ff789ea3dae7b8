"""The manual names every option, layer and field that the program has."""
import re

import pytest
from support import ROOT, plan, run, site


def page(name):
    return (ROOT / "docs" / name).read_text()


@pytest.mark.parametrize(
    "command", "plan evaluate line locate solve merge report export compare config".split()
)
def test_options(command):
    flags = re.findall(r"^  (--[a-z-]+)", run(command, "--help").stdout, re.MULTILINE)
    assert len(flags) >= 4
    assert [flag for flag in flags if not re.search(flag + "[ `]", page("commands.md"))] == []


def test_fields():
    layers = dict(plan(*site()), layer_styles=[])  # its fields are QGIS's
    names = {*layers, *(key for rows in layers.values() for row in rows for key in row)}
    names = {name for name in names - {"shape", "stdout", "stderr"} if len(name) > 1}
    assert [name for name in names if f"`{name}`" not in page("plan.md")] == []
