// The lists beside the plan, where what has been traced can be typed over or removed.

import { byId, element } from "./dom.js";
import { distance } from "./geometry.js";
import { rounded } from "./tracing.js";
import { typedCoordinate, typedLength } from "./typed.js";

const CALLED = { walls: "wall", neighbours: "wall", points: "point" };
const MOST_LISTED = 300;

// A column's `text` is what it shows for a row. Its `type` takes what was typed, and may say what else that changed.
function columnsOf(list, tracing) {
  const words = (label, key) => ({
    label,
    text: (row) => row[key],
    type: (row, typed) => tracing.change(() => (row[key] = typed.trim())),
  });
  const length = {
    label: "Length",
    isFigure: true,
    text: (row) => distance(row.from, row.to).toFixed(3),
    type: (row, typed) => tracing.setLength(list, row, typedLength(typed)),
  };
  const height = {
    label: "Height",
    isFigure: true,
    text: (row) => row.height_m ?? "",
    type: (row, typed) => tracing.change(() => (row.height_m = typedLength(typed, "height"))),
  };
  const coordinate = (label, axis) => ({
    label,
    isFigure: true,
    text: (row) => (row.at ? Number(row.at[axis].toFixed(3)) : ""),
    type: (row, typed) => tracing.change(() => (row.at = rounded((row.at ?? [0, 0]).with(axis, typedCoordinate(typed))))),
  });
  if (list === "points") return [words("Building", "building"), coordinate("East", 0), coordinate("North", 1)];
  if (list === "neighbours") return [words("Building", "building"), height, length];
  if (tracing.given.isOnlyPiled) return [length];
  return [words("Name", "name"), length];
}

function rowOf(list, id, page) {
  const { tracing } = page;
  const find = () => tracing.now[list].find((row) => row.id === id);
  const item = element("li");
  item.append(element("b", { textContent: id }));
  for (const { label, type, isFigure } of columnsOf(list, tracing)) {
    const input = element("input", { ariaLabel: `${label} of ${CALLED[list]} ${id}`, placeholder: label, title: label });
    if (isFigure) input.inputMode = list === "points" ? "text" : "decimal";
    // What is refused stays in its box, marked, and holds the preview until it is mended.
    input.addEventListener("change", () => {
      page.attempt(() => {
        input.setCustomValidity("Mend this, or press Escape to put it back.");
        const alsoChanged = type(find(), input.value);
        input.setCustomValidity("");
        if (alsoChanged) page.say("amber", `To keep the corners square: ${alsoChanged}`);
      });
    });
    input.addEventListener("keydown", (event) => event.key === "Escape" && page.attempt(() => input.setCustomValidity("")));
    item.append(input);
  }
  const remove = element("button", { type: "button", className: "quiet small", textContent: "×", ariaLabel: `Remove ${CALLED[list]} ${id}` });
  remove.addEventListener("click", () => {
    (item.nextElementSibling ?? item.previousElementSibling)?.querySelector("button").focus();
    page.attempt(() => tracing.change((now) => now[list].splice(now[list].indexOf(find()), 1)));
  });
  item.append(remove);
  return item;
}

// Rows are kept where they can be, so that the keyboard's place is kept too.
export function showLists(page) {
  const { tracing } = page;
  byId("not-listed").hidden = tracing.now.points.length <= MOST_LISTED;
  for (const list of Object.keys(CALLED)) {
    const holder = byId(list);
    const rows = tracing.now[list].slice(-MOST_LISTED);
    const items = new Map([...holder.children].map((item) => [item.firstChild.textContent, item]));
    for (const [id, item] of items) if (!rows.some((row) => row.id === id)) item.remove();
    rows.forEach((row, n) => {
      const item = items.get(row.id) ?? rowOf(list, row.id, page);
      if (holder.children[n] !== item) holder.insertBefore(item, holder.children[n] ?? null);
      const columns = columnsOf(list, tracing);
      item.querySelectorAll("input").forEach((input, column) => {
        if (input.validity.valid) input.value = columns[column].text(row);
      });
    });
  }
  const buildings = new Set([...tracing.now.neighbours, ...tracing.now.points].map((row) => row.building).filter(Boolean));
  byId("buildings").replaceChildren(...[...buildings].map((value) => element("option", { value })));
}
