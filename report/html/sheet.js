// The sheet of one member. A check's working is typeset when it is opened.

function remark(index) {
  const [kind, caption, text] = data.notes[index];
  return html("p", { class: `remark ${kind}` }, html("b", {}, `${caption}. `), text);
}

function pairs(items) {
  const caption = (name) => (Array.isArray(name) ? formula(name) : name);
  return html("dl", {}, items.map(([name, value]) => [html("dt", {}, caption(name)), html("dd", {}, value)]));
}

function whereOf(check) {
  const name = data.cases[arrays.case[check.index]];
  const x = arrays.x[check.index];
  const where = [
    check.reference,
    name && `${data.words.case.toLowerCase()} ${name}`,
    !Number.isNaN(x) && `x = ${number(Math.round(x) / 1e3, 7)} ${data.words.metre}`,
  ];
  return html("p", { class: "where" }, where.filter(Boolean).join(", "));
}

function checkBody(check) {
  const notes = check.notes.map(remark);
  const leading = check.status === "pass" || check.status === "fail" ? [] : notes.splice(0, 1);
  return html("div", { class: "working" }, whereOf(check), leading, check.working && workingOf(check), notes);
}

function checkEntry(check, open, sought) {
  const entry = html("details", { class: sought ? "check sought" : "check" }, html(
    "summary", {},
    html("span", { class: "quiet" }, check.clause),
    html("span", { class: "title" }, check.title),
    meter(check.utilisation, check.status === "fail" ? data.colours.fail : "#7d93ab"),
    html("span", { class: `status ${check.status}` }, data.checkStatuses[check.status]),
  ));
  entry.unfold = (wanted) => {
    if (wanted && entry.children.length === 1) entry.append(checkBody(check));
    entry.open = wanted;
  };
  entry.addEventListener("toggle", () => entry.unfold(entry.open));
  entry.unfold(open);
  return entry;
}

// The check that decides, in brief. The button leads to its working.
function governingBlock(check, entry) {
  const judged = check.status === "pass" || check.status === "fail";
  const button = html("button", { type: "button" }, data.words.working);
  button.addEventListener("click", () => {
    entry.unfold(true);
    entry.scrollIntoView();
  });
  return html(
    "section", { class: "governing" },
    html(
      "h3", {}, html("span", {}, check.title, " ", html("span", { class: `status ${check.status}` }, verdictOf(data.checkStatuses[check.status], check.utilisation))),
      judged && check.working && button,
    ),
    whereOf(check),
    judged && check.working ? inequality(check, valuesOf(check)) : check.notes.slice(0, 1).map(remark),
  );
}

function verdictOf(words, value) {
  return value === null || Number.isNaN(value) ? words : `${words}, ${utilisation(value)}`;
}

function checkList(entries) {
  if (!entries.length) return null;
  const toggle = html("button", { type: "button", id: "expand" }, data.words.expand);
  toggle.addEventListener("click", () => {
    const open = toggle.textContent === data.words.expand;
    entries.forEach((entry) => entry.unfold(open));
    toggle.textContent = open ? data.words.collapse : data.words.expand;
  });
  return [html("h3", {}, data.words.checks, toggle), entries];
}

function sectionBlock(member) {
  if (member.section === null) return null;
  const { drawing, facts } = data.sections[member.section];
  const picture = new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;
  const half = Math.ceil(facts.length / 2);
  return html("div", { class: "section" }, picture, pairs(facts.slice(0, half)), pairs(facts.slice(half)));
}

function fillSheet(...parts) {
  const sheet = find("#sheet");
  sheet.replaceChildren(...parts.flat(3).filter(Boolean));
  sheet.scrollTop = 0;
}

function showAbsent(id) {
  fillSheet(id && html("p", { id: "absent", role: "alert" }, filled(data.words.absent, { id })));
}

// It leads with the worst check of the kind `by`, and never leaves out the worst failure. Rules `sought` are marked.
function showSheet(member, { by, sought }) {
  const words = data.words;
  const checks = checksOf(member);
  const deciding = (check) => check.status !== "waived" && (!by || check.kind === by);
  const leading = checks.find(deciding) ?? checks[0];
  const opened = checks.find((check) => sought.has(check.rule)) ?? leading;
  const entries = checks.map((check) => checkEntry(check, check === opened, sought.has(check.rule)));
  const action = (id, text, act) => Object.assign(html("button", { type: "button", id }, text), { onclick: act });
  const facts = [[words.section, member.sectionName], ...data.facts.map((caption, index) => [caption, member.facts[index]])];
  const figures = member.figures.map(([index, value]) => [data.figures[index][0], `${number(value)} ${data.figures[index][1]}`]);
  const forces = member.forces.map((diagram) => forceDiagrams(member, diagram)).filter(Boolean);
  forces[0]?.setAttribute("open", "");
  fillSheet(
    html(
      "div", { class: "actions" },
      action("to-table", words.to_table, () => find("#model").scrollIntoView()), action("print-member", words.print_member, printMember),
    ),
    html(
      "h2", {}, html("span", {}, member.name), member.mark && html("span", { class: "mark" }, member.mark),
      html("span", { class: `status ${member.status}` }, verdictOf(data.statuses[member.status], member.utilisation)),
      member.waived && html("span", { class: "status waived" }, words.has_waived),
      member.notAsDrawn && html("span", { class: "status waived" }, words.not_as_drawn),
    ),
    html("p", { class: "facts" }, facts.filter(([, value]) => value).map(([name, value]) => html("span", {}, `${name}: `, html("b", {}, value)))),
    [...new Set([checks[0]?.status === "fail" && checks[0], leading])].map((check) => check && governingBlock(check, entries[checks.indexOf(check)])),
    member.advice.length && html(
      "div", { class: "advice" }, html("b", {}, words.advice), html("ul", {}, member.advice.map((text) => html("li", {}, text))),
    ),
    member.notes.map(remark),
    sectionBlock(member),
    forces,
    checkList(entries),
    figures.length && [html("h3", {}, words.figures), pairs(figures)],
  );
}
