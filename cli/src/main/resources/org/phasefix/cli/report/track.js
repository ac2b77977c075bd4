// Positions: their dots, their scale and the ground track.

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// Draws each epoch as a dot in its status's colour, at most once in a pixel, so that a whole day stays quick.
// One that is off the scale is a larger dot on the edge.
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
        const [across, up] = [Math.round(plot.valToPos(xs[i], "x", true)), Math.round(plot.valToPos(ys[i], "y", true))];
        const x = clamp(across, Math.round(bbox.left), Math.round(bbox.left + bbox.width));
        const y = clamp(up, Math.round(bbox.top), Math.round(bbox.top + bbox.height));
        if ((x === across || xs !== times) && !drawn.has(x * 65536 + y)) {
          drawn.add(x * 65536 + y);
          const side = x === across && y === up ? size : 3 * size;
          ctx.fillRect(x - side / 2, y - side / 2, side, side);
        }
      }
    });
    return null;
  };
}

// The range of the fixes and of the bulk of all positions in view, and of the rest as far again beyond it.
function extent(values) {
  const shown = values.slice(view[0], view[1] + 1);
  const sorted = Float64Array.from(shown.filter((value) => value != null)).sort();
  if (sorted.length === 0) return [0, 0];
  const tail = byId("everything").checked ? 0 : Math.floor(sorted.length / 8);
  let [low, high] = [sorted[tail], sorted.at(-1 - tail)];
  shown.forEach((value, i) => {
    if (data.quality[view[0] + i] === 0) [low, high] = [Math.min(low, value), Math.max(high, value)];
  });
  const near = sorted.filter((value) => value >= 2 * low - high && value <= 2 * high - low);
  return [near[0], near.at(-1)];
}

function positionRange(values) {
  const [low, high] = extent(values);
  const margin = Math.max(high - low, 0.01) / 10;
  return [low - margin, high + margin];
}

function makeTrack() {
  add(byId("track"), "h2", `Ground track: east and north of ${about.origin} (m)`);
  const width = byId("track").clientWidth;
  const plot = new uPlot({
    width, height: width - 40, legend: { show: false },
    scales: { x: { time: false } },
    axes: [{ grid, size: 30, values: metres, space: 80 }, { grid, size: 70, values: metres }],
    cursor: { drag: { x: true, y: true }, points: { show: false }, bind: { dblclick: () => () => fitTrack() } },
    series: [{}, { paths: dots(data.east, data.north), points: { show: false } }],
    hooks: { setCursor: [(self) => self.cursor.left >= 0 && readOut(nearestOnTrack(self))], draw: [drawMarks] },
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

// Events are crosses, and occupations are rings with their names.
function drawMarks(plot) {
  const { ctx, bbox } = plot;
  const size = 4 * devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  Object.assign(ctx, { strokeStyle: "#1f2933", fillStyle: "#1f2933", lineWidth: devicePixelRatio, textAlign: "left" });
  ctx.font = `${12 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.beginPath();
  for (const mark of about.marks) {
    const [x, y] = [plot.valToPos(mark.east, "x", true), plot.valToPos(mark.north, "y", true)];
    if (mark.occupied) {
      ctx.moveTo(x + 1.5 * size, y);
      ctx.arc(x, y, 1.5 * size, 0, 2 * Math.PI);
      ctx.fillText(mark.label, x + 2.5 * size, y);
    } else {
      ctx.moveTo(x - size, y);
      ctx.lineTo(x + size, y);
      ctx.moveTo(x, y - size);
      ctx.lineTo(x, y + size);
    }
  }
  ctx.stroke();
  ctx.restore();
}

function listMarks() {
  const points = about.marks.filter((mark) => mark.occupied).map((mark) => mark.label);
  const events = about.marks.length - points.length;
  byId("marks").textContent = [
    events > 0 ? `+ ${events} event${events > 1 ? "s" : ""}` : "",
    points.length > 0 ? `○ occupations: ${points.join(", ")}` : "",
  ].join("  ");
}
