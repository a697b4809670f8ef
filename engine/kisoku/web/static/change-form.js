// The form that changes a rule: choosing without leaving the page, table rows, and surviving a reload.
"use strict";

(() => {
  const STORE = "kisoku.form";
  const byId = (id) => document.getElementById(id);
  const fields = () => [...byId("change").querySelectorAll("input, select, textarea")];
  const rows = () => [...byId("change").querySelectorAll("tbody.editable > tr")];
  let latest = 0;

  async function choose(changed) {
    const address = new URL("/amend", location);
    const draft = new URL(location).searchParams.get("draft");
    if (draft) address.searchParams.set("draft", draft);
    address.searchParams.set("owner", byId("owner").value);
    if (changed === "rule") address.searchParams.set("rule", byId("rule").value);
    const turn = ++latest;
    const page = await fetch(address).then((reply) => reply.text(), () => "");
    if (turn !== latest) return;
    const fresh = new DOMParser().parseFromString(page, "text/html");
    if (!fresh.getElementById("change")) return location.assign(address); // that page says what is wrong
    // A second rule is usually changed under the same citation, date and title.
    const kept = ["cite", "effective", "title"].map((id) => [id, byId(id)?.value]);
    if (changed === "owner") byId("rule").replaceWith(fresh.getElementById("rule"));
    byId("change").replaceWith(fresh.getElementById("change"));
    for (const [id, value] of kept) if (value && byId(id) && !byId(id).value) byId(id).value = value;
    sessionStorage.removeItem(STORE);
    // The editor may have given the draft a new key meanwhile.
    const key = new URL(location).searchParams.get("draft");
    if (key) address.searchParams.set("draft", key);
    history.replaceState(null, "", address);
  }

  function addAfter(row) {
    const added = row.cloneNode(true);
    added.querySelectorAll("input, textarea").forEach((field) => (field.value = ""));
    row.after(added);
    return added;
  }

  function store() {
    byId("pending").hidden = false;
    sessionStorage.setItem(STORE, JSON.stringify({
      path: byId("path")?.value, rows: rows().length, values: fields().map((field) => field.value),
    }));
  }

  function restore() {
    const copy = JSON.parse(sessionStorage.getItem(STORE));
    if (!copy?.path || copy.path !== byId("path")?.value || !copy.rows !== !rows().length) return;
    while (rows().length < copy.rows) addAfter(rows().at(-1));
    rows().slice(copy.rows).forEach((row) => row.remove());
    fields().forEach((field, index) => (field.value = copy.values[index] ?? field.value));
    byId("pending").hidden = false;
  }

  const form = byId("amend");
  form.addEventListener("change", ({ target }) => {
    if (target.id === "owner" || target.id === "rule") choose(target.id);
    if (target.id === "file") form.requestSubmit(byId("open"));
  });
  form.addEventListener("input", ({ target }) => target.closest("#change") && store());
  form.addEventListener("submit", ({ submitter }) => {
    if (submitter?.closest("#change")) sessionStorage.removeItem(STORE);
  });
  form.addEventListener("click", ({ target }) => {
    const order = target.dataset.row;
    if (!order) return;
    const row = target.closest("tr");
    if (order === "add") {
      addAfter(row).querySelector("input, textarea").focus();
    } else {
      const next = row.nextElementSibling ?? row.previousElementSibling ?? addAfter(row);
      row.remove();
      next.querySelector("input, textarea").focus();
    }
    store();
  });
  // Enter in a field means this form's button, not the first button on the page.
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing && event.target.matches("#change input")) {
      event.preventDefault();
      form.requestSubmit(byId("put"));
    }
  });

  form.classList.add("scripted");
  restore();
})();
