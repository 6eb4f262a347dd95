// Unfolds and filters a tree. The page holds only a few branches; pages/trees.py writes the rest as data, in parts.
"use strict";

(() => {
  const SHOWN_AT_ONCE = 200;
  // A term is listed under each of its parents, so a whole tree can be many times larger than its ontology.
  const MOST_EXPANDED = 25000;
  const box = document.querySelector(".side-tree, .whole-tree");
  if (!box) return;
  const { source, parts, folder, below, inferred, more } = box.dataset;
  const form = box.querySelector(".tree-filter");
  const whole = form.nextElementSibling;
  const found = element("ul", "tree found");
  const part = (number) => loadData(`${source}${number}.js`);

  function item([path, name, curie, size, , marks, language]) {
    const link = Object.assign(element("a", marks & 2 ? "deprecated" : "", name), { href: folder + path });
    if (language) link.replaceChildren(Object.assign(element("span", "foreign", name), { lang: language }));
    const made = element("li", "", link, " ", element("code", "", curie));
    if (marks & 1) made.append(" ", element("span", "tag inferred", inferred));
    if (size) made.append(" ", element("span", "count", size));
    return made;
  }

  function addBranch(li, list) {
    const details = element("details", "", element("summary", ""), list);
    details.firstChild.setAttribute("aria-label", `${li.firstChild.textContent}: ${below}`);
    li.append(details);
    return details;
  }

  // By its element, what fills a branch that is still empty.
  const fillers = new WeakMap();

  function addClosedBranch(li, path, number) {
    const list = element("ul", "");
    const details = addBranch(li, list);
    let filling;
    details.dataset.path = path;
    fillers.set(details, (count) => (filling ??= fillIn(list, path, number, count)));
    details.addEventListener("toggle", () => fillers.get(details)(), { once: true });
  }

  // Level by level. A branch inside itself, as in a cycle, stays closed.
  async function expandAll() {
    const isInItself = (branch) => branch.parentNode.closest(`details[data-path="${branch.dataset.path}"]`);
    const status = whole.querySelector("[role=status]");
    let room = MOST_EXPANDED - whole.querySelectorAll("li").length;
    for (let closed; (closed = [...whole.querySelectorAll("details:not([open])")].filter((each) => !fillers.has(each) || !isInItself(each))).length; ) {
      for (const branch of closed) {
        if (room < 0) return void (status.textContent = status.dataset.text);
        await fillers.get(branch)?.(Infinity);
        room -= fillers.has(branch) ? branch.lastChild.children.length : 0;
        branch.open = true;
      }
    }
    for (let rest; (rest = whole.querySelector(".tree button")); ) rest.click();
  }

  // The items that lead to the page's term stay, with all that is open under them.
  async function fillIn(list, path, number, first = SHOWN_AT_ONCE) {
    const entries = (await part(number))[path] ?? [];
    const kept = new Map([...list.children].filter((li) => li.dataset.path).map((li) => [li.dataset.path, li]));
    const show = (count) => {
      const items = entries.slice(0, count).map((entry) => {
        if (kept.has(entry[0])) return kept.get(entry[0]);
        kept.set(entry[0], item(entry));
        if (entry[3]) addClosedBranch(kept.get(entry[0]), entry[0], entry[4]);
        return kept.get(entry[0]);
      });
      const rest = element("button", "", fill(more, entries.length - count));
      rest.addEventListener("click", () => show(count + SHOWN_AT_ONCE));
      list.replaceChildren(...new Set([...items, ...kept.values()]));
      if (entries.length > count) list.append(element("li", "", rest));
    };
    show(first);
  }

  let everything;
  async function readAll() {
    const terms = new Map();
    for (const branches of await Promise.all(Array.from({ length: parts }, (_, number) => part(number)))) {
      for (const [parent, entries] of Object.entries(branches)) {
        for (const entry of entries) {
          if (!terms.has(entry[0])) terms.set(entry[0], { entry, parent, text: fold(`${entry[1]} ${entry[2]}`) });
        }
      }
    }
    return terms;
  }

  // Each match is shown once, with one way down to it.
  async function filter() {
    const terms = await (everything ??= readAll());
    const words = fold(form.elements[0].value).split(/\s+/).filter(Boolean);
    const matches = words.length ? [...terms.values()].filter(({ text }) => words.every((word) => text.includes(word))) : [];
    const items = new Map();
    const place = ({ entry, parent }) => {
      if (items.has(entry[0])) return items.get(entry[0]);
      const li = item(entry);
      items.set(entry[0], li);
      const above = terms.has(parent) && place(terms.get(parent));
      if (above && !above.querySelector("ul")) addBranch(above, element("ul", "")).open = true;
      (above && !li.contains(above) ? above.querySelector("ul") : found).append(li);
      return li;
    };
    found.replaceChildren();
    for (const match of matches.slice(0, SHOWN_AT_ONCE)) place(match).firstChild.classList.add("match");
    whole.hidden = words.length > 0;
    const count = fill(form.dataset.shown, Math.min(matches.length, SHOWN_AT_ONCE), terms.size);
    form.elements[1].value = !words.length ? "" : matches.length ? count : form.dataset.none;
  }

  whole.after(found);
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const li of box.querySelectorAll("li[data-branch]")) addClosedBranch(li, li.dataset.branch, li.dataset.part);
  const lists = [...box.querySelectorAll("ul[data-branch]")];
  Promise.all(lists.map((list) => fillIn(list, list.dataset.branch, list.dataset.part))).then(() => {
    const current = box.querySelector("[aria-current]");
    if (!current) return;
    // Not scrollIntoView, which would move the page too.
    const [at, frame] = [current, whole].map((each) => each.getBoundingClientRect());
    whole.scrollBy(Math.max(at.right - frame.right, 0), at.bottom < frame.bottom - frame.height / 3 ? 0 : at.top - frame.top - frame.height / 3);
  });
  box.addEventListener("click", ({ target }) => {
    if (target.dataset.unfold === "true") expandAll();
    if (target.dataset.unfold === "false") for (const branch of whole.querySelectorAll("details")) branch.open = false;
  });
})();
