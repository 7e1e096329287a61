"""Puts the engine into the package. In a clone it is built; a source archive has it already."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLED = [
    "volens-cli/target/volens.jar",
    "volens-cli/src/dist/lib/*.options",
    "LICENSE",
    "NOTICE",
]


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        clone = Path(self.root).parent
        folder = Path(self.root, "src", "volens", "java")
        if (clone / "volens-cli" / "pom.xml").exists():
            build(clone)
            folder.mkdir(exist_ok=True)
            for pattern in BUNDLED:
                for file in clone.glob(pattern):
                    shutil.copyfile(file, folder / file.name)
        elif not (folder / "volens.jar").exists():
            raise RuntimeError("This copy of python/ lacks volens.jar. Install from a whole clone.")
        if (folder / "runtime").exists():
            # .ci/bundle has put it there.
            build_data.update(tag=f"py3-none-{os.environ['VOLENS_PLATFORM']}", pure_python=False)


def build(clone: Path) -> None:
    if os.name == "nt":
        maven = "mvn -B -q -pl volens-cli -am -Dmaven.test.skip=true package"
        command = ["cmd", "/c", *maven.split()]
    else:
        # The launcher builds only when the sources are newer than the jar.
        command = ["sh", "./volens", "--version"]
    if subprocess.run(command, cwd=clone, check=False).returncode:
        raise RuntimeError(
            "The engine could not be built. That needs a JDK 17 or newer, and Maven. "
            "A wheel that was built elsewhere needs neither."
        )
