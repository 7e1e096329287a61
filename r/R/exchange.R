# One request at a time over the engine's streams. The protocol is in docs/engine.md.

# The result of a request, or its error as a condition.
ask <- function(op, ...) {
  request <- list(op = op, language = "r", lazy = TRUE, ...)
  event <- exchange(running_engine(), request)
  # An engine that was killed a moment ago can still look alive.
  if (identical(event$kind, "unheard")) {
    event <- exchange(running_engine(), request)
  }
  if (event$event == "error") {
    known <- event$kind %in% c("input", "io", "memory", "stale")
    abort(if (known) event$kind else "engine", event$message)
  }
  event
}

exchange <- function(engine, request) {
  engine$last_id <- engine$last_id + 1L
  line <- json_line(c(list(id = engine$last_id), request))
  # An engine that is left busy is in an unknown state, and is replaced.
  engine$busy <- TRUE
  on.exit(discard(engine))
  sent <- send(engine, line)
  bar <- progress_bar()
  on.exit({
    bar$clear()
    if (engine$busy) cancel(engine)
  })
  kind <- "unheard"
  while (sent && !is.null(event <- next_event(engine))) {
    if (event$event %in% c("result", "error")) {
      engine$busy <- FALSE
      return(event)
    }
    kind <- "died"
    if (event$event == "progress") bar$show(event)
  }
  said <- "The engine stopped, perhaps for lack of memory. The next call starts a new one."
  list(event = "error", kind = kind, message = trimws(paste0(said, "\n", last_words(engine))))
}

# Waits for the request to end, so that it writes no file once the user has the prompt again.
cancel <- function(engine) {
  on.exit(if (engine$busy) discard(engine))
  deadline <- Sys.time() + 5
  sent <- send(engine, json_line(list(id = engine$last_id, op = "cancel")))
  while (sent && engine$busy && !is.null(event <- next_event(engine, deadline))) {
    engine$busy <- !event$event %in% c("result", "error")
  }
}

json_line <- function(message) {
  json <- jsonlite::toJSON(message, auto_unbox = TRUE, na = "null", json_verbatim = TRUE)
  c(charToRaw(enc2utf8(json)), charToRaw("\n"))
}

# FALSE if nobody is reading.
send <- function(engine, bytes) {
  size <- 65536
  for (from in seq(1, length(bytes), by = size)) {
    left <- bytes[from:min(from + size - 1, length(bytes))]
    while (length(left)) {
      left <- tryCatch(engine$process$write_input(left), c_error = function(closed) NULL)
      if (is.null(left)) {
        return(FALSE)
      }
      if (length(left)) Sys.sleep(0.001)
    }
  }
  TRUE
}

# NULL once the engine has ended, or the deadline has passed.
next_event <- function(engine, deadline = Inf) {
  while (!length(engine$lines)) {
    if (Sys.time() > deadline || !engine$process$is_incomplete_output()) {
      return(NULL)
    }
    engine$process$poll_io(200)
    suspendInterrupts(receive(engine))
  }
  line <- engine$lines[1]
  engine$lines <- engine$lines[-1]
  # The JVM can write here too, as under -verbose:gc.
  if (!startsWith(line, "{")) {
    engine$stray <- utils::tail(c(engine$stray, line), 20)
    return(list(event = "stray"))
  }
  jsonlite::parse_json(line, bigint_as_char = TRUE)
}

# A long line is joined only when it is whole.
receive <- function(engine) {
  piece <- engine$process$read_output()
  engine$pieces <- c(engine$pieces, piece[nzchar(piece)])
  if (grepl("\n", piece, fixed = TRUE)) {
    lines <- strsplit(paste(engine$pieces, collapse = ""), "\n", fixed = TRUE)[[1]]
    whole <- seq_along(lines) < length(lines) | endsWith(piece, "\n")
    engine$lines <- c(engine$lines, lines[whole])
    engine$pieces <- lines[!whole]
  }
}
