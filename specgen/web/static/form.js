// Turns what the user does in a form into edits. Nothing here waits for the server before the next key.
"use strict";

const visible = (selector, root = main) => [...root.querySelectorAll(selector)].filter((one) => one.offsetParent && !one.closest("[inert]"));

const fileOf = (element) => element.dataset.file ?? "";
const fieldsBeside = (element) => visible(FIELDS, element.closest("main > section"));

// The tagged path of a field. A line of names goes by the name that it was last given.
function pathOf(element) {
  const path = JSON.parse(element.dataset.path);
  const line = element.closest(".named");
  return line ? path.with(line.dataset.depth, line.dataset.tag) : path;
}

function saveField(field) {
  const action = field.dataset.action ?? "set";
  const line = field.closest(".named");
  if (!field.matches("select") && !isTyped(field)) return;
  if (line && !line.dataset.tag && action !== "rename") return; // The value waits for its name.
  const [path, value] = [pathOf(field), withUnit(field.value, field)];
  if (action === "rename" && !rename(line, field)) return;
  if (!field.matches("select")) field.defaultValue = field.value;
  continueUnit(field);
  save({ action, file: fileOf(field), path, value, seen: field.seen });
  delete field.seen;
  if (action === "rename") line.querySelectorAll(`${FIELDS}:not([data-action])`).forEach((one) => one.value && !path.at(-1) && saveField(one));
}

function rename(line, field) {
  const name = field.value.trim();
  const isTaken = name && [...line.parentElement.children].some((one) => one !== line && one.dataset.tag === name);
  if (isTaken) tell(say("twice", { name }));
  if (isTaken || name === line.dataset.tag) field.value = field.defaultValue;
  else line.dataset.tag = name;
  return isTyped(field);
}

// The empty cells below take a unit that was typed, as they will when the form is back.
function continueUnit(field) {
  const unit = field.dataset.unit && field.value.match(/^[-+−]?\d[\d.,'’\s]*(?:e[-+]?\d+)?\s*([^\d\s.,].*)$/i)?.[1];
  if (!unit) return;
  const line = field.closest(".line");
  const column = line && [...line.querySelectorAll(FIELDS)].indexOf(field);
  const below = line?.nextElementSibling?.matches(".line") && line.nextElementSibling.querySelectorAll(FIELDS)[column];
  for (const cell of below && !below.value ? [field, below] : [field]) {
    cell.dataset.unit = cell.parentElement.querySelector(".unit").textContent = unit.trim();
  }
}

// A table ends in an empty line, also before the server knows of the line above it.
function extend(field) {
  const line = field.closest(".line");
  if (!line || line.nextElementSibling?.matches(".line") || !field.value) return;
  const next = line.cloneNode(true);
  const [list, depth] = [line.closest(".group").id.slice("row:".length), line.dataset.depth];
  const index = [...line.parentElement.querySelectorAll(":scope > .line")].length;
  const tag = line.matches(".named") ? "" : Number(line.dataset.tag) + 1;
  next.dataset.tag = tag;
  for (const one of [next, ...next.querySelectorAll("[id], [data-path]")]) {
    if (one.id && tag !== "") one.id = one.id.replace(`${list}.${index - 1}`, `${list}.${index}`);
    if (one.dataset.path) one.dataset.path = JSON.stringify(JSON.parse(one.dataset.path).with(depth, tag));
    if (one.matches(FIELDS)) one.value = one.defaultValue = "";
  }
  next.querySelector("th")?.replaceChildren(index + 1);
  line.after(next);
}

async function rearrange(button) {
  const [action, group] = [button.dataset.action, button.closest(".group")];
  const saved = save({ action, file: fileOf(button), path: pathOf(button), value: button.parentElement.querySelector(":scope > .kinds")?.value ?? "" });
  if (action === "add") return typeAhead(saved, group);
  if (action !== "remove") return;
  const part = button.closest(".line, .row, .group");
  const next = fieldsBeside(part).find((one) => part.compareDocumentPosition(one) === Node.DOCUMENT_POSITION_FOLLOWING);
  part.inert = true;
  next?.focus({ preventScroll: true });
}

// What the user types before a new card is there is collected, and then entered into its fields.
async function typeAhead(saved, group) {
  const ahead = document.body.appendChild(Object.assign(document.createElement("textarea"), { className: "ahead" }));
  ahead.addEventListener("keydown", (event) => {
    if (!["Tab", "Enter"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    ahead.value += "\t";
  });
  ahead.focus();
  const before = [...group.querySelectorAll(":scope > .card")];
  const place = (group.adding = (group.adding ?? []).filter((one) => one.isConnected).concat(ahead)).length;
  await saved;
  while (running) await turns;
  const card = [...group.querySelectorAll(":scope > .card")].filter((one) => !before.includes(one))[place - 1];
  const [texts, hadFocus] = [ahead.value.split("\t"), document.activeElement === ahead];
  const all = card ? visible(FIELDS, card) : [];
  const fields = all.slice(all.findIndex((field) => !field.value));
  ahead.remove();
  for (const field of fields.slice(0, texts.length)) {
    const text = texts.shift();
    const option = [...(field.options ?? [])].find((one) => one.value && one.text.toLowerCase().startsWith(text.toLowerCase()));
    if (text && field.options && !option) tell(say("lost", { entries: text, reason: "" }));
    else if (text) field.value = option?.value ?? text;
    if (!texts.length && hadFocus) field.focus();
    if (text && (texts.length || !hadFocus || option)) saveField(field);
  }
  if (texts.join("")) tell(say("lost", { entries: texts.join("; "), reason: "" }));
  showStatus();
}

// The edit takes its place among the others at once, and gets the file's name when that is copied.
function takeFiles(files, path, isList) {
  if (files.length > 1 && !isList) return void tell(say("one-file"));
  for (const file of files) {
    const edit = { action: isList ? "add" : "set", path, value: null };
    inTurn("copying", async () => {
      edit.value = await upload(file).catch((error) => {
        waiting = waiting.filter((one) => one !== edit);
        throw error;
      });
    });
    save(edit);
  }
}

main.addEventListener("input", ({ target }) => {
  if (!target.matches(FIELDS)) return;
  target.seen ??= seen[fileOf(target)];
  extend(target);
  showStatus();
});

main.addEventListener("change", ({ target }) => {
  if (!target.dataset.path) return;
  if (target.type === "file") {
    takeFiles([...target.files], pathOf(target));
    target.value = "";
  } else saveField(target);
});

// The browser reports no change of a text that a script has entered.
main.addEventListener("focusout", ({ target }) => {
  if (!target.matches(FIELDS) || target.matches("select")) return;
  saveField(target);
  if (!isTyped(target)) delete target.seen;
});

document.addEventListener("shown", () => typedFields().forEach(extend));

main.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.matches(".more")) button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") !== "true");
  else if (button?.dataset.edits) JSON.parse(button.dataset.edits).forEach(save);
  else if (button?.dataset.path) rearrange(button);
});

// The browser's own undo would change a saved field behind the file's back, so it gets only unsaved typing.
main.addEventListener("beforeinput", (event) => {
  if (event.inputType.startsWith("history") && !(event.target === document.activeElement && isTyped(event.target))) event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  const isOtherField = event.target.matches("input, textarea") && !event.target.matches(FIELDS);
  if (!["z", "y"].includes(key) || byId("confirm").open || isOtherField || isTyped(event.target)) return;
  event.preventDefault();
  byId(key === "y" || event.shiftKey ? "redo" : "undo").click();
});

// As in Excel: Enter goes on, Alt+Enter starts a line, and Escape takes the typing back.
main.addEventListener("keydown", (event) => {
  const field = event.target;
  if (!field.matches(FIELDS) || event.isComposing || event.ctrlKey || event.metaKey) return;
  // Tab passes over the buttons of a row or a card, since the next space or Enter would press them.
  const action = event.altKey && { Delete: "remove", PageUp: "up", PageDown: "down" }[event.key];
  if (action) {
    event.preventDefault();
    if (isTyped(field)) saveField(field);
    field.closest("tr, .card")?.querySelector(`:scope > :is(.end, .title) [data-action=${action}]`)?.click();
  } else if (event.key === "Escape" && !field.matches("select")) {
    field.value = field.defaultValue;
    showStatus();
  } else if (event.key === "Enter" && field.matches("textarea") && (event.altKey || event.shiftKey)) {
    event.preventDefault();
    document.execCommand("insertLineBreak");
  } else if (event.key === "Enter") {
    event.preventDefault();
    const fields = fieldsBeside(field);
    const next = fields[fields.indexOf(field) + 1];
    next ? next.focus() : field.blur();
    next?.select?.();
  }
});

// Several cells of a spreadsheet are read by the server.
main.addEventListener("paste", (event) => {
  const [field, value] = [event.target, event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "")];
  if (!field.closest(".cells") || !/[\t\n]/.test(value)) return;
  event.preventDefault();
  field.value = field.defaultValue;
  save({ action: "paste", file: fileOf(field), path: pathOf(field), value });
});

// A file that is dropped anywhere else would make the browser leave the page.
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length || event.defaultPrevented) return;
  event.preventDefault();
  const field = event.target.closest(".row")?.querySelector("input[type=file]");
  const target = field ?? event.target.closest("[data-drop]");
  if (!target) return tell(say("where-to-drop"));
  takeFiles(files, JSON.parse(target.dataset.drop ?? target.dataset.path), target.matches(".cards"));
});
