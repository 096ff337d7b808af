// What has been traced, as the server's `Tracing` has it, and each change that can be made to it. Places are in metres.

import { cross, distance, plus, times, wayFrom } from "./geometry.js";

export const LENGTH_M = { least: 0.1, most: 300 };
const METRES_IN = { "": 1, m: 1, mm: 0.001, cm: 0.01, ft: 0.3048, "'": 0.3048, in: 0.0254, '"': 0.0254 };
const SAME_PLACE_M = 0.002;
const MOST_UNDONE = 100;

export class Slip extends Error {}

export const isAt = (a, b) => Boolean(a && b) && distance(a, b) < SAME_PLACE_M;
export const rounded = (at) => at.map((metres) => Number(metres.toFixed(4)));
export const keyOf = (id) => id.toLowerCase().replace(/\s/g, "");

export function typedLength(text, what = "length") {
  const [, figure, unit] = /^(\d+[.,]?\d*|[.,]\d+)\s*([a-z'"]*)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!Object.hasOwn(METRES_IN, unit)) throw new Slip(`Type the ${what} in metres, such as 6.25.`);
  const metres = Number(figure.replace(",", ".")) * METRES_IN[unit];
  if (metres >= LENGTH_M.least && metres <= LENGTH_M.most) return metres;
  const advice = metres > LENGTH_M.most && !unit ? ` If that is millimetres, type ${figure} mm.` : "";
  throw new Slip(`A ${what} is from ${LENGTH_M.least} to ${LENGTH_M.most} m.${advice}`);
}

export function nextId(id) {
  const [, before, digits, after] = /^(.*?)(\d*)(\D*)$/.exec(id);
  return digits ? before + String(Number(digits) + 1).padStart(digits.length, "0") + after : `${id}2`;
}

const letters = (n) => (n >= 26 ? letters(Math.floor(n / 26) - 1) : "") + String.fromCharCode(65 + (n % 26));

export class Tracing {
  // What is not yet saved is kept for this tab, so that a reload, an upload or the Back button loses nothing.
  constructor(given, changed) {
    Object.assign(this, { given, changed, earlier: [], now: structuredClone(given.tracing) });
    const kept = JSON.parse(sessionStorage.getItem(given.key));
    if (kept && JSON.stringify(kept.stored) === JSON.stringify(given.tracing)) this.now = kept.now;
    else if (kept && !kept.wasPreviewed) this.wasOvertaken = true;
  }

  get isChanged() {
    return JSON.stringify(this.now) !== JSON.stringify(this.given.tracing);
  }

  keep(wasPreviewed = false) {
    if (!this.isChanged) return sessionStorage.removeItem(this.given.key);
    sessionStorage.setItem(this.given.key, JSON.stringify({ stored: this.given.tracing, now: this.now, wasPreviewed }));
  }

  // All of `edit` is done, or none of it.
  change(edit) {
    const before = structuredClone(this.now);
    try {
      edit(this.now);
    } catch (error) {
      this.now = before;
      throw error;
    }
    this.earlier = [...this.earlier, before].slice(-MOST_UNDONE);
    this.keep();
    this.changed();
  }

  undo() {
    this.now = this.earlier.pop() ?? this.now;
    this.keep();
    this.changed();
  }

  discard() {
    this.change(() => (this.now = structuredClone(this.given.tracing)));
  }

  get lines() {
    return [...this.now.walls, ...this.now.neighbours];
  }

  get corners() {
    return this.lines.flatMap((line) => [line.from, line.to]);
  }

  get places() {
    return [...this.corners, ...this.now.points.flatMap((point) => (point.at ? [point.at] : []))];
  }

  isStored(list, id) {
    return this.given.tracing[list].some((row) => row.id === id);
  }

  // A stored wall's id brings its own rules and waivers with it, so it is used again only if all are traced afresh.
  freeId(list) {
    const idOf = list === "walls" ? letters : (n) => `N${n + 1}`;
    const isWholeNewSet = !this.now[list].some((row) => this.isStored(list, row.id));
    const isTaken = (id) => this.now[list].some((row) => row.id === id) || (!isWholeNewSet && this.isStored(list, id));
    for (let n = 0; ; n++) if (!isTaken(idOf(n))) return idOf(n);
  }

  addLine(list, from, to, more) {
    const metres = distance(from, to);
    if (metres < LENGTH_M.least || metres > LENGTH_M.most) {
      throw new Slip(`That would be ${metres.toFixed(2)} m long. A wall is from ${LENGTH_M.least} to ${LENGTH_M.most} m.`);
    }
    const isTwice = (line) => (isAt(line.from, from) && isAt(line.to, to)) || (isAt(line.from, to) && isAt(line.to, from));
    if (this.now[list].some(isTwice)) throw new Slip("That wall is there already.");
    this.change((now) => now[list].push({ id: this.freeId(list), from, to, ...more }));
  }

  // The walls that follow move along with its end, as far as the first one that runs back and can take up the change.
  setLength(list, line, metres) {
    const way = wayFrom(line.from, line.to);
    const shift = times(way, metres - distance(line.from, line.to));
    let moving = [line.to];
    for (const seen = new Set([line]); ; ) {
      const corner = moving.at(-1);
      const next = this.now[list].find((other) => !seen.has(other) && (isAt(other.from, corner) || isAt(other.to, corner)));
      if (!next) break;
      seen.add(next);
      const far = isAt(next.from, corner) ? next.to : next.from;
      const onward = wayFrom(corner, far);
      const runsBack = Math.abs(cross(way, onward)) < 0.02 && distance(way, onward) > 1;
      if (runsBack && distance(corner, far) + metres - distance(line.from, line.to) >= LENGTH_M.least) break;
      if (isAt(far, line.from)) {
        moving = [line.to];
        break;
      }
      moving.push(far);
    }
    this.change((now) => movePlaces(now[list], [], (at) => (moving.some((m) => isAt(m, at)) ? plus(at, shift) : at)));
  }

  move(from, to) {
    this.change((now) => {
      movePlaces(this.lines, now.points, (at) => (isAt(at, from) ? to : at));
      if (this.lines.some((line) => distance(line.from, line.to) < LENGTH_M.least)) {
        throw new Slip("That would leave a wall with no length. Remove the wall instead.");
      }
    });
  }

  stretch(factor) {
    movePlaces(this.lines, this.now.points, (at) => times(at, factor));
  }

  pointCalled(id) {
    return this.now.points.find((point) => keyOf(point.id) === keyOf(id));
  }

  // One that is waiting for a place comes first.
  nextPoint(after) {
    const waiting = this.now.points.find((point) => !point.at);
    if (waiting) return waiting.id;
    let id = after ?? this.now.points.at(-1)?.id ?? "T1";
    while (this.pointCalled(id)) id = nextId(id);
    return id;
  }

  setPoint({ id, at, building }) {
    const point = this.pointCalled(id);
    if (point) Object.assign(point, { at: at ?? point.at, building: building || point.building });
    else this.now.points.push({ id, at, building });
  }
}

function movePlaces(lines, points, moved) {
  const move = (at) => (moved(at) === at ? at : rounded(moved(at)));
  for (const line of lines) Object.assign(line, { from: move(line.from), to: move(line.to) });
  for (const point of points) if (point.at) point.at = move(point.at);
}
