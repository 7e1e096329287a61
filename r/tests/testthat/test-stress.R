test_that("a forecast takes given returns and bounds on the weights", {
  rates <- read.csv(example_file("currencies.csv"))[1:305, 1:5]
  given <- stats::setNames(c(-2, 1), names(rates)[2:3])
  ahead <- suppressWarnings(
    volens_forecast(
      rates, 2,
      model = "dynamic", seed = 1, paths = 1000, given = given, long_only = TRUE, max_weight = 0.3
    ),
    "volens_warning"
  )
  expect_equal(ahead$stressed_returns$mean[1:2], c(-2, 1))
  expect_equal(unname(diag(ahead$covariance)[1:2]), c(0, 0))
  expect_true(all(is.na(ahead$correlation[1, ])))
  expect_equal(max(ahead$minimum_variance_weights), 0.3)
})
