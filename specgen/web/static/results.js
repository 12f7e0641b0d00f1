// The tabs beside the form, and their buttons. A tab is brought up to date only while it is looked at.
"use strict";

const tabs = [...document.querySelectorAll("[role=tab]")];
const filledFor = {}; // by tab, the inputs that it shows
const choices = { pages: { paper: "specification" } }; // by tab, what the user has chosen to see in it
let [current, fills] = ["design", Promise.resolve()];

const readsFiles = (name) => byId(name).matches(".reads-files");
const inputsOf = (name) => JSON.stringify([shown.stamp, choices[name], readsFiles(name) && [shown.files, editCount]]);

// From a change until its result is there, a tab says that it is out of date.
function markStale() {
  if (readsFiles(current)) byId(current).dataset.stale = "";
}

function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

// The promise is kept once the open tab shows the files as they are, unless further edits wait.
const fill = () => (fills = fills.then(fillNow));

async function fillNow() {
  const [name, wanted, edits, panel] = [current, inputsOf(current), editCount, byId(current)];
  if (name === "design" || !shown.stamp || (!shown.name && panel.matches(".needs-study"))) return;
  if (readsFiles(name) && waiting.length) return;
  if (filledFor[name] === wanted) return void delete panel.dataset.stale;
  markStale();
  panel.setAttribute("aria-busy", "true");
  // The server draws one chart at a time, so those in sight come first, even before the list of them.
  const charts = [...panel.querySelectorAll("[data-chart]")].filter(isInSight);
  for (const chart of charts) {
    Object.assign(chart, { loading: "eager", src: chart.src.replace(/stamp=\w+/, `stamp=${shown.stamp}`) });
  }
  await Promise.allSettled(charts.map((chart) => chart.decode()));
  if (charts.length) panel.removeAttribute("aria-busy");
  const answer = await ask(name, choices[name]).catch((error) => (error.html ? error : void tell(error.message)));
  panel.removeAttribute("aria-busy");
  // An answer that an edit has overtaken would put the old values back into the fields.
  if (!answer || (readsFiles(name) && (edits !== editCount || name !== current))) return;
  updateFields(panel, answer.html);
  Object.assign(seen, answer.versions);
  filledFor[name] = wanted;
  if (wanted === inputsOf(name)) delete panel.dataset.stale;
}

function openTab(name) {
  // A field may stand on several tabs, so only the open one keeps its fields.
  if (name !== current && readsFiles(current)) {
    typedFields().filter((field) => byId(current).contains(field)).forEach(saveField);
    byId(current).replaceChildren();
    delete filledFor[current];
  }
  if (name !== current) byId("faults").parentElement.scrollTop = 0;
  current = name;
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab.id === `tab-${name}`);
    byId(tab.getAttribute("aria-controls")).hidden = tab.id !== `tab-${name}`;
  }
  return fill();
}

const choose = (name, chosen) => (choices[name] = { ...choices[name], ...chosen });

// Asks before a step that is kept for good. `label` is that of the button which takes it.
function isConfirmed(text, label) {
  [byId("to-confirm").textContent, byId("confirmed").textContent] = [text, label];
  byId("confirm").returnValue = "";
  byId("confirm").showModal();
  return new Promise((resolve) => (byId("confirm").onclose = () => resolve(byId("confirm").returnValue === "confirmed")));
}
for (const id of ["cancel", "confirmed"]) byId(id).addEventListener("click", () => byId("confirm").close(id));

// Runs a button's long work once all entries are saved.
async function withButton(button, word, work) {
  if (button.ariaDisabled === "true") return;
  const label = button.textContent;
  [button.ariaDisabled, button.textContent] = ["true", say(word)];
  await allSaved().then(work).catch((error) => tell(error.message));
  [button.ariaDisabled, button.textContent] = [null, button.id === "issue" ? shown.issue : label];
}

async function download(name, query) {
  const response = await send(name, query);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = response.headers.get("Content-Disposition").match(/filename="?([^";]+)/)[1];
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function issue() {
  const { stamp, confirmIssue, issue: label } = shown;
  if (!(await isConfirmed(confirmIssue, label))) return;
  const answer = await ask("issue", { stamp }, {}).catch((error) => {
    if (!error.html) throw error;
    return error;
  });
  // Faults of the project itself stand above the tabs already.
  if (!shown.name) return void tell(answer.message);
  await inTurn("reading", refresh);
  await openTab("revisions");
  update(byId("revisions"), answer.html);
}

// Runs work that changes the files of a tab, and then fills the tab anew.
function changeFiles(word, work) {
  markStale();
  return inTurn(word, () => work().finally(() => refresh().then(fill)));
}

async function post(route, query) {
  const name = current;
  await changeFiles("writing", async () => {
    const answer = await ask(route, query, {});
    choose(name, answer.choices);
    for (const text of answer.notices ?? []) tell(text);
  });
  if (document.activeElement === document.body) byId(`tab-${current}`).focus();
}

// The question and the data are those of the button once every entry has had its effect on the tab.
async function postConfirmed(button) {
  await allSaved().then(fill);
  const { post: route, confirm, ...query } = button.dataset;
  if (!button.isConnected || button.disabled || byId("confirm").open) return;
  if (await isConfirmed(confirm, button.textContent)) await post(route, query);
}

function takeIntoTab(name, files) {
  const { tray } = byId(name).dataset;
  if (!tray) return void tell(say("where-to-drop"));
  delete choices[name]?.open;
  const taken = changeFiles("copying", async () => {
    for (const file of files) await upload(file, { tray }).catch((error) => tell(error.message));
  });
  if (name !== current) openTab(name);
  return taken;
}

document.addEventListener("shown", fill);

// A button with data-download or data-post calls that address. Its other data go along in the address.
// One with data-tab opens that tab, and one with data-choose changes what its own tab shows.
document.addEventListener("click", ({ target }) => {
  const { download: route, post: posted, ...query } = target.dataset ?? {};
  if (tabs.includes(target)) openTab(target.getAttribute("aria-controls"));
  else if (query.tab) openTab(query.tab);
  else if (query.choose) choose(current, JSON.parse(query.choose)), fill();
  else if (route) withButton(target, "writing", () => download(route, query));
  else if (target.id === "issue") withButton(target, "issuing", issue);
  else if (query.confirm) postConfirmed(target).catch((error) => tell(error.message));
  else if (posted) post(posted, query);
});

// A form with data-send posts its fields.
document.addEventListener("submit", (event) => {
  event.preventDefault();
  post(event.target.dataset.send, Object.fromEntries(new FormData(event.target)));
  event.target.reset();
});

document.addEventListener("keydown", ({ target, key }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!step || !tabs.includes(target)) return;
  const next = tabs.at((tabs.indexOf(target) + step) % tabs.length);
  next.focus();
  openTab(next.getAttribute("aria-controls"));
});

byId("results").addEventListener("change", ({ target }) => {
  if (target.dataset.choice) choose(current, { [target.dataset.choice]: target.value }), fill();
  if (!target.matches("[data-upload]")) return;
  takeIntoTab(current, [...target.files]);
  target.value = "";
});

byId("results").addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  takeIntoTab(tabs.includes(event.target) ? event.target.getAttribute("aria-controls") : current, [...event.dataTransfer.files]);
});
