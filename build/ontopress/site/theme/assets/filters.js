// The filters above tables: one for a whole page, one for a long table, and one for all the properties of a class.
"use strict";

(() => {
  const CONVERSES = { broad: "narrow", narrow: "broad" };
  const texts = new WeakMap();

  // The headings of a row's details are the same in every row, and would match everywhere.
  function textOf(row) {
    if (!texts.has(row)) {
      const copy = row.cloneNode(true);
      for (const heading of copy.querySelectorAll("dt")) heading.replaceChildren(" ");
      const links = [...row.querySelectorAll("a.iri")];
      const words = [...copy.cells, ...links.map((link) => ({ textContent: link.title }))].map((each) => each.textContent);
      texts.set(row, { words: fold(words.join(" ")), iris: fold(links.map((link) => link.getAttribute("href")).join(" ")) });
    }
    return texts.get(row);
  }

  function sift(form, tables) {
    const rows = tables.flatMap((table) => [...table.tBodies[0].rows]);
    const choices = [...form.querySelectorAll("select")].filter((choice) => choice.value);
    const has = (row, part) => textOf(row).words.includes(part) || (part.includes("/") && textOf(row).iris.includes(part));
    const matching = (text) => {
      const parts = queryParts(text);
      return rows.filter((row) => parts.every((part) => has(row, part)) && choices.every(({ name, value }) => row.dataset[name] === value));
    };
    const asTyped = matching(form.elements.q.value);
    const shown = new Set(asTyped.length ? asTyped : matching(withoutSubfield(form.elements.q.value)));
    for (const row of rows) row.hidden = !shown.has(row);
    form.querySelector("output").value = shown.size || !rows.length ? fill(form.dataset.shown, shown.size, rows.length) : form.dataset.none;
  }

  // A group of rows tells how many it shows, and goes with the last of them.
  function recount(group) {
    const count = group.querySelectorAll("tbody > :not([hidden])").length;
    if (!group.querySelector("tbody")) return;
    group.hidden = !count;
    group.querySelector(".count").textContent = count;
    const jump = document.querySelector(`.jumps [href="#${group.querySelector("h2")?.id}"]`);
    if (jump) jump.hidden = !count;
  }

  function listen(form, apply) {
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", apply);
    apply();
  }

  // It lives in the address, so that it can be shared and survives a change of language or direction.
  function filterPage(form) {
    const fields = [...form.querySelectorAll("input, select")];
    const asked = new URLSearchParams(location.search);
    for (const field of fields) {
      field.value = asked.get(field.name) ?? "";
      if (field.selectedIndex < 0) field.value = "";
    }
    listen(form, (event) => {
      sift(form, [...document.querySelectorAll("table.rows")]);
      document.querySelectorAll(".filtered").forEach(recount);
      const state = new URLSearchParams(fields.filter((each) => each.value).map((each) => [each.name, each.value]));
      for (const link of document.querySelectorAll(".tabs a, .languages a")) link.search = state;
      if (event) history.replaceState(null, "", (String(state) ? `?${state}` : location.pathname) + location.hash);
      // Seen from the other side, the same rows have the converse relation.
      if (Object.hasOwn(CONVERSES, state.get("relation"))) state.set("relation", CONVERSES[state.get("relation")]);
      for (const link of document.querySelectorAll(".inverts")) link.search = state;
    });
    // A link to a row that the filter hides lifts the filter.
    addEventListener("hashchange", () => {
      const row = document.querySelector("tr:target[hidden]");
      if (!row) return;
      form.reset();
      form.dispatchEvent(new Event("input"));
      row.scrollIntoView();
    });
  }

  const formFrom = (template) => template.content.firstElementChild.cloneNode(true);

  function generalGroup({ heading, columns, rows }, folder) {
    const row = ([path, name, curie, meaning, range]) => {
      const link = Object.assign(element("a", "", name), { href: folder + path });
      return element("tr", "", element("td", "", link, " ", element("code", "", curie), element("p", "", meaning)), element("td", "", range));
    };
    const head = element("thead", "", element("tr", "", ...columns.map((each) => element("th", "", each))));
    const table = element("table", "rows applies", head, element("tbody", "", ...rows.map(row)));
    return Object.assign(element("details", "group general", element("summary", "", heading, " ", element("span", "count")), table), { open: true });
  }

  // The general properties are the same for every class, so they are data that pages/property_tables.py writes.
  function filterProperties(template) {
    const form = formFrom(template);
    const heading = document.getElementById("applies");
    heading.after(form);
    const last = document.querySelector("#applies ~ p:has(> .more[href$='general-properties.html'])");
    let general;
    listen(form, async () => {
      if (form.elements.general?.checked) {
        const data = await loadData(template.dataset.general);
        general ??= generalGroup(data, template.dataset.folder);
      }
      if (form.elements.general?.checked) last.before(general);
      else general?.remove();
      sift(form, [...document.querySelectorAll("table.applies")]);
      for (const group of document.querySelectorAll("details:has(> table.applies)")) {
        recount(group);
        if (form.elements.q.value) group.open = true;
      }
    });
  }

  document.querySelectorAll("form.filter").forEach(filterPage);
  document.querySelectorAll("template.property-filter").forEach(filterProperties);
  for (const table of document.querySelectorAll("table.long:not(.applies)")) {
    const form = formFrom(document.querySelector(".table-filter"));
    table.before(form);
    listen(form, () => sift(form, [table]));
  }
})();
