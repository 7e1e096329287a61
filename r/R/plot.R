colours <- list(data = "grey80", model = "#1F5FA8", risk = "#C2452D")

# Empty axes, where the user's graphical parameters override ours.
new_plot <- function(when, heights, .defaults, ...) {
  defaults <- list(xlab = "", ylim = range(heights, finite = TRUE), las = 1, bty = "l")
  settings <- utils::modifyList(utils::modifyList(defaults, .defaults), list(...))
  settings$type <- "n"
  do.call(function(...) graphics::plot(when, numeric(length(when)), ...), settings, quote = TRUE)
}

draw_band <- function(when, lower, middle, upper, colour) {
  when <- as.double(when)
  graphics::polygon(
    c(when, rev(when)), c(lower, rev(upper)),
    col = grDevices::adjustcolor(colour, 0.3), border = NA
  )
  if (length(when) == 1) {
    graphics::segments(when, lower, when, upper, col = colour)
  }
  graphics::lines(when, middle, type = if (length(when) == 1) "p" else "l", col = colour)
}

volatility_label <- function(series) {
  paste0("Volatility per step", if (identical(series$input, "prices")) " (%)")
}
