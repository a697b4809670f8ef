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

// A year of files takes a while, so show that the question was heard.
document.addEventListener("submit", ({ target }) => target.querySelector(".working")?.removeAttribute("hidden"));
window.addEventListener("pageshow", () => {
  document.querySelectorAll(".working").forEach((note) => (note.hidden = true));
});

// An adopted draft is finished with, so the Amend page should not bring it back.
const adopted = document.querySelector("[data-adopted]")?.dataset.adopted;
if (adopted && JSON.parse(localStorage.getItem("kisoku.draft"))?.key === adopted) {
  localStorage.removeItem("kisoku.draft");
}
