protocol <- 1L

session <- new.env(parent = emptyenv())

#' The engine
#'
#' All the work is done by one Java process, which starts on first use, opens no port, and ends with
#' R. If it dies, the next call starts another, and fits stay usable. Each forked worker, as of
#' [parallel::mclapply()], starts its own.
#'
#' The environment variable `VOLENS_JAVA_HOME` chooses Java, and may name the runtime of a bundle.
#' Next come `JAVA_HOME` and the `java` on the `PATH`.
#' `JAVA_OPTS` adds options, such as `-Xmx8g`. All are read when the engine starts.
#'
#' @return `volens_engine()` starts the engine if need be, and gives its `version`, its process id
#'   `pid`, and `simd`, which is `FALSE` if it runs the slow scalar code. `volens_engine_stop()`
#'   frees its memory, and gives nothing.
#' @examples
#' volens_engine()
#' volens_engine_stop()
#' @export
volens_engine <- function() {
  running_engine()$ready[c("version", "pid", "simd")]
}

#' @rdname volens_engine
#' @export
volens_engine_stop <- function() {
  engine <- own_engine()
  session$engine <- NULL
  if (!is.null(engine)) {
    on.exit(discard(engine))
    close(engine$process$get_input_connection())
    engine$process$wait(3000)
  }
  invisible()
}

# A fork inherits its parent's engine, and must neither talk to it nor stop it.
own_engine <- function() {
  if (identical(session$engine$owner, Sys.getpid())) session$engine
}

running_engine <- function() {
  engine <- own_engine()
  if (is.null(engine) || engine$busy || !engine$process$is_alive()) {
    volens_engine_stop()
    engine <- start_engine()
    session$engine <- engine
    if (!is.null(engine$ready$scalar)) {
      warn("scalar", "note", engine$ready$scalar)
    }
  }
  engine
}

start_engine <- function() {
  java <- find_java()
  arguments <- java_arguments(java)
  engine <- list2env(list(
    owner = Sys.getpid(), log = tempfile("volens-", tempdir(check = TRUE)),
    busy = TRUE, last_id = 0L, lines = character(), pieces = character()
  ), parent = emptyenv())
  engine$process <- tryCatch(
    # No cleanup: a fork's garbage collector would kill its parent's engine.
    keeping_random_state(processx::process$new(
      java, arguments,
      stdin = "|", stdout = "|", stderr = engine$log, env = java_environment(),
      encoding = "UTF-8", cleanup = FALSE, windows_hide_window = TRUE
    )),
    error = function(failure) explain_failed_start(java, conditionMessage(failure))
  )
  on.exit(if (engine$busy) discard(engine))
  while (!identical(engine$ready$event, "ready")) {
    engine$ready <- next_event(engine) %||% explain_failed_start(java, last_words(engine))
  }
  if (!identical(engine$ready$protocol, protocol)) {
    abort("engine", "The engine is of another version than this package. Restart R.")
  }
  engine$busy <- FALSE
  engine
}

# processx draws a name at random, and set.seed() must not depend on whether the engine was running.
keeping_random_state <- function(work) {
  state <- globalenv()[[".Random.seed"]]
  if (!is.null(state)) {
    on.exit(list2env(list(.Random.seed = state), globalenv()))
  }
  work
}

discard <- function(engine) {
  engine$process$kill()
  close_pipes(engine)
  unlink(engine$log)
}

last_words <- function(engine) {
  logged <- if (file.exists(engine$log)) readLines(engine$log, warn = FALSE)
  paste(utils::tail(c(engine$stray, logged), 20), collapse = "\n")
}
