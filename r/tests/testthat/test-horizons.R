test_that("the term structure is the annualised volatility of the sum", {
  ahead <- volens_forecast(base_fit(), steps = 5, paths = 20000)
  expect_equal(ahead$term_expected, ahead$cumulative_sd * sqrt(252 / 1:5), tolerance = 0.05)
  expect_true(all(ahead$term_q5 < ahead$term_expected & ahead$term_expected < ahead$term_q95))
})

test_that("a backtest scores each horizon", {
  x <- closes_at("Europe/London")
  test <- volens_backtest(x, last = 30, horizons = c(2, 5), seed = 1)
  expect_identical(zoo::index(test$horizons), zoo::index(x[271:300]))
  realised <- rowSums(stats::embed(as.numeric(test$days$return)^2, 5))
  ratios <- realised / as.numeric(test$horizons$variance_5)[1:26]
  # The forecast of the squares also holds the mean, which is small.
  scores <- test$horizon_scores
  expect_equal(
    scores$qlike[scores$horizon == 5 & scores$forecaster == "sv"], mean(ratios - log(ratios) - 1),
    tolerance = 0.01
  )
  expect_output(print(test), "QLIKE")
})
