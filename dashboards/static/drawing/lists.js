// The lists beside the plan, where what has been traced can be typed over or removed.

import { distance } from "./geometry.js";
import { Slip, rounded, typedLength } from "./tracing.js";

export const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

const CALLED = { walls: "wall", neighbours: "wall", points: "point" };
const MOST_LISTED = 300;

function typedCoordinate(text) {
  const typed = text.trim().replace(",", ".").replace("−", "-");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(typed)) throw new Slip("Type the position in metres, such as -2.5.");
  return Number(typed);
}

// Each column is its label, the text for a row, what typing in it does, and whether it is a figure.
function columnsOf(list, tracing) {
  const set = (key, read) => (row, text) => tracing.change(() => (row[key] = read(text)));
  const words = (label, key) => [label, (row) => row[key], set(key, (text) => text.trim()), false];
  const length = ["Length", (row) => distance(row.from, row.to).toFixed(3), (row, text) => tracing.setLength(list, row, typedLength(text)), true];
  const height = ["Height", (row) => row.height_m ?? "", set("height_m", (text) => typedLength(text, "height")), true];
  const coordinate = (label, axis) => [
    label,
    (row) => (row.at ? Number(row.at[axis].toFixed(3)) : ""),
    (row, text) => tracing.change(() => (row.at = rounded((row.at ?? [0, 0]).with(axis, typedCoordinate(text))))),
    true,
  ];
  if (list === "points") return [words("Building", "building"), coordinate("East", 0), coordinate("North", 1)];
  if (list === "neighbours") return [words("Building", "building"), height, length];
  return tracing.given.isOnlyPiled ? [length] : [words("Name", "name"), length];
}

function rowOf(list, id, page) {
  const [tracing, attempt] = [page.tracing, (act) => page.attempt(act)];
  const find = () => tracing.now[list].find((row) => row.id === id);
  const item = element("li");
  item.append(element("b", { textContent: id }));
  for (const [label, , type, isFigure] of columnsOf(list, tracing)) {
    const input = element("input", { ariaLabel: `${label} of ${CALLED[list]} ${id}`, placeholder: label, title: label });
    if (isFigure) input.inputMode = list === "points" ? "text" : "decimal";
    // What is refused stays in its box, marked, and holds the preview until it is mended.
    input.addEventListener("change", () => {
      attempt(() => {
        input.setCustomValidity("Mend this, or press Escape to put it back.");
        const alsoChanged = type(find(), input.value);
        input.setCustomValidity("");
        if (alsoChanged) page.say("amber", `To keep the corners square: ${alsoChanged}`);
      });
    });
    input.addEventListener("keydown", (event) => event.key === "Escape" && attempt(() => input.setCustomValidity("")));
    item.append(input);
  }
  const remove = element("button", { type: "button", className: "quiet small", textContent: "×", ariaLabel: `Remove ${CALLED[list]} ${id}` });
  remove.addEventListener("click", () => {
    (item.nextElementSibling ?? item.previousElementSibling)?.querySelector("button").focus();
    attempt(() => tracing.change((now) => now[list].splice(now[list].indexOf(find()), 1)));
  });
  item.append(remove);
  return item;
}

// Rows are kept where they can be, so that the keyboard's place is kept too.
export function showLists(page) {
  const { tracing } = page;
  document.getElementById("not-listed").hidden = tracing.now.points.length <= MOST_LISTED;
  for (const list of Object.keys(CALLED)) {
    const holder = document.getElementById(list);
    const rows = tracing.now[list].slice(-MOST_LISTED);
    const items = new Map([...holder.children].map((item) => [item.firstChild.textContent, item]));
    for (const [id, item] of items) if (!rows.some((row) => row.id === id)) item.remove();
    rows.forEach((row, n) => {
      const item = items.get(row.id) ?? rowOf(list, row.id, page);
      if (holder.children[n] !== item) holder.insertBefore(item, holder.children[n] ?? null);
      const columns = columnsOf(list, tracing);
      item.querySelectorAll("input").forEach((input, column) => input.validity.valid && (input.value = columns[column][1](row)));
    });
  }
  const buildings = new Set([...tracing.now.neighbours, ...tracing.now.points].map((row) => row.building).filter(Boolean));
  document.getElementById("buildings").replaceChildren(...[...buildings].map((value) => element("option", { value })));
}
