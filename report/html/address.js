// The address holds what is shown, for links, Back and reloading: `#GlobalId&search=chord&status=fail&sort=-member`.

const CONTROLS = ["search", "status", "least", "by"];

const globalId = (member) => member.facts.at(-1);
const bearersOf = (id) => data.members.filter((member) => globalId(member) === id);

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

class Address {
  // `id` is empty if the address names no member, and `member` is undefined if this report lacks the one named.
  static read() {
    const [first, ...others] = location.hash.slice(1).split("&");
    const settings = new URLSearchParams(others.join("&"));
    const id = decoded(first);
    const chapter = findAll(".chapter").find((found) => found.id === id);
    const member = id && !chapter ? bearersOf(id)[(settings.get("copy") ?? 1) - 1] : data.members[settings.get("row") ?? 0];
    return { id: chapter ? "" : id, member, chapter, settings };
  }

  // A run of steps with one `cause`, such as the letters of a search, takes one place in the history.
  write(member, sort, cause) {
    const settings = new URLSearchParams([...CONTROLS.map((id) => [id, find(`#${id}`).value]), ["sort", sort]].filter(([, value]) => value));
    const id = member ? globalId(member) : Address.read().id;
    const place = member ? bearersOf(id).indexOf(member) : 0; // a model may give two members one GlobalId
    if (member && !id) settings.set("row", member.index);
    else if (place) settings.set("copy", place + 1);
    const hash = `#${[encodeURIComponent(id), ...(String(settings) ? [settings] : [])].join("&")}`;
    const method = (cause && cause === this.cause) || hash === location.hash ? "replaceState" : "pushState";
    this.cause = cause;
    try {
      history[method]("seen", "", hash);
    } catch (error) {
      console.warn(error); // browsers limit how often the address may change
    }
  }
}
