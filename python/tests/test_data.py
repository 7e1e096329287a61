import datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import EXAMPLE
from pandas.testing import assert_index_equal

import volens

SIZE = 60
VALUES = 100 * np.exp(np.random.default_rng(1).normal(0, 0.01, SIZE).cumsum())
DAYS = pd.bdate_range("2024-02-01", periods=SIZE, name="day")
HOURS = pd.date_range("2024-10-26", periods=SIZE, freq="h", tz="Europe/Berlin")

INDEXES = {
    "days": DAYS,
    "seconds": DAYS.as_unit("s"),
    "zoned days": DAYS.tz_localize("Asia/Tokyo"),
    "offset days": DAYS.tz_localize(datetime.timezone(datetime.timedelta(hours=-5))),
    "dateutil": DAYS.tz_localize("dateutil/America/New_York"),
    "hours as summer time ends": HOURS,
    "months": pd.period_range("2015-01", periods=SIZE, freq="M"),
    "weeks": pd.period_range("2015-01-05", periods=SIZE, freq="W"),
    "dates": pd.Index(DAYS.date),
    "texts": pd.Index(DAYS.strftime("%Y-%m-%d").tolist()),
    "digits": pd.Index(DAYS.strftime("%Y%m%d").astype(int), name="date"),
    "positions": pd.RangeIndex(SIZE),
    "falling labels": pd.RangeIndex(SIZE, 0, -1),
    "words": pd.Index([f"obs{k}" for k in range(SIZE)]),
    "two levels": pd.MultiIndex.from_product([["SPY"], DAYS], names=["ticker", "day"]),
}


@pytest.mark.parametrize("name", INDEXES)
def test_results_keep_the_index(name):
    found = volens.returns(pd.Series(VALUES, INDEXES[name]))
    assert_index_equal(found.index, INDEXES[name][1:])
    assert np.allclose(found["return"], 100 * np.diff(np.log(VALUES)))


@pytest.mark.parametrize(
    "data",
    [
        VALUES,
        VALUES[:, None],
        VALUES.tolist(),
        {"close": VALUES},
        dict(zip(DAYS, VALUES, strict=True)),
        np.ma.masked_invalid(VALUES),
        pd.Series(VALUES, dtype="Float64"),
        pd.Series(VALUES, dtype=object),
        pd.DataFrame({("Close", "SPY"): VALUES, ("Volume", "SPY"): 10**17}),
        pl.Series(VALUES),
        pl.DataFrame({"date": DAYS.date.tolist(), "close": VALUES}).lazy(),
    ],
    ids=lambda data: type(data).__name__,
)
def test_every_container_gives_the_same_returns(data):
    expected = volens.returns(pd.Series(VALUES))["return"].tolist()
    assert volens.returns(data)["return"].tolist() == expected


def test_numbers_cross_without_loss():
    random = np.random.default_rng(2)
    values = random.normal(size=3000) * 10.0 ** random.integers(-200, 200, 3000)
    assert volens.returns(values, input="returns")["return"].tolist() == values.tolist()


def test_polars_keeps_its_zone():
    times = pl.Series("at", HOURS.tz_convert(None).to_numpy()).dt.replace_time_zone("UTC")
    frame = pl.DataFrame([times.dt.convert_time_zone("Europe/Berlin"), pl.Series("close", VALUES)])
    assert_index_equal(
        volens.returns(frame).index, pd.DatetimeIndex(HOURS[1:], freq=None, name="at")
    )


def test_a_frame_with_a_column_of_dates_keeps_both():
    frame = pd.DataFrame({"Date": DAYS, "Close": VALUES}, index=range(10, 10 + SIZE))
    found = volens.returns(frame)
    assert list(found.index) == list(frame.index[1:]) and list(found["date"]) == list(DAYS[1:])


def test_a_column_is_chosen_by_its_label():
    levels = pd.DataFrame({("Close", "A"): VALUES, ("Close", "B"): VALUES[::-1], ("Low", "B"): 1})
    assert volens.returns(levels, column=("Close", "B")).attrs["series"]["name"] == "Close B"
    assert volens.returns(np.c_[VALUES, VALUES], column=1).attrs["series"]["name"] == "1"
    with pytest.raises(volens.InputError, match="no column 2"):
        volens.returns(pd.DataFrame({"A": VALUES, "B": VALUES}, DAYS), column=2)


def test_returns_may_keep_their_prices_name(prices):
    found = volens.returns(prices.pct_change())
    assert found.attrs["series"]["input"] == "returns" and not found.attrs["warnings"]


def test_a_path_and_its_frame_agree(history):
    span = {"start": pd.Timestamp("2010-03-01"), "end": 2010, "every": "week"}
    from_file, from_frame = volens.returns(EXAMPLE, **span), volens.returns(history, **span)
    assert from_file["return"].to_dict() == from_frame["return"].to_dict()
    assert from_file.index[0] == pd.Timestamp("2010-03-05")


def test_gaps_and_disorder_are_treated_as_in_a_file():
    prices = pd.Series(VALUES, DAYS)
    prices.iloc[[0, 20]] = np.nan
    found = volens.returns(pd.concat([prices, prices.iloc[:5]]).sample(frac=1, random_state=1))
    expected = 100 * np.log(prices.dropna()).diff().dropna()
    assert list(found.index) == list(expected.index) and np.allclose(found["return"], expected)


def spoiled(row, value, dtype=float):
    prices = pd.Series(VALUES, DAYS, dtype=dtype)
    prices.iloc[row] = value
    return prices


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (spoiled(4, np.inf), r"2024-02-07 \(row 5\) is infinite"),
        (spoiled(4, -1).rename("close"), 'row 5.*input="levels"'),
        (spoiled(0, "oops", object), "Row 1 has 'oops'"),
        (spoiled(-1, "oops", object).to_numpy(), "Row 60 has 'oops'"),
        (pd.Series(VALUES, DAYS[[0, *range(SIZE - 1)]]), 'duplicates="first"'),
        (pd.Series(VALUES, DAYS.insert(SIZE, pd.NaT)[1:]), "Row 60"),
        (pd.Series(7.0, DAYS), "constant|same|zero|never"),
        (pd.Series(np.nan, DAYS), "missing|number"),
        (pd.Series("text", DAYS), "number"),
        (["a", "b"], "no numbers"),
        ([], "empty"),
        (pd.DataFrame({"A": VALUES, "B": VALUES[::-1]}, DAYS), "`column`"),
        ("no-such-file.csv", "no such file"),
    ],
)
def test_bad_data_get_one_message_without_flags(data, message):
    with pytest.raises(volens.InputError, match=message) as refusal:
        volens.fit(data)
    print(refusal.value)
    assert "--" not in str(refusal.value) and "line" not in str(refusal.value)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "garch"}, "sv"),
        ({"ess": "many"}, "`ess`"),
        ({"seed": 1.5}, "`seed`"),
        ({"seed": 2**70}, "`seed`"),
        ({"fix": {"phi": np.nan}}, "phi"),
        ({"separator": ";"}, "not a file"),
    ],
)
def test_bad_options_name_their_keyword(options, message):
    with pytest.raises(volens.InputError, match=message):
        volens.fit(VALUES, **options)


@pytest.mark.parametrize("data", [None, 3.0, np.zeros((2, 2, 2))])
def test_what_is_no_data_is_a_type_error(data):
    with pytest.raises(TypeError, match="Expected a series"):
        volens.fit(data)


@pytest.mark.parametrize("zone", ["Australia/Sydney", "dateutil/Australia/Sydney", "+11:00"])
def test_days_are_those_of_the_index(zone, tmp_path):
    clock = pd.DatetimeIndex(
        [day + pd.Timedelta(hours=h) for day in DAYS[:10] for h in range(10, 16)]
    )
    bars = pd.Series(VALUES, clock.tz_localize(zone), name="close")
    daily = volens.returns(bars, every="day")["return"]
    np.testing.assert_allclose(daily, 100 * np.diff(np.log(VALUES[5::6])))
    bars.to_csv(tmp_path / "bars.csv")
    from_file = volens.returns(tmp_path / "bars.csv").index
    assert list(from_file) == list(bars.index[1:])
    assert list(from_file.tz_localize(None)) == list(clock[1:])
