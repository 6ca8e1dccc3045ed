const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const filter = document.getElementById("filter");
const entries = all("article").map((node) => ({
  node,
  breaks: node.dataset.breaks.split(" "),
  text: all(".searched", node).map((part) => part.textContent).join(" ").toLowerCase(),
}));

function applyFilter() {
  const words = document.getElementById("words").value.toLowerCase().split(/\s+/);
  const kinds = all(":checked", filter).map((box) => box.value);
  for (const { node, breaks, text } of entries) {
    const ofKind = !kinds.length || kinds.some((kind) => breaks.includes(kind));
    node.hidden = !(ofKind && words.every((word) => text.includes(word)));
  }
  for (const link of all("nav a")) {
    const section = document.querySelector(link.hash);
    const count = all("article:not([hidden])", section).length;
    link.querySelector("span").textContent = count;
    link.hidden = section.hidden = !count;
  }
  const shown = entries.filter(({ node }) => !node.hidden).length;
  document.getElementById("shown").value = `${shown} of ${entries.length} entries`;
}

filter.hidden = !entries.length;
filter.addEventListener("input", applyFilter);
applyFilter();
