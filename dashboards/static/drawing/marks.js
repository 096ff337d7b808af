// What the Plan page draws over the drawing: walls with their lengths, bays with their numbers, points and a ruler.

import { mark } from "./board.js";
import { distance, dot, leftOf, middle, minus, plus, times, wayFrom } from "./geometry.js";

const HALF_A_BAY_PX = 9;
const LEAST_NUMBERED_PX = 13;
const LETTER_PX = { wide: 7.2, high: 15 };
const ROUND_ABOUT = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

export const metres = (length) => `${length.toFixed(3)} m`;
export const lineThrough = (pixels, kind, end = "") => mark("path", { class: kind, d: `M${pixels.join("L")}${end}` });
export const words = ([x, y], kind, text) => mark("text", { class: kind, x, y }, text);
export const ring = ([cx, cy], kind, r) => mark("circle", { class: kind, cx, cy, r });

// Gives each label the first of its places that is clear. One with no such place waits until the plan is zoomed in.
class Labels {
  constructor(size) {
    Object.assign(this, { size, taken: [], marks: [] });
  }

  reserve(at, half) {
    this.taken.push({ at, half });
  }

  add(text, kind, placesFor) {
    const half = [(text.length * LETTER_PX.wide) / 2 + 2, LETTER_PX.high / 2];
    const overlaps = (at, other) => at.every((px, axis) => Math.abs(px - other.at[axis]) < half[axis] + other.half[axis]);
    const isInside = (at) => at.every((px, axis) => px >= half[axis] && px <= this.size[axis] - half[axis]);
    const at = placesFor(half).find((place) => isInside(place) && !this.taken.some((other) => overlaps(place, other)));
    if (!at) return;
    this.reserve(at, half);
    this.marks.push(words(at, kind, text));
  }
}

export function tracedMarks(board, now, bays) {
  const onScreen = (line) => [board.toScreen(line.from), board.toScreen(line.to)];
  const labels = new Labels(board.size);
  const marks = [
    ...now.neighbours.map((line) => lineThrough(onScreen(line), "neighbour")),
    ...now.walls.map((line) => lineThrough(onScreen(line), "wall")),
    ...bays.flatMap((bay) => bayMarks(onScreen(bay), bay.number, labels)),
    ...[...now.walls, ...now.neighbours].flatMap(onScreen).map((pixel) => ring(pixel, "corner", 3.5)),
  ];
  const groups = [...Map.groupBy(now.points.filter((point) => point.at), (point) => String(point.at)).values()];
  for (const [point] of groups) {
    marks.push(ring(board.toScreen(point.at), "point", 6));
    labels.reserve(board.toScreen(point.at), [6, 6]);
  }
  for (const group of groups) {
    const at = board.toScreen(group[0].at);
    const beside = (half, gap) => ROUND_ABOUT.map((way) => plus(at, way.map((sign, axis) => sign * (half[axis] + gap))));
    labels.add(group.map((point) => point.id).join(", "), "", (half) => [7, 11, 18].flatMap((gap) => beside(half, gap)));
  }
  const starts = now.walls.map((wall) => board.toScreen(wall.from));
  const centre = times(starts.reduce(plus, [0, 0]), 1 / (starts.length || 1));
  for (const line of [...now.walls, ...now.neighbours]) {
    labels.add(`${line.id}: ${metres(distance(line.from, line.to))}`, "length", (half) => besideLine(onScreen(line), centre, half));
  }
  return [...marks, ...labels.marks, ...ruler(board)];
}

function bayMarks([a, b], number, labels) {
  const side = times(leftOf(wayFrom(a, b)), HALF_A_BAY_PX);
  const box = lineThrough([plus(a, side), plus(b, side), minus(b, side), minus(a, side)], "bay-mark", "Z");
  labels.reserve(middle(a, b), minus(b, a).map((run) => Math.max(Math.abs(run) / 2, HALF_A_BAY_PX)));
  return distance(a, b) < LEAST_NUMBERED_PX ? [box] : [box, words(middle(a, b), "bay-number", number)];
}

// Outside the walls if there is room, and at the middle if there is room.
function besideLine([a, b], centre, half) {
  const side = leftOf(wayFrom(a, b));
  const out = Math.sign(dot(side, minus(middle(a, b), centre))) || 1;
  const gap = Math.abs(side[0]) * half[0] + Math.abs(side[1]) * half[1] + HALF_A_BAY_PX + 5;
  const along = [0.5, 0.3, 0.7].map((share) => plus(a, times(minus(b, a), share)));
  return [out, -out].flatMap((sign) => along.map((at) => plus(at, times(side, sign * gap))));
}

// The longest of 1, 2 or 5 times a power of ten that is no more than `most`.
export function roundFigure(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return Number((power * [5, 2, 1].find((step) => step * power <= most * 1.000001)).toPrecision(1));
}

function ruler(board) {
  const length = roundFigure(120 / board.pxPerMetre);
  const [px, y] = [length * board.pxPerMetre, board.size[1] - 14];
  return [mark("path", { class: "ruler", d: `M14 ${y - 5}v5h${px}v-5` }), words([14 + px / 2, y - 11], "", `${length} m`)];
}
