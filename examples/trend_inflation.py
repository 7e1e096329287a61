"""Trend inflation in Stock and Watson's (2007) unobserved components model.

    inflation[t] = trend[t] + noise[t]        trend[t] = trend[t-1] + change[t]

The log-variances of the noise and of the change are random walks, which Volens draws.
Run it with: python examples/trend_inflation.py
"""

from pathlib import Path

import numpy as np
import pandas as pd

import volens

WARMUP, DRAWS = 300, 1200
random = np.random.default_rng(1)


def draw_trend(y, noise, change):
    """Forward filtering and backward sampling, given the two variances of each step."""
    means, variances = [], []
    mean, variance = 0.0, 100.0
    for t in range(len(y)):
        variance += change[t] if t else 0
        gain = variance / (variance + noise[t])
        mean, variance = mean + gain * (y[t] - mean), gain * noise[t]
        means.append(mean)
        variances.append(variance)
    z = random.standard_normal(len(y)).tolist()
    trend = [mean + variance**0.5 * z[-1]]
    for t in reversed(range(len(y) - 1)):
        gain = variances[t] / (variances[t] + change[t + 1])
        sd = (gain * change[t + 1]) ** 0.5
        trend.append(means[t] + gain * (trend[-1] - means[t]) + sd * z[t])
    return np.array(trend[::-1])


data = pd.read_csv(Path(__file__).with_name("macro.csv"), index_col="date", parse_dates=True)
y = data["inflation"].to_numpy()

chain = volens.chain(fix={"phi": 1, "sigma": 0.2}, prior={"h1": "normal(0,3)"}, seed=1)
h = np.zeros((len(y), 2))
draws = []
for _ in range(WARMUP + DRAWS):
    trend = draw_trend(y.tolist(), *np.exp(h).T.tolist())
    h = chain.step(np.column_stack([y - trend, np.diff(trend, prepend=np.nan)]))
    draws.append(np.column_stack([trend, np.exp(h / 2)]))

medians = pd.DataFrame(np.median(draws[WARMUP:], 0), data.index, ["trend", "noise_sd", "change_sd"])
years = medians.groupby(data.index.year).mean()
print(years.loc[1960::5].round(2))

# Their finding: the trend moved most in the 1970s, and has been well anchored since.
ratio = years.loc[1970:1983, "change_sd"].mean() / years.loc[1992:2004, "change_sd"].mean()
print(f"The trend's shocks were {ratio:.1f} times as large in 1970-83 as in 1992-2004.")
assert ratio > 2
