tickers <- c("EUR/USD", "B, Inc. [a]", "7203", "7203,1")
returns <- withr::with_seed(1, rnorm(80) + matrix(rnorm(320), 80, dimnames = list(NULL, tickers)))
quietly <- function(result) suppressWarnings(result, "volens_warning")
fit <- quietly(volens_factors(returns, leaders = tickers[c(1, 3)], draws = 20, seed = 1))

test_that("rvars keep any name", {
  rvars <- posterior::as_draws_rvars(fit)
  expect_identical(names(rvars$phi), c(tickers, "factor1", "factor2"))
  expect_identical(dim(rvars$loading), c(4L, 2L))
  expect_equal(mean(rvars$loading)[tickers[-1], ], fit$loadings[-1, ], ignore_attr = TRUE,
               tolerance = 1e-6)
  expect_equal(as.vector(posterior::draws_of(rvars$mu["7203,1"])), fit$draws[["mu[7203,1]"]])
})

test_that("forecast() takes h", {
  ahead <- generics::forecast(base_fit(), h = 3, levels = 1 - 0.99)
  expect_identical(ahead, predict(base_fit(), 3, levels = 0.01))
  expect_identical(nrow(generics::forecast(base_fit(), 2)), 2L)
  expect_refusal(generics::forecast(base_fit(), steps = 2, h = 3), "only one")
})

test_that("a forecast of many assets plots what it holds", {
  withr::local_pdf(NULL)
  covers <- function(heights) all(findInterval(heights, graphics::par("usr")[3:4]) == 1)
  for (steps in c(1, 3)) {
    ahead <- quietly(predict(fit, steps))
    plot(ahead)
    expect_true(covers(ahead$volatility$q50))
    plot(ahead, "7203")
    expect_true(covers(ahead$volatility$q95[ahead$volatility$asset == "7203"]))
    held <- quietly(predict(fit, steps, weights = "equal"))
    plot(held)
    expect_true(covers(held$steps$cumulative_var_0.01))
  }
  expect_refusal(plot(ahead, "gold"), "`which`")
})
