// What any page may need: the way on from a term's address, copy buttons, and what the other scripts share.
"use strict";

// Letter case and diacritics never decide a match. The other scripts use these too.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const fill = (pattern, ...values) => pattern.replace(/\{(\d)\}/g, (_, at) => values[at]);

const isAddress = (path) => /^https?:/i.test(path);

// The words of a query. A phrase in quotes, of any language's kind, is one part.
const QUOTED = /["“”„«»]/;
function queryParts(query) {
  const pieces = fold(query).split(QUOTED).map((piece) => piece.trim().replace(/\s+/g, " "));
  return pieces.flatMap((piece, at) => (at % 2 ? [piece] : piece.split(" "))).filter(Boolean);
}

// A table may name a MARC field without its indicators and subfields, as in "245 10 $a".
const withoutSubfield = (query) => query.replace(/(?<!\d)(\d{3})(?:[ \d#_\\]*[$‡|] ?\w.*|[a-z])$/, "$1");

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
  // The page holds the usual names of the terms. Any other form of an id is looked up in the search index.
  async function goOnToTerm() {
    const names = anchorsAsked().filter(Boolean);
    const link = names.map((name) => document.getElementById(name)).find(Boolean);
    if (link?.matches(".anchors a")) return location.replace(link.href);
    const path = !link && names.length && (await lookup.pathOf(names.at(-1)));
    if (path) location.replace(path);
  }

  function keepAnchor() {
    for (const link of document.querySelectorAll(".languages a")) link.hash = location.hash;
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

  if (document.querySelector(".anchors")) {
    addEventListener("DOMContentLoaded", goOnToTerm);
    addEventListener("hashchange", goOnToTerm);
  }
  for (const follow of [unfoldTarget, keepAnchor]) {
    follow();
    addEventListener("hashchange", follow);
  }
  const versions = document.querySelector(".versions");
  document.addEventListener("keydown", ({ key }) => key === "Escape" && versions?.removeAttribute("open"));
  document.addEventListener("click", ({ target }) => {
    if (target.matches("button.copy")) copy(target);
    if (target.matches("button.print")) print();
    if (!versions?.contains(target)) versions?.removeAttribute("open");
  });
})();
