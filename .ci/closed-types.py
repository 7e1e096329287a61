#!/usr/bin/env python3
"""Usage: closed-types.py RELEASED_CLASSES NEW_CLASSES

Fails if a released enum's constants or a released record's components have changed, even in order.
japicmp passes an addition, though it breaks a user's switch or record pattern.
"""

import re
import subprocess
import sys
from pathlib import Path

CLOSED = re.compile(
    r"^public [\w ]*class (\S+?)(?:<.*>)? extends java\.lang\.(Enum|Record)\b"
    r".*?\{\n((?:  .*\n)*)\}",
    re.M,
)


def closed_types(folder):
    """The members of each public enum and record, by the type's name."""
    files = [
        file for file in folder.rglob("*.class") if "internal" not in file.relative_to(folder).parts
    ]
    listing = subprocess.run(
        ["javap", "-p", *files], check=True, capture_output=True, text=True
    ).stdout
    types = {}
    for name, kind, body in CLOSED.findall(listing):
        start = (
            "public static final " + re.escape(name) if kind == "Enum" else r"private final [^(\n]+"
        )
        types[name] = re.findall(rf"^  {start} (\w+);$", body, re.M)
    return types


def main():
    released, now = (closed_types(Path(folder)) for folder in sys.argv[1:3])
    faults = [
        f"{name} was released with {members}, but now has {now.get(name)}."
        for name, members in released.items()
        if now.get(name) != members
    ]
    if faults:
        sys.exit("\n".join(faults))
    print(f"{sys.argv[2]}: {len(released)} enums and records are as released.")


main()
