abort <- function(kind, ...) {
  classes <- c(paste0("volens_", kind, "_error"), "volens_error")
  stop(errorCondition(paste0(...), class = classes))
}

inform <- function(text) {
  if (!isTRUE(getOption("volens.quiet"))) {
    condition <- simpleMessage(paste0(text, "\n"))
    class(condition) <- c("volens_message", class(condition))
    message(condition)
  }
}

warn <- function(code, severity, text) {
  classes <- c(if (severity == "doubt") "volens_doubt", "volens_warning")
  warning(warningCondition(text, code = code, severity = severity, class = classes))
}

# A note that the user has `heard` is not repeated. A doubt always is.
announce <- function(answer, heard = NULL) {
  for (note in answer$notes) {
    inform(note)
  }
  for (notice in answer$notices) {
    if (notice$severity == "doubt" || !notice$text %in% heard) {
      warn(notice$code, notice$severity, notice$text)
    }
  }
}

notices_frame <- function(notices) {
  field <- function(name) vapply(notices, `[[`, "", name)
  data.frame(code = field("code"), severity = field("severity"), text = field("text"))
}
