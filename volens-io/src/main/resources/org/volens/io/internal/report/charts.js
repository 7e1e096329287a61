// Draws the charts that Chart.java describes. Labels are users' text: they go in by textContent only.
(() => {
  "use strict";
  const specs = JSON.parse(document.getElementById("charts").textContent).charts;
  const style = getComputedStyle(document.documentElement);
  const colour = (name) => style.getPropertyValue("--" + name).trim();
  const font = "12px " + getComputedStyle(document.body).fontFamily;
  const DAY = 86400;
  const YEAR = 365.25 * DAY;
  const drawn = [];
  const zoomed = [];
  let buttons = [];

  function element(parent, name, className, text) {
    const child = parent.appendChild(document.createElement(name));
    child.className = className;
    child.textContent = text;
    return child;
  }

  function figure(value, digits) {
    const size = Math.abs(value);
    const short = Number(value.toPrecision(digits));
    if (size !== 0 && (size < 1e-4 || size >= 1e7)) return short.toExponential().replace("e+", "e");
    return short.toLocaleString("en-US", { maximumFractionDigits: 15 });
  }

  function place(spec, x) {
    if (spec.axis === "name") return spec.names[x];
    if (spec.axis === "number") return spec.axisLabel + " " + figure(x, 12);
    const iso = new Date(Math.round(x * 1000)).toISOString().replace(/(\.000)?Z$/, "");
    if (spec.axis === "time") return iso.replace("T", " ");
    return iso.slice(0, iso.indexOf("T") - (spec.axis === "month" ? 3 : 0));
  }

  // uPlot finds no ticks for very small or very large numbers, so it gets them in other units.
  function unitOf(columns) {
    let size = 0;
    for (const column of columns) for (const value of column) size = Math.max(size, Math.abs(value));
    return size > 0 && (size < 1e-3 || size > 1e9) ? 10 ** Math.floor(Math.log10(size)) : 1;
  }

  // Over names a value holds for its own place only, so nothing joins it to its neighbours.
  function flatSeriesOf(trace) {
    const paths = (plot, k) => {
      const path = new Path2D();
      plot.data[k].forEach((value, i) => {
        const [left, right] = [i - 0.5, i + 0.5].map((x) => plot.valToPos(x, "x", true));
        const y = plot.valToPos(value, "y", true);
        if (trace.mark === "upper") path.rect(left, y, right - left, plot.valToPos(plot.data[k - 1][i], "y", true) - y);
        else if (value === plot.data[k][i - 1]) path.lineTo(right, y);
        else { path.moveTo(left, y); path.lineTo(right, y); }
      });
      return trace.mark === "upper" ? { fill: path } : { stroke: path };
    };
    const more = { line: { width: 2.5 }, upper: { fill: colour(trace.ink) + "40" } };
    return { ...seriesOf(trace), paths, ...more[trace.mark] };
  }

  function seriesOf(trace) {
    const ink = colour(trace.ink);
    const marks = {
      line: { width: 1.25 },
      thin: { width: 0.75, stroke: ink + "d0" },
      dashed: { width: 1.5, dash: [5 * devicePixelRatio, 4 * devicePixelRatio] },
      area: { width: 1.5, fill: ink + "30" },
      bars: { width: 0, fill: ink, paths: uPlot.paths.bars({ size: [0.6, 12] }) },
      points: { paths: () => null, points: { show: true, size: 5, width: 0, fill: ink + "b0" } },
      columns: { width: 0, fill: ink + "a0", paths: uPlot.paths.bars({ size: [0.9, Infinity] }) },
      flags: { paths: () => null, points: { show: true, size: 8, width: 0, fill: ink } },
      lower: { width: 0 },
      upper: { width: 0 },
    };
    return { stroke: ink, points: { show: false }, pxAlign: 0, ...marks[trace.mark] };
  }

  // Columns: least tick spacing, the tick's text, then what to add when year, month or day changes.
  const DATE_TICKS = [
    [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
    [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
    [DAY, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
    [60, "{HH}:{mm}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
    [1, "{HH}:{mm}:{ss}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
    [0.001, "{mm}:{ss}.{fff}", "\n{D} {MMM} {YYYY}", null, "\n{D} {MMM}", null, null, null, 1],
  ];

  // As many names as fit. The strides make round times of the usual bars.
  function nameTicks(names) {
    const room = 7 * Math.max(...names.map((name) => name.length)) + 8;
    return (plot) => {
      const least = (names.length * room) / (plot.bbox.width / devicePixelRatio);
      const stride = [1, 2, 3, 6, 12, 24, 36, 48, 72].find((n) => n >= least) ?? 60 * Math.ceil(least / 60);
      return names.map((name, i) => i).filter((i) => i % stride === 0);
    };
  }

  function ratioTicks(plot, axis, least, most) {
    const step = [0.01, 0.02, 0.05, 0.1, 0.2].find((size) => (most - least) / size < 9);
    const ticks = step && most < 3 * least
      ? Array.from({ length: 10 }, (unused, k) => (Math.floor(least / step) + k) * step)
      : [0.001, 0.01, 0.1, 1, 10, 100].flatMap((power) => (most < 30 * least ? [1, 1.5, 2, 3, 5, 7] : [1, 3]).map((tick) => tick * power));
    return ticks.filter((tick) => tick >= least && tick <= most);
  }

  function axesOf(spec, xUnit, yUnit) {
    const common = { font, stroke: colour("muted"), ticks: { show: false }, grid: { stroke: colour("rule"), width: 1 } };
    const labels = (unit, sign) => (plot, ticks) => ticks.map((tick) => (tick === null ? "" : figure(tick * unit, 12) + sign));
    const longest = (texts) => Math.max(2, ...(texts ?? []).map((text) => text.length));
    const widest = Math.max(...[spec.x[0], spec.x.at(-1)].map((x) => figure(x, 3).length));
    // A count of steps has no halves.
    const counts = xUnit === 1 && spec.x.every(Number.isInteger);
    const whole = counts ? { filter: (plot, ticks) => ticks.map((tick) => (Number.isInteger(tick) ? tick : null)) } : {};
    const x = {
      number: { size: 26, space: Math.max(44, 8 * widest + 14), values: labels(xUnit, ""), ...whole },
      name: { size: 26, space: 0.01, splits: nameTicks(spec.names), values: (plot, ticks) => ticks.map((i) => spec.names[i]) },
    }[spec.axis] ?? { size: 40, space: 62, values: DATE_TICKS };
    const ratios = spec.logarithmic ? { splits: ratioTicks, filter: (plot, ticks) => ticks } : {};
    // Charts over time get one margin, so that their dates line up.
    const size = (plot, texts) => Math.max(spec.zoomed ? 50 : 0, 12 + 7 * longest(texts));
    return [{ ...common, ...x }, { ...common, space: 28, size, values: labels(yUnit, spec.sign), ...ratios }];
  }

  function rangeOf(spec, yUnit) {
    return (plot, least, most) => {
      if (least === null) return [0, 1];
      if (spec.logarithmic) return [least, most].map((end, k) => end * (1.01 * (most / least) ** 0.05) ** (2 * k - 1));
      const low = spec.fromZero ? Math.min(0, least) : least;
      const margin = (most - low || Math.abs(most) || 1) * 0.05;
      return [low === 0 ? 0 : low - margin, spec.ceiling === null ? most + margin : spec.ceiling / yUnit];
    };
  }

  // The legend doubles as the read-out of the values under the pointer.
  function legendOf(spec, box) {
    const legend = element(box, "div", "legend", "");
    return (index) => {
      legend.replaceChildren();
      const pointed = index !== null && index !== undefined;
      const value = (trace) => (trace.values[index] === null ? "missing" : figure(trace.values[index], 4) + spec.sign);
      spec.traces.forEach((trace, k) => {
        if (trace.mark === "lower" || !spec.legend) return;
        const entry = element(legend, "span", "", "");
        element(entry, "i", trace.mark, "").style.color = colour(trace.ink);
        entry.append(trace.label + " ");
        // A gap in flags or in a forecast is no missing value.
        const silent = pointed && trace.values[index] === null && (trace.mark === "flags" || !spec.zoomed);
        if (pointed && !silent && (spec.zoomed || spec.axis === "name" || box.clientWidth > 500)) {
          element(entry, "b", "", (trace.mark === "upper" ? value(spec.traces[k - 1]) + " to " : "") + value(trace));
        }
      });
      if (pointed) element(legend, "b", "", place(spec, spec.x[index]));
      if (pointed && !spec.legend && spec.traces.length === 1) element(legend, "b", "", value(spec.traces[0]));
    };
  }

  function zoomTo(min, max) {
    for (const plot of zoomed) {
      if (plot.scales.x.min !== min || plot.scales.x.max !== max) plot.setScale("x", { min, max });
    }
    for (const [button, from, to] of buttons) button.setAttribute("aria-pressed", from === min && to === max);
  }

  // Buttons, because a finger cannot drag out a range.
  function addZoomButtons(spec, before) {
    const [first, last] = [spec.x[0], spec.x.at(-1)];
    const spans = spec.axis === "number"
      ? [1e5, 1e4, 1000, 100].map((steps) => ["Last " + figure(steps, 6), steps])
      : [["10 years", 10 * YEAR], ["3 years", 3 * YEAR], ["1 year", YEAR], ["3 months", YEAR / 4], ["1 week", 7 * DAY], ["1 day", DAY], ["1 hour", 3600]];
    const useful = spans.filter(([, span]) => span < 0.8 * (last - first) && last - span <= spec.x.at(-10));
    const bar = element(before.parentNode, "div", "zoom", "");
    before.before(bar);
    buttons = [["All", 0], ...useful.slice(0, 4)].map(([label, span]) => {
      const button = element(bar, "button", "", label);
      const from = span ? last - span : first;
      button.onclick = () => zoomTo(from, last);
      button.setAttribute("aria-pressed", !span);
      return [button, from, last];
    });
    element(bar, "span", "", "Drag to zoom; double-click to reset");
  }

  function draw(box) {
    const spec = specs[box.dataset.chart];
    const xUnit = spec.zoomed || spec.axis !== "number" ? 1 : unitOf([spec.x]);
    const yUnit = unitOf(spec.traces.map((trace) => trace.values));
    const scaled = (values, unit) => values.map((value) => (value === null ? null : value / unit));
    const readOut = legendOf(spec, box);
    const has = (mark) => spec.traces.some((trace) => trace.mark === mark);
    // A histogram has an empty bin at each end, which carries its lines to the edges and is cut off.
    const margin = has("columns") ? -0.5 / (spec.x.length - 1) : has("bars") || has("points") ? 0.02 : 0;
    const named = spec.axis === "name";
    const xRange = (plot, a, b) => (named ? [-0.5, spec.x.length - 0.5] : [a - (b - a) * margin, b + (b - a) * margin]);
    const options = {
      width: box.clientWidth,
      height: spec.height,
      padding: [8, 16, 0, 0],
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      legend: { show: false },
      scales: {
        x: { time: spec.axis !== "number" && !named, range: xRange },
        y: { distr: spec.logarithmic ? 3 : 1, range: rangeOf(spec, yUnit) },
      },
      axes: axesOf(spec, xUnit, yUnit),
      series: [{}, ...spec.traces.map(named ? flatSeriesOf : seriesOf)],
      bands: spec.traces.flatMap((trace, k) => (trace.mark === "upper" && !named ? [{ series: [k + 1, k], fill: colour(trace.ink) + "40" }] : [])),
      cursor: { y: false, points: { show: false }, drag: { x: spec.zoomed }, sync: spec.zoomed ? { key: "time" } : {} },
      hooks: {
        setCursor: [(plot) => readOut(plot.cursor.idx)],
        setScale: [(plot, key) => spec.zoomed && key === "x" && zoomTo(plot.scales.x.min, plot.scales.x.max)],
      },
    };
    const data = [scaled(spec.x, xUnit), ...spec.traces.map((trace) => scaled(trace.values, yUnit))];
    const plot = new uPlot(options, data, box);
    plot.root.setAttribute("role", "img");
    plot.root.setAttribute("aria-label", spec.title);
    readOut(null);
    if (spec.zoomed && zoomed.push(plot) === 1) addZoomButtons(spec, box.parentNode);
    drawn.push([plot, box, spec]);
  }

  function resize() {
    // On paper the charts over time are lower, to share the first sheet with the verdict.
    const onPaper = document.documentElement.classList.contains("printing");
    for (const [plot, box, spec] of drawn) {
      const size = { width: box.clientWidth, height: Math.round(spec.height * (onPaper && spec.zoomed ? 0.75 : 1)) };
      if (plot.width !== size.width || plot.height !== size.height) plot.setSize(size);
    }
  }

  function printing(on) {
    document.documentElement.classList.toggle("printing", on);
    resize();
  }

  document.querySelectorAll(".chart").forEach(draw);
  new ResizeObserver(() => requestAnimationFrame(resize)).observe(document.querySelector("main"));
  addEventListener("beforeprint", () => printing(true));
  addEventListener("afterprint", () => printing(false));
})();
