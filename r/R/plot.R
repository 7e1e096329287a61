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

#' @rdname volens_plot
#' @export
plot.volens_fit <- function(x, ...) {
  steps <- plottable(x$volatility)
  new_plot(steps$when, c(0, steps$vol_q95), list(ylab = volatility_label(x$series)), ...)
  graphics::lines(steps$when, abs(steps$return), type = "h", col = colours$data)
  draw_band(steps$when, steps$vol_q5, steps$vol_q50, steps$vol_q95, colours$model)
  invisible(x)
}

#' @rdname volens_plot
#' @param which For a factor fit, the asset or factor whose volatility to draw. Default: the mean
#'   correlation of all pairs.
#' @export
plot.volens_factors <- function(x, which = NULL, ...) {
  if (is.null(which)) {
    steps <- plottable(x$mean_correlation)
    band <- steps[c("correlation_q5", "correlation_q50", "correlation_q95")]
    labels <- list(ylab = "Mean correlation")
  } else {
    choices <- c(x$assets, colnames(x$loadings))
    if (length(which) != 1 || !which %in% choices) {
      abort("input", "`which` must be one of ", toString(choices, width = 200), ".")
    }
    paths <- if (which %in% x$assets) x$volatility else x$factor_volatility
    steps <- plottable(paths[(paths[["asset"]] %||% paths[["factor"]]) == which, ])
    band <- steps[c("vol_q5", "vol_q50", "vol_q95")]
    labels <- list(ylab = "Volatility per step", main = which)
  }
  new_plot(steps$when, unlist(band), labels, ...)
  draw_band(steps$when, band[[1]], band[[2]], band[[3]], colours$model)
  invisible(x)
}

#' @export
plot.volens_forecast <- function(x, ...) {
  if (!all(c("step", "volatility_q5", "volatility_q50", "volatility_q95") %in% names(x))) {
    return(NextMethod())
  }
  recent <- attr(x, "recent")
  past <- seq_len(NROW(recent)) - NROW(recent)
  labels <- list(xlab = "Steps ahead", ylab = volatility_label(attr(x, "details")$series))
  new_plot(c(past, x$step), c(0, recent$vol_q95, x$volatility_q95), labels, ...)
  if (length(past)) {
    draw_band(past, recent$vol_q5, recent$vol_q50, recent$vol_q95, colours$model)
  }
  draw_band(x$step, x$volatility_q5, x$volatility_q50, x$volatility_q95, colours$risk)
  invisible(x)
}

#' @export
plot.volens_factor_forecast <- function(x, which = NULL, ...) {
  if (!is.null(which)) {
    if (length(which) != 1 || !which %in% x$assets) {
      abort("input", "`which` must be one of ", toString(x$assets, width = 200), ".")
    }
    own <- x$volatility[x$volatility$asset == which, ]
    labels <- list(xlab = "Steps ahead", ylab = "Volatility per step", main = which)
    new_plot(own$step, c(0, own$q95), labels, ...)
    draw_band(own$step, own$q5, own$q50, own$q95, colours$risk)
  } else if (is.null(x[["contributions"]])) {
    medians <- split(x$volatility$q50, factor(x$volatility$asset, x$assets))
    plot_ahead(medians, "Median volatility per step", ...)
  } else {
    limits <- x$steps[startsWith(names(x$steps), "cumulative_var_")]
    names(limits) <- sub("cumulative_var_", "VaR ", names(limits), fixed = TRUE)
    plot_ahead(limits, "The portfolio's cumulative return", ...)
  }
  invisible(x)
}

# A line for each element, named at its end.
plot_ahead <- function(.lines, .label, ...) {
  heights <- do.call(cbind, unname(as.list(.lines)))
  last <- nrow(heights)
  labels <- list(xlab = "Steps ahead", ylab = .label, xlim = c(1, 1.25 * last), xaxt = "n")
  new_plot(seq_len(last), c(0, heights), labels, ...)
  graphics::axis(1, intersect(c(1, pretty(c(1, last))), seq_len(last)))
  hues <- grDevices::hcl.colors(ncol(heights), "Dark 3")
  graphics::matlines(heights, type = if (last == 1) "p" else "l", lty = 1, pch = 19, col = hues)
  ends <- spaced(heights[last, ], 1.2 * graphics::strheight("A", cex = 0.8))
  graphics::text(last, ends, names(.lines), pos = 4, col = hues, cex = 0.8, xpd = NA)
}

# The nearest heights that are a gap apart, so that labels do not overlap.
spaced <- function(heights, gap) {
  rising <- order(heights, na.last = NA)
  gaps <- gap * seq_along(rising)
  replace(heights, rising, stats::isoreg(heights[rising] - gaps)$yf + gaps)
}

#' @export
plot.volens_backtest <- function(x, ...) {
  days <- plottable(x$days)
  limits <- days[startsWith(names(days), "var_")]
  levels <- sub("var_", "", names(limits), fixed = TRUE)
  extreme <- which.max(abs(as.double(levels) - 0.5))
  styles <- ifelse(seq_along(levels) == extreme, "solid", "dashed")
  new_plot(days$when, c(days$return, unlist(limits)), list(ylab = "Return"), ...)
  graphics::lines(days$when, days$return, type = "h", col = "grey60")
  graphics::matlines(as.double(days$when), limits, col = colours$model, lty = styles)
  hits <- which(days[[paste0("hit_", levels[extreme])]] == 1)
  graphics::points(days$when[hits], days$return[hits], pch = 19, col = colours$risk)
  graphics::legend("topleft", paste("VaR", levels), col = colours$model, lty = styles, bty = "n")
  invisible(x)
}
