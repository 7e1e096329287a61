test_that("a large panel's paths come when they are first read", {
  withr::local_seed(1)
  returns <- matrix(rnorm(51000) + rnorm(510), 510, dimnames = list(NULL, paste0("A", 1:100)))
  fit <- volens_factors(returns, 1, model = "dynamic", input = "returns", seed = 1)
  expect_false("volatility" %in% names(fit))
  expect_equal(unique(fit$volatility$asset), fit$assets)
  expect_equal(nrow(fit$volatility), 51000)
  copy <- unserialize(serialize(fit, NULL))
  expect_identical(copy[["volatility"]], fit$volatility)
  expect_equal(copy[["factor_volatility"]]$t, 1:510)
  expect_null(fit$nothing)
})

test_that("an exact fit has its paths among its names, however large", {
  withr::local_seed(1)
  returns <- matrix(rnorm(51000) + rnorm(1700), 1700, dimnames = list(NULL, paste0("A", 1:30)))
  fit <- suppressWarnings(volens_factors(returns, 1, input = "returns", draws = 10, chains = 1))
  expect_equal(with(fit, nrow(volatility)), 51000)
})
