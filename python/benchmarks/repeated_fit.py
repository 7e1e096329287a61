"""A repeated fit of the example from Python, against the warm library call and arch's GARCH.

The three take turns, and each time is a median. It needs a JDK and the package arch.
"""

import statistics
import subprocess
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from arch import arch_model

import volens

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples" / "sp500.csv"
WARM_UP, RUNS = 30, 41


def seconds(job: Callable[..., object], *args: object, **keywords: object) -> float:
    start = time.perf_counter()
    job(*args, **keywords)
    return time.perf_counter() - start


def main() -> None:
    warnings.simplefilter("ignore", volens.VolensWarning)
    prices = pd.read_csv(EXAMPLE, index_col="date", parse_dates=True)["close"]
    first = seconds(volens.fit, prices, seed=1)
    garch = arch_model(volens.returns(prices)["return"])
    command = [
        volens.engine_info()["java"],
        *("--add-modules", "jdk.incubator.vector"),
        *("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"),
        *("-cp", Path(volens.__file__).with_name("java") / "volens.jar"),
        ROOT / "volens-bench/src/main/java/org/volens/bench/WarmFit.java",
        EXAMPLE,
    ]
    rounds = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as jvm:
        assert jvm.stdout is not None
        for seed in range(WARM_UP + RUNS):
            print(seed, file=jvm.stdin, flush=True)
            library = float(jvm.stdout.readline())
            rounds.append(
                (library, seconds(volens.fit, prices, seed=seed), seconds(garch.fit, disp="off"))
            )
    medians = [statistics.median(each) for each in zip(*rounds[WARM_UP:], strict=True)]
    names = ["Volens.fit in a warm JVM", "volens.fit from Python", "arch's GARCH(1,1)"]
    for name, taken in [*zip(names, medians, strict=True), ("the first volens.fit", first)]:
        print(f"{name:26} {taken:7.3f} s  {taken / medians[0]:6.2f} library calls")


if __name__ == "__main__":
    main()
