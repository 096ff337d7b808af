// What has been traced, as the server's `Tracing` has it, and each change that can be made to it. Places are in metres.

import { cross, distance, nearestOn, plus, times, wayFrom } from "./geometry.js";

export const LENGTH_M = { least: 0.1, most: 300 };
const METRES_IN = { "": 1, m: 1, mm: 0.001, cm: 0.01, ft: 0.3048, "'": 0.3048, in: 0.0254, '"': 0.0254 };
const LISTS = ["walls", "neighbours", "points"];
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

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const placesIn = (tracing) => String(LISTS.flatMap((list) => tracing[list].map((row) => [row.from, row.to, row.at])).flat().filter(Boolean).sort());

// `theirs`, with each row that was added, changed or removed between `began` and `mine`.
function laidOver(theirs, began, mine) {
  const merged = structuredClone(theirs);
  if (!isSame(mine.drawing, began.drawing)) merged.drawing = mine.drawing;
  for (const list of LISTS) {
    const [was, rows] = [began, merged].map((tracing) => new Map(tracing[list].map((row) => [row.id, row])));
    for (const id of was.keys()) if (!mine[list].some((row) => row.id === id)) rows.delete(id);
    for (const row of mine[list]) if (!isSame(row, was.get(row.id))) rows.set(row.id, row);
    merged[list] = [...rows.values()];
  }
  return merged;
}

export class Tracing {
  // What is not yet saved is kept for this tab, so that a reload, an upload or the Back button loses nothing.
  constructor(given, changed) {
    Object.assign(this, { given, changed, earlier: [], now: structuredClone(given.tracing), news: "" });
    const kept = JSON.parse(sessionStorage.getItem(given.key));
    if (!kept) return;
    if (isSame(kept.stored, given.tracing)) this.now = kept.now;
    else if (!kept.wasPreviewed || given.wasRefused) {
      this.now = laidOver(given.tracing, kept.stored, kept.now);
      this.news = "The plan has been revised since you began. Your changes are laid over it, so check both.";
    } else if (!given.isOnlyPiled && placesIn(kept.now) !== placesIn(given.tracing)) {
      this.earlier = [laidOver(given.tracing, kept.stored, kept.now)];
      this.news = "The plan has been revised since your last preview. If you had not saved that, Undo brings it back.";
    }
  }

  get isChanged() {
    return ["drawing", ...LISTS].some((key) => !isSame(this.now[key], this.given.tracing[key]));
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
    if (!this.now[list].length) this.now[`${list} afresh`] = true;
    const isTaken = (id) => this.now[list].some((row) => row.id === id) || (!this.now[`${list} afresh`] && this.isStored(list, id));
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
    const carried = moving.map((corner, n) => [corner, moving[n + 1] ?? corner]);
    const isCarried = (at) => carried.some((along) => isAt(nearestOn(along, at), at));
    return this.lengthsChangedBy(() => movePlaces(this.lines, this.now.points, (at) => (isCarried(at) ? plus(at, shift) : at)), line);
  }

  // Makes a change, and says in words which walls it has made longer or shorter, apart from the one `meant`.
  lengthsChangedBy(edit, meant) {
    const lengthOf = (line) => distance(line.from, line.to).toFixed(3);
    const before = this.lines.map(lengthOf);
    this.change(edit);
    const words = this.lines.flatMap((line, n) => (line === meant || lengthOf(line) === before[n] ? [] : [`${line.id} goes from ${before[n]} to ${lengthOf(line)} m`]));
    return words.length ? `Wall ${words.slice(0, 4).join(", and ")}${words[4] ? ", and so on" : ""}.` : "";
  }

  move(from, to) {
    this.change((now) => {
      movePlaces(this.lines, now.points, (at) => (isAt(at, from) ? to : at));
      if (this.lines.some((line) => distance(line.from, line.to) < LENGTH_M.least)) {
        throw new Slip("That would leave a wall with no length. Remove the wall instead.");
      }
    });
  }

  // Pasted points have true figures already.
  stretch(factor) {
    movePlaces(this.lines, this.now.points.filter((point) => !point.isPasted), (at) => times(at, factor));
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

  setPoint({ id, at, building }, isPasted = false) {
    const point = this.pointCalled(id);
    if (point) Object.assign(point, { at: at ?? point.at, building: building || point.building, isPasted: at ? isPasted : point.isPasted });
    else this.now.points.push({ id, at, building, isPasted });
  }
}

function movePlaces(lines, points, moved) {
  const move = (at) => (moved(at) === at ? at : rounded(moved(at)));
  for (const line of lines) Object.assign(line, { from: move(line.from), to: move(line.to) });
  for (const point of points) if (point.at) point.at = move(point.at);
}
