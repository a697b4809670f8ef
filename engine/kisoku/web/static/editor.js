// The YAML editor: numbered lines, and findings that follow the typing.
"use strict";

(() => {
  const PAUSE = 350;
  const text = document.getElementById("text");
  const backdrop = document.getElementById("backdrop");
  const verdict = document.getElementById("verdict");
  let timer;

  function draw(marks) {
    const rows = text.value.split("\n").map((line, index) => {
      const row = document.createElement("div");
      row.textContent = line || " ";
      const mark = marks.find((each) => each.line === index + 1 && each.severity === "error")
        ?? marks.find((each) => each.line === index + 1);
      if (mark) {
        row.className = `at-${mark.severity}`;
        row.append(Object.assign(document.createElement("span"), { textContent: mark.message }));
      }
      return row;
    });
    backdrop.replaceChildren(...rows);
  }

  const marks = () => JSON.parse(verdict.querySelector("[data-marks]")?.dataset.marks ?? "[]");

  async function check() {
    const sent = text.value;
    let answer = null;
    showProgress();
    try {
      const reply = await fetch(text.form.dataset.check, { method: "POST", body: new URLSearchParams({ text: sent }) });
      if (reply.ok) answer = await reply.json();
    } catch {
      // The missing answer is reported below.
    }
    if (sent !== text.value) return; // a later check is on its way
    verdict.removeAttribute("aria-busy");
    if (!answer) {
      verdict.replaceChildren(document.getElementById("unchecked").content.cloneNode(true));
      draw([]);
      return;
    }
    verdict.innerHTML = answer.verdict; // escaped by the server
    draw(marks());
  }

  function edited() {
    // Marks stay while their lines do, so that they don't flicker with each key.
    const sameLines = backdrop.children.length === text.value.split("\n").length;
    if (!sameLines) verdict.querySelector("[data-marks]")?.removeAttribute("data-marks");
    draw(marks());
    verdict.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE);
  }

  text.addEventListener("input", edited);

  verdict.addEventListener("click", ({ target }) => {
    const line = Number(target.closest("[data-line]")?.dataset.line);
    if (!line) return;
    const lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    backdrop.children[line - 1]?.scrollIntoView({ block: "nearest" });
  });

  text.parentElement.classList.add("live");
  draw(marks());
})();
