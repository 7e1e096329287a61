# In a release's record, each call is followed by the facts of its result. To add a call, add its
# line and run record_release() with that release installed. A later one would bless what it broke.

released_promises <- function(record) {
  lines <- readLines(record)
  is_call <- startsWith(lines, "> ")
  groups <- split(trimws(lines), cumsum(is_call))
  stats::setNames(lapply(groups, `[`, -1), substring(lines[is_call], 3))
}

# What a program can rely on. The command line's contract has the deeper fields.
facts_of <- function(value, at = "it", depth = 2) {
  if (is.function(value)) {
    arguments <- names(formals(value))
    placed <- arguments[cumsum(arguments == "...") == 0]
    return(c(
      sprintf("%s takes %s", at, arguments),
      sprintf("%s takes %s in place %d", at, placed, seq_along(placed))
    ))
  }
  kinds <- if (is.numeric(value) && !is.object(value)) "number" else class(value)
  # Whether a step has warnings depends on the draws, and so does the type of their list.
  if (grepl("step[$](warnings|notices)$", at)) value <- kinds <- NULL
  parts <- if (is.list(value) && depth > 0) names(value)
  # So do the members of a pool, and with them its columns of parameters.
  parts <- grep("^parameters_", parts, value = TRUE, invert = TRUE)
  inner <- lapply(parts, function(name) facts_of(value[[name]], paste0(at, "$", name), depth - 1))
  c(sprintf("%s exists", at), sprintf("%s is %s", at, setdiff(kinds, "NULL")), unlist(inner))
}

# In order, as later calls use the names that earlier ones set.
released_results <- function(record) {
  drawn <- volens_simulate(92, assets = c("A", "B", "C"), seed = 1)[c("A", "B", "C")]
  days <- as.Date("2021-01-04") + 0:91 + 2 * (0:91 %/% 5)
  panel <- data.frame(date = days, 100 * exp(cumsum(as.data.frame(drawn)) / 100))
  place <- list2env(list(panel = panel, prices = panel[1:2], folder = tempfile()))
  lapply(stats::setNames(nm = names(released_promises(record))), function(call) {
    facts_of(suppressMessages(suppressWarnings(eval(str2lang(call), place))))
  })
}

record_release <- function(record) {
  found <- lapply(released_results(record), function(facts) {
    setdiff(facts, sub(" is .*", " exists", grep(" is ", facts, value = TRUE)))
  })
  lines <- Map(function(call, facts) c(paste(">", call), paste(" ", facts)), names(found), found)
  writeLines(unlist(lines), record)
}
