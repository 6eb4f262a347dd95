// The overview diagram: shows a class with all that it is joined to, and saves what is shown. pages/diagram.py gives the data.
"use strict";

(() => {
  const explorer = document.querySelector(".explorer");
  const [figure, ring, chooser, whole, open, save, key] = ["figure", "svg", "select", ".whole", ".open", ".save", ".key"].map(
    (selector) => explorer.querySelector(selector),
  );
  const { classes, steps, links, words } = JSON.parse(explorer.querySelector("script").textContent);
  // A phone has room for one column only.
  const isNarrow = figure.clientWidth < 640;
  const [ROW, TRUNK, BOX, FAR] = isNarrow ? [42, 8, 150, 176] : [42, 14, 200, 250];
  const nodes = [...ring.querySelectorAll(".node")];

  function shape(tag, attributes, ...children) {
    const made = document.createElementNS(ring.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  function text(x, y, said, width) {
    const most = Math.floor(width / 7);
    const cut = said.length > most;
    return shape("text", { x, y }, cut ? `${said.slice(0, most - 1)}…` : said, ...(cut ? [shape("title", {}, said)] : []));
  }

  function box(x, y, number, isCentre) {
    const [anchor, name, path] = classes[number];
    const rect = shape("rect", { x: x - BOX / 2, y: y - 16, width: BOX, height: 32, rx: 7 });
    const attributes = { class: `node box${isCentre ? " centre" : ""}`, href: isCentre ? path : `#${encodeURIComponent(anchor)}` };
    return shape("a", attributes, rect, text(x, y + 4, name, BOX - 8));
  }

  // What leads here stands on the left, and what this leads to on the right. Each property has a line of text.
  function side(sign, rows) {
    const shapes = [];
    let y = 22;
    for (const [other, labels, leadsHere, isKin] of rows) {
      y += ROW + 15 * (labels.length - 1);
      const line = `M${sign * TRUNK} 16V${y}H${sign * FAR}`;
      const tip = leadsHere ? `M${sign * (TRUNK + 2)} ${y}l${sign * 8}-4v8z` : `M${FAR} ${y}l-8-4v8z`;
      shapes.push(shape("path", { class: "line", d: line }));
      if (!isKin) shapes.push(shape("path", { class: "head", d: tip }));
      labels.forEach(([name, path], at) => {
        const label = text((sign * (FAR + TRUNK)) / 2, y - 6 - 15 * (labels.length - 1 - at), name, FAR - TRUNK);
        shapes.push(path ? shape("a", { class: "name", href: path }, label) : shape("g", { class: "kin" }, label));
      });
      shapes.push(box(sign * (FAR + BOX / 2), y, other));
    }
    return [shapes, y];
  }

  function neighbourhood(number) {
    const byName = (a, b) => classes[a[0]][1].localeCompare(classes[b[0]][1]);
    const rows = (own, word) => [
      ...steps.filter((step) => step[1 - own] === number).map((step) => [step[own], [[words[word]]], own, true]),
      ...links
        .filter((link) => link[own] === number && (own === 0 || link[0] !== number))
        .map((link) => [link[1 - own], link[2], own])
        .sort(byName),
    ];
    const [before, after] = [rows(1, "superclass"), rows(0, "subclass")];
    const sides = isNarrow ? [side(1, [...before, ...after])] : [side(-1, before), side(1, after)];
    const left = isNarrow ? -2 : -FAR - BOX - 2;
    const [width, height] = [FAR + BOX + 2 - left, Math.max(...sides.map(([, end]) => end)) + 50];
    const attributes = { class: "overview focus", role: "group", "aria-label": classes[number][1], width, height };
    const shapes = [...sides.flatMap(([each]) => each), box(isNarrow ? BOX / 2 : 0, 0, number, true)];
    const style = ring.querySelector("style").cloneNode(true);
    return shape("svg", { ...attributes, viewBox: `${left} -24 ${width} ${height}` }, style, ...shapes);
  }

  function show() {
    const number = classes.findIndex(([anchor]) => anchorsAsked().includes(anchor));
    const hadFocus = figure.contains(document.activeElement);
    figure.replaceChildren(number < 0 ? ring : neighbourhood(number));
    chooser.value = classes[number]?.[0] ?? "";
    whole.hidden = open.hidden = number < 0;
    key.hidden = number >= 0;
    if (number >= 0) open.href = classes[number][2];
    if (hadFocus) figure.focus({ preventScroll: true });
    figure.scrollLeft = (figure.scrollWidth - figure.clientWidth) / 2;
    if (explorer.getBoundingClientRect().top < 0) explorer.scrollIntoView();
  }

  function light(node) {
    const number = String(nodes.indexOf(node));
    const near = new Set([number]);
    for (const chord of ring.querySelectorAll("path")) {
      const ends = chord.dataset.ends.split(" ");
      if (chord.classList.toggle("lit", ends.includes(number))) ends.forEach((end) => near.add(end));
    }
    nodes.forEach((each, at) => each.classList.toggle("lit", near.has(String(at))));
    ring.classList.toggle("dimmed", nodes.includes(node));
  }

  // A saved picture links to the site, wherever it is put.
  function saveShown() {
    const copy = figure.firstElementChild.cloneNode(true);
    for (const link of copy.querySelectorAll("a")) link.setAttribute("href", new URL(link.getAttribute("href"), location.href));
    save.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  }

  nodes.forEach((node, at) => node.setAttribute("href", `#${encodeURIComponent(classes[at][0])}`));
  // The class under the pointer is lit, or else the one that has the keyboard's focus.
  const focused = () => document.activeElement.closest(".node");
  figure.addEventListener("pointerover", ({ target }) => light(target.closest(".node") ?? focused()));
  for (const type of ["focusin", "pointerleave"]) figure.addEventListener(type, () => light(focused()));
  chooser.addEventListener("change", () => (location.hash = encodeURIComponent(chooser.value)));
  save.addEventListener("click", saveShown);
  addEventListener("hashchange", show);
  show();
})();
