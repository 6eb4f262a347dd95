// Finds and ranks the entries of the search index, which pages/search_index.py writes.
// A small index is one file. A large one is in parts: lists of words pick a few entries, and only those are loaded.
"use strict";

const lookup = (() => {
  const MOST_SHOWN = 40;
  const MOST_LOADED = 25;
  // Below this score the words were found only in a definition, or by their stems.
  const WEAK = 101;
  const source = document.querySelector(".search").dataset.index;
  const part = (name) => loadData(source.replace(/-index\.js$/, `/${name}.js`));
  let index, column, words, entries, byId, vocabularies;

  // Tells whether the index is in parts.
  async function load() {
    index = await loadData(source);
    column = index.languages.indexOf(document.documentElement.lang);
    words = index.words[column];
    if (entries || index.parts) return !entries;
    entries = index.entries.map(read);
    byId = new Map();
    for (const entry of entries) {
      for (const key of new Set(entry.ids.map(keyOf))) byId.set(key, [...(byId.get(key) ?? []), entry]);
    }
    return false;
  }

  // An address is often copied with https or www, and a URN without its resolver.
  const bare = (iri) => iri.replace(/^https?:\/\/(www\.)?([^/]*\/(?=urn:))?/i, "");
  // "BFO:0000050" and "bfo_0000050" are one id.
  const keyOf = (id) => fold(bare(id)).replace(":", "_");
  const lastSegment = (iri) => iri.replace(/[/#]+$/, "").replace(/.*[:/#]/, "");

  function expanded(curie) {
    const [, prefix, name] = curie.match(/^([^:]*):(?!\/\/)(.*)$/s) ?? [];
    return Object.hasOwn(index.prefixes, prefix) ? index.prefixes[prefix] + name : curie;
  }

  function asCurie(iri) {
    const fitting = (reduce) =>
      Object.entries(index.prefixes)
        .filter(([, namespace]) => reduce(iri).toLowerCase().startsWith(reduce(namespace).toLowerCase()))
        .map(([prefix, namespace]) => [prefix, reduce(iri).slice(reduce(namespace).length)])
        .sort((a, b) => a[1].length - b[1].length)[0];
    return (fitting(String) ?? (/[:/]/.test(iri) ? fitting(bare) : undefined))?.join(":") ?? iri;
  }

  // A field's weight is its score when it equals the query. `note` tells why the entry was found.
  const field = (text, weight, note) => ({ text: fold(text), weight, note });
  const spaced = (name) => name.replace(/(?<=\p{Ll})(?=\p{Lu})|[_-]/gu, " ");
  const read = (entry) => (entry.length > 7 ? readTerm(entry) : readOther(entry));

  // `all` sifts the entries. Their fields are made only when needed, which matters among thousands.
  function readTerm([path, kind, rank, curie, name, labels, names, definitions, defined, targets, references]) {
    const label = labels[names[column]] ?? [name, ""];
    const ids = [curie, name, expanded(curie), curie.replace(":", "_"), name.replace(/_(?=\d+$)/, ":")];
    const makeFields = () => [
      field(curie, 1000),
      field(name, 900),
      field(label[0], 800),
      field(spaced(name), 700),
      ...labels.filter((each) => each !== label).map((each) => field(each[0], 750, each)),
      ...targets.flatMap(([target, title, relation]) => {
        const note = [`${words.relations[relation]}: ${target} ${title}`, ""];
        const texts = [target, lastSegment(target), title].filter(Boolean);
        return texts.map((text, at) => field(text, [690, 600, 500][at] - relation, note));
      }),
      ...references.map((reference) => field(reference, 450, [reference, ""])),
    ];
    const named = fold([spaced(name), ...labels.map(([text]) => text)].join("\n"));
    const texts = [...definitions.map(([text]) => text), ...targets.map(([target, title]) => `${target} ${title}`)];
    const all = `${named}\n${fold([curie, name, ...texts, ...references].join("\n"))}`;
    const definition = definitions[defined[column]];
    return { path, kind, rank, curie, name, ids, label, definition, definitions, targets: targets.map(([each]) => each), makeFields, named, all };
  }

  // An element of a profile, a row of the crosswalk, or a page. A term of the same name comes first.
  function readOther([path, kind, rank, labels, lines, names, codes]) {
    const [label, line] = [labels[column], lines[column]];
    const noted = (text) => [[text, line].filter(Boolean).join(" · "), ""];
    const fields = [
      field(label, 680),
      ...[...labels, ...names].map((name) => field(name, kind === "page" ? 660 : 480, name === label || kind === "page" ? undefined : noted(name))),
      ...codes.flatMap(([code, heading]) =>
        [code, lastSegment(code), `${heading} ${code}`].map((text) => field(text, 580, noted(`${heading} ${code}`.trim()))),
      ),
    ];
    const definitions = kind === "page" && line ? [[line, ""]] : [];
    const named = fold([...labels, ...names].join("\n"));
    const all = [...fields.map((each) => each.text), ...definitions.map(([text]) => fold(text))].join("\n");
    const definition = line ? (definitions[0] ?? [line, ""]) : undefined;
    return { path, kind, rank, curie: "", name: "", ids: [], label: [label, ""], definition, definitions, targets: [], fields, named, all };
  }

  // Enough for most plurals, and for Finnish "nimeke" to find "nimekkeen".
  const stem = (word) => (/^\p{L}{5,}$/u.test(word) ? word.slice(0, -1) : word);
  const hasAll = (text, parts) => parts.every((each) => text.includes(each));
  const wordsIn = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];

  // search_index.py reckons the same.
  const listFor = (key) =>
    part(`words-${[...key].reduce((value, letter) => (value * 31 + letter.codePointAt(0)) % 1000003, 0) % index.parts.lists}`);
  const opening = (word) => [...word].slice(0, /^[0-9]/.test(word) ? 5 : 3).join("");

  // By entry, where the word begins one of its own: 0 for a label, 1 for another name, 2 for a definition.
  async function placesOf(word) {
    const places = new Map();
    for (const [each, lists] of Object.entries((await listFor(opening(word))).words)) {
      if (!each.startsWith(word)) continue;
      lists.forEach((steps, place) => {
        let number = 0;
        for (const step of steps) places.set((number += step), Math.min(place, places.get(number) ?? place));
      });
    }
    return places;
  }

  function sift(keys, stems, isWhole) {
    const exact = keys.flatMap((key) => byId.get(key) ?? []);
    return { picked: new Set(isWhole && exact.length ? exact : [...exact, ...entries.filter((each) => hasAll(each.all, stems))]) };
  }

  // Of a large index, the exact matches, and then the shortest labels. `unloaded` counts the rest.
  async function pick(keys, stems, isWhole) {
    const exact = await Promise.all(keys.map(async (key) => (await listFor(key)).exact[`=${key}`] ?? []));
    if (isWhole && exact.flat().length) stems = [];
    // The last word may be only begun, and too short to look up.
    const asked = stems.flatMap(wordsIn).filter((word, at, all) => word.length > 2 || at < all.length - 1 || at === 0);
    const [first = new Map(), ...others] = await Promise.all(asked.map(placesOf));
    const place = (number) => Math.max(first.get(number), ...others.map((each) => each.get(number)));
    const inAll = [...first.keys()].filter((number) => others.every((each) => each.has(number)));
    const numbers = [...new Set([...exact.flat(), ...inAll.sort((a, b) => place(a) - place(b) || a - b)])];
    const size = index.parts.entries;
    const loading = numbers.slice(0, MOST_LOADED).map(async (number) => read((await part(`entries-${Math.floor(number / size)}`))[number % size]));
    return { picked: await Promise.all(loading), unloaded: numbers.length - loading.length };
  }

  function closeness(text, query, parts, stems = parts) {
    if (text === query) return 1;
    const at = text.indexOf(query);
    if (at < 0) return hasAll(text, parts) ? 0.15 : hasAll(text, stems) ? 0.1 : 0;
    const startsWord = at === 0 || !/[\p{L}\p{N}]/u.test(text[at - 1]);
    return (at === 0 ? 0.4 : startsWord ? 0.3 : 0.2) + (0.09 * query.length) / text.length;
  }

  function match(entry, { typed, curie, keys, query, parts, stems }) {
    const isId = (entry.keys ??= entry.ids.map(keyOf)).some((key) => keys.includes(key));
    let [score, note] = [isId ? 900 : 0, undefined];
    for (const each of (entry.fields ??= entry.makeFields())) {
      const value = each.weight * closeness(each.text, query, parts, stems);
      if (value > score) [score, note] = [value, each.note];
    }
    if (!score) {
      if (!hasAll(entry.all, parts)) return null;
      const texts = entry.definitions.map((each) => field(each[0], 0, each));
      texts.sort((a, b) => (b.note === entry.definition) - (a.note === entry.definition));
      const best = texts.find((each) => each.text.includes(query)) ?? texts.find((each) => each.text.includes(parts[0]));
      [score, note] = [best ? 10 + 50 * closeness(best.text, query, parts) : 10, best?.note];
    }
    // As typed, letter for letter, beats the same name in another case.
    if (entry.ids.includes(typed)) score += 600;
    else if (entry.ids.includes(curie)) score += 300;
    else if (curie === entry.label[0] || curie === note?.[0] || entry.targets.includes(curie)) score += 20;
    return { entry, note, isId, score: score * (1 - 0.04 * entry.rank) };
  }

  async function find(typed) {
    const curie = asCurie(typed);
    const parts = queryParts(curie);
    const keys = [...new Set([typed, curie, expanded(typed)].map(keyOf))];
    const asked = { typed, curie, keys, query: parts.join(" "), parts, stems: parts.map(stem) };
    // A whole address, or the whole number of an OBO id, is not the beginning of another.
    const isWhole = /:\/\/|\d{7}$/.test(typed);
    const { picked, unloaded = 0 } = entries
      ? sift(keys, asked.stems, isWhole)
      : await pick([...new Set([...keys, keyOf(asked.query), keyOf(lastSegment(typed))])], asked.stems, isWhole);
    const found = [...picked].map((entry) => match(entry, asked)).filter(Boolean);
    found.sort((a, b) => b.score - a.score || a.entry.name.length - b.entry.name.length);
    return { found: found.slice(0, MOST_SHOWN), total: found.length + unloaded, marked: [...parts, ...asked.stems] };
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

  function commonestFirst(texts) {
    const counts = new Map();
    for (const word of texts.flatMap(wordsIn)) counts.set(word, (counts.get(word) ?? 0) + 1);
    return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  }

  // The commonest of the nearest words. A number or a short word is never taken for a slip.
  function meant(word, vocabulary) {
    if (!/^\p{L}{4,}$/u.test(word) || vocabulary.some((each) => each.includes(word))) return word;
    let [best, least] = [word, word.length < 8 ? 2 : 3];
    for (const each of vocabulary) {
      const edits = Math.abs(each.length - word.length) < least ? distance(word, each, least - 1) : least;
      if (edits < least) [best, least] = [each, edits];
    }
    return best;
  }

  // What to try where nothing good was found. The names come first, since a definition may have the same slip.
  async function* secondTries(typed) {
    yield withoutSubfield(typed);
    if (/^\w+:\/\//.test(typed)) yield lastSegment(typed);
    if (QUOTED.test(typed)) return;
    vocabularies ??= entries ? ["named", "all"].map((key) => commonestFirst(entries.map((each) => each[key]))) : [await part("vocabulary")];
    for (const vocabulary of vocabularies) yield fold(typed).replace(/\p{L}+/gu, (word) => meant(word, vocabulary));
  }

  // `instead` is what was looked for, if not what was typed.
  async function search(text) {
    await load();
    const typed = text.trim().replace(/\s+/g, " ").replace(/^<(.*)>$/, "$1");
    const first = await find(typed);
    if (first.found[0]?.score >= WEAK) return { ...first, words };
    for await (const instead of secondTries(typed)) {
      const second = fold(instead) === fold(typed) ? first : await find(instead);
      if (!(second.found[0]?.score >= (first.found.length ? WEAK : 0))) continue;
      const literal = first.found.filter(({ entry }) => second.found.every((each) => each.entry.path !== entry.path));
      const found = [...second.found.slice(0, MOST_SHOWN - Math.min(literal.length, 10)), ...literal].slice(0, MOST_SHOWN);
      return { found, total: second.total + literal.length, marked: [...second.marked, ...first.marked], instead, words };
    }
    return { ...first, words };
  }

  // The path of the term that has this id, in any of its forms.
  async function pathOf(id) {
    await load();
    return (await find(id)).found.find(({ entry, isId }) => isId && !isAddress(entry.path))?.entry.path;
  }

  return { load, search, pathOf };
})();
