settings <- function() {
  graphics::par(c("mfrow", "mar", "oma", "mgp", "cex", "mex", "las", "xpd"))
}

test_that("every plot of a series leaves the graphical parameters as they were", {
  withr::local_pdf(NULL)
  graphics::par(mfrow = c(1, 2), cex = 0.9, mar = c(4, 4, 3, 1))
  before <- settings()
  for (which in c("volatility", "forecast", "fan", "posterior", "qq")) {
    expect_invisible(plot(base_fit(), which, main = "Mine"))
    expect_equal(settings(), before)
  }
  plot(base_fit(), "term", steps = 20, xaxs = "i")
  expect_equal(graphics::par("usr")[1:2], c(1, 20))
})

test_that("a forecast is drawn at the dates to come", {
  withr::local_pdf(NULL)
  later <- max(prices$date) + 1:7
  weekdays <- later[as.POSIXlt(later)$wday %in% 1:5]
  plot(predict(base_fit(), 5), xaxs = "i")
  expect_equal(graphics::par("usr")[1:2], as.double(c(prices$date[241], weekdays[5])))
})

test_that("the plots of many assets take long names, and put the parameters back", {
  withr::local_pdf(NULL)
  returns <- as.data.frame(volens_simulate(80, assets = LETTERS[1:5], seed = 1))[LETTERS[1:5]]
  names(returns) <- paste("$x_$ a fund with a very long name, class", LETTERS[1:5])
  fit <- suppressWarnings(
    volens_factors(returns, 2, model = "dynamic", input = "returns", seed = 1)
  )
  before <- settings()
  for (which in c("factors", "mean_correlation", "volatility", "correlation", "loadings")) {
    expect_invisible(plot(fit, which))
    expect_equal(settings(), before)
  }
  expect_refusal(plot(fit, "posterior"), "no priors or draws")
})

test_that("names are thinned until they have room", {
  expect_equal(spaced_out(c(0, 0.4, 1, 1.9, 2), 1), c(1, 3, 5))
  expect_equal(spaced_out(5:1, 2), c(1, 3, 5))
})

test_that("an impossible plot says why", {
  expect_refusal(plot(base_fit(), "loadings"), "`which`.*volatility")
  expect_refusal(plot(base_fit(), 1:2), "`which`")
  expect_refusal(plot(base_fit(), "fan", steps = 1.5), "whole number")
  expect_refusal(plot(base_fit(), "fan", forecast = 3), "predict")
})

test_that("a forecast keeps the recent volatility", {
  fit <- base_fit()
  recent <- attr(predict(fit), "recent")
  expect_named(recent, c("vol_q5", "vol_q50", "vol_q95"))
  expect_equal(recent$vol_q50, utils::tail(fit$volatility$vol_q50, 60))
})
