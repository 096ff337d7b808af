// What has been traced, as the server's `Tracing` has it, and each change that can be made to it. Places are in metres.

import { cross, distance, nearestOn, plus, times, wayFrom } from "./geometry.js";
import { BadInput, LENGTH_M } from "./typed.js";

const LISTS = ["walls", "neighbours", "points"];
const SAME_PLACE_M = 0.002;
const MOST_UNDONE = 100;
const MOST_TOLD = 4;

export const isAt = (a, b) => Boolean(a && b) && distance(a, b) < SAME_PLACE_M;
export const rounded = (at) => at.map((metres) => Number(metres.toFixed(4)));
const keyOf = (id) => id.toLowerCase().replace(/\s/g, "");

// T9 gives T10, and T01H gives T02H.
function nextId(id) {
  const [, before, digits, after] = /^(.*?)(\d*)(\D*)$/.exec(id);
  return digits ? before + String(Number(digits) + 1).padStart(digits.length, "0") + after : `${id}2`;
}

// 0 gives A, and 26 gives AA.
const letters = (n) => (n >= 26 ? letters(Math.floor(n / 26) - 1) : "") + String.fromCharCode(65 + (n % 26));

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

// As text that is the same for two tracings with the same corners and points, whatever their ids.
function placesIn(tracing) {
  const rows = LISTS.flatMap((list) => tracing[list]);
  const places = rows.flatMap((row) => [row.from, row.to, row.at]).filter(Boolean);
  return String(places.sort());
}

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
      throw new BadInput(`That would be ${metres.toFixed(2)} m long. A wall is from ${LENGTH_M.least} to ${LENGTH_M.most} m.`);
    }
    const isTwice = (line) => (isAt(line.from, from) && isAt(line.to, to)) || (isAt(line.from, to) && isAt(line.to, from));
    if (this.now[list].some(isTwice)) throw new BadInput("That wall is there already.");
    this.change((now) => now[list].push({ id: this.freeId(list), from, to, ...more }));
  }

  setLength(list, line, metres) {
    const shift = times(wayFrom(line.from, line.to), metres - distance(line.from, line.to));
    const moving = this.cornersMovedByLength(list, line, metres);
    const carriedLines = moving.map((corner, n) => [corner, moving[n + 1] ?? corner]);
    const isCarried = (at) => carriedLines.some((carried) => isAt(nearestOn(carried, at), at));
    const moved = (at) => (isCarried(at) ? plus(at, shift) : at);
    return this.lengthsChangedBy(() => movePlaces(this.lines, this.now.points, moved), line);
  }

  // The walls that follow move along with its end, as far as the first one that runs back and can take up the change.
  cornersMovedByLength(list, line, metres) {
    const way = wayFrom(line.from, line.to);
    const gainM = metres - distance(line.from, line.to);
    const moving = [line.to];
    const seen = new Set([line]);
    while (true) {
      const corner = moving.at(-1);
      const next = this.now[list].find((other) => !seen.has(other) && (isAt(other.from, corner) || isAt(other.to, corner)));
      if (!next) return moving;
      seen.add(next);
      const far = isAt(next.from, corner) ? next.to : next.from;
      const onward = wayFrom(corner, far);
      const runsBack = Math.abs(cross(way, onward)) < 0.02 && distance(way, onward) > 1;
      if (runsBack && distance(corner, far) + gainM >= LENGTH_M.least) return moving;
      if (isAt(far, line.from)) return [line.to]; // No wall of the ring can take it up.
      moving.push(far);
    }
  }

  // Makes a change, and says in words which walls it has made longer or shorter, apart from the one `meant`.
  lengthsChangedBy(edit, meant) {
    const lengthOf = (line) => distance(line.from, line.to).toFixed(3);
    const before = this.lines.map(lengthOf);
    this.change(edit);
    const changes = [];
    this.lines.forEach((line, n) => {
      if (line !== meant && lengthOf(line) !== before[n]) changes.push(`${line.id} goes from ${before[n]} to ${lengthOf(line)} m`);
    });
    if (!changes.length) return "";
    const more = changes.length > MOST_TOLD ? ", and so on" : "";
    return `Wall ${changes.slice(0, MOST_TOLD).join(", and ")}${more}.`;
  }

  move(from, to) {
    this.change((now) => {
      movePlaces(this.lines, now.points, (at) => (isAt(at, from) ? to : at));
      if (this.lines.some((line) => distance(line.from, line.to) < LENGTH_M.least)) {
        throw new BadInput("That would leave a wall with no length. Remove the wall instead.");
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
