// What every script of the page uses: asking the server, telling the user, and updating in place.
"use strict";

const token = new URLSearchParams(location.search).get("token");
const lang = document.documentElement.lang;
const byId = (id) => document.getElementById(id);

// A text of words.html, in the language of the page.
const say = (name, values = {}) => byId(`word:${name}`).textContent.replace(/\{(\w+)\}/g, (_all, key) => values[key]);

// With a body it is a POST: a file as it is, and anything else as JSON. An error has the answer's `status`.
async function send(name, query = {}, body = undefined) {
  const post = { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`/${name}?${new URLSearchParams({ ...query, token, lang })}`, body ? post : {}).catch(() => {
    throw new Error(say("offline"));
  });
  if (response.ok) return response;
  const isJson = response.headers.get("Content-Type") === "application/json";
  const answer = isJson ? await response.json() : { message: await response.text() };
  throw Object.assign(new Error(answer.message), { html: answer.html, status: response.status });
}

const ask = async (...request) => (await send(...request)).json();

// Adds a line to the notice, where it stays until the user closes that. Each answer is a label and its work.
function tell(text, answers = []) {
  const lines = byId("notices");
  if (!answers.length && lines.lastChild?.textContent === text) return lines.lastChild;
  const line = lines.appendChild(Object.assign(document.createElement("p"), { textContent: text }));
  for (const [textContent, work] of answers) {
    const button = line.appendChild(Object.assign(document.createElement("button"), { textContent }));
    button.addEventListener("click", () => (line.remove(), work()));
  }
  line.scrollIntoView({ block: "nearest" });
  return line;
}
byId("close").addEventListener("click", () => byId("notices").replaceChildren());

byId("language").addEventListener("change", async ({ target }) => {
  await window.allSaved?.().catch(() => {}); // If entries still wait, the browser asks before it leaves.
  location.search = new URLSearchParams({ token, lang: target.value });
});

// A number alone takes the unit that stands beside its field.
function withUnit(text, field) {
  const isNumber = /^[-+−]?[\d.,'’\s]*\d(e[-+]?\d+)?$/i.test(text.trim());
  return isNumber && field.dataset.unit ? `${text.trim()} ${field.dataset.unit}` : text;
}

// Whether a field holds typing that has not been sent. An update leaves that alone.
const isTyped = (field) => field.matches("input:not([type=file]), textarea") && field.value !== field.defaultValue;

// Makes an element hold this HTML, and keeps the focus, the scrolling and the pictures that are unchanged.
function update(element, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  updateChildren(element, template.content);
}

// An id holds the positions of list items, which change. An item is known by its tag instead.
// So is a line of names, whose two fields are then told apart by their order.
function identity(node) {
  if (node.dataset?.tag !== undefined) return node.dataset.tag;
  return node.id && !node.matches(".named > * > *, .named > * > .entry > *") ? node.id.replace(/\.\d+(?=\.|$)/g, ".*") : undefined;
}

function updateChildren(old, wanted) {
  const named = new Map([...old.children].map((child) => [identity(child), child]));
  const names = new Set([...wanted.children].map(identity));
  for (const [name, child] of named) if (name !== undefined && !names.has(name)) child.remove();
  let at = old.firstChild;
  for (const node of [...wanted.childNodes]) {
    const name = identity(node);
    const twin = name === undefined ? at : named.get(name);
    if (twin?.nodeName !== node.nodeName || identity(twin) !== name) {
      old.insertBefore(node, at);
      continue;
    }
    named.delete(name);
    // Moving an element takes the focus from it, so the others move around it.
    if (twin.contains(document.activeElement)) while (at !== twin) [at] = [at.nextSibling, at.remove()];
    if (at === twin) at = twin.nextSibling;
    else old.insertBefore(twin, at);
    updateNode(twin, node);
  }
  while (at) [at] = [at.nextSibling, at.remove()];
}

function updateNode(old, wanted) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.data !== wanted.data) old.data = wanted.data;
    return;
  }
  if (old.matches("#find, #found")) return;
  if (old.matches(".more")) wanted.setAttribute("aria-expanded", old.getAttribute("aria-expanded"));
  const [isField, value, typed] = [old.matches("[data-path]:is(input:not([type=file]), select, textarea)"), wanted.value, old.value];
  const [wasTyped, hasFocus] = [isField && isTyped(old), old === document.activeElement];
  for (const { name } of [...old.attributes]) if (!wanted.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of wanted.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  updateChildren(old, wanted);
  if (!isField || wasTyped) return;
  if (hasFocus && typed !== value && typed.trim() === value) {
    old.value = old.defaultValue = typed; // The user may go on after that space.
  } else if (typed !== value || old.value !== value) {
    old.value = value;
    if (hasFocus) old.select?.();
  }
}
