
(() => {
  "use strict";
  const data = JSON.parse(document.getElementById("data").textContent);
  const about = data.about;
  if (data.seconds.at(-1) < data.seconds[0]) { // a backward pass
    Object.values(data).filter(Array.isArray).forEach((column) => column.reverse());
  }
  const times = data.seconds.map((seconds) => about.start + seconds);
  // In the order of Quality. The colours stay apart for colour-blind readers.
  const qualities = [["fixed", "#009e73"], ["float", "#e69f00"], ["DGPS", "#0072b2"], ["single", "#d55e00"]];
  const plots = [];
  let view = [0, times.length - 1];

  // Text goes into the page only through textContent.
  function add(parent, tag, text, colour) {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text ?? "";
    element.style.color = colour ?? "";
    return element;
  }
  const byId = (id) => document.getElementById(id);
  const show = (value, decimals, unit) => (value == null ? "–" : value.toFixed(decimals) + unit);
  const chance = (value) => (value == null ? "–" : `chance ${value < 1e-9 ? "under 1e-9" : value.toExponential(0)}`);

  function readOut(i) {
    if (i == null) return;
    const quality = qualities[data.quality[i]]?.[0] ?? "no position";
    const rows = {
      "GPS time": new Date(Math.round(times[i] * 1000)).toISOString().slice(0, 22).replace("T", " "),
      status: data.obstacle[i] === 0 ? quality : `${quality}: ${about.obstacles[data.obstacle[i]]}`,
      east: show(data.east[i], 4, " m"),
      north: show(data.north[i], 4, " m"),
      up: show(data.up[i], 4, " m"),
      ratio: `${show(data.ratio[i], 1, "")} against ${show(data.threshold[i], 1, "")}`,
      protection: `${show(data.horizontalProtection[i], 3, " m")} across, ${show(data.verticalProtection[i], 3, " m")} up`,
      "wrong fix": chance(data.failureProbability[i]),
      satellites: `${data.satellites[i]}, with ${data.fixedAmbiguities[i]} ambiguities fixed`,
      slips: String(data.slips[i]),
      residuals: `${show(data.phaseResidual[i], 1, " mm")} phase, ${show(data.codeResidual[i], 2, " m")} code`,
    };
    byId("readout").replaceChildren();
    for (const [name, value] of Object.entries(rows)) {
      add(byId("readout"), "dt", name);
      add(byId("readout"), "dd", value);
    }
  }

  // Draws each epoch as a dot in its status's colour, at most once in a pixel, so that a whole day stays quick.
  function dots(xs, ys) {
    return (plot) => {
      const { ctx, bbox } = plot;
      const size = 3 * devicePixelRatio;
      const [first, last] = xs === times ? [0, times.length - 1] : view;
      qualities.forEach(([, colour], quality) => {
        const drawn = new Set();
        ctx.fillStyle = colour;
        for (let i = first; i <= last; i++) {
          if (data.quality[i] !== quality) continue;
          const x = Math.round(plot.valToPos(xs[i], "x", true));
          const y = Math.round(plot.valToPos(ys[i], "y", true));
          const inside = x >= bbox.left && x <= bbox.left + bbox.width && y >= bbox.top && y <= bbox.top + bbox.height;
          if (inside && !drawn.has(x * 65536 + y)) {
            drawn.add(x * 65536 + y);
            ctx.fillRect(x - size / 2, y - size / 2, size, size);
          }
        }
      });
      return null;
    };
  }

  function extent(values) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = view[0]; i <= view[1]; i++) {
      if (values[i] != null) [low, high] = [Math.min(low, values[i]), Math.max(high, values[i])];
    }
    return low <= high ? [low, high] : [0, 0];
  }

  const metres = (plot, ticks) => ticks.map((tick) => String(Number(tick.toFixed(4))));
  const grid = { stroke: "#e4e7eb", width: 1 };

  function makeTrack() {
    add(byId("track"), "h2", `Ground track: east and north of ${about.origin} (m)`);
    const width = byId("track").clientWidth;
    const plot = new uPlot({
      width, height: width - 40, legend: { show: false },
      scales: { x: { time: false } },
      axes: [{ grid, size: 30, values: metres, space: 80 }, { grid, size: 70, values: metres }],
      cursor: { drag: { x: true, y: true }, points: { show: false }, bind: { dblclick: () => () => fitTrack() } },
      series: [{}, { paths: dots(data.east, data.north), points: { show: false } }],
      hooks: { setCursor: [(self) => self.cursor.left >= 0 && readOut(nearestOnTrack(self))] },
    }, [[-1e8, 0, 1e8], [0, 0, 0]], byId("track"));
    return plot;
  }

  function nearestOnTrack(plot) {
    const [east, north] = [plot.posToVal(plot.cursor.left, "x"), plot.posToVal(plot.cursor.top, "y")];
    let [best, least] = [null, Infinity];
    for (let i = view[0]; i <= view[1]; i++) {
      const distance = data.east[i] == null ? Infinity : (data.east[i] - east) ** 2 + (data.north[i] - north) ** 2;
      if (distance < least) [best, least] = [i, distance];
    }
    return best;
  }

  // A metre is as long across as it is up.
  function fitTrack() {
    const [east, north] = [extent(data.east), extent(data.north)];
    const half = 0.55 * Math.max(east[1] - east[0], north[1] - north[0], 0.01);
    const aspect = track.bbox.width / track.bbox.height;
    const around = ([low, high], reach) => ({ min: (low + high) / 2 - reach, max: (low + high) / 2 + reach });
    track.batch(() => {
      track.setScale("x", around(east, half * aspect));
      track.setScale("y", around(north, half));
    });
  }

  function followZoom(source, key) {
    if (key !== "x") return;
    const { min, max } = source.scales.x;
    const next = [source.valToIdx(min), source.valToIdx(max)];
    if (next[0] !== view[0] || next[1] !== view[1]) {
      view = next;
      plots.filter((plot) => plot !== source).forEach((plot) => plot.setScale("x", { min, max }));
      fitTrack();
    }
  }

  function makeSeries(title, lines, scale = {}) {
    const section = add(byId("series"), "section");
    const heading = add(section, "h2");
    add(heading, "span", title);
    lines.filter((line) => line.label).forEach((line) => add(heading, "span", `— ${line.label}`, line.stroke));
    const clock = (plot, ticks, axis, space, step) =>
      ticks.map((tick) => new Date(Math.round(tick * 1000)).toISOString().slice(11, step < 1 ? 22 : 19));
    plots.push(new uPlot({
      width: section.clientWidth, height: 112, legend: { show: false },
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      scales: { y: scale },
      axes: [
        { grid, size: 28, space: 90, values: clock },
        { grid, size: 76, space: 22, ...(scale.distr ? {} : { values: metres }) },
      ],
      cursor: { sync: { key: "time" }, y: false },
      series: [{}, ...lines.map(({ values, ...style }) => ({ points: { show: false }, ...style }))],
      hooks: { setCursor: [(plot) => readOut(plot.cursor.idx)], setScale: [followZoom] },
    }, [times, ...lines.map((line) => line.values)], section));
  }

  about.summary.forEach((line) => add(byId("summary"), "p", line));
  qualities.forEach(([name, colour]) => add(byId("key"), "span", `■ ${name}`, colour));
  byId("inputs").textContent = [about.program, ...about.inputs].join("\n");
  const track = makeTrack();
  const fromZero = { range: (plot, low, high) => [0, (high || 1) * 1.1] };
  for (const [title, values] of [["East (m)", data.east], ["North (m)", data.north], ["Up (m)", data.up]]) {
    makeSeries(title, [{ values, paths: dots(times, values) }]);
  }
  makeSeries(`Protection (m) at a risk of ${100 * about.risk}%, if base and antennas are right`, [
    { values: data.horizontalProtection, label: "horizontal", stroke: "#0072b2" },
    { values: data.verticalProtection, label: "vertical", stroke: "#d55e00" },
  ], { distr: 3, range: () => [0.01, 100] });
  makeSeries("Ratio test", [
    { values: data.ratio, label: "ratio", stroke: "#0072b2" },
    { values: data.threshold, label: "threshold", stroke: "#d55e00" },
  ], { distr: 3, range: () => [1, 1000] });
  makeSeries("Counts", [
    { values: data.satellites, label: "satellites", stroke: "#0072b2" },
    { values: data.fixedAmbiguities, label: "fixed ambiguities", stroke: "#009e73" },
    { values: data.slips, label: "slips", stroke: "#d55e00" },
  ], fromZero);
  makeSeries("Phase residuals, RMS (mm)", [{ values: data.phaseResidual, stroke: "#0072b2" }], fromZero);
  makeSeries("Code residuals, RMS (m)", [{ values: data.codeResidual, stroke: "#0072b2" }], fromZero);
  queueMicrotask(fitTrack);
  readOut(times.length - 1);
  addEventListener("resize", () => {
    plots.forEach((plot) => plot.setSize({ width: byId("series").clientWidth, height: plot.height }));
    track.setSize({ width: byId("track").clientWidth, height: byId("track").clientWidth - 40 });
  });
  document.body.dataset.epochs = times.length;
})();
