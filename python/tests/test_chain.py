import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import volens

Y = (np.arange(40) * 7 % 11 - 4.5) / 4


def test_a_seed_gives_the_draws_of_java_and_r():
    chain = volens.chain(model="sv-t", seed=1)
    h = [chain.step(Y) for _ in range(3)][-1]
    assert h[-1] == pytest.approx(-0.178101786856, abs=1e-9)
    assert list(chain.parameters) == ["mu", "phi", "sigma", "nu"] and chain.iteration == 3
    assert not np.allclose(chain.precision, np.exp(-h))


def test_results_are_shaped_like_the_data():
    frame = pd.DataFrame({"a": Y, "b": 100 * Y}, pd.period_range("2000", periods=40, freq="Q"))
    frame.iloc[3:5, 0] = [np.nan, 0]
    chain = volens.chain(seed=1, fix={"phi": 0.9})
    h = chain.step(frame.astype("Float64"))
    assert h.index.equals(frame.index) and list(h) == ["a", "b"]
    assert (h["b"] - h["a"]).mean() == pytest.approx(2 * np.log(100), abs=1.5)
    assert chain.parameters["phi"].to_dict() == {"a": 0.9, "b": 0.9}
    assert_allclose(chain.precision, np.exp(-h))
    assert_array_equal(volens.chain(seed=1, fix={"phi": 0.9}).step(frame.to_numpy()), h)
    assert volens.chain(seed=1, fix={"phi": 0.9}).step(frame["a"]).equals(h["a"])


def test_the_state_can_be_pickled_and_set_and_outlives_the_engine():
    chain = volens.chain(fix={"phi": 1}, prior={"h1": "normal(0,1)"})
    chain.step(Y)[:] = 99
    pickled = pickle.dumps(chain)
    rebuilt = volens.chain(fix={"phi": 1}, prior={"h1": "normal(0,1)"}, seed=chain.seed)
    rebuilt.parameters, rebuilt.h, rebuilt.iteration = chain.parameters, chain.h, 1
    expected = chain.step(2 * Y)
    volens.stop_engine()
    assert_array_equal(pickle.loads(pickled).step(2 * Y), expected)
    assert_array_equal(rebuilt.step(2 * Y), expected)


def test_a_refusal_leaves_the_chain_as_it_was():
    with pytest.raises(volens.InputError, match="sv and sv-t"):
        volens.chain(model="sv-leverage")
    chain = volens.chain(seed=1)
    h = chain.step(Y)
    for y, words in [(Y[1:], "1 of 39"), (Y * np.inf, "Infinity"), (["a"], "real"), (1, "shape")]:
        with pytest.raises(volens.InputError, match=words):
            chain.step(y)
    with pytest.raises(volens.InputError, match="no parameter 'nu'"):
        chain.parameters = {"nu": 5}
    assert_array_equal(chain.h, h)
