// The set-up pages work without this script. With it, rows come and go in place and the sketch follows the typing.
"use strict";

{
  const MOST_INPUTS_FOLLOWED = 3000;
  const each = (selector, within = document) => [...within.querySelectorAll(selector)];

  function askForTheShapesSizes() {
    const asks = document.querySelector("[name=shape]:checked")?.dataset.asks.split(" ");
    if (asks) each("#sizes > *").forEach((size) => (size.hidden = !asks.includes(size.querySelector("[name]").name)));
  }
  each("[name=shape]").forEach((shape) => shape.addEventListener("change", askForTheShapesSizes));
  askForTheShapesSizes();

  const editor = document.getElementById("editor");
  let latest = 0;

  // The server draws the form again from what is typed. An answer that a later request has overtaken is dropped.
  async function redrawn(rows) {
    const mine = ++latest;
    const body = new URLSearchParams(new FormData(editor));
    body.set("rows", rows);
    const response = await fetch(editor.action, { method: "POST", body, signal: AbortSignal.timeout(60000) });
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!fresh.getElementById("editor")) throw new Error(response.statusText);
    return mine === latest ? fresh : null;
  }

  async function changeRows(button) {
    const said = document.getElementById("editor-said");
    editor.inert = true;
    try {
      const section = button.closest(".section");
      const fresh = (await redrawn(button.value)).getElementById(section.id);
      section.replaceWith(fresh);
      editor.dataset.unsaved = "";
      editor.inert = false;
      fresh.querySelector("[autofocus]")?.focus();
      said.textContent = "Nothing is stored yet.";
    } catch {
      editor.inert = false;
      button.focus();
      said.textContent = "That did not work. Check the signal and that you are signed in, then try again.";
    }
  }

  async function follow() {
    editor.dataset.unsaved = "";
    if (editor.inert || editor.length > MOST_INPUTS_FOLLOWED) return;
    const fresh = await redrawn("as they are").catch(() => null);
    if (!fresh) return;
    for (const part of each("[data-follows]", editor)) part.replaceChildren(...fresh.getElementById(part.id).childNodes);
    for (const input of each("#rules [placeholder]")) input.placeholder = fresh.getElementById(input.id).placeholder;
  }

  editor?.addEventListener("change", follow);
  editor?.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "rows") return delete editor.dataset.unsaved;
    event.preventDefault();
    changeRows(event.submitter);
  });
  addEventListener("beforeunload", (event) => editor && "unsaved" in editor.dataset && event.preventDefault());
}
