"""Finds Java, and starts the engine's process."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from volens._errors import EngineError

BUNDLE = Path(__file__).with_name("java")
OLDEST = 17
CURE = (
    f"Install Java {OLDEST} or newer, as with 'conda install -c conda-forge openjdk', "
    "'sudo apt install default-jre-headless', 'brew install --cask temurin' or "
    "'winget install Microsoft.OpenJDK.21'. Or point JAVA_HOME at one."
)


def find() -> str:
    home = os.environ.get("JAVA_HOME", "").strip('"')
    if home:
        java = shutil.which("java", path=os.path.join(home, "bin"))
        if java is None:
            raise EngineError(f"JAVA_HOME is {home}, which has no bin/java. {CURE}")
        return os.path.abspath(java)
    # A notebook's kernel often runs in a conda environment that was never activated.
    own = [Path(sys.prefix, *parent, "lib", "jvm", "bin") for parent in ([], ["Library"])]
    java = shutil.which("java", path=os.pathsep.join(map(str, own))) or shutil.which("java")
    if java is None:
        raise EngineError(f"Java was not found. {CURE}")
    return os.path.abspath(java)


def start(java: str) -> "subprocess.Popen[bytes]":
    command = [
        java,
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+NeverActAsServerClassMachine",
        "-XX:+TieredCompilation",
        "-XX:+UseTransparentHugePages",
        # Java 17 needs this to keep vectors of two widths fast, as fits and factor models use.
        "-XX:TypeProfileLevel=121",
        f"@{BUNDLE / 'jvm.options'}",
        *os.environ.get("JAVA_OPTS", "").split(),
        *("-jar", str(BUNDLE / "volens.jar"), "engine"),
    ]
    environment = dict(os.environ)
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        # Java must spell file names as Python does, even in the C locale.
        environment["LC_ALL"] = "C.UTF-8"
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        # Without buffers, whose locks a fork would copy while they are held.
        return subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=tempfile.gettempdir(),
            env=environment,
            start_new_session=True,
            creationflags=flags,
        )
    except OSError as failure:
        raise EngineError(f"{java} does not start: {failure}. {CURE}") from None


def explain_failed_start(java: str, complaints: str) -> str:
    """Java is asked for its version only now, as that costs a start."""
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version and int(version[1]) < OLDEST:
        return f"{java} is Java {version[1]}, which is too old. {CURE}"
    cure = "Check JAVA_HOME and JAVA_OPTS." if version else CURE
    return f"{java} did not start the engine. {cure}\n{complaints}".strip()
