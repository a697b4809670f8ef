// Small aids for every page. The pages work without them.
"use strict";

const MEGABYTE = 1024 * 1024;

// Say that files are too large before they are sent, while the form is still there.
document.addEventListener("change", ({ target }) => {
  if (target.type !== "file") return;
  const most = Number(document.body.dataset.mostBytes);
  const inputs = [...target.form.elements].filter((each) => each.type === "file");
  const size = inputs.flatMap((each) => [...each.files]).reduce((sum, file) => sum + file.size, 0);
  inputs.forEach((each) => each.setCustomValidity(""));
  if (size > most) {
    target.setCustomValidity(`One upload may be at most ${most / MEGABYTE} MB. Send fewer files, or zip each one.`);
    target.reportValidity();
  }
});

// After a second of waiting, a note shows what the workbench is doing and how long it has taken.
// It asks the workbench, because a page is not told when a download has finished.
const showProgress = (() => {
  const FIRST_DELAY = 1000;
  const INTERVAL = 500;
  const note = document.getElementById("progress");
  const [words, seconds] = note.querySelectorAll("span");
  let started = null;

  async function update(wasIdle) {
    const state = await fetch("/progress").then((reply) => reply.json()).catch(() => ({}));
    // The workbench is also idle for a moment between a form and the page that follows it.
    if (!state.busy && wasIdle) {
      note.hidden = true;
      started = null;
      return;
    }
    if (state.busy) {
      const text = state.words || "Working…";
      note.hidden = false;
      if (words.textContent !== text) words.textContent = text; // a screen reader reads out each change
      seconds.textContent = `${Math.round((Date.now() - started) / 1000)} s`;
    }
    setTimeout(update, INTERVAL, !state.busy);
  }

  return () => {
    if (started !== null) return;
    started = Date.now();
    setTimeout(update, FIRST_DELAY, false);
  };
})();
window.addEventListener("beforeunload", showProgress); // any link, button or download

// The calendar beside a date field fills it in. Alt+Down in the field opens it.
const calendarOf = (field) => (field.matches(".dated > :first-child") ? field.nextElementSibling : null);
document.addEventListener("input", ({ target }) => {
  if (!target.matches(".dated > [type=date]")) return;
  const field = target.previousElementSibling;
  field.value = target.value;
  for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind, { bubbles: true }));
});
document.addEventListener("change", ({ target }) => {
  if (target.matches(".dated > [type=date]")) target.previousElementSibling.focus();
});
document.addEventListener("pointerdown", ({ target }) => {
  if (target.matches(".dated > [type=date]")) target.value = target.previousElementSibling.value;
});
document.addEventListener("keydown", (event) => {
  const calendar = event.altKey && event.key === "ArrowDown" && calendarOf(event.target);
  if (!calendar) return;
  event.preventDefault();
  calendar.value = event.target.value;
  calendar.focus();
  calendar.showPicker();
});

document.querySelector("[data-print]")?.addEventListener("click", () => print());

document.documentElement.classList.add("scripted");
