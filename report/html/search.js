// Finds members by what is written of them, and by the clauses and titles of all their checks.

const CYRILLIC_TWINS = "авекмнорстух";
const LATIN_TWINS = "abekmhopctyx";

// Without case, accents or the signs that people type in several ways: `Ё`, `í`, `×`, `0,5`, a Latin `C` in `С345`.
function plain(text) {
  return text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "")
    .replace(/[а-я]/g, (letter) => LATIN_TWINS[CYRILLIC_TWINS.indexOf(letter)] ?? letter)
    .replace(/[×*]/g, "x").replace(/[‐-―−]/g, "-").replace(/[^\S\n]+/g, " ")
    .replace(/(\d) ?x ?(?=\d)/g, "$1x").replace(/(\d),(?=\d)/g, "$1.");
}

// The numbers of the rules whose clause or title has all the words.
function rulesWith(words) {
  data.ruleTexts ??= data.rules.map(([clause, title]) => plain(`${clause} ${title}`));
  return new Set(data.ruleTexts.flatMap((text, rule) => (words.every((word) => text.includes(word)) ? [rule] : [])));
}

function hasRule({ checks: [first, last] }, rules) {
  for (let index = first; rules.size && index < last; index++) if (rules.has(data.kinds[arrays.kind[index]][0])) return true;
  return false;
}

// Those that have the whole phrase, or else each of its words; and the rules that the search names.
function search(members, typed) {
  const phrase = plain(typed).trim();
  if (!phrase) return { found: members, sought: new Set() };
  const written = (member) => (member.text ??= plain([member.name, member.mark, member.sectionName, ...member.facts].join("\n")));
  const having = (words) => {
    const rules = words.map((word) => rulesWith([word]));
    const found = members.filter((member) => words.every((word, at) => written(member).includes(word) || hasRule(member, rules[at])));
    return { found, sought: rulesWith(words) };
  };
  const whole = having([phrase]);
  return whole.found.length ? whole : having(phrase.split(" "));
}
