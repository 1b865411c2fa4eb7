// Joins the table, the view, the sheet and the address.

function start() {
  const address = new Address();
  for (const option of findAll("#by option")) if (option.value && !data.rules.some(([, , , kind]) => kind === option.value)) option.remove();
  const stacked = () => find("#sheet").offsetLeft === find("#model").offsetLeft;
  const open = (member) => {
    showSheet(member, { by: table.by, sought: table.sought });
    table.select(member);
    view.show({ selected: member });
  };
  const select = (member, cause) => {
    open(member);
    address.write(member, table.sorting, cause);
    if (!cause && stacked()) find("#sheet").scrollIntoView();
  };
  const view = new ModelView(select);
  const table = new MemberTable(select, (cause) => {
    view.show({ shown: table.rows, by: table.by });
    if (table.selected && ["by", "search"].includes(cause)) showSheet(table.selected, { by: table.by, sought: table.sought });
    address.write(table.selected, table.sorting, ["search", "least"].includes(cause) ? cause : undefined);
  });

  // Going back or forward, the browser puts the page where it was; a link brings what it names into sight.
  const follow = (linked) => {
    const { id, member, chapter, settings } = Address.read();
    address.cause = undefined;
    for (const control of CONTROLS.map((name) => find(`#${name}`))) {
      control.value = settings.get(control.id) ?? "";
      if (control.selectedIndex < 0) control.value = "";
    }
    table.sortBy(settings.get("sort") ?? "");
    view.show({ shown: table.rows, by: table.by });
    if (member) open(member);
    else {
      showAbsent(id);
      table.select(null);
      view.show({ selected: null });
    }
    if (linked && chapter) reveal(chapter);
    else if (linked && id) bringIntoSight(find("#sheet"));
    if (linked) history.replaceState("seen", "");
  };
  follow(true);
  addEventListener("popstate", () => follow(history.state === null));

  for (const link of findAll("a[href^='#']")) {
    link.addEventListener("click", (event) => {
      event.preventDefault(); // the address keeps the member and the filters
      history.pushState("seen", "");
      reveal(document.getElementById(link.hash.slice(1)));
    });
  }
  for (const button of findAll(".paste button")) {
    button.addEventListener("click", () => {
      getSelection().selectAllChildren(button.closest(".paste").querySelector("pre"));
      document.execCommand("copy"); // navigator.clipboard is not open to a local file in every browser
    });
  }
  preparePrinting(table);
}

function reveal(chapter) {
  chapter.open = true;
  chapter.scrollIntoView();
}

function bringIntoSight(element) {
  if (element.getBoundingClientRect().top > innerHeight / 2) element.scrollIntoView();
}

function printMember() {
  document.body.classList.add("one-member");
  print();
}

function preparePrinting(table) {
  let folded = [];
  const unfold = (open) => {
    for (const entry of folded) entry.unfold ? entry.unfold(open) : (entry.open = open);
    table.whole = open && !document.body.classList.contains("one-member");
    table.draw();
  };
  addEventListener("beforeprint", () => {
    folded = findAll("details:not([open])");
    unfold(true);
  });
  addEventListener("afterprint", () => {
    document.body.classList.remove("one-member");
    unfold(false);
  });
  find("#print").addEventListener("click", () => {
    document.body.classList.remove("one-member");
    print();
  });
}

document.body.className = "loading";
unpack(find("#data").textContent)
  .then(() => {
    document.body.className = "ready";
    start();
  })
  .catch((error) => {
    document.body.className = ""; // back to the plain list
    throw error;
  });
