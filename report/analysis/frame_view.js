"use strict";
// Draws the frame in parallel projection. Lists of points are flat: x, y, z, x, y, z, …
const data = JSON.parse(document.getElementById("data").textContent);
const [canvas, chooser, slider, search, caption] =
  ["canvas", "#layer", "#scale", "#search", "#caption"].map(query => document.querySelector(query));
const pen = canvas.getContext("2d"), colours = data.colours;
const CAMERAS = {fit: [0.5, 0.42], side: [0, 0], top: [0, Math.PI / 2], end: [Math.PI / 2, 0]};
const HIGHLIGHT = "#c0231b";
const view = {turn: 0, tilt: 0, zoom: 1, x: 0, y: 0};
let pointed = null;

function projected(points, moved, factor) {
  const c = Math.cos(view.turn), s = Math.sin(view.turn), ct = Math.cos(view.tilt), st = Math.sin(view.tilt), flat = [];
  for (let i = 0; i < points.length; i += 3) {
    const [x, y, z] = [0, 1, 2].map(k => points[i + k] + (moved ? moved[i + k] * factor : 0));
    flat.push([view.x + view.zoom * (c * x + s * y), view.y - view.zoom * (ct * z + st * (c * y - s * x))]);
  }
  return flat;
}

function look(camera) {
  [view.turn, view.tilt, view.zoom, view.x, view.y] = [...CAMERAS[camera], 1, 0, 0];
  const points = projected([...data.bars, ...data.supports, ...(data.lines.deck || []), ...data.faults]);
  const [[left, right], [top, bottom]] = [0, 1].map(k =>
    points.reduce(([low, high], p) => [Math.min(low, p[k]), Math.max(high, p[k])], [Infinity, -Infinity]));
  view.zoom = Math.min((canvas.clientWidth - 140) / (right - left + 1), (canvas.clientHeight - 130) / (bottom - top + 1));
  view.x = (canvas.clientWidth - view.zoom * (left + right)) / 2;
  view.y = (canvas.clientHeight - view.zoom * (top + bottom)) / 2;
  draw();
}

function stroke(ends, colour, width, wanted = () => true, dashes = []) {
  pen.beginPath();
  for (let i = 0; i < ends.length; i += 2) {
    if (wanted(i / 2)) { pen.moveTo(...ends[i]); pen.lineTo(...ends[i + 1]); }
  }
  Object.assign(pen, {strokeStyle: colour, lineWidth: width});
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

function ring([x, y], radius, colour, fill) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  Object.assign(pen, {strokeStyle: colour, fillStyle: fill, lineWidth: 1.3});
  pen.fill();
  pen.stroke();
}

// A label that would cover an earlier one is left out.
function write(text, [x, y], colour, taken) {
  const half = pen.measureText(text).width / 2;
  x = Math.max(half, Math.min(canvas.clientWidth - half, x));
  if (taken.some(([a, b, other]) => Math.abs(a - x) < half + other + 4 && Math.abs(b - y) < 13)) return;
  taken.push([x, y, half]);
  Object.assign(pen, {strokeStyle: "#fff", lineWidth: 3, fillStyle: colour});
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function drawLayer(layer, taken) {
  const size = 2 ** Number(slider.value) / view.zoom / 1000;
  const shape = projected(layer.bars, layer.moved, 45 * size);
  const movesMost = i => Math.hypot(...layer.moved.slice(6 * i, 6 * i + 6)) > 900;
  stroke(shape, colours.support, 1.3);
  stroke(shape, colours.hinge, 2.2, movesMost);
  const tips = projected(layer.at), tails = projected(layer.at, layer.forces, -55 * size), ends = [];
  tips.forEach(([x, y], i) => {
    const dx = tails[i][0] - x, dy = tails[i][1] - y, head = Math.min(0.4, 7 / Math.hypot(dx, dy));
    ends.push([x, y], tails[i]);
    for (const side of [-0.4, 0.4]) ends.push([x, y], [x + head * (dx + side * dy), y + head * (dy - side * dx)]);
  });
  stroke(ends, HIGHLIGHT, layer.labels.length ? 2 : 1);
  layer.labels.forEach((text, i) => write(text, [tails[i][0], tails[i][1] + 14], HIGHLIGHT, taken));
}

function draw() {
  const ratio = devicePixelRatio, layer = data.layers[chooser.value], taken = [];
  [canvas.width, canvas.height] = [canvas.clientWidth * ratio, canvas.clientHeight * ratio];
  pen.scale(ratio, ratio);
  Object.assign(pen, {font: "12px system-ui, sans-serif", textAlign: "center", lineCap: "round", lineJoin: "round"});
  const bars = projected(data.bars), word = search.value.trim().toLowerCase();
  pen.globalAlpha = layer ? 0.3 : 1;
  for (const [kind, points] of Object.entries(data.lines)) {
    stroke(projected(points), colours[kind], 1, undefined, kind === "lane" ? [8, 6] : []);
  }
  stroke(bars, colours.strip, 1, i => data.member[i] < 0);
  stroke(projected(data.arms), colours.arm, 1.6);
  stroke(bars, colours.bar, 1.3, i => data.member[i] >= 0);
  for (const point of projected(data.hinges)) ring(point, 2.5, colours.hinge, "#fff");
  pen.globalAlpha = 1;
  const found = data.names.map((name, i) => i === pointed?.member || (word && name.toLowerCase().includes(word)));
  stroke(bars, HIGHLIGHT, 3, i => found[data.member[i]]);
  if (pointed) write(data.names[pointed.member], [pointed.x, pointed.y - 12], HIGHLIGHT, taken);
  projected(data.faults).forEach((point, i) => {
    ring(point, 10, colours.fault, "#c0231b30");
    write(`(${i + 1})`, [point[0], point[1] - 14], colours.fault, taken);
  });
  projected(data.supports).forEach(([x, y], i) => {
    pen.fillStyle = colours.support;
    pen.fill(new Path2D(`M${x} ${y}l-6 11h12z`));
    if (!layer) write(data.supportNames[i], [x, y + 25], colours.support, taken);
  });
  if (layer) drawLayer(layer, taken);
  caption.textContent = layer ? layer.caption : "";
}

function memberAt(x, y) {
  const ends = projected(data.bars);
  let best = null, least = 8;
  data.member.forEach((member, i) => {
    const [ax, ay] = ends[2 * i], dx = ends[2 * i + 1][0] - ax, dy = ends[2 * i + 1][1] - ay;
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
    const distance = Math.hypot(ax + share * dx - x, ay + share * dy - y);
    if (member >= 0 && distance < least) [best, least] = [{member, x, y}, distance];
  });
  return best;
}

data.layers.forEach((layer, i) => {
  if (chooser.lastChild.label !== layer.group) {
    chooser.append(Object.assign(document.createElement("optgroup"), {label: layer.group}));
  }
  chooser.lastChild.append(new Option(layer.title, i));
});
for (const control of [chooser, slider, search]) control.addEventListener("input", draw);
for (const button of document.querySelectorAll("[data-camera]")) {
  button.addEventListener("click", () => look(button.dataset.camera));
}
canvas.addEventListener("pointerdown", event => canvas.setPointerCapture(event.pointerId));
canvas.addEventListener("pointermove", event => {
  pointed = event.buttons ? null : memberAt(event.offsetX, event.offsetY);
  if (event.buttons === 1 && !event.shiftKey) {
    view.turn -= event.movementX / 200;
    view.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view.tilt + event.movementY / 200));
  } else if (event.buttons) {
    view.x += event.movementX;
    view.y += event.movementY;
  }
  draw();
});
canvas.addEventListener("wheel", event => {
  event.preventDefault();
  const factor = event.deltaY < 0 ? 1.2 : 1 / 1.2;
  view.zoom *= factor;
  view.x = event.offsetX + (view.x - event.offsetX) * factor;
  view.y = event.offsetY + (view.y - event.offsetY) * factor;
  draw();
}, {passive: false});
addEventListener("resize", () => look("fit"));
look("fit");
