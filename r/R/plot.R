#' Plot a fit
#'
#' The plots of one series, by `which`:
#'
#' * `"volatility"`: its median and 90% band, over the returns' sizes. The default.
#' * `"forecast"`: the latest volatility, and its forecast.
#' * `"fan"`: the latest values, and their forecast. The default for `input = "values"`. Returns and
#'   changes are summed, so that the last step is at 0.
#' * `"term"`: the volatility from now up to each horizon, by default for a year.
#' * `"posterior"`: each parameter's prior and posterior densities.
#' * `"qq"`: the one-step residuals against normal quantiles, with a pointwise 95% band.
#'
#' Those of many assets:
#'
#' * `"mean_correlation"`: that of all pairs, through time. The default.
#' * `"factors"`: the same, under the first six factors' volatility.
#' * `"volatility"`: that of some assets or factors. One name alone will do for `which`.
#' * `"correlation"`: a map of the last step's correlations, with like assets side by side.
#' * `"loadings"`: with 90% intervals for the exact model, and rotated for the dynamic one.
#' * `"posterior"`: as above, for the exact model.
#'
#' Dates ahead know nothing of holidays. Bars within a day are drawn side by side, so their x
#' coordinate is the bar's number. The graphical parameters are left as they were.
#'
#' @param x A fit.
#' @param which The plot.
#' @param ... Graphical parameters such as `main` and `xlim`.
#' @param names The parameters, assets or factors to show. Default: the first 12 parameters, the
#'   first 4 panels, and every asset of a map.
#' @param steps How far ahead. Default: 10.
#' @param forecast Instead, a result of [predict()][volens_forecast()]. A fit with regressors needs
#'   it.
#' @return `x`, invisibly.
#' @examples
#' fit <- volens_fit(EuStockMarkets[1:500, "FTSE"], seed = 1)
#' plot(fit, main = "FTSE")
#' plot(fit, "posterior")
#' plot(fit, "fan", steps = 20)
#' @name volens_plot
#' @export
plot.volens_fit <- function(x, which = NULL, ..., names = NULL, steps = NULL, forecast = NULL) {
  if (!is.null(forecast)) {
    if (!is_whole_forecast(forecast) || !is.null(steps)) {
      abort("input", "Give either `steps`, or as `forecast` a result of predict() for this fit.")
    }
    steps <- max(forecast$step)
  }
  plot <- plot_data(x, which, names, steps)
  ahead <- function() forecast %||% volens_forecast(x, max(plot$table$t))
  switch(plot$kind,
    volatility = plot_volatility(plot, x, ...),
    forecast = plot_forecast(plot, ahead(), ...),
    fan = plot_fan(plot, ahead(), ...),
    term = plot_term(plot, ahead(), ...),
    posterior = plot_posterior(plot, ...),
    qq = plot_qq(plot, ...)
  )
  invisible(x)
}

#' @rdname volens_plot
#' @export
plot.volens_factors <- function(x, which = NULL, ..., names = NULL) {
  if (length(which) == 1 && which %in% c(x$assets, colnames(x$loadings))) {
    names <- which
    which <- "volatility"
  }
  plot <- plot_data(x, which %||% "mean_correlation", names)
  switch(plot$kind,
    mean_correlation = plot_mean_correlation(plot, x, ...),
    factors = plot_factors(plot, x, ...),
    volatility = plot_volatilities(plot, x, ...),
    correlation = plot_correlation(plot, x$correlation, ...),
    loadings = plot_loadings(plot, ...),
    posterior = plot_posterior(plot, ...)
  )
  invisible(x)
}

# A plot's kind, words and table, from the engine.
plot_data <- function(fit, which = NULL, names = NULL, steps = NULL) {
  if (!is.null(which) && !(is.character(which) && length(which) == 1)) {
    abort("input", "`which` names one plot, such as \"posterior\".")
  }
  names <- as.list(as_utf8(as.character(names)))
  plot <- with_source(fit, function(it) {
    ask("plot", source = it, kind = which %||% "", names = names, steps = steps %||% list())
  })
  c(plot[c("kind", "title", "x", "y")], list(table = decode_table(plot$table)))
}

labels_of <- function(plot) {
  list(main = plot$title, xlab = plot$x, ylab = plot$y)
}

# A series' own index may be one of times that the engine never saw.
labels_over <- function(plot, steps) {
  labels <- labels_of(plot)
  if (!identical(as.double(steps$when), as.double(steps[["t"]]))) labels$xlab <- ""
  labels
}

in_order <- function(table, by) {
  split(table, factor(table[[by]], unique(table[[by]])))
}

plot_volatility <- function(.plot, .fit, ...) {
  steps <- plottable(.fit$volatility)
  # The size of a level says nothing of its volatility.
  moves <- .fit$series$input != "values"
  heights <- c(0, steps$vol_q95, if (moves) abs(steps$return))
  at <- new_plot(steps$when, heights, labels_over(.plot, steps), ...)
  shade(at, steps$vol_q5, steps$vol_q95, pale(colours$model))
  if (moves) {
    graphics::points(at, abs(steps$return), pch = 20, cex = 0.3, col = colours$data)
  }
  graphics::lines(at, steps$vol_q50, col = colours$model)
  draw_key(band_key(), if (moves) entry("size of the move", colours$data, pch = 20))
}

is_whole_forecast <- function(x) {
  drawn <- outer(c("volatility_q", "term_q", "fan_q"), c(5, 50, 95), paste0)
  inherits(x, "volens_forecast") && all(c("step", drawn) %in% names(x))
}

#' @export
plot.volens_forecast <- function(x, ...) {
  if (!all(c("step", "volatility_q5", "volatility_q50", "volatility_q95") %in% names(x))) {
    return(NextMethod())
  }
  plot <- attr(x, "plot") %||% bare_plot(x)
  if (plot$kind == "fan") plot_fan(plot, x, ...) else plot_forecast(plot, x, ...)
  invisible(x)
}

# A forecast that was made straight from data has no past.
bare_plot <- function(ahead) {
  series <- attr(ahead, "details")$series
  percent <- if (identical(series$input, "prices")) " (%)"
  values <- identical(series$input, "values")
  list(
    kind = if (values) "fan" else "forecast", title = series$name, x = "Steps ahead",
    y = if (values) "Value" else paste0("Volatility per step", percent),
    table = data.frame(t = ahead$step)
  )
}

plot_forecast <- function(.plot, .ahead, ...) {
  axis <- .plot$table
  past <- axis$t <= 0
  heights <- c(0, axis$vol_q95, .ahead$volatility_q95)
  at <- new_plot(axis[["date"]] %||% axis$t, heights, labels_of(.plot), ...)
  later <- at[match(.ahead$step, axis$t)]
  # The band opens from the last step's, so that one step ahead has a width.
  now <- axis$t == 0
  shade(
    c(at[now], later), c(axis$vol_q5[now], .ahead$volatility_q5),
    c(axis$vol_q95[now], .ahead$volatility_q95), pale(colours$risk)
  )
  type <- if (length(later) == 1) "p" else "l"
  graphics::lines(later, .ahead$volatility_q50, type, col = colours$risk, lty = 2, lwd = 1.5)
  if (any(past)) {
    draw_band(at[past], axis$vol_q5[past], axis$vol_q50[past], axis$vol_q95[past], colours$model)
    graphics::abline(v = at[now], col = colours$data)
  }
  draw_key(
    if (any(past)) band_key("estimate"), band_key("forecast", colours$risk, 2, "its 90% band")
  )
}

plot_fan <- function(.plot, .ahead, ...) {
  axis <- .plot$table
  now <- axis$t == 0
  q <- function(level) c(axis$history[now], .ahead[[paste0("fan_q", level)]])
  at <- new_plot(axis[["date"]] %||% axis$t, c(axis$history, q(5), q(95)), labels_of(.plot), ...)
  later <- c(at[now], at[match(.ahead$step, axis$t)])
  shade(later, q(5), q(95), colours$outer)
  shade(later, q(25), q(75), colours$inner)
  graphics::lines(later, q(50), lty = 2)
  if (any(now)) graphics::lines(at, axis$history)
  draw_key(
    if (any(now)) entry("observed", "black", 1), entry("median", "black", 2),
    entry("50% band", colours$inner), entry("90% band", colours$outer)
  )
}

plot_term <- function(.plot, .ahead, ...) {
  heights <- c(0, .ahead$term_q95, .ahead$term_expected)
  at <- new_plot(.ahead$step, heights, labels_of(.plot), ...)
  draw_band(at, .ahead$term_q5, .ahead$term_q50, .ahead$term_q95, colours$model, lty = 2)
  type <- if (length(at) <= 12) "o" else "l"
  graphics::lines(at, .ahead$term_expected, type, pch = 20, col = colours$model, lwd = 1.5)
  draw_key(
    # Where the model's variance is infinite, there is only the median.
    if (any(is.finite(.ahead$term_expected))) entry("expected", colours$model, 1),
    band_key("realised: median", lty = 2, band = "realised: 90% band")
  )
}

plot_qq <- function(.plot, ...) {
  pairs <- .plot$table
  at <- new_plot(pairs$expected, unlist(pairs), labels_of(.plot), ...)
  shade(at, pairs$lower, pairs$upper, "grey85")
  graphics::lines(at, at, lty = 2)
  graphics::points(at, pairs$residual, pch = 20, cex = 0.7, col = colours$model)
  draw_key(
    entry("residuals", colours$model, pch = 20), entry("normal", "black", 2),
    entry("95% pointwise", "grey85")
  )
}

plot_posterior <- function(.plot, ..., main = .plot$title) {
  curves <- in_order(.plot$table, "parameter")
  count <- length(curves)
  columns <- if (count == 4) 2 else if (count > 12) 6 else min(3, count)
  in_panels(curves, columns, main, function(own, k) {
    labels <- list(
      xlab = shortened(own$caption[1], 48), ylab = if ((k - 1) %% columns) "" else .plot$y,
      main = if (count == 1) main, yaxs = "i"
    )
    at <- new_plot(own$value, c(0, own$ceiling), labels, ...)
    draw_band(at, 0 * at, own$posterior, own$posterior, colours$model)
    graphics::lines(at, own$prior, col = colours$risk, lty = 2, lwd = 2)
    if (k == 1) draw_key(entry("posterior", colours$model, 1), entry("prior", colours$risk, 2))
  })
}

#' @export
plot.volens_backtest <- function(x, ...) {
  days <- plottable(x$days)
  limits <- days[startsWith(names(days), "var_")]
  levels <- sub("var_", "", names(limits), fixed = TRUE)
  labels <- labels_over(backtest_words(x), days)
  at <- new_plot(days$when, c(days$return, unlist(limits)), labels, ...)
  graphics::points(at, days$return, pch = 20, cex = 0.6, col = colours$data)
  keys <- lapply(seq_along(levels), function(k) {
    colour <- c(colours$risk, colours$model)[k %% 2 + 1]
    symbol <- c(19, 0, 5, 2, 6)[(k - 1) %% 5 + 1]
    hits <- which(days[[paste0("hit_", levels[k])]] == 1)
    graphics::lines(at, limits[[k]], col = colour, lty = k)
    size <- if (k == 1) 0.8 else 1.3
    graphics::points(at[hits], days$return[hits], pch = symbol, cex = size, col = colour)
    count <- paste(length(hits), if (length(hits) == 1) "hit" else "hits")
    name <- paste0("VaR ", 100 * as.double(levels[k]), "%")
    rbind(entry(name, colour, k), entry(count, colour, pch = symbol))
  })
  do.call(draw_key, c(list(entry("outcome", colours$data, pch = 20)), keys))
  invisible(x)
}

backtest_words <- function(test) {
  data <- test[["series"]] %||% test[["panel"]]
  subject <- paste0(shortened(data[["name"]] %||% "Portfolio", 36), ": ", test$model)
  list(
    title = paste0(subject, if (!test$reliable) " (not reliable)"), x = "Step",
    y = paste0(
      switch(data$input, levels = "Change", values = "Value", "Return"),
      if (test$steps > 1) paste(" over", test$steps, "steps"), if (data$input == "prices") " (%)"
    )
  )
}
