// The tools that trace. Each has a `prompt`, pick(at), marks(pointer), cancel() and show(), and may have a `from`.

import { distance, middle, plus, times, wayFrom } from "./geometry.js";
import { lineThrough, metres, ring, words } from "./marks.js";
import { Slip, isAt, rounded, typedLength } from "./tracing.js";

const NEAR_M = 25;
const byId = (id) => document.getElementById(id);
const field = (name) => document.querySelector(`[name=${name}]`);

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
    page.on(byId("close-run"), "click", whenInUse(() => this.pick(this.run[0])));
    page.on(byId("laying"), "submit", whenInUse((event) => this.lay(event.submitter?.value ? event.submitter.value.split(" ").map(Number) : null)));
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
    this.run = this.run.length > 1 && isAt(at, this.run[0]) ? [] : [...this.run, rounded(at)];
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
    if (!way && (!this.from || !pointer || isAt(pointer, this.from))) throw new Slip("Press an arrow to say which way it goes.");
    if (!this.from) {
      const isEmpty = !page.drawing && !this.tracing.places.length;
      if (!isEmpty && !pointer) throw new Slip("Click where the wall starts first.");
      this.pick(isEmpty ? [0, 0] : pointer);
    }
    const end = plus(this.from, times(way ?? wayFrom(this.from, pointer), length));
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
    for (const name of ["next-point", "pair"]) page.on(field(name), "input", () => {});
  }

  get prompt() {
    return `Click where ${field("next-point").value.trim() || "the next point"}${field("pair").checked ? " and the one after it are" : " is"}.`;
  }

  pick(at) {
    const { tracing } = this;
    let id = field("next-point").value.trim();
    if (!id) throw new Slip("Type the point's id, as the surveyor will give it.");
    if (tracing.pointCalled(id)?.at) throw new Slip(`${id} is on the plan already. Type another id, or use Move.`);
    tracing.change(() => {
      for (let left = field("pair").checked ? 2 : 1; left; left--) {
        tracing.setPoint({ id, at: rounded(at), building: field("point-building").value.trim() });
        id = tracing.nextPoint(id);
      }
    });
    field("next-point").value = id;
  }

  async paste() {
    const { page, tracing } = this;
    const { points } = await page.ask("paste", { pasted: field("pasted").value });
    tracing.change(() => points.forEach((point) => tracing.setPoint(point)));
    field("pasted").value = "";
    const placed = points.filter((point) => point.at);
    const isFar = (point) => tracing.corners.length && tracing.corners.every((corner) => distance(corner, point.at) > NEAR_M);
    const far = placed.filter(isFar).map((point) => point.id);
    if (far.length) {
      const named = far.slice(0, 6).join(", ") + (far[6] ? " and more" : "");
      page.say("amber", `Over ${NEAR_M} m from every wall: ${named}. If those figures are on the surveyor's own grid, or in millimetres, press Undo and paste the ids alone.`);
    } else page.say("info", `Points pasted: ${placed.length} on the plan, and ${points.length - placed.length} to click on.`);
    if (placed.length && !far.length) page.board.fit(tracing.places);
  }

  cancel() {}

  marks() {
    return [];
  }

  // What has changed other than by a click, such as by an undo or a paste, changes which point is next.
  show() {
    const points = JSON.stringify(this.tracing.now.points.map((point) => [point.id, Boolean(point.at)]));
    if (points !== this.points) field("next-point").value = this.tracing.nextPoint();
    this.points = points;
  }
}

export class MoveTool {
  constructor(page) {
    Object.assign(this, { page, tracing: page.tracing, held: null });
  }

  get prompt() {
    return this.held ? "Click where it should go." : "Click a corner or a point to pick it up.";
  }

  pick(at) {
    if (this.held) this.tracing.move(this.held, rounded(at));
    this.held = this.held ? null : this.tracing.places.find((place) => isAt(place, at));
  }

  cancel() {
    this.held = null;
  }

  marks(pointer) {
    return stretchTo(this.page.board, this.held, pointer);
  }

  show() {}
}
