// What any page may need: the way on from a term's address, copy buttons, filters and the tree's buttons.
"use strict";

// Letter case and diacritics never decide a match. search.js uses this too.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const fill = (pattern, ...values) => pattern.replace(/\{(\d)\}/g, (_, at) => values[at]);

(() => {
  function goOnToTerm() {
    const written = location.hash.slice(1);
    let decoded = written;
    try {
      decoded = decodeURIComponent(written);
    } catch {
      // A stray percent sign: the name is taken as written.
    }
    const link = document.getElementById(written) ?? document.getElementById(decoded);
    if (link?.matches(".anchors a")) location.replace(link.href);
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
  function setUpFilter(form) {
    const rows = [...document.querySelectorAll("table.rows > tbody > tr")];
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
      const state = new URLSearchParams(fields.filter((each) => each.value).map((each) => [each.name, each.value]));
      for (const link of document.querySelectorAll(".tabs a, .languages a")) link.search = state;
      return state.toString();
    }

    const asked = new URLSearchParams(location.search);
    for (const field of fields) {
      field.value = asked.get(field.name) ?? "";
      if (field.selectedIndex < 0) field.value = "";
    }
    apply();
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => {
      const state = apply();
      history.replaceState(null, "", state ? `?${state}` : location.pathname);
    });
  }

  if (document.querySelector(".anchors")) {
    goOnToTerm();
    addEventListener("hashchange", goOnToTerm);
  }
  document.querySelectorAll("form.filter").forEach(setUpFilter);
  document.addEventListener("click", ({ target }) => {
    if (target.matches("button.copy")) copy(target);
    if (target.dataset.unfold) {
      for (const branch of document.querySelectorAll(".tree details")) branch.open = target.dataset.unfold === "true";
    }
  });
})();
