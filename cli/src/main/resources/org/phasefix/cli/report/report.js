// The page: its data, the series over time and the read-out.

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
  for (const angle of data.heading ? ["heading", "pitch"] : []) {
    rows[angle] = `${show(data[angle][i], 2, "°")} ± ${show(data[`${angle}Sigma`][i], 2, "°")}`;
  }
  byId("readout").replaceChildren();
  for (const [name, value] of Object.entries(rows)) {
    add(byId("readout"), "dt", name);
    add(byId("readout"), "dd", value);
  }
}

const metres = (plot, ticks) => ticks.map((tick) => String(Number(tick.toFixed(4))));
const grid = { stroke: "#e4e7eb", width: 1 };

function followZoom(source, key) {
  if (key !== "x") return;
  const { min, max } = source.scales.x;
  const next = [source.valToIdx(min), source.valToIdx(max)];
  if (next[0] !== view[0] || next[1] !== view[1]) {
    view = next;
    plots.filter((plot) => plot !== source).forEach((plot) => plot.setScale("x", { min, max }));
    queueMicrotask(rescale);
  }
}

function rescale() {
  [data.east, data.north, data.up].forEach((values, i) => {
    const [min, max] = positionRange(values);
    plots[i].setScale("y", { min, max });
  });
  fitTrack();
  drawSky();
}

// Returns the section. The options go to uPlot, and their axis replaces that of the values.
function makeSeries(title, lines, scale = {}, { axis = {}, draw = () => {}, height = 112 } = {}) {
  const section = add(byId("series"), "section");
  const heading = add(section, "h2");
  add(heading, "span", title);
  lines.filter((line) => line.label).forEach((line) => add(heading, "span", `— ${line.label}`, line.stroke));
  const clock = (plot, ticks, axis, space, step) =>
    ticks.map((tick) => new Date(Math.round(tick * 1000)).toISOString().slice(11, step < 1 ? 22 : 19));
  plots.push(new uPlot({
    width: section.clientWidth, height, legend: { show: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { y: scale },
    axes: [
      { grid, size: 28, space: 90, values: clock },
      { grid, size: 76, space: 22, ...(scale.distr ? {} : { values: metres }), ...axis },
    ],
    cursor: { sync: { key: "time" }, y: false },
    series: [{}, ...lines.map(({ values, ...style }) => ({ points: { show: false }, ...style }))],
    hooks: { setCursor: [(plot) => readOut(plot.cursor.idx)], setScale: [followZoom], draw: [draw] },
  }, [times, ...lines.map((line) => line.values)], section));
  return section;
}

about.summary.forEach((line) => add(byId("summary"), "p", line));
for (const [item, count, cause, cure] of about.ledger) {
  const row = add(byId("ledger"), "tr", "");
  [item, String(count), cause, cure && `Try ${cure}`].forEach((text) => add(row, "td", text));
}
qualities.forEach(([name, colour]) => add(byId("key"), "span", `■ ${name}`, colour));
byId("inputs").textContent = [about.program, ...about.inputs].join("\n");
const track = makeTrack();
const fromZero = { range: (plot, low, high) => [0, (high || 1) * 1.1] };
for (const [title, values] of [["East (m)", data.east], ["North (m)", data.north], ["Up (m)", data.up]]) {
  makeSeries(title, [{ values, paths: dots(times, values) }], { range: () => positionRange(values) });
}
if (data.heading) {
  for (const [title, values] of [["Heading (°)", data.heading], ["Pitch (°)", data.pitch]]) {
    makeSeries(title, [{ values, paths: dots(times, values) }]);
  }
  makeSeries("Their standard deviations (°)", [
    { values: data.headingSigma, label: "heading", stroke: "#0072b2" },
    { values: data.pitchSigma, label: "pitch", stroke: "#d55e00" },
  ], { distr: 3, range: () => [0.01, 180] });
}
makeObstacles();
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
makeSatellites();
drawSky();
listMarks();
queueMicrotask(fitTrack);
byId("everything").addEventListener("change", rescale);
readOut(times.length - 1);
addEventListener("resize", () => {
  plots.forEach((plot) => plot.setSize({ width: byId("series").clientWidth, height: plot.height }));
  track.setSize({ width: byId("track").clientWidth, height: byId("track").clientWidth - 40 });
});
document.body.dataset.epochs = times.length;
document.body.dataset.upRange = positionRange(data.up).map((value) => value.toFixed(3));
