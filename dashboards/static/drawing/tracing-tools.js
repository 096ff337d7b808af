// The tools that trace. Each has a `prompt`, pick(at), marks(pointer), cancel() and show(), and may have a `from`.
// One that `isUnderWay` has a click that is not yet part of the tracing, which Undo takes back first.

import { byId, field } from "./dom.js";
import { distance, dot, middle, plus, times, turned, wayFrom } from "./geometry.js";
import { lineThrough, metres, ring, words } from "./marks.js";
import { isAt, rounded } from "./tracing.js";
import { BadInput, LENGTH_M, typedLength } from "./typed.js";

const NEAR_M = 25;

const someOf = (points) => points.slice(0, 6).map((point) => point.id).join(", ") + (points[6] ? " and more" : "");

function stretchTo(board, from, pointer) {
  if (!from) return [];
  const start = board.toScreen(from);
  if (!pointer || isAt(from, pointer)) return [ring(start, "snapped", 5)];
  const ends = [start, board.toScreen(pointer)];
  return [lineThrough(ends, "stretch"), words(plus(middle(...ends), [0, -16]), "live", metres(distance(from, pointer)))];
}

// A run of walls, each from the end of the last. `list` is "walls" or "neighbours".
export class RunTool {
  constructor(page, list) {
    Object.assign(this, { page, list, tracing: page.tracing, run: [] });
    const whenInUse = (act) => (event) => page.tool === this && act(event);
    page.on(byId("end-run"), "click", whenInUse(() => this.cancel()));
    page.on(byId("close-run"), "click", whenInUse(() => this.close()));
    const arrowOf = (button) => (button?.value ? button.value.split(" ").map(Number) : null);
    page.on(byId("laying"), "submit", whenInUse((event) => this.lay(arrowOf(event.submitter))));
  }

  get from() {
    return this.run.at(-1);
  }

  get prompt() {
    if (this.from) return "Click the next corner, or type a length. Click the last corner again to end the run.";
    if (this.list === "neighbours") return "Click one end of a wall next door.";
    if (this.tracing.now.walls.length) return "Click to start another wall, or go on to Next door, Points or Preview.";
    return `Click the first corner of the ${this.page.given.isOnlyPiled ? "dig" : "walls to underpin"}, or type a length.`;
  }

  pick(at) {
    if (isAt(at, this.from)) return this.cancel();
    if (this.from) this.tracing.addLine(this.list, this.from, rounded(at), this.particulars());
    const isClosed = this.run.length > 1 && isAt(at, this.run[0]);
    if (isClosed) this.run = [];
    else this.run.push(rounded(at));
  }

  // A last corner that only just missed the first is moved on to it.
  close() {
    if (distance(this.from, this.run[0]) >= LENGTH_M.least) return this.pick(this.run[0]);
    this.tracing.move(this.from, this.run[0]);
    this.cancel();
  }

  get isUnderWay() {
    return this.run.length === 1;
  }

  // On a house that is turned, an arrow means the nearest direction that is square to its first wall.
  squared(arrow) {
    const [first] = this.tracing.lines;
    if (!first) return arrow;
    const ways = [0, 90, 180, 270].map((degrees) => turned(wayFrom(first.from, first.to), degrees));
    return ways.sort((a, b) => dot(b, arrow) - dot(a, arrow))[0];
  }

  particulars() {
    if (this.list === "walls") return { name: "" };
    const height = field("height").value.trim();
    return { height_m: height ? typedLength(height, "height") : null, building: field("neighbour-building").value.trim() };
  }

  // With no `way`, towards the pointer. With no run begun, from the pointer, or on empty paper from (0, 0).
  lay(way) {
    const { page } = this;
    const length = typedLength(field("length").value);
    const pointer = page.snapped()?.at;
    if (!way && (!this.from || !pointer || isAt(pointer, this.from))) throw new BadInput("Press an arrow to say which way it goes.");
    if (!this.from) {
      const isEmpty = !page.drawing && !this.tracing.places.length;
      if (!isEmpty && !pointer) throw new BadInput("Click where the wall starts first.");
      this.pick(isEmpty ? [0, 0] : pointer);
    }
    const end = plus(this.from, times(way ? this.squared(way) : wayFrom(this.from, pointer), length));
    this.pick(this.tracing.corners.find((corner) => isAt(corner, end)) ?? end);
    field("length").value = "";
    page.board.pointer = end;
    if (page.drawing) page.board.show(end);
    else page.board.fit();
  }

  key(event, arrow) {
    const length = field("length");
    if (/^[\d.,]$/.test(event.key)) length.value += event.key;
    else if (!length.value) return false;
    else if (event.key.length === 1) length.value += event.key; // Its unit.
    else if (event.key === "Backspace") length.value = length.value.slice(0, -1);
    else if (event.key === "Escape") length.value = "";
    else if (arrow || event.key === "Enter") this.lay(arrow);
    else return false;
    return true;
  }

  cancel() {
    this.run = [];
  }

  marks(pointer) {
    return stretchTo(this.page.board, this.from, pointer);
  }

  // After an undo or a change of length, the run goes on from where its last wall now ends.
  show() {
    const last = this.tracing.now[this.list].at(-1);
    if (this.run.length > 1 && !isAt(this.from, last?.to)) {
      if (isAt(this.run.at(-2), last?.from)) this.run[this.run.length - 1] = last.to;
      else this.run.pop();
    }
    if (this.page.tool !== this) return;
    byId("end-run").disabled = !this.from;
    byId("close-run").disabled = this.run.length < 3;
  }
}

export class PointTool {
  constructor(page) {
    Object.assign(this, { page, tracing: page.tracing });
    page.on(byId("pasting"), "submit", () => this.paste());
    for (const name of ["next-point", "pair"]) field(name).addEventListener("input", () => page.show());
  }

  get prompt() {
    return `Click where ${field("next-point").value.trim() || "the next point"}${field("pair").checked ? " and the one after it are" : " is"}.`;
  }

  pick(at) {
    const { tracing } = this;
    const id = field("next-point").value.trim();
    if (!id) throw new BadInput("Type the point's id, as the surveyor will give it.");
    if (tracing.pointCalled(id)?.at) throw new BadInput(`${id} is on the plan already. Type another id, or use Move.`);
    tracing.change(() => {
      const place = (each) => tracing.setPoint({ id: each, at: rounded(at), building: field("point-building").value.trim() });
      place(id);
      if (field("pair").checked) place(this.partnerOf(id));
    });
    this.lastListed = this.listed;
    field("next-point").value = tracing.nextPoint(id);
  }

  // T1H goes with T1L, and T1 with T2.
  partnerOf(id) {
    const swapped = id.replace(/(?<=[\d\W])[HL]$/i, (letter) => ({ H: "L", L: "H", h: "l", l: "h" })[letter]);
    return this.tracing.pointCalled(swapped)?.at ? this.tracing.nextPoint(id) : swapped;
  }

  get listed() {
    return JSON.stringify(this.tracing.now.points.map((point) => [point.id, Boolean(point.at)]));
  }

  async paste() {
    const { page, tracing } = this;
    const { points } = await page.ask("paste", { pasted: field("pasted").value });
    const moved = points.filter(({ id, at }) => at && tracing.pointCalled(id)?.at && !isAt(at, tracing.pointCalled(id).at));
    tracing.change(() => points.forEach((point) => tracing.setPoint(point, Boolean(point.at))));
    field("pasted").value = "";
    const placed = points.filter((point) => point.at);
    const isFar = (point) => tracing.corners.length && tracing.corners.every((corner) => distance(corner, point.at) > NEAR_M);
    const far = placed.filter(isFar);
    if (far.length) {
      page.say("amber", `Over ${NEAR_M} m from every wall: ${someOf(far)}. If those figures are on the surveyor's own grid, or in millimetres, press Undo and paste the ids alone.`);
    } else if (moved.length) page.say("amber", `These were on the plan already, and have moved: ${someOf(moved)}.`);
    else page.say("info", `Points pasted: ${placed.length} on the plan, and ${points.length - placed.length} to click on.`);
    if (placed.length && !far.length) page.board.fit(tracing.places);
  }

  cancel() {}

  marks() {
    return [];
  }

  // What has changed other than by a click, such as by an undo or a paste, changes which point is next.
  show() {
    if (this.listed !== this.lastListed) field("next-point").value = this.tracing.nextPoint();
    this.lastListed = this.listed;
  }
}

export class MoveTool {
  constructor(page) {
    Object.assign(this, { page, tracing: page.tracing, held: null });
  }

  get isUnderWay() {
    return Boolean(this.held);
  }

  get prompt() {
    return this.held ? "Click where it should go." : "Click a corner or a point to pick it up.";
  }

  pick(at) {
    if (this.held) {
      this.tracing.move(this.held, rounded(at));
      this.held = null;
    } else this.held = this.tracing.places.find((place) => isAt(place, at));
  }

  cancel() {
    this.held = null;
  }

  marks(pointer) {
    return stretchTo(this.page.board, this.held, pointer);
  }

  show() {}
}
