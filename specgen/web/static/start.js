// Starts a project, and then opens it.
"use strict";

function onSubmit(form, given) {
  byId(form).addEventListener("submit", (event) => {
    event.preventDefault();
    ask("start", {}, given()).then(() => location.reload(), (error) => tell(error.message));
  });
}

// The fields of the other way to give the head are neither shown nor required.
function showWay() {
  for (const set of document.querySelectorAll("fieldset")) set.hidden = set.disabled = !byId(set.dataset.way).checked;
}
byId("new").addEventListener("change", showWay);
showWay();

const entries = () => [...byId("new").querySelectorAll("[data-key]:enabled")].map((field) => [field.dataset.key, withUnit(field.value, field)]);
onSubmit("new", () => ({ entries: Object.fromEntries(entries()) }));
onSubmit("copy", () => ({ example: byId("example").value }));
