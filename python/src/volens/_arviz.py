"""Draws for ArviZ."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from volens._errors import InputError

Arrays = dict[str, NDArray[np.float64]]
_SAMPLE = ("chain", "draw")


def convert(draws: pd.DataFrame, assets: Sequence[str] = (), factors: Sequence[str] = ()) -> Any:
    """Without assets, each parameter is a variable of its own."""
    try:
        import arviz
    except ImportError as missing:
        raise ImportError("to_arviz() needs ArviZ: pip install arviz") from missing
    chains = draws.index.get_level_values("chain").nunique()
    flat = {str(name): own.to_numpy(copy=True).reshape(chains, -1) for name, own in draws.items()}
    if not flat:
        raise InputError("Every parameter is fixed, so there are no draws. Fix fewer.")
    old = arviz.__version__.startswith("0.")
    # ArviZ 1 takes a slash for a step in a path. The division slash only looks like one.
    named = flat if old else {name.replace("/", "\u2215"): own for name, own in flat.items()}
    coords = {"asset": list(assets), "factor": list(factors)} if assets else {}
    posterior, dims = _stacked(flat, coords) if assets else (named, {})
    if old:
        data = arviz.from_dict(posterior=posterior, coords=coords, dims=dims)
    else:
        data = arviz.from_dict({"posterior": posterior}, coords=coords, dims=dims)
    if assets:
        # As coordinates these answer to posterior["phi[A]"], and add no rows to a summary.
        data.posterior.coords.update({name: (_SAMPLE, own) for name, own in named.items()})
    return data


def _stacked(flat: Arrays, coords: dict[str, list[str]]) -> tuple[Arrays, dict[str, list[str]]]:
    """From names such as phi[A], phi[factor1] and loading[A,1]. What is left out is fixed at 0."""
    assets = {_quoted(name): i for i, name in enumerate(coords["asset"])}
    factors = {name: j for j, name in enumerate(coords["factor"])}
    groups: dict[str, Arrays] = defaultdict(dict)
    for name, own in flat.items():
        stem, _, inner = name.partition("[")
        groups[stem][inner[:-1]] = own
    arrays: Arrays = {}
    dims: dict[str, list[str]] = {}

    def put(name: str, place: dict[str, int], own: NDArray[np.float64]) -> None:
        if name not in arrays:
            dims[name] = list(place)
            arrays[name] = np.zeros((*own.shape, *(len(coords[dim]) for dim in place)))
        cell: tuple[slice | int, ...] = (slice(None), slice(None), *place.values())
        arrays[name][cell] = own

    for stem, group in groups.items():
        matrix = not group.keys() <= assets.keys() | factors.keys()
        for inner, own in group.items():
            if matrix:
                asset, _, number = inner.rpartition(",")
                put(stem, {"asset": assets[asset], "factor": int(number) - 1}, own)
            elif inner in assets:
                put(stem, {"asset": assets[inner]}, own)
            else:
                put(f"factor_{stem}", {"factor": factors[inner]}, own)
    return arrays, dims


def _quoted(asset: str) -> str:
    """As parameters name an asset that could be taken for a factor."""
    return f"'{asset}'" if re.fullmatch("'*factor[0-9]+'*", asset) else asset
