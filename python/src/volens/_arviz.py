"""Draws for ArviZ."""

from typing import Any

import pandas as pd

from volens._errors import InputError


def convert(draws: pd.DataFrame) -> Any:
    try:
        import arviz
    except ImportError as missing:
        raise ImportError("to_arviz() needs ArviZ: pip install arviz") from missing
    chains = draws.index.get_level_values("chain").nunique()
    posterior = {name: own.to_numpy(copy=True).reshape(chains, -1) for name, own in draws.items()}
    if not posterior:
        raise InputError("Every parameter is fixed, so there are no draws. Fix fewer.")
    if arviz.__version__.startswith("0."):
        return arviz.from_dict(posterior=posterior)
    return arviz.from_dict({"posterior": posterior})
