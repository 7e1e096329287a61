"""The precision of the printed 5% and 95% quantiles, per second, against stochvol and NumPyro.

Precision is counted in independent draws, for the worst parameter. Volens's is measured over
seeds, and the peers' from the autocorrelation of one long chain. All fit the DAX of R's
EuStockMarkets with the same priors. It needs R with stochvol, and the package numpyro.
"""

import io
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import jax
import numpy as np
import numpyro
import pandas as pd
from numpyro import distributions
from numpyro.diagnostics import effective_sample_size

LAUNCHER = Path(__file__).resolve().parents[2] / "volens"
LEVELS = {"q5": 0.05, "q95": 0.95}
SEEDS = 16
STOCHVOL_ITERATIONS = 60_000
NUTS_ITERATIONS = 2_000
AVX2 = "-XX:UseAVX=2"

DAX = "y <- 100 * diff(log(EuStockMarkets[, 'DAX'])); y <- as.numeric(y - mean(y))"
STOCHVOL = f"""{DAX}
run <- function(...) getExportedValue('stochvol', commandArgs(TRUE))(y, quiet = TRUE, ...)
set.seed(1)
warm <- run(draws = 10, burnin = 1000)
time <- system.time(fit <- run(
  draws = {STOCHVOL_ITERATIONS}, burnin = 0, keeptime = 'last',
  startpara = as.list(warm$para[[1]][10, ]), startlatent = warm$latent[[1]][10, ]
))
write.csv(cbind(as.matrix(fit$para[[1]]), seconds = time[['elapsed']]), row.names = FALSE)
"""


def output(*command: object, **environment: str) -> str:
    return subprocess.run(
        [str(word) for word in command],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    ).stdout


def worth_of_chain(draws: pd.DataFrame) -> float:
    def variance(x: "pd.Series[float]", level: float) -> float:
        below = (x < x.quantile(level)).to_numpy(float)
        return 1 / float(effective_sample_size(below[None]))

    return min(
        len(LEVELS) / sum(variance(draws[name], level) for level in LEVELS.values())
        for name in draws.columns
    )


def stochvol(model: str, names: list[str]) -> tuple[float, float]:
    function = model.replace("-leverage", "l").replace("-", "") + "sample"
    draws = pd.read_csv(io.StringIO(output("Rscript", "-e", STOCHVOL, function)))
    return worth_of_chain(draws[names]), float(draws["seconds"].iloc[0])


def non_centred_sv(y: Any) -> None:
    mu = numpyro.sample("mu", distributions.Normal(0, 100))
    phi = numpyro.deterministic("phi", 2 * numpyro.sample("half", distributions.Beta(5, 1.5)) - 1)
    sigma = numpyro.sample("sigma", distributions.HalfNormal(1))
    shocks = numpyro.sample("shocks", distributions.Normal().expand(y.shape))
    shocks = shocks.at[0].divide(jax.numpy.sqrt(1 - phi**2))
    _, x = jax.lax.scan(lambda last, shock: (phi * last + shock,) * 2, 0.0, shocks)
    numpyro.sample("y", distributions.Normal(0, jax.numpy.exp((mu + sigma * x) / 2)), obs=y)


def nuts(file: Path, names: list[str]) -> tuple[float, float]:
    y = pd.read_csv(file)["y"].to_numpy()
    sampler = numpyro.infer.MCMC(
        numpyro.infer.NUTS(non_centred_sv),
        num_warmup=500,
        num_samples=NUTS_ITERATIONS,
        progress_bar=False,
    )
    sampler.warmup(jax.random.key(1), y)
    start = time.perf_counter()
    sampler.run(jax.random.key(2), y)
    draws = pd.DataFrame({name: np.asarray(sampler.get_samples()[name]) for name in names})
    return worth_of_chain(draws), time.perf_counter() - start


def timed_fit(file: Path, seed: int, flags: list[object], options: str = "") -> tuple[Any, float]:
    start = time.perf_counter()
    printed = output(
        *(LAUNCHER, "fit", file, "--input", "returns", "--mean", "zero", "--seed", seed, *flags),
        *("--out", file.with_name("fit"), "--force", "--json"),
        JAVA_OPTS=options,
    )
    return json.loads(printed)["parameters"], time.perf_counter() - start


def volens(file: Path, flags: list[object]) -> tuple[float, float, list[str]]:
    fits, times, tables = [], [], []
    for seed in range(SEEDS):
        parameters, seconds = timed_fit(file, seed, flags)
        fits.append(parameters)
        times.append(seconds)
        tables.append(pd.read_csv(file.with_name("fit") / "draws.csv"))
    draws = pd.concat(tables)

    def worth(name: str) -> float:
        shares = [[(draws[name] < fit[name][key]).mean() for fit in fits] for key in LEVELS]
        return 0.05 * 0.95 / float(np.var(shares, axis=1, ddof=1).mean())

    return min(map(worth, fits[0])), float(np.mean(times)), list(fits[0])


def compare(model: str, file: Path) -> None:
    long: list[object] = ["--model", model, "--threads", 1, "--ess", 20_000]
    worth, seconds, names = volens(file, long)
    # Vectors of any width give the same numbers, so only the time changes.
    narrow = float(np.mean([timed_fit(file, seed, long, AVX2)[1] for seed in range(3)]))
    runs = {
        "stochvol": stochvol(model, names),
        **({"NumPyro": nuts(file, names)} if model == "sv" else {}),
        "default fit": volens(file, ["--model", model, "--threads", 1])[:2],
        "long run": (worth, seconds),
        "long run, AVX2": (worth, narrow),
    }
    unit = runs["stochvol"][0] / runs["stochvol"][1]
    for label, (draws, taken) in runs.items():
        figures = f"{draws:9.0f} draws' worth in {taken:5.1f} s: {draws / taken / unit:7.1f} times"
        print(f"{model:14} {label:15} {figures}", flush=True)


def main() -> None:
    output(LAUNCHER, "--version")
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "dax.csv")
        file.write_text(output("Rscript", "-e", f"{DAX}; writeLines(c('y', y))"))
        for model in sys.argv[1:] or ["sv", "sv-t", "sv-leverage", "sv-t-leverage"]:
            compare(model, file)


if __name__ == "__main__":
    main()
