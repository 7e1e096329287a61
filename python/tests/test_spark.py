"""Run with -m spark; with VOLENS_TEST_CONNECT=1 too, it goes through a local Connect server."""

import importlib
import os
import re
import sys

import pandas as pd
import pytest
from conftest import QUICK, ROOT
from pandas.testing import assert_frame_equal

import volens

pytestmark = pytest.mark.spark


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    from pyspark.sql import SparkSession

    importlib.import_module("volens.spark")
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.session.timeZone": "America/New_York",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
    }
    builder = SparkSession.builder.config(map=settings)
    connect = os.environ.get("VOLENS_TEST_CONNECT")
    session = (builder.remote if connect else builder.master)("local[1]").getOrCreate()
    assert ("connect" in type(session).__module__) == bool(connect)
    yield session
    session.stop()


@pytest.fixture
def long(prices):
    wide = pd.DataFrame({"A": prices, "B": 1e6 / prices, "PEG": 7.0}).rename_axis(columns="ticker")
    return wide.stack().rename("adj.close").reset_index().sample(frac=1, random_state=1)


def test_it_gives_the_numbers_of_batch(spark, long):
    table = spark.createDataFrame(long)
    names = ["ticker", "date", "adj.close"]
    found = volens.spark.batch(table, *names, **QUICK).toPandas().set_index("id").sort_index()
    expected = volens.batch(long, id_column="ticker", **QUICK)
    assert found["status"].tolist() == expected["status"].tolist()
    assert found["last_date"].tolist()[:2] == expected["last_date"].tolist()[:2]
    numbers = expected.select_dtypes("number").columns
    assert_frame_equal(
        found[numbers].astype(float), expected[numbers].astype(float), check_exact=True
    )

    steps = volens.spark.volatility(table, *names, **QUICK).toPandas().sort_values("t")
    assert steps.groupby("id").size().to_dict() == {"A": 399, "B": 399, "PEG": 1}
    assert steps[steps["id"] == "B"]["vol_q50"].iloc[-1] == expected.loc["B", "vol_q50"]


def test_bad_options_are_refused_before_any_fit(spark, long):
    table = spark.createDataFrame(long)
    with pytest.raises(volens.InputError, match="`id_column`"):
        volens.spark.batch(table)
    with pytest.raises(volens.InputError, match="garch"):
        volens.spark.batch(table, "ticker", "date", "adj.close", model="garch")


def test_the_manuals_example_runs(spark, long):
    (block,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/spark.md").read_text("utf-8"), re.S)
    names = {"prices": spark.createDataFrame(long.rename(columns={"adj.close": "close"}))}
    exec(block, names)
    assert names["risk"].count() == 3
