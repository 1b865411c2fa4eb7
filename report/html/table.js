// The member table: filters, sorting, and only the rows that are in sight.

const ROW_HEIGHT = 28;
const SPARE_ROWS = 10;

class MemberTable {
  // `onChange` is told which control the reader has used.
  constructor(onSelect, onChange) {
    Object.assign(this, { list: find("#list"), rows: [], selected: null, sorting: "", by: "", sought: new Set(), whole: false });
    for (const id of CONTROLS) {
      find(`#${id}`).addEventListener("input", () => {
        if (id === "by") this.sortBy(this.sorting);
        else this.filter();
        onChange(id);
      });
    }
    for (const tile of findAll("#tiles button")) {
      tile.addEventListener("click", () => {
        find("#status").value = find("#status").value === tile.dataset.status ? "" : tile.dataset.status;
        this.filter();
        onChange("status");
      });
    }
    for (const button of findAll("[data-sort]")) {
      button.addEventListener("click", () => {
        const key = button.dataset.sort;
        const first = ["utilisation", "status"].includes(key) ? `-${key}` : key;
        this.sortBy(this.sorting === key ? `-${key}` : this.sorting === `-${key}` ? key : first);
        onChange("sort");
      });
    }
    this.list.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.list);
    this.list.addEventListener("click", (event) => {
      const row = event.target.closest("[data-member]");
      if (row) onSelect(data.members[row.dataset.member]);
    });
    this.list.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const next = step && this.rows[this.rows.indexOf(this.selected) + step];
      if (!next) return;
      event.preventDefault();
      onSelect(next, "arrows");
    });
  }

  governing(member) {
    const index = standing(member, this.by).governing;
    if (index === null) return "";
    const { clause, title } = checkAt(index);
    return `${clause} ${title}`.trim();
  }

  // A failure that has no number must not drop out of a filter for high utilisation.
  height(member) {
    const { utilisation, band } = standing(member, this.by);
    return utilisation ?? (band === "fail" ? 1e300 : -1);
  }

  filter() {
    const status = find("#status").value;
    const least = parseFloat(find("#least").value.replace(",", "."));
    const allowed = this.order.filter((member) =>
      (!status || member.status === status || (status === "waived" && member.waived))
      && (Number.isNaN(least) || this.height(member) >= least));
    ({ found: this.rows, sought: this.sought } = search(allowed, find("#search").value));
    for (const tile of findAll("#tiles button")) tile.setAttribute("aria-pressed", tile.dataset.status === status);
    find("#shown").textContent = filled(data.words.shown, { shown: this.rows.length, total: data.members.length });
    this.list.scrollTop = 0;
    this.draw();
  }

  // `sorting` is a column's key, after a minus if it descends. With none, the worst come first.
  sortBy(sorting) {
    this.by = find("#by").value;
    document.body.classList.toggle("one-kind", Boolean(this.by));
    const { compare } = new Intl.Collator(data.lang, { numeric: true });
    const orders = new Map(Object.entries({
      member: (a, b) => compare(a.name, b.name) || compare(a.mark, b.mark),
      section: (a, b) => compare(a.sectionName, b.sectionName),
      governing: (a, b) => compare(this.governing(a), this.governing(b)),
      utilisation: (a, b) => this.height(a) - this.height(b),
      status: (a, b) => b.index - a.index,
    }));
    this.sorting = orders.has(sorting.replace(/^-/, "")) ? sorting : "";
    const [, minus, key] = (this.sorting || (this.by ? "-utilisation" : "-status")).match(/(-?)(.*)/);
    for (const header of findAll("#list th")) header.removeAttribute("aria-sort");
    if (this.sorting) find(`[data-sort=${key}]`).parentElement.setAttribute("aria-sort", minus ? "descending" : "ascending");
    find("[data-sort=governing]").textContent = this.by ? find("#by").selectedOptions[0].text : data.words.governing;
    this.order = [...data.members].sort((a, b) => orders.get(key)(a, b) * (minus ? -1 : 1));
    this.filter();
  }

  select(member) {
    this.selected = member;
    const top = this.rows.indexOf(member) * ROW_HEIGHT;
    const lowest = top + 2 * ROW_HEIGHT + 2 - this.list.clientHeight;
    if (top >= 0) this.list.scrollTop = Math.min(Math.max(this.list.scrollTop, lowest), top);
    this.draw();
  }

  row(member) {
    const text = (words) => html("td", { title: words }, words);
    const waived = member.waived && html("span", { class: "status waived", title: data.words.has_waived }, " *");
    const departs = member.notAsDrawn && html("span", { class: "status waived", title: data.words.not_as_drawn }, " †");
    const name = html("td", { title: `${member.name} ${member.mark}`.trim() }, html(
      "div", { class: "name" }, html("span", {}, member.name), member.mark && html("span", { class: "mark" }, member.mark),
    ));
    const { utilisation, band } = standing(member, this.by);
    return html(
      "tr", { "data-member": member.index, "aria-selected": member === this.selected },
      name, text(member.sectionName), text(this.governing(member)),
      html("td", {}, meter(utilisation, data.colours[band])),
      html("td", {}, html("span", { class: `status ${member.status}` }, data.statuses[member.status]), waived, departs),
    );
  }

  draw() {
    const first = this.whole ? 0 : Math.max(0, Math.floor(this.list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = this.whole ? Infinity : Math.ceil(this.list.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const shown = this.rows.slice(first, first + count);
    const gap = (rows) => rows > 0 && html("tr", { style: `height: ${rows * ROW_HEIGHT}px`, "aria-hidden": true }, html("td"));
    const none = !this.rows.length && html("tr", {}, html("td", { colspan: 5, class: "quiet" }, data.words.none));
    const rows = [none, gap(first), ...shown.map((member) => this.row(member)), gap(this.rows.length - first - shown.length)];
    const body = document.createDocumentFragment();
    for (const row of rows.filter(Boolean)) body.append(row);
    find("#list tbody").replaceChildren(body);
  }
}
