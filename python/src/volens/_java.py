"""Finds Java, and starts the engine's process."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from volens._errors import EngineError

BUNDLE = Path(__file__).with_name("java")
# Only a platform wheel has it.
RUNTIME = BUNDLE / "runtime"
OLDEST, NEWEST_TESTED = 17, 25
VECTOR_MODULE = "jdk.incubator.vector"
CURE = (
    f"Install Java {OLDEST} or newer, as with 'conda install -c conda-forge openjdk', "
    "'sudo apt install default-jre-headless', 'brew install --cask temurin' or "
    "'winget install Microsoft.OpenJDK.21'. Or point JAVA_HOME at one."
)


@dataclass(frozen=True)
class Java:
    path: str
    cure: str
    """What to do if it is unfit, which depends on how it was chosen."""
    is_bundled: bool = False


def find() -> Java:
    if home := os.environ.get("VOLENS_JAVA_HOME", "").strip('"'):
        cure = f"Point VOLENS_JAVA_HOME at Java {OLDEST} or newer, or unset it."
        return Java(_program(home, "VOLENS_JAVA_HOME", cure), cure)
    if RUNTIME.is_dir():
        cure = "Install Volens again."
        return Java(_program(str(RUNTIME), "Volens's own Java", cure), cure, is_bundled=True)
    if home := os.environ.get("JAVA_HOME", "").strip('"'):
        return Java(_program(home, "JAVA_HOME", CURE), CURE)
    # A notebook's kernel often runs in a conda environment that was never activated.
    own = [Path(sys.prefix, *parent, "lib", "jvm", "bin") for parent in ([], ["Library"])]
    java = shutil.which("java", path=os.pathsep.join(map(str, own))) or shutil.which("java")
    if java is None:
        raise EngineError(f"Java was not found. {CURE}")
    return Java(os.path.abspath(java), CURE)


def _program(home: str, chosen_by: str, cure: str) -> str:
    java = shutil.which("java", path=os.path.join(home, "bin"))
    if java is None:
        raise EngineError(f"{chosen_by} is {home}, which has no bin/java that can be run. {cure}")
    return os.path.abspath(java)


def _describe(java: Java) -> str:
    """Its release file, which costs no start. A wrapper script has none, and is asked."""
    with contextlib.suppress(OSError):
        release = (Path(java.path).resolve().parent.parent / "release").read_text(errors="replace")
        if "JAVA_VERSION=" in release:
            return release
    return _ask(java, "-version") + _ask(java, "--list-modules")


def _ask(java: Java, option: str) -> str:
    try:
        said = subprocess.run(
            [java.path, option], stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
    except OSError as failure:
        raise EngineError(f"{java.path} does not start: {failure}. {java.cure}") from None
    return (said.stderr + said.stdout).decode(errors="replace")


def command(java: Java) -> list[str]:
    """Starts Volens under the options that this Java knows. The launchers and R share the files."""
    description = _describe(java)
    found = re.search(r'(?:JAVA_VERSION=|version )"(?:1\.)?(\d+)', description)
    if found is None:
        raise EngineError(f"{java.path} does not start. {java.cure}\n{description}".strip())
    version = int(found[1])
    if version < OLDEST:
        raise EngineError(f"{java.path} is Java {version}, which is too old. {java.cure}")
    if "openj9" in description.lower():
        raise EngineError(
            f"{java.path} is OpenJ9, but Volens needs a HotSpot Java, such as Temurin. {java.cure}"
        )
    is_later = version > NEWEST_TESTED
    files = ["later" if is_later else "tested", "jvm", "engine"]
    if os.path.isdir("/sys/kernel/mm/transparent_hugepage"):
        files.append("linux")
    words = [java.path, *(f"@{BUNDLE / name}.options" for name in files)]
    # The jar loads the module itself, in a way that only the tested Javas are known to allow.
    if is_later and VECTOR_MODULE in description:
        words.append(f"--add-modules={VECTOR_MODULE}")
    words += os.environ.get("JAVA_OPTS", "").split()
    if java.is_bundled:
        archive = f"-XX:SharedArchiveFile={RUNTIME / 'volens.jsa'}"
        return [*words, archive, f"@{RUNTIME / 'volens.options'}"]
    return [*words, "-jar", str(BUNDLE / "volens.jar")]


def start(java: Java) -> "subprocess.Popen[bytes]":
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
            [*command(java), "engine"],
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
        raise EngineError(f"{java.path} does not start: {failure}. {java.cure}") from None


def explain_failed_start(java: Java, complaints: str) -> str:
    cure = "Check JAVA_OPTS." if os.environ.get("JAVA_OPTS") else java.cure
    return f"{java.path} did not start the engine. {cure}\n{complaints}".strip()
