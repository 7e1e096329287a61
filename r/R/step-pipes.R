# A chain's step takes less time than a line of JSON does. So where R has named pipes, its numbers
# go bare through two of them. The protocol is in docs/engine.md.

# The engine's reply of `count` numbers, or NULL if the step must be asked for in the usual way.
step_by_pipes <- function(key, numbers, count) {
  pipes <- session$engine$pipes
  if (is.null(pipes) || pipes$busy || pipes$owner != Sys.getpid()) {
    pipes <- open_pipes()
  }
  if (is.null(pipes$requests)) {
    return(NULL)
  }
  # Pipes that are left busy, as by Ctrl-C, may hold half a message, and are replaced.
  pipes$busy <- TRUE
  tryCatch(
    {
      require_open(pipes$requests, pipes$replies)
      writeBin(c(key, length(numbers), numbers), pipes$requests)
      reply <- read_from_pipe(pipes$replies, count)
      pipes$busy <- FALSE
      reply
    },
    error = function(broken) NULL,
    warning = function(broken) NULL
  )
}

# As bytes, since a pipe may hand over part of a number.
read_from_pipe <- function(pipe, count) {
  left <- 8 * count
  pieces <- list()
  while (left > 0) {
    piece <- readBin(pipe, "raw", min(left, 65536))
    if (!length(piece)) stop("The engine closed the pipe.")
    pieces[[length(pieces) + 1L]] <- piece
    left <- left - length(piece)
  }
  readBin(if (length(pieces) == 1L) piece else unlist(pieces), "double", count)
}

# After closeAllConnections(), a connection's number may belong to one of the user's files.
require_open <- function(...) {
  for (pipe in list(...)) {
    if (!identical(attr(getConnection(pipe), "conn_id"), attr(pipe, "conn_id"))) {
      stop("The pipe was closed.")
    }
  }
}

open_pipes <- function() {
  engine <- running_engine()
  close_pipes(engine)
  pipes <- list2env(list(owner = Sys.getpid(), busy = FALSE), parent = emptyenv())
  engine$pipes <- pipes
  if (.Platform$OS.type == "unix" && .Platform$endian == "little" && capabilities("fifo")) {
    tryCatch(connect_pipes(pipes), error = function(unable) NULL, warning = function(unable) NULL)
  }
  pipes
}

# Opening one end of a pipe waits for the other. So both are held open here meanwhile.
connect_pipes <- function(pipes) {
  folder <- tempfile("volens-", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))
  paths <- file.path(folder, c("requests", "replies"))
  held_requests <- fifo(paths[1], "w+b")
  on.exit(close(held_requests), add = TRUE)
  held_replies <- fifo(paths[2], "w+b")
  on.exit(close(held_replies), add = TRUE)
  ask("pipes", requests = paths[1], replies = paths[2])
  pipes$replies <- fifo(paths[2], "rb", blocking = TRUE)
  pipes$requests <- fifo(paths[1], "wb", blocking = TRUE)
}

close_pipes <- function(engine) {
  for (pipe in list(engine$pipes$requests, engine$pipes$replies)) {
    try(silent = TRUE, {
      require_open(pipe)
      close(pipe)
    })
  }
  engine$pipes <- NULL
}
