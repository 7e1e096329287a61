test_that("paths and their parameters are the shell's", {
  fit <- base_fit()
  folder <- volens_save(fit, tempfile())
  h <- volens_paths(fit, 3, seed = 7)
  expect_identical(dimnames(h), list(format(prices$date[-1]), c("1", "2", "3")))
  said <- shell_json("paths", folder, "--paths", "3", "--seed", "7")
  expect_identical(unname(h[, 3]), unlist(said$draws[[3]]$h))
  expect_equal(volens_paths(fit, 1, "volatility", seed = 7), exp(h[, 1, drop = FALSE] / 2))
  expect_identical(nrow(volens_paths(fit, 3, parameters = TRUE)), 3L)
  expect_refusal(volens_paths(fit, 0), "at least 1")
  expect_refusal(volens_paths(fit, 1e8), "too many")
  expect_refusal(volens_paths(NULL), "Expected a fit")
})

test_that("residuals, fitted values and paths keep the input's index", {
  closes <- closes_at("Asia/Tokyo")[1:120]
  fit <- volens_fit(closes, seed = 1, ess = 400)
  for (values in list(residuals(fit), fitted(fit), volens_paths(fit, 2), fit$filtered)) {
    expect_identical(zoo::index(values), zoo::index(fit$volatility))
  }
  expect_equal(pnorm(as.vector(residuals(fit))), as.vector(residuals(fit, "pit")))
  expect_equal(
    as.vector(fitted(fit) + fitted(fit, "sd") * residuals(fit, "standardized")),
    as.vector(fit$volatility$return)
  )
  expect_identical(colnames(fit$filtered), c("t", "mean", "sd", "vol_q5", "vol_q50", "vol_q95"))
  expect_refusal(residuals(fit, "deviance"), "must be one of")
})

test_that("logLik is the marginal likelihood, with its error", {
  said <- base_fit()$log_marginal_likelihood
  expect_identical(as.vector(logLik(base_fit())), said$value)
  expect_identical(attr(logLik(base_fit()), "se"), said$se)
  expect_output(print(logLik(base_fit())), "standard error")
})

test_that("a panel has them for each asset", {
  returns <- ts(volens_simulate(150, assets = c("A", "B", "C"), seed = 1)[c("A", "B", "C")])
  fit <- volens_factors(returns, 1, model = "dynamic", input = "returns", seed = 1)
  expect_identical(tsp(residuals(fit)), tsp(returns))
  expect_gt(cor(residuals(fit)[, "C"], returns[, "C"]), 0.8)
  expect_warning(h <- volens_paths(fit, 2), "approximation")
  expect_identical(dim(h), c(150L, 2L, 4L))
  own <- suppressWarnings(volens_paths(fit, 2, "own_h"))
  expect_identical(own[, , "factor1"], h[, , "factor1"])
  expect_true(all(own[, , "B"] < h[, , "B"]))
  expect_refusal(logLik(fit), "no marginal likelihood")
})
