// Placing targets on the picture of a face. Their places are kept in the drawing's own units.

import { Board, mark } from "./board.js";
import { Drawing } from "./drawing.js";
import { boxRound, distance, minus } from "./geometry.js";
import { listLayers } from "./layers.js";
import { namedDots } from "./named-dots.js";

const LEAST_CROP_PX = 12;
const STEPS = { n: 1, p: -1 };

const byId = (id) => document.getElementById(id);
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const isWithin = (at, [low, high]) => at.every((value, axis) => value >= low[axis] && value <= high[axis]);

class FaceEditor {
  constructor(form, given, drawing) {
    Object.assign(this, { form, given, drawing, placed: new Map(given.placed), cropCorners: null, said: "" });
    drawing.view = given.view;
    this.board = new Board(byId("board"), this);
    this.listTargets();
    listLayers(byId("layers").lastElementChild, drawing, (hidden) => this.changeView({ hidden_layers: hidden }));
    byId("layers").hidden = Boolean(drawing.picture);
    form.elements.building?.addEventListener("change", () => this.listTargets());
    byId("skip").addEventListener("click", () => this.step(1));
    byId("take-off").addEventListener("click", () => this.takeOff());
    byId("crop").addEventListener("click", () => this.toggleCropping());
    byId("uncrop").addEventListener("click", () => this.crop(null));
    this.board.fit();
  }

  get shownBox() {
    return this.drawing.view.crop ?? this.drawing.box;
  }

  // The building's own points, those of no building, and whatever is already on the picture.
  listTargets() {
    const building = this.form.elements.building?.value ?? "";
    const offered = this.given.points.filter((point) => !building || [building, ""].includes(point.building));
    this.ids = [...new Set([...offered.map((point) => point.id), ...this.placed.keys()])];
    this.rows = new Map(this.ids.map((id) => [id, this.rowFor(id)]));
    const none = element("p", { textContent: "There are no points yet. Add them under Site file, or upload the first survey." });
    byId("targets").replaceChildren(...(this.ids.length ? this.rows.values() : [none]));
    this.choose(this.ids.find((id) => !this.placed.has(id)));
  }

  rowFor(id) {
    const radio = element("input", { type: "radio", name: "chosen" });
    radio.addEventListener("change", () => this.choose(id));
    radio.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // It would save the form.
      this.choose(id);
      this.board.element.focus();
    });
    const row = element("label", { className: "tick" });
    row.append(radio, id, element("small"));
    return row;
  }

  stateOf(id) {
    if (!this.placed.has(id)) return "";
    if (!isWithin(this.placed.get(id), this.shownBox)) return "outside the crop";
    return this.given.points.some((point) => point.id === id) ? "placed" : "not in use";
  }

  choose(id, said = "") {
    Object.assign(this, { chosen: id, said, cropCorners: null });
    this.update();
    const [row, list] = [this.rows.get(id), byId("targets")];
    if (row) list.scrollTop += row.getBoundingClientRect().top - list.getBoundingClientRect().top - list.clientHeight / 2;
  }

  step(by) {
    const from = this.chosen === undefined ? Math.min(-by, 0) : this.ids.indexOf(this.chosen);
    this.choose(this.ids.at((from + by) % this.ids.length));
  }

  takeOff() {
    if (this.placed.delete(this.chosen)) this.choose(this.chosen, `${this.chosen} is taken off.`);
  }

  get prompt() {
    if (this.cropCorners) return this.cropCorners.length ? "Click the opposite corner." : "Click one corner of the part to keep.";
    if (this.chosen === undefined) return this.placed.size ? "Save, or choose a target to move it." : "There is no target to place.";
    return this.placed.has(this.chosen) ? `Click to move ${this.chosen}.` : `Click where ${this.chosen} is.`;
  }

  update() {
    for (const [id, row] of this.rows) {
      row.firstElementChild.checked = id === this.chosen;
      row.lastElementChild.textContent = this.stateOf(id);
    }
    byId("prompt").textContent = `${this.said} ${this.prompt}`.trim();
    byId("take-off").disabled = !this.placed.has(this.chosen);
    byId("crop").ariaPressed = String(Boolean(this.cropCorners));
    byId("uncrop").hidden = !this.drawing.view.crop;
    const targets = [...this.placed].map(([id, at]) => ({ id, at }));
    this.form.elements.face.value = JSON.stringify({ ...this.given.drawing.named, ...this.drawing.view, targets });
    this.board.remark();
  }

  changeView(changes) {
    Object.assign(this.drawing.view, changes);
    this.board.repaint();
    this.update();
  }

  toggleCropping() {
    Object.assign(this, { cropCorners: this.cropCorners ? null : [], said: "" });
    this.update();
    this.board.element.focus({ preventScroll: true });
  }

  crop(box) {
    this.cropCorners = null;
    this.changeView({ crop: box });
    this.board.fit();
  }

  // To about a hundred-thousandth of the picture, which keeps the site file readable.
  get pointedAt() {
    const span = Math.max(...minus(this.shownBox[1], this.shownBox[0]));
    const decimals = Math.min(Math.max(4 - Math.floor(Math.log10(span)), 0), 12);
    return this.drawing.onDrawing(this.board.pointer).map((value) => Number(value.toFixed(decimals)));
  }

  onScreen(at) {
    return this.board.toScreen(this.drawing.onSite(at));
  }

  pickCorner() {
    const [low, high] = this.shownBox;
    this.cropCorners.push(this.pointedAt.map((value, axis) => Math.min(Math.max(value, low[axis]), high[axis])));
    this.said = "";
    if (this.cropCorners.length < 2) return this.update();
    const sides = minus(...this.cropCorners.map((at) => this.onScreen(at)));
    if (sides.every((side) => Math.abs(side) >= LEAST_CROP_PX)) return this.crop(boxRound(this.cropCorners));
    Object.assign(this, { cropCorners: [], said: "That would leave too little." });
    this.update();
  }

  place(id) {
    if (!isWithin(this.pointedAt, this.shownBox)) return this.choose(id, "That is outside the picture.");
    const isNew = !this.placed.has(id);
    if (isNew && this.placed.size >= this.given.most) return this.choose(id, `One picture takes ${this.given.most} targets.`);
    this.placed.set(id, this.pointedAt);
    const next = this.ids.slice(this.ids.indexOf(id)).find((other) => !this.placed.has(other));
    this.choose(isNew ? next : id, `${id} is ${isNew ? "placed" : "moved"}.`);
  }

  // What the board calls.

  pick() {
    if (this.cropCorners) return this.pickCorner();
    if (this.chosen !== undefined) return this.place(this.chosen);
    const pointer = this.board.toScreen(this.board.pointer);
    this.choose([...this.placed.keys()].find((id) => distance(this.onScreen(this.placed.get(id)), pointer) < 16));
  }

  key(event) {
    const key = event.key.toLowerCase();
    if (Object.hasOwn(STEPS, key)) this.step(STEPS[key]);
    else if (key === "delete" || key === "backspace") this.takeOff();
    else if (key === "escape") this.choose(this.chosen);
    else return false;
    return true;
  }

  wholePlan() {
    return this.drawing.corners;
  }

  paint(pen) {
    this.drawing.paint(pen, this.board);
  }

  marks() {
    const { pointer, isTouched, size } = this.board;
    const dots = [...this.placed].map(([id, at]) => ({ name: id, at: this.onScreen(at), isChosen: id === this.chosen }));
    const marks = namedDots(dots, size);
    if (this.cropCorners?.length) {
      const [[x, y], far] = boxRound([this.onScreen(this.cropCorners[0]), this.board.toScreen(pointer)]);
      marks.push(mark("rect", { class: "cropping", x, y, width: far[0] - x || 2, height: far[1] - y || 2 }));
    }
    if (pointer && !isTouched) marks.push(this.board.crosshair(pointer));
    return marks;
  }
}

const editor = byId("face-editor");
const given = JSON.parse(editor.dataset.given);
Drawing.load(given.drawing).then(
  (drawing) => new FaceEditor(editor.closest("form"), given, drawing),
  () => (byId("prompt").textContent = "The picture could not be fetched. Check the signal, and reload the page."),
);
