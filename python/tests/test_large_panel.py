import pickle

import numpy as np
import pandas as pd
from pandas.testing import assert_index_equal

import volens


def test_a_large_panels_paths_come_when_first_read_even_from_a_pickle():
    random = np.random.default_rng(1)
    values = random.normal(size=(510, 100)) + random.normal(size=(510, 1))
    days = pd.bdate_range("2020-01-01", periods=510)
    returns = pd.DataFrame(values, days).add_prefix("A")
    fit = volens.factors(returns, model="dynamic", factors=1, input="returns", seed=1)
    assert "volatility" not in vars(fit)
    copy = pickle.loads(pickle.dumps(fit))
    medians = copy.volatility["vol_q50"]
    assert_index_equal(medians.index, days)
    assert list(medians) == fit.assets and copy.volatility is copy.volatility
    assert np.allclose(medians.iloc[-1], np.sqrt(np.diag(fit.covariance)), rtol=0.2)
    assert list(fit.factor_volatility["vol_q50"]) == ["factor1"]
