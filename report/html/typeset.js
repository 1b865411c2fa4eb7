// Draws the rows of report/typeset.py as MathML, and a check's working as report/working.py prints it.

const operator = (sign, left, right, stretchy = false) =>
  mathml("mo", { lspace: `${left}em`, rspace: `${right}em`, stretchy, symmetric: stretchy }, sign);

function figureRow(value, within) {
  const [text, power] = numberParts(value);
  const negative = text.startsWith("−");
  const row = negative ? [["p", "−"], ["n", text.slice(1)]] : [["n", text]];
  if (power !== null) row.push(["p", "·"], ["sup", [["n", "10"]], [["n", localised(String(power))]]]);
  return (negative && within > 0) || (power !== null && within === 3) ? [["p", "("], ...row, ["p", ")"]] : row;
}

function mathNodes(row, values) {
  const group = (inner) => mathml("mrow", {}, mathNodes(inner, values));
  return row.flatMap(([kind, first, second, third]) => {
    switch (kind) {
      case "slot": return mathNodes(figureRow(values.get(first), second), values);
      case "i": return mathml("mi", {}, first);
      case "t": return mathml("mtext", {}, first);
      case "n": return mathml("mn", {}, first);
      case "p": return operator(first, 0, 0);
      case "o": return first === ";" ? operator(first, 0, 0.3) : operator(first, ...(first === "·" ? [0.1, 0.1] : [0.22, 0.22]));
      case "sqrt": return mathml("msqrt", {}, group(first));
      case "cbrt": return mathml("mroot", {}, group(first), mathml("mn", {}, "3"));
      case "bar": return mathml("mover", { accent: true }, group(first), mathml("mo", {}, "¯"));
      case "fence": return mathml("mrow", {}, operator(second, 0, 0, true), group(first), operator(third, 0, 0, true));
      default: return mathml(`m${kind}`, {}, [first, second, third].filter(Boolean).map(group));
    }
  });
}

const LONGEST_PIECE = 44; // letters: what fits a printed line, and the sheet in half a small screen

// About how many letters wide a row is drawn.
function widthOf(row, values) {
  return row.reduce((sum, [kind, ...parts]) => {
    if (kind === "slot") return sum + widthOf(figureRow(values.get(parts[0]), parts[1]), values);
    if (typeof parts[0] === "string") return sum + parts[0].length + (kind === "o" ? 0.7 : 0);
    const [first, ...others] = parts.filter(Array.isArray).map((inner) => widthOf(inner, values));
    if (kind === "frac") return sum + Math.max(first, ...others);
    return sum + first + (others.length ? 0.75 * Math.max(...others) : 2);
  }, 0);
}

// A fraction, a root or tall brackets cannot be broken, so one that is too wide is written in line.
function breakable(row, values) {
  const inner = (part) => breakable(part, values);
  const bracketed = (part) => (part.length === 1 && part[0][0] !== "slot" && part[0][0] !== "frac" ? inner(part) : [["p", "("], ...inner(part), ["p", ")"]]);
  const raised = (base, power) => [...base.slice(0, -1), ["sup", base.slice(-1), power]];
  return row.flatMap((node) => {
    const [kind, first, second, third] = node;
    if (widthOf([node], values) <= LONGEST_PIECE) return [node];
    switch (kind) {
      case "frac": return [...bracketed(first), ["o", "/"], ...bracketed(second)];
      case "sqrt": return [["p", "√("], ...inner(first), ["p", ")"]];
      case "cbrt": return raised([["p", "("], ...inner(first), ["p", ")"]], [["n", "1/3"]]);
      case "fence": return [["p", second], ...inner(first), ["p", third]];
      case "sup": return raised(inner(first), second);
      default: return [node];
    }
  });
}

// MathML does not wrap, so a row is cut after each of its outermost operators.
function formula(row, values) {
  const pieces = [[]];
  for (const node of breakable(row, values)) {
    pieces.at(-1).push(node);
    if (node[0] === "o") pieces.push([]);
  }
  return html("span", { class: "form" }, pieces.map((piece) => [mathml("math", {}, mathNodes(piece, values)), html("wbr")]));
}

function equation(forms, values, value, [own, customary, size], digits = 4) {
  const known = !Number.isNaN(value);
  return html(
    "div", { class: "equation" },
    forms.map((form) => [formula(form, values), " = "]),
    html("span", { class: "value" }, known ? `${number(value, digits)} ${own}`.trim() : "?"),
    known && size !== 1 && value !== 0 && [" ", html("span", { class: "customary" }, `= ${number(value / size, digits)} ${customary}`)],
  );
}

function inequality({ index, status, working }, values) {
  const judged = status === "pass" || status === "fail";
  const [demand, limit] = [arrays.demand[index], arrays.limit[index]].map((side) => (judged && Number.isNaN(side) ? Infinity : side));
  const exceeded = judged ? status === "fail" : demand > limit;
  let digits = 4;
  while (exceeded && digits < 7 && number(demand, digits) === number(limit, digits)) digits++;
  return html(
    "div", { class: `inequality ${status}` },
    equation(working.sides[0], values, demand, working.unit, digits),
    html("span", { class: "relation" }, exceeded ? ">" : "≤"),
    equation(working.sides[1], values, limit, working.unit, digits),
  );
}

function valuesOf(check) {
  return new Map(stepValues(check).map((value, index) => [data.steps[check.working.steps[index]].symbol, value]));
}

function workingOf(check) {
  const steps = check.working.steps.map((step) => data.steps[step]);
  const values = valuesOf(check);
  const stated = (step) => equation(step.forms, values, values.get(step.symbol), step.unit);
  const line = (content, origin) => html("div", { class: "step" }, content, html("span", { class: "origin" }, origin));
  const given = steps.filter((step) => step.given);
  return [
    inequality(check, values),
    [...new Set(given.map((step) => step.origin))].map((origin) =>
      line(html("div", { class: "given" }, given.filter((step) => step.origin === origin).map(stated)), origin)),
    steps.filter((step) => !step.given).map((step) => line(stated(step), step.origin)),
  ];
}
