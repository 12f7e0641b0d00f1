// Sends the edits in the order in which they were made, and follows the project file.
"use strict";

const form = byId("form");
const main = document.querySelector("main"); // The tabs have fields too.
const FIELDS = ":is(input, select, textarea)[data-path]:not([type=file], .shape)";
const POLL_MS = 700;
const page = crypto.randomUUID();
let shown = {}; // the last view: its stamp of all inputs, and the state of the buttons
const seen = { "": 0 }; // by file, the version that its fields show; the project file has no name
let waiting = []; // the edits that the server has not confirmed
let [editCount, running, turns] = [0, 0, Promise.resolve()];
let trouble = null; // the line of the notice that says why nothing can be saved

const typedFields = () => [...main.querySelectorAll(FIELDS)].filter(isTyped);

function showStatus(work) {
  const state = running ? "busy" : waiting.length || typedFields().length ? "unsaved" : "saved";
  byId("status").dataset.state = state;
  if (state !== "busy" || work) byId("status").textContent = say(state === "busy" ? work : state);
}

// Runs work after all that was asked for before it. `status` names the word that is shown meanwhile.
function inTurn(status, work) {
  running += 1;
  showStatus(status);
  turns = turns.then(async () => {
    await work().catch((error) => tell(error.message));
    running -= 1;
    showStatus();
  });
  return turns;
}

// Waits for the server, and fails unless the file then holds every entry.
async function allSaved() {
  while (running) await turns;
  if (waiting.length) throw new Error(say("unsaved"));
}

// Updates a part that has fields. Typing whose field is gone is sent, and the server says what became of it.
function updateFields(element, html) {
  const typed = typedFields();
  update(element, html);
  for (const field of typed) if (!field.isConnected) saveField(field);
}

// While edits wait, the form is ahead of the view, and stays as it is.
function show(view) {
  const { form: fields, ...parts } = view.parts;
  shown = view;
  for (const [id, html] of Object.entries(parts)) update(byId(id), html);
  if (!waiting.length) {
    updateFields(form, fields);
    seen[""] = view.version;
    [byId("undo").disabled, byId("redo").disabled] = [!view.canUndo, !view.canRedo];
  }
  if (view.name) document.title = byId("name").textContent = view.name;
  if (!byId("issue").ariaDisabled) byId("issue").textContent = view.issue;
  byId("results").classList.toggle("outdated", !view.name);
  document.dispatchEvent(new Event("shown"));
}

function save(edit) {
  waiting.push(Object.assign(edit, { seen: edit.seen ?? seen[edit.file ?? ""], number: ++editCount }));
  byId(edit.action === "undo" ? "redo" : "undo").disabled = false;
  markStale();
  return inTurn("saving", sendWaiting);
}

// If the file cannot be written now, the edits wait, and `follow` tries again.
async function sendWaiting() {
  const copying = waiting.findIndex((edit) => edit.value === null);
  const edits = waiting.slice(0, copying < 0 ? undefined : copying);
  if (!edits.length) return;
  const view = await ask("edit", {}, { page, edits }).catch((error) => {
    if ([400, 413, 500].includes(error.status)) {
      waiting.splice(0, edits.length);
      tell(say("lost", { entries: edits.map((edit) => edit.value ?? "").join("; ").slice(0, 300), reason: error.message }));
      return ask("view");
    }
    if (error.status !== 409) showTrouble(error);
  });
  if (!view) return;
  showTrouble(null);
  waiting = waiting.filter((edit) => !edits.includes(edit));
  for (const text of view.notices ?? []) tell(text);
  for (const { number, text, answers } of view.questions ?? []) {
    const edit = edits.find((one) => one.number === number);
    tell(text, answers.map((label, answer) => [label, () => save({ ...edit, answer })]));
  }
  show(view);
  const undone = (view.undoneIn ?? []).filter(Boolean);
  if (!undone.length && !edits.some((edit) => edit.file)) return;
  await fill(); // "Saved" holds for the fields of a tab too.
  const shows = (file) => [...main.querySelectorAll("[data-file]")].some((one) => one.dataset.file === file);
  for (const file of undone) if (!shows(file)) tell(say("undone", { file }));
}

function showTrouble(error) {
  const text = error && (waiting.length ? say("waiting", { reason: error.message }) : error.message);
  if (trouble?.isConnected && trouble.textContent === text) return;
  trouble?.remove();
  trouble = text && tell(text);
}

async function upload(file, query = {}) {
  const limit = document.querySelector("header").dataset.limit;
  if (file.size >= limit * 1e6) throw new Error(say("large", { name: file.name, size: limit }));
  const { name, notices } = await ask("upload", { name: file.name, ...query }, file);
  for (const text of notices ?? []) tell(text);
  return name;
}

for (const action of ["undo", "redo"]) byId(action).addEventListener("click", () => save({ action }));
addEventListener("beforeunload", (event) => (running || waiting.length || typedFields().length) && event.preventDefault());

async function refresh() {
  markStale();
  show(await ask("view"));
}

// While the user types, the form stays as it is.
async function follow() {
  const isIdle = () => !running && !waiting.length && !document.hidden && !isTyped(document.activeElement);
  try {
    if (waiting.length && !running) await inTurn("", sendWaiting);
    else if (isIdle()) {
      const { stamp, files } = await ask("stamp");
      if (!waiting.length) showTrouble(null);
      if ((stamp !== shown.stamp || files !== shown.files) && isIdle()) await inTurn("reading", refresh);
    }
  } catch (error) {
    showTrouble(error);
  }
  setTimeout(follow, POLL_MS);
}

addEventListener("DOMContentLoaded", () => inTurn("", refresh).then(follow));
