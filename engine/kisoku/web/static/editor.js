// The YAML editor: numbered lines, findings as one types, and a copy of the draft in this browser.
"use strict";

(() => {
  const STORE = "kisoku.draft";
  const PAUSE = 350;
  const text = document.getElementById("text");
  const backdrop = document.getElementById("backdrop");
  const verdict = document.getElementById("verdict");
  let key = text.dataset.key;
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

  function store() {
    try {
      localStorage.setItem(STORE, JSON.stringify({ key, text: text.value }));
    } catch {
      // Storage is full or turned off. The address still holds the draft.
    }
  }

  function stored() {
    try {
      return JSON.parse(localStorage.getItem(STORE));
    } catch {
      return null;
    }
  }

  async function check() {
    const sent = text.value;
    let answer = null;
    try {
      const reply = await fetch("/amend/check", { method: "POST", body: new URLSearchParams({ text: sent }) });
      if (reply.ok) answer = await reply.json();
    } catch {
      // Said below.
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
    key = answer.draft;
    store();
    const address = new URL(location);
    key ? address.searchParams.set("draft", key) : address.searchParams.delete("draft");
    history.replaceState(null, "", address);
    // The form follows the text, so that its next change does not put back an old title or date.
    for (const [name, value] of Object.entries(answer.heading)) {
      const field = document.getElementById(name);
      if (field && value && field.defaultValue !== value) field.value = field.defaultValue = value;
    }
  }

  function edited() {
    // Marks stay while their lines do, so that they don't flicker with each key.
    const sameLines = backdrop.children.length === text.value.split("\n").length;
    if (!sameLines) verdict.querySelector("[data-marks]")?.removeAttribute("data-marks");
    draw(marks());
    store();
    verdict.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(check, PAUSE);
  }

  text.addEventListener("input", edited);

  document.getElementById("clear").addEventListener("click", () => {
    if (!text.value.trim() || confirm("Clear the draft? Download it first if you want to keep it.")) {
      text.value = "";
      edited();
    }
  });

  verdict.addEventListener("click", ({ target }) => {
    const line = Number(target.closest("[data-line]")?.dataset.line);
    if (!line) return;
    const lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    backdrop.children[line - 1]?.scrollIntoView({ block: "nearest" });
  });

  // The browser's copy wins where the server has none, or where it holds typing since the last check.
  const copy = stored();
  const posted = "posted" in text.dataset;
  text.parentElement.classList.add("live");
  if (!posted && copy?.text.trim() && copy.text !== text.value && (!key || copy.key === key)) {
    document.getElementById("restored").hidden = Boolean(key);
    text.value = copy.text;
    edited();
  } else {
    draw(marks());
    if (key) store();
  }
})();
