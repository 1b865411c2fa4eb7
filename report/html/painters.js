// Two ways to draw the members of geometry.py: as solids with WebGL, and as lines where there is none.
// A camera is three rows of four numbers that take a point to the screen's x, y and depth, each from −1 to 1.
// `inks` holds red, green, blue and a look for each member, and after them for all slabs and plates together.

const GHOST = 0, SOLID = 1, SELECTED = 2;
const OUTLINE_INK = [20, 28, 40];
const FLAT_TRIANGLES = 4000; // of slabs and plates, where there is no WebGL
const DOT_PIXELS = 5; // a failing member that looks shorter is drawn as a dot, over the others

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in mat4x3 frame;
layout(location = 5) in vec4 ink;
layout(location = 6) in float member;
uniform mat3x4 camera;
uniform vec3 extent;
uniform float look;
uniform bool picking;
uniform vec3 dots; // while they are drawn: their size and half the canvas, in pixels
uniform vec2 nudge; // set while an outline is drawn
out vec3 place;
flat out vec3 colour;
void main() {
  vec3 seen = vec4(frame * vec4(1.0, point), 1.0) * camera;
  place = seen * extent;
  int code = int(member) + 1;
  colour = (picking ? vec3(code & 255, (code >> 8) & 255, code >> 16) : nudge == vec2(0.0) ? ink.rgb : vec3(${OUTLINE_INK})) / 255.0;
  bool drawn = ink.a == look;
  if (dots.x > 0.0) {
    seen = vec4(frame[0] + frame[1] / 2.0, 1.0) * camera;
    drawn = drawn && length((vec4(frame[1], 0.0) * camera).xy * dots.yz) < dots.x;
  }
  gl_PointSize = max(dots.x, 1.0);
  gl_Position = drawn ? vec4(seen.xy + nudge, seen.z, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 place;
flat in vec3 colour;
uniform float opacity;
uniform bool shaded;
out vec4 result;
void main() {
  vec3 normal = cross(dFdx(place), dFdy(place));
  float light = shaded && length(normal) > 0.0 ? 0.82 + 0.26 * dot(normalize(normal), vec3(0.35, -0.8, 0.48)) : 1.0;
  result = vec4(colour * light, opacity);
}`;

class SolidPainter {
  constructor(gl) {
    this.gl = gl;
    this.program = gl.createProgram();
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(this.program));
    gl.useProgram(this.program);
    const users = data.shapes.map(() => []);
    arrays.shape.forEach((shape, member) => users[shape]?.push(member));
    let vertex = 0, corner = 0;
    this.batches = data.shapes.map(([vertices, corners], shape) => this.batch(
      users[shape], arrays.vertices.subarray(3 * vertex, 3 * (vertex += vertices)), arrays.triangles.subarray(corner, (corner += corners)),
    )).filter(({ members }) => members.length);
  }

  // One shape with all its instances. After its triangles comes one long edge, which keeps a far member in sight.
  batch(members, vertices, corners) {
    const { gl } = this;
    const layout = gl.createVertexArray();
    gl.bindVertexArray(layout);
    const upload = (target, content) => {
      const buffer = gl.createBuffer();
      gl.bindBuffer(target, buffer);
      gl.bufferData(target, content, gl.STATIC_DRAW);
      return buffer;
    };
    const attribute = (location, size, type, stride, offset) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, type, false, stride, offset);
      gl.vertexAttribDivisor(location, location ? 1 : 0);
    };
    const [, y, z] = vertices;
    const far = vertices.findIndex((x, at) => at % 3 === 0 && x === 1 && vertices[at + 1] === y && vertices[at + 2] === z);
    const indices = new Uint32Array(corners.length + 2);
    indices.set(corners);
    indices[corners.length + 1] = Math.max(far, 0) / 3;
    upload(gl.ELEMENT_ARRAY_BUFFER, indices);
    upload(gl.ARRAY_BUFFER, vertices);
    attribute(0, 3, gl.FLOAT, 0, 0);
    upload(gl.ARRAY_BUFFER, new Float32Array(members.flatMap((member) => [...frameOf(member), member])));
    for (let column = 0; column < 4; column++) attribute(1 + column, 3, gl.FLOAT, 52, 12 * column);
    attribute(6, 1, gl.FLOAT, 52, 48);
    const inks = upload(gl.ARRAY_BUFFER, new Uint8Array(4 * members.length));
    attribute(5, 4, gl.UNSIGNED_BYTE, 0, 0);
    const failing = members.filter((member) => data.members[member]?.status === "fail").length; // they come first
    return { layout, members, failing, inks, corners: corners.length };
  }

  colour(inks) {
    const words = new Uint32Array(inks.buffer);
    for (const batch of this.batches) {
      batch.looks = new Set(batch.members.map((member) => inks[4 * member + 3]));
      this.gl.bindBuffer(this.gl.ARRAY_BUFFER, batch.inks);
      this.gl.bufferSubData(this.gl.ARRAY_BUFFER, 0, Uint32Array.from(batch.members, (member) => words[member]));
    }
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  pass(look, opacity, picking = false) {
    const { gl } = this;
    const shaded = this.uniform("shaded");
    gl.uniform1f(this.uniform("look"), look);
    gl.uniform1f(this.uniform("opacity"), opacity);
    gl.uniform1i(this.uniform("picking"), picking);
    for (const { layout, members, corners } of this.batches.filter(({ looks }) => looks.has(look))) {
      gl.bindVertexArray(layout);
      gl.uniform1i(shaded, !picking);
      gl.drawElementsInstanced(gl.TRIANGLES, corners, gl.UNSIGNED_INT, 0, members.length);
      gl.uniform1i(shaded, false);
      gl.drawElementsInstanced(gl.LINES, 2, gl.UNSIGNED_INT, 4 * corners, members.length);
    }
  }

  dots(picking = false) {
    const { gl } = this;
    gl.disable(gl.DEPTH_TEST);
    gl.uniform1f(this.uniform("look"), SOLID);
    gl.uniform1f(this.uniform("opacity"), 1);
    gl.uniform1i(this.uniform("picking"), picking);
    gl.uniform3f(this.uniform("dots"), DOT_PIXELS * devicePixelRatio, gl.canvas.width / 2, gl.canvas.height / 2);
    for (const { layout, failing } of this.batches.filter(({ failing }) => failing)) {
      gl.bindVertexArray(layout);
      gl.drawArraysInstanced(gl.POINTS, 0, 1, failing);
    }
    gl.uniform3f(this.uniform("dots"), 0, 0, 0);
  }

  clear(camera, shade) {
    const { gl } = this;
    const sizes = camera.map((row) => 1 / Math.hypot(...row.slice(0, 3)));
    gl.viewport(0, 0, gl.canvas.width, gl.canvas.height);
    gl.uniformMatrix3x4fv(this.uniform("camera"), false, camera.flat());
    gl.uniform3fv(this.uniform("extent"), sizes.map((size) => (100 * size) / sizes[0]));
    gl.enable(gl.DEPTH_TEST);
    gl.depthMask(true);
    gl.disable(gl.BLEND);
    gl.clearColor(shade, shade, shade, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  draw(camera) {
    const { gl } = this;
    this.clear(camera, 1);
    this.pass(SOLID, 1);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthMask(false);
    this.pass(GHOST, 0.1);
    this.dots();
    // The selected member shows through the others, on dark copies of itself that make its outline.
    const reach = 4.5 * devicePixelRatio;
    for (let step = 0; step < 8; step++) {
      const angle = (step * Math.PI) / 4;
      gl.uniform2f(this.uniform("nudge"), (reach * Math.cos(angle)) / gl.canvas.width, (reach * Math.sin(angle)) / gl.canvas.height);
      this.pass(SELECTED, 1);
    }
    gl.uniform2f(this.uniform("nudge"), 0, 0);
    gl.enable(gl.DEPTH_TEST);
    gl.depthMask(true);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.pass(SELECTED, 1);
  }

  // The member nearest to a pixel, if one is within `reach`.
  pick(camera, x, y, reach) {
    const { gl } = this;
    const target = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const buffers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]].map(([format, slot]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorage(gl.RENDERBUFFER, format, gl.canvas.width, gl.canvas.height);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, slot, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    this.clear(camera, 0);
    for (const look of [SOLID, SELECTED]) this.pass(look, 1, true);
    this.dots(true);
    const side = 2 * reach + 1;
    const pixels = new Uint32Array(side * side);
    gl.readPixels(x - reach, gl.canvas.height - 1 - y - reach, side, side, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(pixels.buffer));
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.deleteFramebuffer(target);
    buffers.forEach((buffer) => gl.deleteRenderbuffer(buffer));
    const hits = [...pixels].map((code, at) => [Math.hypot((at % side) - reach, Math.floor(at / side) - reach), (code & 0xffffff) - 1]);
    return nearest(hits.filter(([, member]) => member >= 0));
  }
}

class LinePainter {
  constructor(canvas) {
    this.context = canvas.getContext("2d");
  }

  colour(inks) {
    this.inks = inks;
  }

  pixel(camera, point) {
    const { width, height } = this.context.canvas;
    return [((1 + applied(camera[0], point)) * width) / 2, ((1 - applied(camera[1], point)) * height) / 2];
  }

  // Their shape is the last. The triangles that face the reader make one faint figure.
  surroundings(camera) {
    const { context } = this;
    const [vertices, corners] = data.shapes.at(-1);
    const points = arrays.vertices.subarray(arrays.vertices.length - 3 * vertices);
    const triangles = arrays.triangles.subarray(arrays.triangles.length - corners).subarray(0, 3 * FLAT_TRIANGLES);
    context.beginPath();
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [...triangles.subarray(at, at + 3)].map((corner) => this.pixel(camera, points.subarray(3 * corner, 3 * corner + 3)));
      if ((b[0] - a[0]) * (c[1] - a[1]) >= (b[1] - a[1]) * (c[0] - a[0])) continue;
      context.moveTo(...a);
      context.lineTo(...b);
      context.lineTo(...c);
    }
    context.fillStyle = `rgba(${GHOST_INK}, 0.18)`;
    context.fill();
  }

  segments(camera, looks) {
    const pixel = (point) => this.pixel(camera, point);
    const members = data.members.filter(({ index }) => arrays.shape[index] >= 0 && looks.includes(this.inks[4 * index + 3]));
    return members.map(({ index }) => [index, ...endsOf(index).map(pixel)]);
  }

  draw(camera) {
    const { context } = this;
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    this.surroundings(camera);
    context.lineCap = "round"; // a far member is still a dot
    for (const [look, width, opacity, ink] of [[GHOST, 1, 0.35], [SOLID, 2, 1], [SELECTED, 7, 1, OUTLINE_INK], [SELECTED, 3, 1]]) {
      context.lineWidth = width * devicePixelRatio;
      for (const [member, start, end] of this.segments(camera, [look]).reverse()) {
        context.strokeStyle = `rgba(${ink ?? this.inks.subarray(4 * member, 4 * member + 3)}, ${opacity})`;
        context.beginPath();
        context.moveTo(...start);
        context.lineTo(...end);
        context.stroke();
      }
    }
  }

  pick(camera, x, y, reach) {
    const hits = this.segments(camera, [SOLID, SELECTED]).map(([member, [x0, y0], [x1, y1]]) => {
      const [dx, dy] = [x1 - x0, y1 - y0];
      const share = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0), 1);
      return [Math.hypot(x - x0 - share * dx, y - y0 - share * dy), member];
    });
    return nearest(hits.filter(([distance]) => distance <= reach));
  }
}

const nearest = (hits) => hits.sort((a, b) => a[0] - b[0])[0]?.[1];
const applied = (row, point) => row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + (row[3] ?? 0);
const frameOf = (member) => arrays.frames.subarray(12 * member, 12 * member + 12);

function endsOf(member) {
  const [x, y, z, dx, dy, dz] = frameOf(member);
  return [[x, y, z], [x + dx, y + dy, z + dz]];
}
