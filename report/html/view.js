// The 3D view: an orthographic camera that orbits, and the colours of the members.

const GHOST_INK = [120, 130, 142];
const ANGLES = { fit: [0.5, 0.36], side: [0, 0], top: [0, Math.PI / 2] }; // turn from square on, and elevation
const MARGIN_MM = 1200; // for the depth of a section about its axis

class ModelView {
  constructor(onSelect) {
    Object.assign(this, { onSelect, shown: data.members, selected: null, by: "", waiting: false });
    this.drawn = data.members.filter(({ index }) => arrays.shape[index] >= 0);
    const reach = this.drawn.flatMap(({ index }) => endsOf(index)).reduce((most, end) => Math.max(most, Math.hypot(...end)), 0);
    this.depth = 2 * Math.max(reach, data.surroundings.reach) + 20000;
    const missing = data.members.length - this.drawn.length;
    if (missing) find("#hint").prepend(`${filled(data.words.not_drawn, { count: missing })} · `);
    if (data.surroundings.missing) find("#hint").prepend(`${filled(data.words.plates_not_drawn, { count: data.surroundings.missing })} · `);
    this.start(true);
    for (const button of findAll("[data-camera]")) button.addEventListener("click", () => this.look(button.dataset.camera));
    new ResizeObserver(() => this.redraw()).observe(find("#view"));
    this.look("fit");
  }

  // A canvas keeps the kind of context it first gave, so falling back takes a new one.
  start(solid) {
    const old = find("#view canvas");
    old.replaceWith((this.canvas = old.cloneNode()));
    try {
      const gl = solid && this.canvas.getContext("webgl2", { alpha: false, preserveDrawingBuffer: true });
      this.painter = gl ? new SolidPainter(gl) : new LinePainter(this.canvas);
    } catch (error) {
      console.warn(error);
      return this.start(false);
    }
    this.canvas.dataset.painter = this.painter.constructor.name;
    this.canvas.addEventListener("webglcontextlost", () => this.start(false));
    this.listen();
    this.show({});
  }

  listen() {
    const { canvas } = this;
    const down = new Map(); // the last event of each finger, or of the mouse
    let travel = 0;
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    canvas.addEventListener("pointerdown", (event) => {
      travel = down.size ? Infinity : 0; // a pinch picks nothing
      down.set(event.pointerId, event);
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      const last = down.get(event.pointerId);
      if (!last) return;
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      const other = [...down.values()].find(({ pointerId }) => pointerId !== event.pointerId);
      down.set(event.pointerId, event);
      travel += Math.hypot(dx, dy);
      if (other) this.pinch(other, last, event);
      else if (event.shiftKey || event.buttons > 1 || travel === Infinity) this.move(dx, dy);
      else this.turn(dx, dy);
    });
    canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
    canvas.addEventListener("pointerup", (event) => {
      const finger = event.pointerType === "touch";
      const pixels = [event.offsetX, event.offsetY, finger ? 14 : 5].map((value) => Math.round(value * devicePixelRatio));
      const tapped = down.delete(event.pointerId) && travel < (finger ? 10 : 4) && event.button === 0;
      const member = tapped && data.members[this.painter.pick(this.camera(), ...pixels)];
      if (member) this.onSelect(member);
    });
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoomAbout(event, Math.exp(event.deltaY * (event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.0015)));
    }, { passive: false });
    canvas.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
      const factor = { "+": 0.8, "=": 0.8, "-": 1.25 }[event.key];
      if (event.ctrlKey || event.metaKey || !(step || factor)) return;
      event.preventDefault();
      if (factor) this.zoom(factor);
      else if (event.shiftKey) this.move(...step);
      else this.turn(...step);
    });
  }

  // Right, up and forward.
  axes() {
    const [cos, sin] = [Math.cos(this.heading), Math.sin(this.heading)];
    const [level, rise] = [Math.cos(this.elevation), Math.sin(this.elevation)];
    return [[cos, sin, 0], [-sin * rise, cos * rise, level], [-sin * level, cos * level, -rise]];
  }

  camera() {
    const halves = [this.half, (this.half * this.canvas.height) / this.canvas.width, this.depth + Math.hypot(...this.centre)];
    return this.axes().map((axis, index) => [...axis, -applied(axis, this.centre)].map((value) => value / halves[index]));
  }

  turn(dx, dy) {
    this.heading -= dx * 0.008;
    this.elevation = Math.min(Math.max(this.elevation + dy * 0.008, -Math.PI / 2), Math.PI / 2);
    this.redraw();
  }

  move(dx, dy) {
    const [right, up] = this.axes();
    const size = (2 * this.half) / this.canvas.clientWidth;
    this.centre = this.centre.map((value, index) => value + size * (dy * up[index] - dx * right[index]));
    this.redraw();
  }

  zoom(factor) {
    this.half = Math.min(Math.max(this.half * factor, 100), 10 * this.depth);
    this.redraw();
  }

  zoomAbout({ clientX, clientY }, factor) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const [dx, dy] = [clientX - left - width / 2, clientY - top - height / 2];
    this.move(-dx, -dy);
    this.zoom(factor);
    this.move(dx, dy);
  }

  // One finger has gone `from` one place `to` another. The point midway between the two stays between them.
  pinch(other, from, to) {
    const gap = ({ clientX, clientY }) => Math.max(Math.hypot(clientX - other.clientX, clientY - other.clientY), 10);
    this.move((to.clientX - from.clientX) / 2, (to.clientY - from.clientY) / 2);
    this.zoomAbout({ clientX: (to.clientX + other.clientX) / 2, clientY: (to.clientY + other.clientY) / 2 }, gap(from) / gap(to));
  }

  look(name) {
    if (name in ANGLES) [this.heading, this.elevation] = [data.heading + ANGLES[name][0], ANGLES[name][1]];
    const close = name === "closer" && this.drawn.includes(this.selected);
    const points = (close ? [this.selected] : this.drawn).flatMap(({ index }) => endsOf(index));
    const axes = this.axes();
    const ranges = axes.map((axis) => {
      const along = points.map((point) => applied(axis, point)).sort((a, b) => a - b);
      return [along[0] ?? 0, along.at(-1) ?? 0];
    });
    const middle = ranges.map(([low, high]) => (low + high) / 2);
    const [wide, tall] = ranges.map(([low, high]) => (high - low) / 2 + MARGIN_MM);
    this.centre = [0, 1, 2].map((index) => applied(axes.map((axis) => axis[index]), middle));
    this.half = Math.max(wide, (tall * this.canvas.clientWidth) / this.canvas.clientHeight || 0) * (close ? 1.5 : 1.06);
    this.redraw();
  }

  // Slabs, plates and members that the filter hides are faint, and so are those with no check unless nothing else is shown.
  show(change) {
    Object.assign(this, change);
    const inks = new Uint8Array(4 * arrays.shape.length);
    const bandOf = (member) => standing(member, this.by).band;
    const checked = this.shown.filter((member) => bandOf(member) !== "out_of_scope");
    const colours = Object.fromEntries(
      Object.entries(data.colours).map(([band, hex]) => [band, [...hex.match(/\w\w/g).map((pair) => parseInt(pair, 16)), SOLID]]),
    );
    arrays.shape.forEach((_, index) => inks.set([...GHOST_INK, GHOST], 4 * index));
    for (const member of checked.length ? checked : this.shown) inks.set(colours[bandOf(member)], 4 * member.index);
    if (this.selected) inks.set([...colours[bandOf(this.selected)].slice(0, 3), SELECTED], 4 * this.selected.index);
    this.painter.colour(inks);
    this.redraw();
  }

  redraw() {
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      const { canvas } = this;
      const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      this.painter.draw(this.camera());
    });
  }
}
