// Sends the edits in the order in which they were made, and follows the project file.
"use strict";

const form = byId("form");
const FIELDS = ":is(input, select, textarea)[data-path]:not([type=file], .shape)";
const POLL_MS = 700;
const page = crypto.randomUUID();
let shown = {}; // the last view: its stamp of all inputs, and the state of the buttons
let seen = 0; // the version of the file that the form shows
let waiting = []; // the edits that the server has not confirmed
let [editCount, running, turns] = [0, 0, Promise.resolve()];
let trouble = null; // the line of the notice that says why nothing can be saved

const typedFields = () => [...form.querySelectorAll(FIELDS)].filter(isTyped);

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

// While edits wait, the form is ahead of the view, and stays as it is.
function show(view) {
  const { form: fields, ...parts } = view.parts;
  const typed = typedFields();
  shown = view;
  for (const [id, html] of Object.entries(parts)) update(byId(id), html);
  if (!waiting.length) {
    update(form, fields);
    seen = view.version;
    [byId("undo").disabled, byId("redo").disabled] = [!view.canUndo, !view.canRedo];
    for (const field of typed) if (!field.isConnected) saveField(field); // The server then says what became of it.
  }
  if (view.name) document.title = byId("name").textContent = view.name;
  if (!byId("issue").ariaDisabled) byId("issue").textContent = view.issue;
  byId("results").classList.toggle("outdated", !view.name);
  document.dispatchEvent(new Event("shown"));
}

function save(edit) {
  waiting.push(Object.assign(edit, { seen: edit.seen ?? seen, number: ++editCount }));
  byId(edit.action === "undo" ? "redo" : "undo").disabled = false;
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
  return (await ask("upload", { name: file.name, ...query }, file)).name;
}

for (const action of ["undo", "redo"]) byId(action).addEventListener("click", () => save({ action }));
addEventListener("beforeunload", (event) => (running || waiting.length || typedFields().length) && event.preventDefault());

// While the user types, the form stays as it is.
async function follow() {
  const isIdle = () => !running && !waiting.length && !document.hidden && !isTyped(document.activeElement);
  try {
    if (waiting.length && !running) await inTurn("", sendWaiting);
    else if (isIdle()) {
      const { stamp } = await ask("stamp");
      if (!waiting.length) showTrouble(null);
      if (stamp !== shown.stamp && isIdle()) await inTurn("reading", async () => show(await ask("view")));
    }
  } catch (error) {
    showTrouble(error);
  }
  setTimeout(follow, POLL_MS);
}

addEventListener("DOMContentLoaded", () => inTurn("", async () => show(await ask("view"))).then(follow));
