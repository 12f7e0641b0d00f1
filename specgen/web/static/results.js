// The tabs beside the form, the downloads, issuing and bids. A tab is brought up to date only while it is looked at.
"use strict";

const tabs = [...document.querySelectorAll("[role=tab]")];
const filledFor = {}; // by tab, the inputs that it shows
let [current, paper, isFilling] = ["design", "specification", false];

function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

async function fill() {
  const [name, wanted] = [current, `${shown.stamp} ${current === "pages" ? paper : ""}`];
  const panel = byId(name);
  if (name === "design" || (!shown.name && panel.matches(".needs-study")) || isFilling || filledFor[name] === wanted) return;
  [isFilling, filledFor[name]] = [true, wanted];
  panel.setAttribute("aria-busy", "true");
  // The server draws one chart at a time, so those in sight come first, even before the list of them.
  const charts = [...panel.querySelectorAll("[data-chart]")].filter(isInSight);
  for (const chart of charts) {
    Object.assign(chart, { loading: "eager", src: chart.src.replace(/stamp=\w+/, `stamp=${shown.stamp}`) });
  }
  await Promise.allSettled(charts.map((chart) => chart.decode()));
  if (charts.length) panel.removeAttribute("aria-busy");
  const answer = await ask(name, { paper }).catch((error) => (error.html ? error : void tell(error.message)));
  if (answer) update(panel, answer.html);
  panel.removeAttribute("aria-busy");
  isFilling = false;
  fill();
}

function openTab(tab, html) {
  current = tab.getAttribute("aria-controls");
  if (html) update(byId(current), html);
  if (byId(current).matches(".reads-files")) filledFor[current] = html && `${shown.stamp} `;
  for (const one of tabs) {
    one.setAttribute("aria-selected", one === tab);
    byId(one.getAttribute("aria-controls")).hidden = one !== tab;
  }
  fill();
}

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
  const answer = await ask("issue", { stamp: shown.stamp }, {}).catch((error) => {
    if (!error.html) throw error;
    return error;
  });
  // Faults of the project itself stand above the tabs already.
  shown.name ? openTab(byId("tab-revisions"), answer.html) : tell(answer.message);
}

// Runs work that changes the files of a tab, and then fills that tab anew.
function changeFiles(name, work) {
  return inTurn("copying", () => work().finally(() => openTab(byId(`tab-${name}`))));
}

// A tab takes files with <input type="file" data-upload="WORD">, and `upload` gets that word in its address.
function takeIntoTab(name, files) {
  return changeFiles(name, async () => {
    const field = () => byId(name).querySelector("[data-upload]");
    if (!field()) update(byId(name), (await ask(name, { paper })).html);
    if (!field()) throw new Error(say("where-to-drop"));
    const query = { [field().dataset.upload]: "" };
    for (const file of files) await upload(file, query);
  });
}

document.addEventListener("shown", fill);

// A button with data-download or data-post calls that address. Its other data go along in the address.
document.addEventListener("click", ({ target }) => {
  const { download: route, post, ...query } = target.dataset ?? {};
  if (tabs.includes(target)) openTab(target);
  else if (route) withButton(target, "writing", () => download(route, query));
  else if (target.id === "issue") withButton(target, "issuing", issue);
  else if (post) changeFiles(current, () => ask(post, query, {})).then(() => byId(`tab-${current}`).focus());
});

document.addEventListener("keydown", ({ target, key }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!step || !tabs.includes(target)) return;
  const next = tabs.at((tabs.indexOf(target) + step) % tabs.length);
  next.focus();
  openTab(next);
});

byId("pages").addEventListener("change", ({ target }) => {
  paper = target.value;
  fill();
});

byId("results").addEventListener("change", ({ target }) => {
  if (target.dataset.upload) takeIntoTab(current, [...target.files]).then(() => (target.value = ""));
});

byId("results").addEventListener("drop", (event) => {
  const name = tabs.includes(event.target) ? event.target.getAttribute("aria-controls") : current;
  if (!byId(name).matches(".reads-files")) return;
  event.preventDefault();
  takeIntoTab(name, [...event.dataTransfer.files]);
});
