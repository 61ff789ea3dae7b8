"""The manual names every option, layer and field that the program has, and its examples run."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import PROGRAM, ROOT, SAMPLE, plan, run, site


def page(name):
    return (ROOT / "docs" / name).read_text()


@pytest.mark.parametrize(
    "command", "plan evaluate line locate solve merge report export compare config".split()
)
def test_options(command):
    flags = re.findall(r"^  (--[a-z-]+)", run(command, "--help").stdout, re.MULTILINE)
    assert len(flags) >= 4
    assert [flag for flag in flags if not re.search(flag + "[ `]", page("commands.md"))] == []


def test_the_configuration_counts_max_outside_from_the_sale():
    assert re.search(r"max_outside:.*outside the sale", run("config").stdout)


def test_fields():
    layers = dict(plan(*site()), layer_styles=[])  # its fields are QGIS's
    names = {*layers, *(key for rows in layers.values() for row in rows for key in row)}
    names = {name for name in names - {"shape", "stdout", "stderr"} if len(name) > 1}
    assert [name for name in names if f"`{name}`" not in page("plan.md")] == []


def anchors_of(path: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_links() -> None:
    broken = []
    for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", path.read_text()):
            target = path.parent / name if name else path
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{path.name}: {name}#{anchor}")
    assert broken == []


@pytest.mark.skipif(bool(os.environ.get("HARVEST_GIS_BRIEF")), reason="left out of a brief run")
@pytest.mark.parametrize("names", ["first-plan", "sales roads field", "commands standing locate"])
def test_examples(names: str) -> None:
    """The pages' commands run as they are written, one after the other in one folder."""
    text = "".join(page(f"{name}.md") for name in names.split())
    commands = "".join(re.findall(r"```sh\n(.*?)```", text, re.DOTALL))
    if "ogrinfo" in commands and not shutil.which("ogrinfo"):
        pytest.skip("ogrinfo is absent")
    Path("ours.yaml").write_text("".join(re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)))
    Path("testdata").symlink_to(SAMPLE)
    Path("harvest-gis").symlink_to(PROGRAM)
    path = f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(["sh", "-exc", commands], env={**os.environ, "PATH": path},
                          capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    assert "+ harvest-gis" in done.stderr and "Not feasible" not in done.stdout
