// What explains a bad day: why epochs were not fixed, and each satellite in the sky and over time.

const USES = [["fixed", "#009e73"], ["float", "#e69f00"], ["code only", "#56b4e9"], ["not used", "#9aa5b1"]];
const ROW_HEIGHT = 13;

// From pale to dark as a value goes from good to bad.
const shade = (share) => `hsl(${50 - 50 * clamp(share, 0, 1)} 85% ${86 - 56 * clamp(share, 0, 1)}%)`;
const scaleKey = (good, bad, unit) =>
  [0, 0.5, 1].map((share) => [`${good + share * (bad - good)} ${unit}`, shade(share)]);
const graded = (series, good, bad, unit) => ({
  colour: (satellite, bin) => satellite[series][bin] != null && shade((satellite[series][bin] - good) / (bad - good)),
  key: scaleKey(good, bad, unit),
});
const VIEWS = {
  use: { colour: (satellite, bin) => USES[satellite.use[bin]]?.[1], key: USES },
  "signal strength": graded("snr", 50, 20, "dB-Hz"),
  "phase residual": graded("phase", 0, 40, "mm"),
  "code residual": graded("code", 0, 8, "m"),
};

// A chart with a named row for each of several things, on the same axis of time as the rest.
function makeRows(title, names, draw) {
  const axis = { splits: () => names.map((name, row) => row + 0.5), values: () => names, grid: { show: false } };
  return makeSeries(title, [{ values: data.satellites, paths: () => null }], { dir: -1, range: () => [0, names.length] }, {
    axis: { ...axis, ticks: { show: false }, space: 1, font: "10px system-ui, sans-serif" },
    height: 46 + ROW_HEIGHT * names.length,
    draw: (plot) => draw((row, from, to, colour, share = 0.85) => {
      const { left, width, top, height } = plot.bbox;
      const [start, end] = [from, to].map((time) => plot.valToPos(time, "x", true)).sort((a, b) => a - b);
      if (end < left || start > left + width) return;
      const x = Math.floor(Math.max(start, left));
      plot.ctx.fillStyle = colour;
      const across = Math.max(Math.ceil(Math.min(end, left + width)) - x, 2 * devicePixelRatio);
      plot.ctx.fillRect(x, top + (row * height) / names.length, across, (share * height) / names.length);
    }),
  });
}

function makeObstacles() {
  const counts = new Map();
  data.obstacle.forEach((obstacle) => obstacle > 0 && counts.set(obstacle, (counts.get(obstacle) ?? 0) + 1));
  const ranked = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  if (ranked.length === 0) return;
  const section = makeRows("Why epochs were not fixed", ranked.map((obstacle, row) => String(row + 1)), (bar) => {
    for (let first = view[0], last = first; first <= view[1]; first = ++last) {
      while (last < view[1] && data.obstacle[last + 1] === data.obstacle[first]) last++;
      if (data.obstacle[first] > 0) bar(ranked.indexOf(data.obstacle[first]), times[first], times[last], "#d55e00");
    }
  });
  const list = add(section, "ol");
  ranked.forEach((obstacle) => add(list, "li", `${about.obstacles[obstacle]}: ${counts.get(obstacle)} epochs`));
}

// A bin lasts until the next starts, unless a gap follows.
function binSpan(bin) {
  const { starts, ends } = data.sky;
  const step = bin > 0 ? starts[bin] - starts[bin - 1] : Infinity;
  const joins = bin + 1 < starts.length && Math.abs(starts[bin + 1] - starts[bin]) < 2 * Math.abs(step);
  return [about.start + starts[bin], about.start + (joins ? starts[bin + 1] : ends[bin])];
}

function makeSatellites() {
  const { satellites, starts } = data.sky;
  if (satellites.length === 0) return;
  const choice = document.createElement("select");
  Object.keys(VIEWS).forEach((name) => add(choice, "option", name));
  const section = makeRows("Satellites that both receivers see", satellites.map((one) => one.name), (bar) =>
    satellites.forEach((satellite, row) => {
      starts.forEach((start, bin) => {
        const colour = VIEWS[choice.value].colour(satellite, bin);
        if (colour) bar(row, ...binSpan(bin), colour);
      });
      satellite.slips.forEach((slips, bin) => slips > 0 && bar(row, binSpan(bin)[0], binSpan(bin)[0], "#000", 0.6));
    }));
  const plot = plots.at(-1);
  const key = add(section.firstChild, "span");
  const showKey = () => {
    key.replaceChildren();
    [...VIEWS[choice.value].key, ["slip", "#000"]].forEach(([name, colour]) => {
      add(key, "span", "■", colour).style.marginRight = "3px";
      add(key, "span", name);
    });
  };
  section.firstChild.insertBefore(add(section.firstChild, "span"), key).appendChild(choice);
  choice.addEventListener("change", () => {
    showKey();
    plot.redraw(false);
  });
  showKey();
  listSatellites(add(section, "details"));
}

function listSatellites(details) {
  add(details, "summary", "As a table");
  const table = add(details, "table");
  const addRow = (tag, cells) => {
    const row = add(table, "tr");
    cells.forEach((cell) => add(row, tag, cell));
  };
  const known = (values) => values.filter((value) => value != null);
  const sum = (values) => known(values).reduce((total, value) => total + value, 0);
  const mean = (values) => (known(values).length > 0 ? sum(values) / known(values).length : null);
  addRow("th", ["satellite", "time fixed", "slips", "mean strength", "phase residual", "code residual"]);
  for (const { name, use, slips, snr, phase, code } of data.sky.satellites) {
    const fixed = mean(known(use).map((state) => (state === 0 ? 100 : 0)));
    const residuals = [show(mean(phase), 1, " mm"), show(mean(code), 2, " m")];
    addRow("td", [name, show(fixed, 0, "%"), String(sum(slips)), show(mean(snr), 1, " dB-Hz"), ...residuals]);
  }
}

// North is up and the zenith in the middle. It shows the times in view.
function drawSky() {
  const canvas = byId("sky");
  const size = Math.min(canvas.parentNode.clientWidth, 340);
  Object.assign(canvas, { width: size * devicePixelRatio, height: size * devicePixelRatio });
  canvas.style.width = `${size}px`;
  const ctx = canvas.getContext("2d");
  ctx.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, canvas.width / 2, canvas.height / 2);
  Object.assign(ctx, { strokeStyle: "#cbd2d9", fillStyle: "#616e7c", textAlign: "center", textBaseline: "middle" });
  ctx.font = "10px system-ui, sans-serif";
  const radius = (elevation) => ((size / 2 - 14) * (90 - elevation)) / 90;
  const place = (azimuth, elevation) =>
    [Math.sin, (angle) => -Math.cos(angle)].map((part) => radius(elevation) * part((azimuth * Math.PI) / 180));
  for (const elevation of [0, 30, 60]) {
    ctx.beginPath();
    ctx.arc(0, 0, radius(elevation), 0, 2 * Math.PI);
    ctx.stroke();
  }
  [..."NESW"].forEach((letter, quarter) => ctx.fillText(letter, ...place(90 * quarter, -5)));
  for (const satellite of data.sky.satellites) {
    let last = null;
    satellite.use.forEach((use, bin) => {
      const span = binSpan(bin);
      if (use == null || Math.max(...span) < times[view[0]] || Math.min(...span) > times[view[1]]) return;
      last = place(satellite.azimuth[bin], satellite.elevation[bin]);
      ctx.fillStyle = USES[use][1];
      ctx.fillRect(last[0] - 2, last[1] - 2, 4, 4);
    });
    ctx.fillStyle = "#1f2933";
    if (last) ctx.fillText(satellite.name, last[0], last[1] - 8);
  }
}
