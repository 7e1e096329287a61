test_that("a fit survives saveRDS and a killed engine, which leaves R's random numbers alone", {
  file <- tempfile()
  saveRDS(base_fit(), file)
  ahead <- predict(base_fit(), 2)
  old <- volens_engine()$pid
  set.seed(1)
  state <- .Random.seed
  ps::ps_kill(ps::ps_handle(old))
  expect_identical(predict(readRDS(file), 2), ahead)
  expect_false(volens_engine()$pid == old)
  expect_identical(.Random.seed, state)
})

test_that("a death in mid-fit is an error, and the next call works", {
  pid <- volens_engine()$pid
  dying <- exchange
  environment(dying) <- list2env(parent = environment(exchange), list(progress_bar = function() {
    list(show = function(event) tools::pskill(pid, tools::SIGKILL), clear = invisible)
  }))
  event <- dying(running_engine(), list(
    op = "run", operation = "fit", sources = as_input(prices)$sources, options = list(ess = 1e6)
  ))
  expect_identical(event[c("event", "kind")], list(event = "error", kind = "died"))
  expect_identical(nrow(volens_simulate(3)), 3L)
})

test_that("a time limit cancels the fit and keeps the engine", {
  pid <- volens_engine()$pid
  limited <- function() {
    setTimeLimit(elapsed = 1, transient = TRUE)
    on.exit(setTimeLimit())
    volens_fit(prices, ess = 1e6)
  }
  expect_error(limited(), "time limit")
  expect_identical(volens_engine()$pid, pid)
})

test_that("an interrupt stops the fit, and no engine outlives a killed R", {
  skip_on_os("windows")
  r <- start_r(quote({
    options(volens.progress = TRUE)
    x <- EuStockMarkets[1:300, "DAX"]
    pid <- volens_engine()$pid
    how <- tryCatch(volens_fit(x, ess = 1e6), interrupt = function(signal) "interrupted")
    cat(how, nrow(volens_simulate(3)), volens_engine()$pid == pid, pid, "over\n")
    volens_fit(x, ess = 1e6)
  }))
  withr::defer(r$kill())
  expect_match(read_until(r, "%"), "[", fixed = TRUE)
  r$interrupt()
  said <- read_until(r, "over\n.*%")
  expect_match(said, "interrupted 3 TRUE")
  r$signal(tools::SIGKILL)
  expect_true(ends(sub(".*TRUE ([0-9]+) over.*", "\\1", said)))
})

test_that("forked workers have engines of their own, which end with them", {
  skip_on_os("windows")
  result <- tempfile()
  r <- start_r(bquote({
    parallel::mclapply(1:2, identity, mc.cores = 2)
    fit <- volens_fit(.(prices$close), seed = 1)
    before <- volens_engine()$pid
    work <- function(worker) {
      sd <- predict(fit, 1)$sd
      gc()
      list(pid = volens_engine()$pid, sd = sd)
    }
    workers <- parallel::mclapply(1:2, work, mc.cores = 2)
    saveRDS(list(before = before, workers = workers, parent = work(0)), .(result))
  }))
  withr::defer(r$kill())
  expect_false(grepl("Error|Warning", read_until(r)))
  found <- readRDS(result)
  pids <- c(found$before, vapply(found$workers, `[[`, 0, "pid"))
  expect_identical(found$parent$pid, found$before)
  expect_length(unique(pids), 3)
  expect_identical(vapply(found$workers, `[[`, 0, "sd"), rep(found$parent$sd, 2))
  expect_true(all(vapply(pids, ends, NA)))
})

test_that("a missing, old or broken Java gets one message with the cure", {
  skip_on_os("windows")
  home <- withr::local_tempdir()
  refused <- function(variables, words) {
    withr::local_envvar(variables)
    expect_error(start_engine(), words, class = "volens_engine_error")
  }
  refused(c(JAVA_HOME = "", PATH = home), "not found. Install Java 17")
  refused(c(JAVA_HOME = home), "has no bin/java")
  refused(c(JAVA_OPTS = "-Xmx1k"), "JAVA_OPTS.*heap")

  java <- file.path(home, "bin", "java")
  dir.create(dirname(java))
  writeLines(c("#!/bin/sh", "echo 'java version \"1.8.0_202\"' >&2", "exit 1"), java)
  Sys.chmod(java, "755")
  refused(c(JAVA_HOME = home), "is Java 8, which is too old")
  writeLines(c("JAVA_VERSION=\"21\"", "JVM_VARIANT=\"Openj9\""), file.path(home, "release"))
  refused(c(VOLENS_JAVA_HOME = home, JAVA_HOME = "nowhere"), "is OpenJ9, but .* HotSpot")
})

test_that("scalar code gets a warning that names its cause", {
  volens_engine_stop()
  withr::defer(volens_engine_stop())
  withr::local_envvar(JAVA_OPTS = "-XX:TieredStopAtLevel=1")
  expect_warning(volens_engine(), "Remove -XX:TieredStopAtLevel", class = "volens_warning")
})

test_that("stopping ends the engine", {
  pid <- volens_engine()$pid
  volens_engine_stop()
  expect_true(ends(pid))
})
