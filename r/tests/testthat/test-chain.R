y <- ((0:39 * 7) %% 11 - 4.5) / 4

third_path <- function(between = function() NULL) {
  chain <- volens_chain(model = "sv-t", seed = 1)
  for (i in 1:3) {
    between()
    h <- volens_step(chain, y)
  }
  h
}

test_that("a seed gives the draws of Java and Python", {
  expect_equal(third_path()[40], -0.178101786856, tolerance = 1e-9)
  skip_on_os("windows")
  expect_false(is.null(session$engine$pipes$requests) || session$engine$pipes$busy)
})

test_that("the draws are the same without pipes, and when they break", {
  expected <- third_path()
  without <- function() {
    close_pipes(session$engine)
    session$engine$pipes <- list(owner = Sys.getpid(), busy = FALSE)
  }
  expect_identical(third_path(without), expected)
  close_pipes(session$engine)
  skip_on_os("windows")
  interrupted <- function() {
    pipes <- open_pipes()
    writeBin(1, pipes$requests)
    pipes$busy <- TRUE
  }
  expect_identical(third_path(interrupted), expected)
  file <- withr::local_tempfile()
  opened <- list()
  taken_over <- function() {
    close(open_pipes()$requests)
    opened[[length(opened) + 1]] <<- file(file, "ab")
  }
  expect_identical(third_path(taken_over), expected)
  lapply(opened, close)
  expect_identical(file.size(file), 0)
})

test_that("results are shaped like the data", {
  both <- cbind(a = replace(y, 3:4, c(NA, 0)), b = 100 * y)
  step <- function(data) volens_step(volens_chain(seed = 1, fix = c(phi = 0.9)), data)
  chain <- volens_chain(seed = 1, fix = c(phi = 0.9))
  h <- volens_step(chain, both)
  expect_identical(chain$parameters[, "phi"], c(a = 0.9, b = 0.9))
  expect_equal(chain$precision, exp(-h))
  expect_identical(step(as.data.frame(both)), as.data.frame(h))
  expect_identical(step(ts(both[, 1], 2000, frequency = 4)), ts(h[, 1], 2000, frequency = 4))
  expect_length(step(rep(y, 250)), 10000)
})

test_that("the state can be saved and set, and outlives the engine", {
  chain <- volens_chain(fix = c(phi = 1), prior = c(h1 = "normal(0,1)"))
  volens_step(chain, y)
  saved <- serialize(chain, NULL)
  rebuilt <- volens_chain(fix = c(phi = 1), prior = c(h1 = "normal(0,1)"), seed = chain$seed)
  rebuilt$parameters <- chain$parameters
  rebuilt$h <- chain$h
  rebuilt$iteration <- 1
  expected <- volens_step(chain, 2 * y)
  session$engine$process$kill()
  expect_identical(volens_step(unserialize(saved), 2 * y), expected)
  expect_identical(volens_step(rebuilt, 2 * y), expected)
  expect_output(print(chain), "after 2 steps")
})

test_that("a refusal leaves the chain as it was", {
  expect_refusal(volens_chain(model = "sv-leverage"), "sv and sv-t")
  expect_refusal(volens_chain(ess = 100), "no option 'ess'")
  chain <- volens_chain(seed = 1)
  h <- volens_step(chain, y)
  expect_refusal(volens_step(chain, y[-1]), "1 of 39")
  expect_refusal(volens_step(chain, letters), "must be numbers")
  expect_refusal(chain$parameters <- c(nu = 5), "mu, phi, sigma")
  expect_identical(chain$h, h)
})

test_that("brackets read a chain as $ does", {
  chain <- volens_chain(seed = 1)
  h <- volens_step(chain, c(1, -2, 0.5))
  expect_identical(chain[["h"]], h)
  expect_refusal(chain[["sigma"]], "no sigma")
})
