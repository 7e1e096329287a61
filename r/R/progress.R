# Appears only once a request has lasted a while, and leaves no trace.
progress_bar <- function() {
  from <- if (isTRUE(getOption("volens.progress", interactive()))) Sys.time() + 0.5 else Inf
  width <- 0
  draw <- function(line) {
    cat("\r", formatC(line, width = -width), "\r", sep = "", file = stderr())
    width <<- nchar(line)
  }
  list(
    show = function(event) {
      if (!is.null(event$note) && (is.finite(from) || event$seconds >= 60)) {
        if (width > 0) draw("")
        inform(event$note)
      }
      if (Sys.time() >= from) draw(progress_line(event$stage, event$share))
    },
    clear = function() {
      if (width > 0) draw("")
    }
  )
}

progress_line <- function(stage, share) {
  if (!is.numeric(share)) {
    return(stage)
  }
  done <- max(0, min(1, share))
  sprintf("[%-30s] %3.0f%% %s", strrep("=", round(30 * done)), 100 * done, stage)
}
