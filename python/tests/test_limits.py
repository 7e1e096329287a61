import numpy as np
import pytest
from conftest import QUICK

import volens


@pytest.fixture
def small_engine(monkeypatch):
    volens.stop_engine()
    monkeypatch.setenv("JAVA_OPTS", "-Xmx128m")
    yield volens.engine_info()["pid"]
    volens.stop_engine()


def test_an_oversize_request_leaves_the_engine_and_its_fits(small_engine, prices):
    fit = volens.fit(prices, **QUICK)
    for request in (
        lambda: volens.fit(np.ones(8_000_000)),
        lambda: volens.fit(prices, draws=1_000_000),
        lambda: volens.simulate(steps=5_000_000),
        lambda: volens.simulate(steps=100_000, assets=100),
        lambda: fit.forecast(2, paths=20_000_000),
    ):
        with pytest.raises(volens.InputError, match="the limit"):
            request()
    # Within the limit on a request's size, but too many texts to hold.
    with pytest.raises(MemoryError):
        volens.returns(np.full(2_500_000, "1"))
    info = volens.engine_info()
    assert info["pid"] == small_engine and info["fits"] == 1
    assert "var_0.01" in fit.forecast(1, levels=1 - 0.99)
