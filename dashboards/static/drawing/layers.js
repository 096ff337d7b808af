// Tick boxes for a drawing's layers. `changed` is given the names of the hidden ones.

import { element } from "./dom.js";

export function listLayers(container, drawing, changed) {
  const layers = drawing && !drawing.picture ? drawing.sheet.layers : [];
  const boxes = layers.map((layer) => {
    const checked = !drawing.hiddenLayers.includes(layer.name);
    return element("input", { type: "checkbox", value: layer.name, checked });
  });
  const tell = () => changed(boxes.filter((box) => !box.checked).map((box) => box.value));
  const labels = layers.map((layer, n) => {
    const label = element("label", { className: "tick", title: layer.name });
    // A layer of a bound reference is named like house$0$Walls.
    label.append(boxes[n], layer.name.replace(/^.*(\$\d+\$|\|)(?=.)/, "") + (layer.is_off ? " (off in the file)" : ""));
    boxes[n].addEventListener("change", tell);
    return label;
  });
  const forAll = Object.entries({ "Show all": true, "Hide all": false }).map(([textContent, checked]) => {
    const button = element("button", { type: "button", className: "quiet small", textContent });
    button.addEventListener("click", () => {
      boxes.forEach((box) => (box.checked = checked));
      tell();
    });
    return button;
  });
  const row = element("p", { className: "row" });
  row.append(...forAll);
  container.replaceChildren(...(layers.length > 3 ? [row] : []), ...labels);
}
