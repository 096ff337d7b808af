// Every page works without this script, apart from its charts.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// Charts

let plotly;
function loadPlotly() {
  plotly ??= new Promise((loaded, failed) => {
    const script = Object.assign(document.createElement("script"), { src: document.body.dataset.plotly });
    script.onload = loaded;
    script.onerror = failed;
    document.head.append(script);
  });
  return plotly;
}

// A figure may give changes to its layout for a narrow screen, in layout.meta.narrow.
function fitToPhone(chart, layout) {
  layout.legend = { ...layout.legend, font: { size: 10 }, itemwidth: 30 };
  for (const [key, value] of Object.entries(layout.meta?.narrow ?? {})) {
    layout[key] = typeof value === "object" ? { ...layout[key], ...value } : value;
  }
  chart.style.height = `${layout.height}px`;
}

async function draw(chart) {
  if (chart.closest("details:not([open])")) return; // It has no width until it is unfolded.
  try {
    await loadPlotly();
  } catch {
    chart.textContent = "The chart could not be loaded. Reload the page.";
    return;
  }
  const { data, layout } = JSON.parse(chart.dataset.figure);
  // On a touch screen a drag must scroll the page.
  if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  if (chart.clientWidth < 500) fitToPhone(chart, layout);
  await Plotly.react(chart, data, layout, {
    responsive: true,
    displaylogo: false,
    showSendToCloud: false,
    modeBarButtons: [["zoomIn2d", "zoomOut2d", "pan2d", "resetScale2d"]],
  });
}

document.addEventListener("toggle", (event) => all(".chart", event.target).forEach(draw), { capture: true });

// Forms are posted from here, so that a refusal appears beside the form and nothing has to be typed again.

function say(form, tone, text, fraction) {
  form.querySelector(":scope > .note.said")?.remove();
  const note = Object.assign(document.createElement("p"), { className: `note said lines ${tone}`, textContent: text });
  note.setAttribute("role", tone === "red" ? "alert" : "status");
  if (fraction !== undefined) {
    const bar = Object.assign(document.createElement("progress"), { value: fraction });
    bar.setAttribute("aria-label", "Progress");
    note.append(bar);
  }
  form.append(note);
  note.scrollIntoView({ block: "nearest" });
  return note;
}

function askToSignIn(form) {
  const href = `${document.body.dataset.signIn}?${new URLSearchParams({ next: location.pathname + location.search })}`;
  const link = Object.assign(document.createElement("a"), { href, textContent: "Sign in again" });
  say(form, "red", "You have been signed out, so this was not stored. ").append(link);
}

// An answer is one line of JSON, or several while something slow reports its progress.
async function* answers(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part; !(part = await reader.read()).done; ) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    for (const line of lines) if (line.trim()) yield JSON.parse(line);
  }
}

function visit(address) {
  const next = new URL(address, location.href);
  const samePage = next.pathname + next.search === location.pathname + location.search;
  history.scrollRestoration = "manual"; // What was done is said at the top.
  if (samePage) location.reload();
  else location.href = next;
}

// The server stops listening to such a request, and a browser then shows a broken connection in place of its answer.
function isPastEveryLimit(form) {
  const files = all("input[type=file]", form).flatMap((input) => [...input.files]);
  return files.reduce((bytes, file) => bytes + file.size, 0) > document.body.dataset.mostBytes;
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (form.getAttribute("method") !== "post") return;
  if (isPastEveryLimit(form)) {
    event.preventDefault();
    const most = `${document.body.dataset.mostBytes / 1e6} MB`;
    return say(form, "red", `That is too large, so nothing was sent. No file may be over ${most}. Check that it is the right one, or split it.`);
  }
  if ("plain" in form.dataset) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  const body = new FormData(form, event.submitter);
  form.ariaBusy = "true";
  if (form.dataset.busy) say(form, "info", form.dataset.busy);
  try {
    const address = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? location.href;
    const response = await fetch(address, { method: "POST", body, headers: { "X-Drypack": "form" } });
    if (response.status === 401) return askToSignIn(form);
    // A proxy with a lower limit answers with a page of its own.
    if (response.status === 413 && !response.headers.get("Content-Type")?.includes("json")) {
      return say(form, "red", "That is too large for this server, so nothing was stored. Send less at a time.");
    }
    for await (const answer of answers(response)) {
      if (answer.location) return visit(answer.location);
      if (answer.error) return say(form, "red", answer.error);
      say(form, "info", answer.doing, answer.done);
    }
    throw new Error("The answer was cut short.");
  } catch {
    say(form, "red", "No answer came, so this may not be stored. Check the signal, then reload to see.");
  } finally {
    form.ariaBusy = "false";
  }
});

// Parts of a page marked data-live, and charts with an id, are fetched again: each minute, or as a slider moves.

let asked = 0;
async function refresh(address = location.href) {
  const mine = ++asked;
  const askedAt = Date.now(); // The phone may sleep before the answer is read.
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(30000) });
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    if (mine !== asked) return;
    all("[data-live]").forEach((part) => swap(part, fresh.getElementById(part.id)));
    for (const chart of all(".chart[id]")) {
      const figure = fresh.getElementById(chart.id)?.dataset.figure;
      if (figure && figure !== chart.dataset.figure) {
        chart.dataset.figure = figure;
        draw(chart);
      }
    }
    shownAt = askedAt;
    markStale(isOld());
    countDown();
  } catch {
    if (mine === asked) markStale(true);
  }
}

const REFRESH_MS = 60000;
const OLD_MS = REFRESH_MS + 15000;

// By the time of day, because timers stand still while a phone sleeps.
const isOld = () => Math.abs(Date.now() - shownAt) > OLD_MS;

function markStale(stale) {
  document.getElementById("stale").hidden = !stale;
  document.body.classList.toggle("out-of-date", stale);
}

async function followWork() {
  while (document.querySelector("[data-working]")) {
    await new Promise((waited) => setTimeout(waited, 1500));
    if (!document.hidden) await refresh();
  }
}

function swap(part, fresh) {
  if (!fresh || part.querySelector("[aria-busy=true]")) return;
  const controls = "a, button, summary, [tabindex]";
  const focused = part.contains(document.activeElement) ? document.activeElement.outerHTML : null;
  const opened = all("details[open][id]", part).map((details) => details.id);
  part.replaceChildren(...fresh.childNodes);
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  all(controls, part).find((control) => control.outerHTML === focused)?.focus({ preventScroll: true });
}

for (const slider of all("input[type=range][data-scrub]")) {
  slider.form.querySelector("button").hidden = true;
  slider.addEventListener("input", () => {
    history.replaceState(null, "", `?${new URLSearchParams(new FormData(slider.form))}`);
    refresh();
  });
}

// Countdowns run from the server's figure, so a phone with the wrong time still shows the right one.

let shownAt = Date.now();
function countDown() {
  for (const clock of all("[data-seconds]")) {
    const minutes = Math.ceil((clock.dataset.seconds - (Date.now() - shownAt) / 1000) / 60);
    const hours = Math.floor(minutes / 60);
    clock.textContent = minutes > 0 ? `in ${hours ? `${hours} h ` : ""}${minutes % 60} min` : "checking…";
  }
}

// The copy of Today that opens with no signal is one person's, and takes taps in their name.

async function forgetCopiesExcept(person) {
  for (const name of (await window.caches?.keys().catch(() => [])) ?? []) {
    if (name.startsWith("today:") && name !== `today:${person}`) await caches.delete(name);
  }
}

if (document.body.dataset.person) forgetCopiesExcept(document.body.dataset.person);
all(".chart").forEach(draw);
countDown();
setInterval(countDown, 10000);
if ("refresh" in document.body.dataset) {
  // An old page is marked before the server is asked: with no signal, the answer takes half a minute to fail.
  const markIfOld = () => isOld() && markStale(true);
  const wake = () => {
    markIfOld();
    if (!document.hidden) refresh();
  };
  setInterval(wake, REFRESH_MS);
  setInterval(markIfOld, 500); // Some devices wake with no event.
  document.addEventListener("visibilitychange", wake);
  document.addEventListener("resume", wake);
  addEventListener("online", wake);
  addEventListener("pageshow", (event) => event.persisted && wake());
}
followWork();
const tab = document.querySelector(".tabs [aria-current]");
if (tab) tab.parentElement.scrollLeft = tab.offsetLeft - (tab.parentElement.clientWidth - tab.offsetWidth) / 2;
all("input[data-select]").forEach((input) => input.addEventListener("focus", () => input.select()));
