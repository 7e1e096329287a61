test_that("one seed gives the shell's draws", {
  fit <- base_fit()
  drawn <- simulate(fit, nsim = 4, steps = 3, seed = 7)
  folder <- volens_save(fit, withr::local_tempfile())
  printed <- shell_json("scenarios", folder, "--steps", 3, "--paths", 4, "--seed", 7)$draws
  expect_identical(dim(drawn), c(4L, 3L))
  expect_identical(drawn[4, ], unlist(printed[[4]]$return))
  expect_identical(attr(drawn, "volatility")[2, ], unlist(printed[[2]]$volatility))
  expect_output(print(drawn), "4 paths by 3 steps")
})

test_that("set.seed() repeats them, and one path of one step is still a matrix", {
  drawn <- withr::with_seed(1, simulate(base_fit(), steps = 1))
  expect_identical(dim(drawn), c(1L, 1L))
  expect_identical(withr::with_seed(1, simulate(base_fit(), steps = 1)), drawn)
  expect_false(withr::with_seed(2, simulate(base_fit(), steps = 1))[1] == drawn[1])
  expect_refusal(simulate(base_fit(), nsim = 1e6, steps = 1000), "200 million")
})

test_that("a panel has a dimension of assets", {
  data <- volens_simulate(300, assets = c("A", "B", "C"), seed = 1)
  suppressWarnings({
    fit <- volens_factors(data[-1], model = "dynamic", factors = 1, seed = 1)
    drawn <- simulate(fit, nsim = 5, steps = 2, given = c(B = -3.3))
  })
  expect_identical(dim(drawn), c(5L, 2L, 3L))
  expect_identical(drawn[, 1, "B"], rep(-3.3, 5))
  expect_output(print(drawn), "by 3 assets")
})

test_that("a history like a fit's has its dates", {
  expect_identical(volens_simulate(like = base_fit(), seed = 1)$date, prices$date[-1])
})

test_that("what is worked out from them keeps no stale volatility", {
  drawn <- simulate(base_fit(), nsim = 4, steps = 3, seed = 7)
  plain <- matrix(drawn, 4)
  expect_identical(drawn / 100, plain / 100)
  expect_identical(-drawn, -plain)
  expect_identical(round(drawn, 1), round(plain, 1))
  expect_identical(t(drawn), t(plain))
})
