"""Reads the machines and timber types from a configuration as the program prints it."""
import re
from typing import Dict, List, Sequence

from qgis.core import QgsProcessingFeedback

from . import program

SYSTEMS = {
    "highlead": "highlead",
    "gravity": "gravity skyline",
    "live": "live skyline",
    "running": "running skyline",
    "standing": "standing skyline",
    "ground": "ground-based",
}


def printed(arguments: Sequence[str]) -> str:
    """The configuration that a command with these arguments would use."""
    own = [word for word in arguments if word.startswith(("--preset=", "--config=", "--set="))]
    return program.run(["config", *own], [], QgsProcessingFeedback()) or ""


def entries(text: str, *keys: str) -> Dict[str, str]:
    """The values directly under the nested `keys`; that of a section is empty."""
    found = {}
    path: List[str] = []
    for indent, key, value in re.findall(r"^( *)([^\s#:]+):([^#\n]*)", text, re.MULTILINE):
        path[len(indent) // 2:] = [key.strip("\"'")]
        if tuple(path[:-1]) == keys:
            found[path[-1]] = value.strip()
    return found


def machines(text: str) -> Dict[str, str]:
    """Each machine's name, and its system in words."""
    return {
        name: SYSTEMS.get(entries(text, "machines", name).get("system", ""), "")
        for name in entries(text, "machines")
    }


def timber_types(text: str) -> List[str]:
    return list(entries(text, "timber", "types"))
