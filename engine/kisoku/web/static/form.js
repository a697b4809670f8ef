// Updates a drafting form to match what is chosen in it, without leaving the page.
"use strict";

(() => {
  const { form, fields, keep, waits } = keeper;
  const WHOLE_DATE = /^\d{4}-\d\d-\d\d$/;
  let refreshing = null;

  // The server draws the form again. Its parts replace those here, except the one that is being used.
  async function refresh(chooser, button) {
    const body = fields(button);
    form.querySelector("#details").inert = true;
    showProgress();
    const page = await fetch(form.getAttribute("action"), { method: "POST", body }).then((reply) => reply.text(), () => "");
    const fresh = new DOMParser().parseFromString(page, "text/html");
    form.querySelector("#details").inert = false;
    if (!fresh.getElementById("details")) return keep(); // which says so if the workbench has stopped
    const focused = document.activeElement?.id;
    for (const part of form.querySelectorAll("[data-part]")) {
      if (!part.contains(chooser)) part.replaceWith(fresh.getElementById(part.id));
    }
    const fault = chooser && fresh.getElementById(`${chooser.id}-note`);
    if (chooser) document.getElementById(`${chooser.id}-note`)?.remove();
    if (fault) chooser.closest(".field").append(fault);
    if (chooser) chooser.ariaInvalid = fault ? "true" : null;
    const next = button && (form.querySelector("#details [autofocus]") ?? form.querySelector("#details :is(input:not([type]), textarea)"));
    (next || document.getElementById(focused))?.focus();
    keep();
  }

  function queue(chooser, button) {
    const mine = (refreshing ?? Promise.resolve()).then(() => refresh(chooser, button?.isConnected ? button : undefined));
    refreshing = mine;
    mine.finally(() => refreshing === mine && (refreshing = null));
  }

  waits.push(() => refreshing);

  function chosen(chooser) {
    if (chooser.dataset.shown === chooser.value) return;
    chooser.dataset.shown = chooser.value;
    queue(chooser);
  }

  function followEdges() {
    for (const cell of form.querySelectorAll("[data-follows]")) {
      const above = cell.parentElement.previousElementSibling;
      const includes = above.querySelector("[name=high_edge]").value === "up_to";
      const edge = includes ? cell.dataset.above : "from";
      cell.textContent = cell.dataset.follows === "edge" ? edge : above.querySelector("[name=high]").value || "…";
    }
  }

  form.addEventListener("change", ({ target }) => "chooser" in target.dataset && chosen(target));
  form.addEventListener("input", ({ target }) => {
    if ("chooser" in target.dataset && WHOLE_DATE.test(target.value)) chosen(target);
    if (target.name && !target.name.startsWith("why:")) document.getElementById("pending")?.removeAttribute("hidden");
    followEdges();
  });

  form.addEventListener("click", (event) => {
    const { target } = event;
    if (target.matches("button[value^='rows:']")) {
      event.preventDefault();
      queue(null, target);
    } else if (target.dataset.tickAll) {
      form.querySelectorAll(`[name=${target.dataset.tickAll}]`).forEach((box) => (box.checked = true));
      keep();
    }
  });

  // Enter looks up a day or a clause that was typed. In the reason for a warning, it accepts that warning.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input:is([data-enter], [data-chooser])")) return;
    event.preventDefault();
    if (!event.target.dataset.enter) return chosen(event.target);
    form.requestSubmit(form.querySelector(`button[value="${event.target.dataset.enter}"]`));
  });
})();
