// Unpacks what packing.py packed; numbers as report/numbers.py prints them; a builder of elements.

let data; // the JSON
const arrays = {};

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  const buffer = await new Response(stream).arrayBuffer();
  const aligned = (size) => Math.ceil(size / 8) * 8;
  const length = new DataView(buffer).getUint32(0, true);
  data = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 8, length)));
  const types = { int32: Int32Array, uint32: Uint32Array, float32: Float32Array, float64: Float64Array };
  let offset = 8 + aligned(length);
  for (const [name, type, size] of data.arrays) {
    arrays[name] = new types[type](buffer, offset, size);
    offset += aligned(arrays[name].byteLength);
  }
  let start = 0;
  data.workings.forEach((working, index) => {
    Object.assign(working, { start, rows: arrays.blockRows[index] });
    start += working.rows * working.steps.length;
  });
  data.members.forEach((member, index) => (member.index = index));
}

function checkAt(index) {
  const [rule, status, notes, working] = data.kinds[arrays.kind[index]];
  const [clause, title, reference, kind] = data.rules[rule];
  const utilisation = arrays.utilisation[index];
  return { index, rule, clause, title, reference, kind, status, notes, utilisation, working: data.workings[working] };
}

const READING_ORDER = ["fail", "not_checked", "waived", "pass"];

// What needs attention first, then by falling utilisation.
function checksOf({ checks: [first, last] }) {
  const size = (check) => (!Number.isNaN(check.utilisation) ? check.utilisation : check.status === "fail" && check.working ? 1e300 : -1);
  const checks = Array.from({ length: last - first }, (_, index) => checkAt(first + index));
  return checks.sort((a, b) => READING_ORDER.indexOf(a.status) - READING_ORDER.indexOf(b.status) || size(b) - size(a));
}

// A member's governing check, utilisation and colour: over all its checks, or `by` those of one kind alone.
// A check that stands for a missing input may hide checks of any kind, so it leaves each of them incomplete.
function standing(member, by) {
  if (!by) return member;
  member.standings ??= {};
  if (member.standings[by]) return member.standings[by];
  const all = checksOf(member);
  const checks = all.filter((check) => check.kind === by);
  const worst = checks.find(({ status }) => status === "fail" || status === "pass");
  const used = worst && !Number.isNaN(worst.utilisation) ? worst.utilisation : null;
  const open = all.some(({ status, kind }) => status === "not_checked" && (kind === by || kind === null));
  const passing = worst && data.bands.find(([top]) => top === null || used <= top)[1];
  const band = worst?.status === "fail" ? "fail" : open ? "incomplete" : passing ?? "out_of_scope";
  return (member.standings[by] = { governing: worst?.index ?? null, utilisation: used, band });
}

function stepValues({ index, working }) {
  return working.steps.map((_, step) => arrays.values[working.start + step * working.rows + arrays.row[index]]);
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function localised(text) {
  return text.replace("-", "−").replace(".", data.lang === "ru" ? "," : ".");
}

// The digits, and the power of ten or null.
function numberParts(value, digits = 4) {
  if (Number.isNaN(value)) return ["?", null];
  if (!Number.isFinite(value)) return [value > 0 ? "∞" : "−∞", null];
  if (value === 0) return ["0", null];
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const power = Number(exponent);
  const plain = power >= -4 && power < 6;
  const text = plain ? value.toFixed(Math.max(0, digits - 1 - power)) : mantissa;
  return [localised(text.includes(".") ? text.replace(/\.?0*$/, "") : text), plain ? null : power];
}

function number(value, digits = 4) {
  const [text, power] = numberParts(value, digits);
  return power === null ? text : `${text}·10${[...String(power)].map((sign) => SUPERSCRIPTS[sign] ?? "⁻").join("")}`;
}

// A value above 1 never reads as 1.00.
function utilisation(value) {
  if (value === null || Number.isNaN(value)) return "—";
  if (value >= 1e4) return number(value, 3);
  let decimals = 2;
  while (value > 1 + 1e-9 && Number(value.toFixed(decimals)) <= 1) decimals++;
  return localised(value.toFixed(decimals));
}

function filled(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, key) => values[key]);
}

// Strings among the children become text nodes: this is how names stay text.
function builder(namespace) {
  return (tag, attributes = {}, ...children) => {
    const element = document.createElementNS(namespace, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children.flat(3).filter(Boolean));
    return element;
  };
}

const html = builder("http://www.w3.org/1999/xhtml");
const svg = builder("http://www.w3.org/2000/svg");
const mathml = builder("http://www.w3.org/1998/Math/MathML");
const find = (selector) => document.querySelector(selector);
const findAll = (selector) => [...document.querySelectorAll(selector)];

function meter(value, colour) {
  if (value === null || Number.isNaN(value)) return html("span", { class: "meter" }, "—");
  const style = `--bar: ${colour}; --share: ${Math.min(Math.max(value, 0), 1) * 100}%`;
  return html("span", { class: "meter" }, html("i", { style }), utilisation(value));
}
