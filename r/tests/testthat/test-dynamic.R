rates <- read.csv(example_file("currencies.csv"))[1:305, 1:5]

dynamic <- function(job, x, ...) {
  suppressWarnings(job(x, model = "dynamic", seed = 1, ...), "volens_warning")
}

fit <- dynamic(volens_factors, rates[1:303, ])

test_that("a dynamic fit has its constants, tables and plots", {
  expect_identical(fit$factor_model, "dynamic")
  expect_identical(fit$leaders, character())
  expect_gt(coef(fit)[["own_nu"]], 3)
  expect_identical(rownames(fit$correlation), names(rates)[-1])
  expect_equal(nrow(volens_correlation(fit, fit$assets[1:2])), nrow(fit$mean_correlation))
  expect_output(print(fit), "approximate filter")
  withr::local_pdf(NULL)
  expect_invisible(plot(fit))
  expect_invisible(plot(fit, fit$assets[1]))
})

test_that("an asset that starts late is plotted from its first return", {
  rates[1:270, 3] <- NA
  late <- dynamic(volens_factors, rates)
  expect_true(anyNA(late$volatility$vol_q50))
  withr::local_pdf(NULL)
  expect_invisible(plot(late, names(rates)[3]))
})

test_that("what needs draws says that there are none", {
  for (method in list(posterior::as_draws_df, posterior::as_draws_rvars, coda::as.mcmc.list)) {
    expect_error(method(fit), "has no draws", class = "volens_input_error")
  }
  expect_error(dynamic(volens_factors, rates, draws = 10), "is for the exact model")
})

test_that("a saved fit updates and forecasts as a fresh one does", {
  folder <- withr::local_tempdir()
  volens_save(fit, folder)
  updated <- suppressWarnings(update(volens_load(folder), rates), "volens_warning")
  expect_identical(
    suppressWarnings(predict(updated, steps = 2), "volens_warning")$covariance,
    dynamic(volens_forecast, rates, steps = 2)$covariance
  )
})

test_that("the model makes data a panel in a backtest", {
  expect_true(dynamic(volens_backtest, EuStockMarkets[1:200, ], last = 5)$filter)
})

test_that("the report leads with a portfolio", {
  weights <- stats::setNames(c(5e4, -1e4), fit$assets[1:2])
  file <- suppressWarnings(
    volens_report(fit, title = "<Fund>", weights = weights, levels = 0.025, steps = 3),
    "volens_warning"
  )
  page <- paste(readLines(file, warn = FALSE), collapse = " ")
  expect_match(page, "<h1>&lt;Fund&gt;<.*2[.]5% level.*next 3 .*50,000 long")
})
