// Leads to a field: from a fault, an open fact or a step, and from the words that the user searches for.
"use strict";

const MOST_FOUND = 8;
let found = []; // what the search offers, the best first

function goTo(row) {
  for (let rare = row.closest(".rare"); rare; rare = rare.parentElement.closest(".rare")) {
    rare.parentElement.querySelector(":scope > .more")?.setAttribute("aria-expanded", "true");
  }
  const field = visible(`${FIELDS}:not([id$='.kind']), button:not(.quiet)`, row)[0] ?? visible(FIELDS, row)[0];
  field?.focus({ preventScroll: true });
  field?.select?.();
  row.scrollIntoView({ block: row.matches(".group") ? "start" : "center" });
}

// The row that a link names, or else the nearest one around it.
function rowOf(link) {
  let id = decodeURIComponent(link?.hash.slice(1) ?? "");
  while (!byId(id) && id.includes(".")) id = id.slice(0, id.lastIndexOf("."));
  return byId(id);
}

document.addEventListener("click", (event) => {
  const row = rowOf(event.target.closest("a[href^='#']"));
  if (!row) return;
  event.preventDefault();
  goTo(row);
});

// Ctrl+Enter saves, and goes at once to the next fault or else the next open fact that is not yet answered.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  const field = event.target;
  if (field.matches(FIELDS) && isTyped(field)) saveField(field);
  const sent = waiting.map((edit) => JSON.stringify(edit.path));
  const isAnswered = (row) => [...row.querySelectorAll(FIELDS)].some((one) => sent.includes(JSON.stringify(pathOf(one))));
  for (const list of ["faults", "open-facts"]) {
    const rows = [...(byId(list)?.querySelectorAll("a") ?? [])].map(rowOf).filter(Boolean);
    const here = rows.findLastIndex((row) => row.contains(field));
    const next = [...rows.slice(here + 1), ...rows.slice(0, here + 1)].find((row) => !isAnswered(row));
    if (next) return goTo(next);
  }
});

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\d.]+/gu, " ").trim();
const titleOf = (row) => row.querySelector(":scope > .name > label, :scope > .title > h3")?.textContent ?? "";

const namesOf = (kind) => [kind.value, kind.text, ...kind.dataset.called.split("|")];

function placeOf(row) {
  const around = row.parentElement.closest(".group");
  return around ? `${placeOf(around)} › ${titleOf(row)}` : titleOf(row);
}

// Every key of the form, and every kind of element that can be added, with the words that lead to it.
// `exact` and `loose` list them by weight: a dotted key, an element, a kind, a guess, a title, a kind's key.
function* places() {
  for (const row of form.querySelectorAll("[data-words]")) {
    const [name, ...others] = row.dataset.words.split(" ");
    const [title, place, kind] = [titleOf(row), placeOf(row), row.querySelector(".card:scope > [id$='.kind'] select")];
    const option = kind && [...form.querySelectorAll(".kinds option")].find((one) => one.value === kind.value);
    const called = option ? [...namesOf(option), row.querySelector("[id^='key:'][id$='.name']").value] : [];
    const [key, help] = [row.id.slice("row:".length), row.querySelector(".help")?.textContent ?? ""];
    const exact = [key.includes(".") ? [key] : [], called, [], others, [name, title]];
    yield { place, exact, loose: [`${name} ${title}`, others.join(" "), place, help], go: () => goTo(row) };
  }
  for (const option of form.querySelectorAll(".kinds option")) {
    const [adding, keys] = [option.closest(".add"), option.dataset.keys.split("|")];
    const place = `${placeOf(option.closest(".group"))} › ${adding.querySelector("button").textContent} › ${option.text}`;
    const go = () => ((option.selected = true), goTo(adding));
    const called = namesOf(option);
    yield { place, exact: [[], [], called, [], [], keys], loose: [called.join(" "), "", "", keys.join(" ")], go };
  }
}

// A whole name ranks before the beginnings of words, and a title before a help text.
function rank({ exact, loose }, words) {
  const whole = exact.findIndex((names) => names.some((name) => plain(name) === words));
  if (whole >= 0) return whole;
  const part = loose.findIndex((text) => words.split(" ").every((word) => ` ${plain(text)}`.includes(` ${word}`)));
  return part < 0 ? Infinity : 10 + part;
}

function offer(words, chosen = 0) {
  const ranked = words ? [...places()].map((one) => ({ ...one, rank: rank(one, words) })) : [];
  found = ranked.filter((one) => one.rank < Infinity).sort((one, other) => one.rank - other.rank).slice(0, MOST_FOUND);
  const lines = found.map(({ place }) => Object.assign(document.createElement("li"), { textContent: place, role: "option" }));
  byId("found").replaceChildren(...lines);
  byId("find").ariaExpanded = found.length > 0;
  mark(chosen);
}

function mark(index) {
  for (const [at, line] of [...byId("found").children].entries()) {
    line.ariaSelected = at === index;
    line.id = at === index ? "best-found" : "";
  }
}

function pick(index) {
  const one = found[index];
  if (!one) return byId("find").value.trim() && tell(say("not-found", { words: byId("find").value }));
  byId("find").value = "";
  offer("");
  one.go();
}

form.addEventListener("input", ({ target }) => target.id === "find" && offer(plain(target.value)));
form.addEventListener("focusin", ({ target }) => target.id === "find" && offer(plain(target.value)));
form.addEventListener("focusout", ({ target }) => target.id === "find" && offer(""));

form.addEventListener("keydown", (event) => {
  if (event.target.id !== "find") return;
  const index = [...byId("found").children].indexOf(byId("best-found"));
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) mark((index + step + found.length) % found.length);
  else if (event.key === "Enter") pick(index);
  else if (event.key === "Escape") offer((event.target.value = ""));
  else return;
  event.preventDefault();
});

form.addEventListener("mousedown", (event) => {
  if (!event.target.matches("#found li")) return;
  event.preventDefault();
  pick([...byId("found").children].indexOf(event.target));
});
