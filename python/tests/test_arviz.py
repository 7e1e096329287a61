import arviz
import numpy as np
import pandas as pd
import pytest

import volens

pytestmark = pytest.mark.filterwarnings("ignore::volens.VolensWarning")
NAMES = ["EUR/USD", "B, Inc. [a]", "factor1", "7203", "7203,1"]


@pytest.fixture(scope="module")
def returns():
    random = np.random.default_rng(1)
    common = random.normal(size=(80, 2)) @ random.normal(size=(2, 5))
    return pd.DataFrame(common + random.normal(size=(80, 5)), columns=NAMES)


@pytest.fixture(scope="module")
def joint(returns):
    return volens.factors(returns, leaders=NAMES[:2], draws=20, chains=2, seed=1)


def test_assets_and_factors_are_coordinates(joint):
    posterior = joint.to_arviz().posterior
    assert posterior["loading"].dims == ("chain", "draw", "asset", "factor")
    assert posterior["asset"].values.tolist() == NAMES
    means = posterior["loading"].mean(["chain", "draw"])
    np.testing.assert_allclose(means, joint.loadings, atol=1e-6)
    for name, own in {
        "phi[EUR/USD]": posterior["phi"].sel(asset="EUR/USD"),
        "mu[7203,1]": posterior["mu"].sel(asset="7203,1"),
        "sigma['factor1']": posterior["sigma"].sel(asset="factor1"),
        "sigma[factor1]": posterior["factor_sigma"].sel(factor="factor1"),
    }.items():
        assert own.values.ravel().tolist() == joint.draws[name].tolist()


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_the_names_of_the_draws_still_serve(joint):
    data = joint.to_arviz()
    assert data.posterior["phi[7203]"].values[1].tolist() == list(joint.draws.loc[2, "phi[7203]"])
    assert list(arviz.summary(data, var_names=["phi"]).index) == [f"phi[{name}]" for name in NAMES]
    assert len(arviz.summary(joint.to_arviz(flat=True))) == joint.draws.shape[1]


def test_a_regressor_may_have_a_slash(returns):
    fit = volens.fit(returns, column="7203", regressors=["EUR/USD"], draws=20, seed=1)
    (name,) = (name for name in fit.to_arviz().posterior.data_vars if name.endswith("USD"))
    assert fit.to_arviz().posterior[name].values.ravel().tolist() == list(fit.draws["beta_EUR/USD"])
