"""The first fit of the example in a fresh process, from Python and in the shell.

Run it with the Python of a platform wheel, and give it the unpacked archive and a JDK's home:

    python first_fit.py volens-0.1.0 /usr/lib/jvm/java-17-openjdk-amd64

The bundles take turns with the same jar on that JDK, and each time is a median.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "sp500.csv"
RUNS = int(os.environ.get("RUNS", "9"))
FIT = """
import sys, time, pandas, volens
prices = pandas.read_csv(sys.argv[1], index_col="date", parse_dates=True)["close"]
start = time.perf_counter()
volens.fit(prices, seed=1)
print(time.perf_counter() - start)
"""


def run(command: list[str | Path], java_home: str) -> str:
    environment = {**os.environ, "VOLENS_JAVA_HOME": java_home}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    return done.stdout


def from_python(java_home: str) -> float:
    return float(run([sys.executable, "-c", FIT, EXAMPLE], java_home))


def in_the_shell(java_home: str) -> float:
    start = time.perf_counter()
    run([Path(sys.argv[1], "bin", "volens"), "fit", EXAMPLE, "--seed", "1"], java_home)
    return time.perf_counter() - start


def main() -> None:
    jdk = sys.argv[2]
    # On another Java, the launcher makes a class-data archive once.
    in_the_shell(jdk)
    for name, first_fit in [("Python", from_python), ("shell", in_the_shell)]:
        rounds = [(first_fit(""), first_fit(jdk)) for _ in range(RUNS)]
        bundled, plain = (statistics.median(each) for each in zip(*rounds, strict=True))
        print(f"{name:7} bundle {bundled:.2f} s  plain {plain:.2f} s  ratio {bundled / plain:.2f}")


if __name__ == "__main__":
    main()
