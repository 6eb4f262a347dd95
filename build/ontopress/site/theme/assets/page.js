// What any page may need: the way on from a term's address, copy buttons and filters.
"use strict";

// Letter case and diacritics never decide a match. The other scripts use these too.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const fill = (pattern, ...values) => pattern.replace(/\{(\d)\}/g, (_, at) => values[at]);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

// Data comes as a script, since a page opened from disk may not fetch any. Each is loaded once.
const loaded = new Map();
function loadData(src) {
  const load = (resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src });
    script.addEventListener("data", ({ detail }) => resolve(detail));
    script.addEventListener("error", () => loaded.delete(src) && reject(new Error(`cannot load ${src}`)));
    document.head.append(script);
  };
  if (!loaded.has(src)) loaded.set(src, new Promise(load));
  return loaded.get(src);
}

// What follows "#", as written and decoded.
function anchorsAsked() {
  const written = location.hash.slice(1);
  try {
    return [written, decodeURIComponent(written)];
  } catch {
    // A stray percent sign: the name is taken as written.
    return [written];
  }
}

(() => {
  // The anchors of a large ontology are data, in the part that term_anchors.py reckons likewise.
  async function goOnToTerm() {
    const { source, parts } = document.querySelector(".anchors").dataset;
    for (const name of anchorsAsked().filter(Boolean)) {
      const link = document.getElementById(name);
      if (link?.matches(".anchors a")) return location.replace(link.href);
      if (link || !source) continue;
      const part = [...name].reduce((value, letter) => (value * 31 + letter.codePointAt(0)) % 1000003, 0) % parts;
      const paths = await loadData(`${source}${part}.js`);
      if (Object.hasOwn(paths, name)) return location.replace(paths[name]);
    }
  }

  function unfoldTarget() {
    document.getElementById(anchorsAsked().at(-1))?.querySelector(":scope > .folded > details")?.setAttribute("open", "");
  }

  async function copy(button) {
    const source = button.previousElementSibling;
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // There is no clipboard API on plain http.
      getSelection().selectAllChildren(source);
      if (!document.execCommand("copy")) return;
    }
    button.dataset.label ??= button.textContent;
    button.textContent = button.dataset.done;
    setTimeout(() => (button.textContent = button.dataset.label), 1500);
  }

  // The filter lives in the address, so that it can be shared and survives a change of language or direction.
  // One that serves a single table among others keeps to itself.
  function setUpFilter(form, table) {
    const rows = [...(table ?? document).querySelectorAll("table.rows > tbody > tr")];
    const fields = [...form.querySelectorAll("input, select")];
    let texts;

    function textOf(row) {
      const iris = [...row.querySelectorAll("a.iri")].map((link) => link.getAttribute("href"));
      return { words: fold([...row.cells].map((cell) => cell.textContent).join(" ")), iris: fold(iris.join(" ")) };
    }

    function apply() {
      const [query, ...choices] = fields;
      const words = fold(query.value).split(/\s+/).filter(Boolean);
      if (words.length) texts ??= rows.map(textOf);
      let shown = 0;
      rows.forEach((row, at) => {
        const matches =
          words.every((word) => texts[at].words.includes(word) || (word.includes("/") && texts[at].iris.includes(word))) &&
          choices.every((choice) => !choice.value || row.dataset[choice.name] === choice.value);
        row.hidden = !matches;
        shown += matches;
      });
      form.querySelector("output").value = shown ? fill(form.dataset.shown, shown, rows.length) : form.dataset.none;
      for (const section of document.querySelectorAll(".filtered")) section.hidden = !section.querySelector("tbody > :not([hidden])");
      if (table) return "";
      const state = new URLSearchParams(fields.filter((each) => each.value).map((each) => [each.name, each.value]));
      for (const link of document.querySelectorAll(".tabs a, .languages a")) link.search = state;
      return state.toString();
    }

    const asked = new URLSearchParams(table ? "" : location.search);
    for (const field of fields) {
      field.value = asked.get(field.name) ?? "";
      if (field.selectedIndex < 0) field.value = "";
    }
    apply();
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => {
      const state = apply();
      if (!table) history.replaceState(null, "", state ? `?${state}` : location.pathname);
    });
  }

  if (document.querySelector(".anchors")) {
    goOnToTerm();
    addEventListener("hashchange", goOnToTerm);
  }
  unfoldTarget();
  addEventListener("hashchange", unfoldTarget);
  for (const form of document.querySelectorAll("form.filter")) setUpFilter(form);
  for (const table of document.querySelectorAll("table.long")) {
    table.before(document.querySelector(".table-filter").content.firstElementChild.cloneNode(true));
    setUpFilter(table.previousElementSibling, table);
  }
  const versions = document.querySelector(".versions");
  document.addEventListener("keydown", ({ key }) => key === "Escape" && versions?.removeAttribute("open"));
  document.addEventListener("click", ({ target }) => {
    if (target.matches("button.copy")) copy(target);
    if (target.matches("button.print")) print();
    if (!versions?.contains(target)) versions?.removeAttribute("open");
  });
})();
