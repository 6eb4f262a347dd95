// Search as you type. The index is loaded on first use; search_index.py writes it.
"use strict";

(() => {
  const MOST_SHOWN = 40;
  // In a larger index, a slip is mended only towards the names.
  const FEW = 5000;
  // Below this score only the stem of a word was found.
  const WEAK = 101;
  const box = document.querySelector(".search");
  const [input, panel, list, status] = ["input", ".results", "[role=listbox]", "[role=status]"].map((selector) =>
    box.querySelector(selector),
  );
  const language = document.documentElement.lang;
  let index, words, terms, vocabulary, loading, selected, goWhenLoaded;

  async function load() {
    if (loading) return;
    loading = true;
    try {
      index = await loadData(box.dataset.index);
    } catch {
      loading = false;
      return show([], box.dataset.failed);
    }
    const column = index.languages.indexOf(language);
    words = index.words[column];
    terms = [...index.terms.map((term) => readTerm(term, column)), ...index.others.map((other) => readOther(other, column))];
    if (document.activeElement === input) search();
    if (goWhenLoaded) selected?.click();
  }

  // A field's weight is its score when it equals the query. `note` tells why the entry was found.
  const field = (text, weight, note) => ({ text: fold(text), weight, note });
  const spaced = (name) => name.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]/gu, " ");

  // `all` sifts the entries. Their fields are made only when needed, which matters among tens of thousands.
  function readTerm([path, curie, name, kind, rank, labels, names, definitions, defined, targets, references], column) {
    const label = labels[names[column]] ?? [name, ""];
    const makeFields = () => [
      field(curie, 1000),
      field(name, 900),
      field(label[0], 800),
      field(spaced(name), 700),
      ...labels.filter((each) => each !== label).map((each) => field(each[0], 750, each)),
      ...targets.flatMap(([target, title, relation]) => {
        const note = [`${words.relations[relation]}: ${target} ${title}`, ""];
        const texts = [target, target.replace(/.*[:/#]/, ""), title].filter(Boolean);
        return texts.map((text, at) => field(text, [690, 600, 500][at] - relation, note));
      }),
      ...references.map((reference) => field(reference, 450, [reference, ""])),
    ];
    const texts = [...labels, ...definitions, ...targets.map(([target, title]) => [`${target} ${title}`])].map(([text]) => text);
    const all = fold([curie, name, spaced(name), ...texts, ...references].join("\n"));
    const definition = definitions[defined[column]];
    return { path, curie, name, kind, rank, label, definition, definitions, targets: targets.map(([each]) => each), makeFields, all };
  }

  // An element of a profile, or a page. A term of the same name comes first.
  function readOther([path, kind, rank, labels, lines, names, codes], column) {
    const [label, line] = [labels[column], lines[column]];
    const noted = (text) => [[text, line].filter(Boolean).join(" · "), ""];
    const fields = [
      field(label, 680),
      ...[...labels, ...names].map((name) => field(name, kind === "page" ? 660 : 480, name === label || kind === "page" ? undefined : noted(name))),
      ...codes.flatMap(([code, heading]) =>
        [code, code.replace(/.*[:/#]/, ""), `${heading} ${code}`].map((text) => field(text, 580, noted(`${heading} ${code}`.trim()))),
      ),
    ];
    const definitions = kind === "page" && line ? [[line, ""]] : [];
    const all = [...fields.map((each) => each.text), ...definitions.map(([text]) => fold(text))].join("\n");
    const definition = line ? (definitions[0] ?? [line, ""]) : undefined;
    return { path, curie: "", name: "", kind, rank, label: [label, ""], definition, definitions, targets: [], fields, all };
  }

  // The edits between two words, where a swap of neighbours is one. Gives up beyond `most`.
  function distance(one, other, most) {
    let [before, last] = [[], Array.from({ length: other.length + 1 }, (_, at) => at)];
    for (let i = 1; i <= one.length; i++) {
      const row = [i];
      for (let j = 1; j <= other.length; j++) {
        row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (one[i - 1] !== other[j - 1]));
        if (i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]) row[j] = Math.min(row[j], before[j - 2] + 1);
      }
      if (Math.min(...row) > most) return Infinity;
      [before, last] = [last, row];
    }
    return last[other.length];
  }

  // The commonest of the nearest words in the names. A number or a short word is never taken for a slip.
  function meant(word) {
    if (!/^\p{L}{4,}$/u.test(word) || terms.some((term) => term.all.includes(word))) return word;
    if (!vocabulary) {
      vocabulary = new Map();
      for (const term of terms) {
        const named = fold(`${term.label[0]} ${term.name} ${term.path.split("#")[0].split("/").at(-1)}`);
        const text = terms.length > FEW ? named : `${named} ${named} ${term.all}`;
        for (const each of text.match(/\p{L}{3,}/gu) ?? []) vocabulary.set(each, (vocabulary.get(each) ?? 0) + 1);
      }
    }
    let [best, least, often] = [word, word.length < 8 ? 1 : 2, 0];
    for (const [each, count] of vocabulary) {
      const edits = Math.abs(each.length - word.length) > least ? Infinity : distance(word, each, least);
      if (edits < least || (edits === least && count > often)) [best, least, often] = [each, edits, count];
    }
    return best;
  }

  const startsWord = (text, at) => at === 0 || !/[\p{L}\p{N}]/u.test(text[at - 1]);

  // Enough for most plurals, and for Finnish "nimeke" to find "nimekkeen".
  const stem = (word) => (/^\p{L}{5,}$/u.test(word) ? word.slice(0, -1) : word);
  const hasAll = (text, parts) => parts.every((part) => text.includes(part));

  function closeness(text, query, parts, stems = parts) {
    if (text === query) return 1;
    const at = text.indexOf(query);
    if (at < 0) return hasAll(text, parts) ? 0.15 : hasAll(text, stems) ? 0.1 : 0;
    return (at === 0 ? 0.4 : startsWord(text, at) ? 0.3 : 0.2) + (0.09 * query.length) / text.length;
  }

  function match(term, typed, query, parts, stems) {
    let score = 0;
    let note;
    for (const each of (term.fields ??= term.makeFields())) {
      const value = each.weight * closeness(each.text, query, parts, stems);
      if (value > score) [score, note] = [value, each.note];
    }
    if (!score) {
      if (!hasAll(term.all, parts)) return null;
      const texts = term.definitions.map((each) => field(each[0], 0, each));
      texts.sort((a, b) => (b.note === term.definition) - (a.note === term.definition));
      const best = texts.find((each) => each.text.includes(query)) ?? texts.find((each) => each.text.includes(parts[0]));
      [score, note] = [best ? 10 + 50 * closeness(best.text, query, parts) : 10, best?.note];
    }
    // As typed, letter for letter, beats the same name in another case.
    if (typed === term.name || typed === term.curie) score += 200;
    else if (typed === term.label[0] || typed === note?.[0] || term.targets.includes(typed)) score += 20;
    return { term, note, score: score * (1 - 0.04 * term.rank) };
  }

  // An address is often copied with https or www, and a URN without its resolver.
  const bare = (iri) => iri.replace(/^https?:\/\/(www\.)?([^/]*\/(?=urn:))?/i, "");

  function asCurie(typed) {
    const iri = typed.replace(/^<(.*)>$/, "$1");
    const fitting = (reduce) =>
      Object.entries(index.prefixes)
        .filter(([, namespace]) => reduce(iri).toLowerCase().startsWith(reduce(namespace).toLowerCase()))
        .map(([prefix, namespace]) => [prefix, reduce(iri).slice(reduce(namespace).length)])
        .sort((a, b) => a[1].length - b[1].length)[0];
    return (fitting(String) ?? (/[:/]/.test(iri) ? fitting(bare) : undefined))?.join(":") ?? iri;
  }

  function search() {
    if (!input.value.trim()) return close();
    if (!terms) return load();
    const typed = asCurie(input.value.trim().replace(/\s+/g, " "));
    let query = fold(typed);
    let found = find(typed, query);
    if (!found.length || found[0].score < WEAK) {
      const mended = query.replace(/\p{L}+/gu, meant);
      const better = mended === query ? [] : find(mended, mended);
      if (better.length) [query, found] = [mended, better];
    }
    const parts = query.split(" ");
    const options = found.slice(0, MOST_SHOWN).map((each, at) => option(each, at, [...parts, ...parts.map(stem)]));
    const correction = query === fold(typed) ? "" : `${fill(box.dataset.corrected, query)} `;
    show(options, found.length ? correction + fill(box.dataset.shown, options.length, found.length) : box.dataset.none);
  }

  function find(typed, query) {
    const parts = query.split(" ");
    const stems = parts.map(stem);
    return terms
      .filter((term) => hasAll(term.all, stems))
      .map((term) => match(term, typed, query, parts, stems))
      .filter(Boolean)
      .sort((a, b) => b.score - a.score || a.term.name.length - b.term.name.length);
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

  function option({ term, note }, at, parts) {
    const name = element("span", "", element("b", "", marked(term.label, parts)), " ");
    if (term.curie) name.append(element("code", "", marked([term.curie], parts)));
    if (term.rank > 1) name.append(" ", element("span", "tag warning", words.deprecated));
    const link = element("a", "", name, element("span", `kind ${term.path.split("/")[0]}`, words.kinds[term.kind]));
    if (note ?? term.definition) link.append(element("small", "", marked(note ?? term.definition, note ? parts : [], 32)));
    Object.assign(link, { href: box.dataset.folder + term.path, id: `-result-${at}`, tabIndex: -1 });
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

  input.addEventListener("focus", () => (terms ? search() : load()));
  input.addEventListener("input", () => {
    goWhenLoaded = false;
    search();
  });
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Enter" && !terms) goWhenLoaded = true;
    else if (event.key === "Enter") selected?.click();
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
  if (document.activeElement === input) load();
})();
