// The board that a drawing is worked on, by mouse, finger or keyboard: it pans and zooms, and has a pointer that picks.
// Its markup is the macro `board` in templates/setup/board.html.

import { boxRound, distance, middle, minus, plus, times } from "./geometry.js";

const SVG = "http://www.w3.org/2000/svg";
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOM_KEYS = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 };
const KEY_STEP_PX = { plain: 8, shift: 56 };
const DRAG_PX = 6;
const MARGIN_PX = 36;
const PX_PER_METRE = { least: 0.005, most: 20000 };

export function mark(tag, attributes, text = "") {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

export class Board {
  // `page` gives paint(pen), marks(), pick(), wholePlan() and perhaps key(event, arrow), which is true if it took the key.
  constructor(frame, page) {
    Object.assign(this, { page, centre: [0, 0], pxPerMetre: 40, pointer: null, isTouched: false, isFree: false });
    this.element = frame.querySelector(".board");
    this.canvas = frame.querySelector("canvas");
    this.overlay = frame.querySelector(".board > svg");
    this.pressed = new Map();
    this.element.addEventListener("pointerdown", (event) => this.press(event));
    this.element.addEventListener("pointermove", (event) => this.move(event));
    this.element.addEventListener("pointerup", (event) => this.release(event));
    this.element.addEventListener("pointercancel", (event) => this.pressed.delete(event.pointerId));
    this.element.addEventListener("keydown", (event) => this.key(event) && event.preventDefault());
    this.element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    for (const button of frame.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => (button.dataset.zoom ? this.zoom(Number(button.dataset.zoom)) : this.fit()));
    }
    new ResizeObserver(() => this.repaint()).observe(this.element);
  }

  get size() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  toScreen(at) {
    const [x, y] = times(minus(at, this.centre), this.pxPerMetre);
    return plus(times(this.size, 0.5), [x, -y]);
  }

  fromScreen(pixel) {
    const [x, y] = minus(pixel, times(this.size, 0.5));
    return plus(this.centre, times([x, -y], 1 / this.pxPerMetre));
  }

  fit(places = this.page.wholePlan()) {
    const [low, high] = boxRound(places);
    const spans = minus(high, low).map((span) => Math.max(span, 0.01));
    this.centre = middle(low, high);
    this.pxPerMetre = Math.min(...spans.map((span, axis) => Math.max(this.size[axis] - 2 * MARGIN_PX, 50) / span));
    this.repaint();
  }

  // Brings a place back into view, with as little movement as will do.
  show(at) {
    const pixel = this.toScreen(at);
    const inside = pixel.map((px, axis) => Math.min(Math.max(px, MARGIN_PX), this.size[axis] - MARGIN_PX));
    if (distance(pixel, inside)) this.pan(minus(inside, pixel));
  }

  pan([right, down]) {
    this.centre = minus(this.centre, times([right, -down], 1 / this.pxPerMetre));
    this.repaint();
  }

  zoom(factor, about = this.centre) {
    const pixel = this.toScreen(about);
    this.pxPerMetre = Math.min(Math.max(this.pxPerMetre * factor, PX_PER_METRE.least), PX_PER_METRE.most);
    this.pan(minus(pixel, this.toScreen(about)));
  }

  repaint() {
    this.isPaintOld = true;
    this.remark();
  }

  remark() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      if (this.isPaintOld) this.paint();
      this.overlay.replaceChildren(...this.page.marks());
    });
  }

  paint() {
    this.isPaintOld = false;
    [this.canvas.width, this.canvas.height] = times(this.size, devicePixelRatio);
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.page.paint(pen);
  }

  pixelOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  pointAt(event) {
    this.pointer = this.fromScreen(this.pixelOf(event));
    this.isTouched = event.pointerType === "touch";
    this.isFree = event.altKey;
    this.remark();
  }

  press(event) {
    if (event.button > 1) return;
    this.isDragged = this.pressed.size > 0 || event.button === 1;
    this.pressed.set(event.pointerId, this.pixelOf(event));
    this.element.setPointerCapture(event.pointerId);
  }

  move(event) {
    const [was, now] = [this.pressed.get(event.pointerId), this.pixelOf(event)];
    if (!was) return this.pointAt(event);
    if (!this.isDragged && distance(was, now) < DRAG_PX) return;
    this.isDragged = true;
    const other = [...this.pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) this.zoom(distance(now, other) / (distance(was, other) || 1), this.fromScreen(middle(was, other)));
    this.pan(times(minus(now, was), 1 / this.pressed.size));
    this.pressed.set(event.pointerId, now);
  }

  release(event) {
    if (!this.pressed.delete(event.pointerId) || this.isDragged) return;
    this.pointAt(event);
    this.page.pick();
  }

  wheel(event) {
    event.preventDefault();
    const lines = event.deltaMode ? event.deltaY : event.deltaY / 33;
    this.zoom(1.08 ** -Math.min(Math.max(lines, -6), 6), this.fromScreen(this.pixelOf(event)));
  }

  key(event) {
    if (event.ctrlKey || event.metaKey || event.key === "Tab") return false;
    const arrow = ARROWS[event.key];
    const isInView = (at) => this.toScreen(at).every((px, axis) => px >= 0 && px <= this.size[axis]);
    if (!this.pointer || !isInView(this.pointer)) this.pointer = this.centre;
    Object.assign(this, { isTouched: false, isFree: event.altKey });
    this.remark();
    if (this.page.key?.(event, arrow)) return true;
    if (arrow) {
      this.pointer = plus(this.pointer, times(arrow, KEY_STEP_PX[event.shiftKey ? "shift" : "plain"] / this.pxPerMetre));
      this.show(this.pointer);
    } else if (event.key === "Enter" || event.key === " ") this.page.pick();
    else if (event.key in ZOOM_KEYS) this.zoom(ZOOM_KEYS[event.key], this.pointer);
    else if (event.key === "Home") this.fit();
    else return false;
    return true;
  }

  crosshair(at) {
    const [x, y] = this.toScreen(at);
    return mark("path", { class: "crosshair", d: `M${x - 14} ${y}h10m8 0h10M${x} ${y - 14}v10m0 8v10` });
  }
}
