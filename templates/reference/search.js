const MOST = 60;
const form = document.getElementById("search");
const words = document.getElementById("words");
const found = document.getElementById("found");
let targets;

// "beat-type", "beat_type", "BeatType" and "<beat-type>" are all one name.
const bare = (name) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function allTargets() {
  const elements = [...document.querySelectorAll("article")].map((entry) => {
    const { id, dataset } = entry;
    const label = entry.querySelector("h2 a").textContent;
    return { id, label, note: id, owners: null, names: [dataset.name, id].map(bare) };
  });
  const fields = [...document.querySelectorAll("tr[id]")].map((row) => {
    const [owner, name] = row.id.split(".");
    const note = row.querySelector(".xml").textContent;
    const owners = [owner, row.closest("article").dataset.name].map(bare);
    return { id: row.id, label: row.id, note, owners, names: [name, note].map(bare) };
  });
  return [...elements, ...fields];
}

// The best first: whole names, then beginnings, then any part; elements before fields.
// "Note.pitch" and "note/@color" look among the fields of one element.
function matches(query) {
  const parts = query.split(/[./\s]+/).map(bare);
  const [name, owner] = [parts.at(-1), parts.at(-2)];
  targets ??= allTargets();
  const own = targets.filter(({ owners }) => owners?.includes(owner));
  const closeness = (each) => (each === name ? 0 : each.startsWith(name) ? 1 : each.includes(name) ? 2 : 3);
  const search = (among) => among
    .map((target) => ({ ...target, rank: Math.min(...target.names.map(closeness)) }))
    .filter(({ rank }) => rank < 3)
    .sort((a, b) => (a.rank > 0) - (b.rank > 0) || !!a.owners - !!b.owners || a.rank - b.rank);
  const whole = targets.filter(({ owners, names }) => !owners && owner && names.includes(bare(query)));
  const fields = search(own);
  return [...whole, ...(fields.length || !name ? fields : search(targets))];
}

function show() {
  found.hidden = !words.value.trim();
  const all = found.hidden ? [] : matches(words.value.trim());
  const count = all.length > MOST ? `The first ${MOST} of ${all.length}` : all.length || "No";
  found.firstChild.textContent = `${count} ${all.length === 1 ? "match" : "matches"}`;
  found.lastChild.replaceChildren(...all.slice(0, MOST).map(({ id, label, note }) => {
    const [item, link, small] = ["li", "a", "small"].map((tag) => document.createElement(tag));
    link.href = `#${id}`;
    small.textContent = note;
    link.append(label, small);
    item.append(link);
    return item;
  }));
}

form.hidden = false;
words.addEventListener("input", show);
words.addEventListener("focus", show);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  found.querySelector("a")?.click();
});
found.addEventListener("click", ({ target }) => {
  if (target.closest("a")) {
    document.activeElement.blur();
    found.hidden = true;
  }
});
for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    if (!form.contains(target)) found.hidden = true;
  });
}
form.addEventListener("keydown", (event) => {
  const stops = [words, ...found.querySelectorAll("a")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  } else if (event.key === "Escape") {
    words.value = "";
    words.focus();
    show();
  }
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== words && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    words.select();
    words.focus({ preventScroll: true });
  }
});
