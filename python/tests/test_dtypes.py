import numpy as np
import pandas as pd
import polars as pl
import pytest

import volens

PRICES = 1000.0 + np.cumsum(np.random.default_rng(1).choice([-7, -3, 2, 8], 60))


@pytest.mark.parametrize(
    "data",
    [
        PRICES.astype(np.float16),
        PRICES.astype("S"),
        pd.DataFrame({"close": PRICES, "volume": np.ones(60, np.float16)}),
        pl.Series("close", PRICES).cast(pl.Int128),
        pl.Series("close", PRICES).cast(pl.Decimal(12, 2)),
    ],
)
def test_odd_numbers_are_numbers(data):
    np.testing.assert_allclose(volens.returns(data)["return"], 100 * np.diff(np.log(PRICES)))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (pl.DataFrame({"a": PRICES, "b": PRICES}).to_struct("both"), "'both' has several values"),
        (pl.Series("pair", np.c_[PRICES, PRICES]), "Unnest"),
        ({"a": PRICES, "b": PRICES[:5]}, "one length"),
        (np.zeros(60, [("pair", float, 2)]), "one value in each cell"),
        (np.zeros(60, "V8"), "Cannot use the data"),
        (np.broadcast_to(1.0, 200_000_000), "the limit for one call"),
    ],
)
def test_what_is_no_table_of_numbers_is_refused(data, words):
    with pytest.raises(volens.InputError, match=words):
        volens.returns(data)
