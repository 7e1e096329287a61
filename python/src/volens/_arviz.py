"""Draws for ArviZ."""

from typing import Any

import numpy as np
import pandas as pd

from volens._errors import InputError

_WEIGHT = ".log_weight"


def unweighted(draws: pd.DataFrame) -> pd.DataFrame:
    """Picks each chain's draws at even steps of their summed weight, which keeps their order."""
    if _WEIGHT not in draws:
        return draws
    logs = draws[_WEIGHT].to_numpy().reshape(_shape(draws))
    length = logs.shape[1]
    picked = []
    for chain, own in enumerate(logs):
        summed = np.cumsum(np.exp(own - own.max()))
        marks = (np.arange(length) + 0.5) / length * summed[-1]
        picked.append(chain * length + np.searchsorted(summed, marks))
    return draws.drop(columns=_WEIGHT).iloc[np.concatenate(picked)].set_axis(draws.index)


def _shape(draws: pd.DataFrame) -> tuple[int, int]:
    return draws.index.get_level_values("chain").nunique(), -1


def convert(draws: pd.DataFrame) -> Any:
    try:
        import arviz
    except ImportError as missing:
        raise ImportError("to_arviz() needs ArviZ: pip install arviz") from missing
    posterior = {
        name: values.to_numpy(copy=True).reshape(_shape(draws))
        for name, values in unweighted(draws).items()
    }
    if not posterior:
        raise InputError("Every parameter is fixed, so there are no draws. Fix fewer.")
    if arviz.__version__.startswith("0."):
        return arviz.from_dict(posterior=posterior)
    return arviz.from_dict({"posterior": posterior})
