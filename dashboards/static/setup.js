// The set-up pages work without this script. With it the form never leaves the page, so neither a lost signal nor
// the Back button can lose what was typed.
"use strict";

{
  const MOST_INPUTS_FOLLOWED = 3000;
  const byId = (id) => document.getElementById(id);
  let latest = 0;

  // A piled job begins from a shape, because its wall must be described before the site can be stored.
  function askForTheShapesSizes() {
    const traced = document.querySelector("[name=shape][value=traced]");
    if (traced) traced.disabled = traced.parentElement.hidden = byId("held_by").value === "piles";
    if (traced?.disabled && traced.checked) document.querySelector("[name=shape][value=rectangle]").checked = true;
    const asks = document.querySelector("[name=shape]:checked")?.dataset.asks.split(" ");
    if (asks) all("#sizes > *").forEach((size) => (size.hidden = !asks.includes(size.querySelector("[name]").name)));
  }

  // The server's page for what is typed: the form drawn again, or its preview.
  async function answerTo(editor, rows) {
    const body = new URLSearchParams(new FormData(editor));
    body.set("rows", rows);
    const response = await fetch(editor.action, { method: "POST", body, signal: AbortSignal.timeout(120000) });
    return new DOMParser().parseFromString(await response.text(), "text/html");
  }

  async function follow(editor) {
    editor.dataset.unsaved = "";
    if (editor.inert || editor.length > MOST_INPUTS_FOLLOWED) return;
    const mine = ++latest;
    const fresh = await answerTo(editor, "as they are").catch(() => null);
    if (mine !== latest || !fresh?.getElementById("editor")) return;
    for (const part of all("[data-follows]", editor)) part.replaceChildren(...fresh.getElementById(part.id).childNodes);
    for (const input of all("#rules [placeholder]")) input.placeholder = fresh.getElementById(input.id).placeholder;
  }

  async function press(editor, button) {
    const said = byId("editor-said");
    const rows = button?.name === "rows" ? button.value : "";
    latest++;
    editor.inert = true;
    said.textContent = "Working…";
    const fresh = await answerTo(editor, rows).catch(() => null);
    editor.inert = false;
    said.textContent = "Nothing is stored yet.";
    if (fresh?.getElementById("preview")) return showPreview(fresh.getElementById("preview"));
    if (!fresh?.getElementById("editor")) {
      said.textContent = "That did not work. Check the signal, and in another tab that you are signed in. Then try again.";
      return button?.focus();
    }
    const stale = rows ? button.closest(".section") : byId("editing");
    const part = fresh.getElementById(stale.id);
    stale.replaceWith(part);
    byId("editor").dataset.unsaved = "";
    part.querySelector("[autofocus]")?.focus();
  }

  function showPreview(preview) {
    byId("editing").after(preview);
    byId("editing").hidden = true;
    history.pushState(null, "");
    scrollTo(0, 0);
    preview.focus({ preventScroll: true });
    all(".chart", preview).forEach(draw);
  }

  function backToTheForm() {
    if (!byId("editing")?.hidden) return;
    byId("preview").remove();
    byId("editing").hidden = false;
    byId("previewing").focus({ preventScroll: true });
  }

  document.addEventListener("change", ({ target }) => {
    if (["shape", "held_by"].includes(target.name)) askForTheShapesSizes();
    if (target.form?.id === "editor") follow(target.form);
  });
  document.addEventListener("submit", (event) => {
    const editor = byId("editor");
    if (!editor) return;
    if (event.submitter?.id === "saving") return delete editor.dataset.unsaved;
    event.preventDefault();
    if (event.target === editor) press(editor, event.submitter);
    else history.back();
  });
  addEventListener("popstate", backToTheForm);
  addEventListener("beforeunload", (event) => byId("editor")?.hasAttribute("data-unsaved") && event.preventDefault());
  askForTheShapesSizes();
}

// Other pages link to the section that they need filled in.
const linkedSection = document.getElementById(location.hash.slice(1))?.closest("details.section");
if (linkedSection) {
  linkedSection.open = true;
  linkedSection.closest("details.more")?.setAttribute("open", "");
  linkedSection.scrollIntoView();
}
