// Sends a form's fields to the workbench as they are typed, so that a reload or a restart loses nothing.
// The browser holds a copy only until the workbench has it.
"use strict";

const keeper = (() => {
  const form = document.querySelector("form[data-keep]");
  if (!form) return null;
  const address = form.dataset.keep;
  const STORE = `kisoku.typed ${address}`;
  const RETRY = 3000;
  const waits = []; // what must finish before the form is sent
  let unsent = null;
  let sending = null;

  function stored(body) {
    try {
      if (body === undefined) return localStorage.getItem(STORE);
      body === null ? localStorage.removeItem(STORE) : localStorage.setItem(STORE, body);
    } catch {
      // Storage is full or turned off. The workbench still gets the fields.
    }
    return null;
  }

  const fields = (submitter) => new URLSearchParams(new FormData(form, submitter));

  async function send() {
    while (unsent !== null) {
      const body = unsent;
      const to = `/typed?${new URLSearchParams({ address })}`;
      const reply = await fetch(to, { method: "POST", body: new URLSearchParams(body) }).catch(() => null);
      form.querySelector(".stopped").hidden = Boolean(reply);
      if (!reply) return setTimeout(flush, RETRY);
      if (body === unsent) stored((unsent = null));
    }
  }

  const flush = () => (sending ??= send().finally(() => (sending = null)));

  function keep() {
    stored((unsent = fields().toString()));
    flush();
  }

  form.addEventListener("input", ({ target }) => target.name && keep());

  // Typing that is still being sent must arrive first. Otherwise it would be saved again after the form is done.
  form.addEventListener("submit", async (event) => {
    if (event.defaultPrevented || (unsent === null && !waits.some((wait) => wait()))) return;
    event.preventDefault();
    showProgress();
    const { name, value } = event.submitter ?? {};
    for (const wait of waits) await wait();
    await flush();
    const button = [...form.elements].find((each) => each.type === "submit" && each.name === name && each.value === value);
    if (unsent === null) setTimeout(() => form.requestSubmit(button));
  });

  // A new draft's key goes in the address, so that a reload finds this tab's own form.
  history.replaceState(null, "", address + location.hash);
  if ((unsent = stored()) !== null) flush().then(() => unsent === null && location.reload());
  return { form, fields, keep, waits };
})();
