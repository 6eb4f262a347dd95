// The search box: shows what lookup.js finds as the reader types. The index is loaded on first use.
"use strict";

(() => {
  const PAUSE = 150;
  const box = document.querySelector(".search");
  const [input, panel, list, status] = ["input", ".results", "[role=listbox]", "[role=status]"].map((selector) =>
    box.querySelector(selector),
  );
  const language = document.documentElement.lang;
  let selected, searching;

  // Parts of the index may arrive in any order, so only the answer to what is in the box now is shown.
  async function answer(text) {
    // Each search of a large index loads more parts, so it waits for a pause in the typing.
    if (await lookup.load().catch(() => false)) await new Promise((go) => setTimeout(go, PAUSE));
    const result = input.value === text && (await lookup.search(text).catch(() => null));
    if (input.value !== text) return;
    box.removeAttribute("aria-busy");
    if (document.activeElement !== input) return;
    if (!result) return show([], box.dataset.failed);
    const options = result.found.map((each, at) => option(each, at, result));
    const correction = result.instead ? `${fill(box.dataset.corrected, result.instead)} ` : "";
    show(options, options.length ? correction + fill(box.dataset.shown, options.length, result.total) : box.dataset.none);
  }

  function search() {
    box.removeAttribute("aria-busy");
    if (!input.value.trim()) return close();
    box.setAttribute("aria-busy", true);
    searching = answer(input.value);
  }

  // The text with its first match marked. A long text begins near the match.
  function marked([text, tag], parts, lead = Infinity) {
    const folded = fold(text);
    const part = folded.length === text.length && parts.find((each) => each && folded.includes(each));
    const span = element("span", "", text);
    if (part) {
      const at = folded.indexOf(part);
      const before = at > lead ? `…${text.slice(at - lead, at).replace(/^\S*\s/, "")}` : text.slice(0, at);
      span.replaceChildren(before, element("mark", "", text.substr(at, part.length)), text.slice(at + part.length));
    }
    if (tag) span.lang = tag;
    if (tag && tag.split("-")[0] !== language.split("-")[0]) span.className = "foreign";
    return span;
  }

  function option({ entry: term, note }, at, { marked: parts, words }) {
    const name = element("span", "", element("b", "", marked(term.label, parts)), " ");
    if (term.curie) name.append(element("code", "", marked([term.curie], parts)));
    if (term.rank > 1) name.append(" ", element("span", "tag warning", words.deprecated));
    const link = element("a", "", name, element("span", `kind ${term.path.split("/")[0]}`, words.kinds[term.kind]));
    if (note ?? term.definition) link.append(element("small", "", marked(note ?? term.definition, note ? parts : [], 32)));
    Object.assign(link, { href: (isAddress(term.path) ? "" : box.dataset.folder) + term.path, id: `-result-${at}`, tabIndex: -1 });
    link.setAttribute("role", "option");
    return link;
  }

  function show(options, message) {
    list.replaceChildren(...options);
    list.hidden = !options.length;
    panel.hidden = false;
    status.textContent = message;
    input.setAttribute("aria-expanded", options.length > 0);
    select(options[0]);
  }

  function close() {
    panel.hidden = true;
    input.setAttribute("aria-expanded", false);
    select();
  }

  function select(link) {
    selected?.removeAttribute("aria-selected");
    selected = link;
    if (!link) return input.removeAttribute("aria-activedescendant");
    link.setAttribute("aria-selected", true);
    input.setAttribute("aria-activedescendant", link.id);
    link.scrollIntoView({ block: "nearest" });
  }

  function begin() {
    // A failure is told when the reader has typed something.
    lookup.load().catch(() => {});
    search();
  }

  input.addEventListener("focus", begin);
  input.addEventListener("input", search);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Enter") searching?.then(() => selected?.click());
    else if (event.key === "Escape" && !panel.hidden) close();
    else if (event.key.startsWith("Arrow") && panel.hidden) return void (event.key === "ArrowDown" && search());
    else if (event.key === "ArrowDown") select(selected?.nextElementSibling ?? list.firstElementChild);
    else if (event.key === "ArrowUp") select(selected?.previousElementSibling ?? list.lastElementChild);
    else return;
    event.preventDefault();
  });
  // The field keeps the focus while a result is clicked.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("blur", close);
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target.matches("input, select, textarea");
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand ? event.key === "k" : event.key === "/" && !isTyping) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  });
  if (document.activeElement === input) begin();
})();
