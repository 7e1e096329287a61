// Draws the maps that HeatMap.java describes. Names are users' text: they go in by fillText and textContent only.
(() => {
  "use strict";
  const specs = JSON.parse(document.getElementById("charts").textContent).maps;
  const style = getComputedStyle(document.documentElement);
  const colour = (name) => style.getPropertyValue("--" + name).trim();
  const family = getComputedStyle(document.body).fontFamily;
  const [LEAST_FONT, WIDEST_CELL, FLAT_CELL, GAP] = [8, 76, 28, 6];

  function element(parent, name, className, text) {
    const child = parent.appendChild(document.createElement(name));
    child.className = className;
    child.textContent = text;
    return child;
  }

  const [ABOVE, BELOW] = ["blue", "orange"].map((name) => colour(name).match(/\w\w/g).map((hex) => parseInt(hex, 16)));

  // From white to the ink, and on to a darker one, so that high values stay apart.
  function shade(share) {
    const depth = Math.min(1, Math.abs(share)) / 0.75;
    const channel = (ink) => (depth < 1 ? 255 + (ink - 255) * depth : ink * (1 - 1.5 * (depth - 1)));
    return `rgb(${(share < 0 ? BELOW : ABOVE).map((ink) => Math.round(channel(ink)))})`;
  }

  function figure(spec, value) {
    const tiny = spec.decimals > 6 && value !== 0;
    return (tiny ? value.toExponential(1) : value.toFixed(Math.min(spec.decimals, 6))) + spec.sign;
  }

  // The middle goes, as long names often differ only at one end.
  function shortened(pen, name, room) {
    const letters = [...name];
    let text = name;
    for (let half = Math.min(30, letters.length >> 1); half > 0 && pen.measureText(text).width > room; half--) {
      text = letters.slice(0, half).join("") + "…" + letters.slice(-half).join("");
    }
    return text;
  }

  function layOut(spec, pen, width) {
    const setFont = (cell) => (pen.font = `${Math.max(LEAST_FONT, Math.min(12, Math.floor(cell)))}px ${family}`);
    const widest = (names) => Math.ceil(Math.max(...names.map((name) => pen.measureText(name).width)));
    const square = spec.rows.length === spec.columns.length;
    setFont(square ? width / spec.rows.length : 12);
    // A few long names are shortened, so that they do not take the cells' room.
    const widths = spec.columns.map((name) => pen.measureText(name).width).sort((a, b) => a - b);
    const room = Math.min(150, width / 4, Math.max(64, Math.ceil(widths[Math.floor(0.9 * widths.length)])));
    const left = Math.min(room, widest(spec.rows)) + GAP;
    const across = Math.min(WIDEST_CELL, (width - left) / spec.columns.length);
    const down = square ? Math.min(across, 48) : FLAT_CELL;
    setFont(across);
    const upright = widest(spec.columns) + GAP <= across;
    const top = (upright ? 14 : Math.min(room, widest(spec.columns))) + GAP;
    return { setFont, room, left, top, across, down, upright };
  }

  function drawNames(spec, pen, { setFont, room, left, top, across, down, upright }) {
    const fitting = (names, cell) => [...names.entries()].filter(([k]) => k % Math.ceil(LEAST_FONT / cell) === 0);
    pen.fillStyle = colour("text");
    pen.textAlign = "right";
    setFont(down);
    for (const [k, name] of fitting(spec.rows, down)) pen.fillText(shortened(pen, name, left - GAP), left - GAP, top + (k + 0.5) * down);
    pen.textAlign = upright ? "center" : "left";
    setFont(across);
    for (const [k, name] of fitting(spec.columns, across)) {
      pen.save();
      pen.translate(left + (k + 0.5) * across, top - GAP - (upright ? 5 : 0));
      pen.rotate(upright ? 0 : -Math.PI / 2);
      pen.fillText(shortened(pen, name, room), 0, 0);
      pen.restore();
    }
  }

  function drawCells(spec, pen, { left, top, across, down }) {
    const snap = (x) => Math.round(x * devicePixelRatio) / devicePixelRatio;
    const seam = across >= 14 ? 1 : 0;
    pen.font = `${across < 44 ? 10 : 12}px ${family}`;
    pen.textAlign = "center";
    const labelled = across > 22 && spec.cells.every((value) => pen.measureText(figure(spec, value ?? 0)).width < across - 2);
    spec.cells.forEach((value, k) => {
      if (value === null) return;
      const x = left + (k % spec.columns.length) * across;
      const y = top + Math.floor(k / spec.columns.length) * down;
      pen.fillStyle = shade(value / spec.limit);
      pen.fillRect(snap(x), snap(y), snap(x + across) - snap(x) - seam, snap(y + down) - snap(y) - seam);
      pen.fillStyle = Math.abs(value) / spec.limit > (value < 0 ? 0.75 : 0.55) ? "#fff" : colour("text");
      if (labelled) pen.fillText(figure(spec, value), x + across / 2, y + down / 2);
    });
  }

  function addKey(spec, key) {
    const least = spec.cells.some((value) => value < 0) ? -1 : 0;
    const beyond = spec.cells.some((value) => Math.abs(value) > spec.limit + 0.5 / 10 ** spec.decimals);
    element(key, "span", "", figure(spec, least * spec.limit));
    const stops = Array.from({ length: 9 }, (unused, k) => shade(least + ((1 - least) * k) / 8));
    element(key, "i", "", "").style.background = `linear-gradient(to right, ${stops})`;
    element(key, "span", "", figure(spec, spec.limit) + (beyond ? " and beyond" : ""));
  }

  function mapIn(box) {
    const spec = specs[box.dataset.map];
    const key = element(box, "div", "key", "");
    addKey(spec, key);
    const canvas = element(box, "canvas", "", "");
    const tip = element(box, "div", "tip", "");
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", spec.title);
    let layout;
    let drawnWidth;
    canvas.onpointermove = canvas.onpointerdown = (event) => {
      const row = Math.floor((event.offsetY - layout.top) / layout.down);
      const column = Math.floor((event.offsetX - layout.left) / layout.across);
      const value = row in spec.rows && column in spec.columns ? spec.cells[row * spec.columns.length + column] : null;
      tip.textContent = value === null ? "" : `${spec.rows[row]}, ${spec.columns[column]}: ${figure(spec, value)}`;
      tip.style.left = Math.max(0, Math.min(event.offsetX - tip.offsetWidth / 2, box.clientWidth - tip.offsetWidth)) + "px";
      tip.style.top = canvas.offsetTop + event.offsetY - tip.offsetHeight - 12 + "px";
    };
    canvas.onmouseleave = () => (tip.textContent = "");
    return () => {
      if (drawnWidth === box.clientWidth) return;
      drawnWidth = box.clientWidth;
      tip.textContent = "";
      const pen = canvas.getContext("2d");
      layout = layOut(spec, pen, drawnWidth);
      const height = Math.ceil(layout.top + layout.down * spec.rows.length + 2);
      Object.assign(canvas, { width: drawnWidth * devicePixelRatio, height: height * devicePixelRatio });
      Object.assign(canvas.style, { width: drawnWidth + "px", height: height + "px" });
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.textBaseline = "middle";
      drawCells(spec, pen, layout);
      drawNames(spec, pen, layout);
    };
  }

  const maps = [...document.querySelectorAll(".map")].map(mapIn);
  const draw = () => maps.forEach((map) => map());
  draw();
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(document.querySelector("main"));
  addEventListener("beforeprint", draw);
  addEventListener("afterprint", draw);
})();
