// Dots on a board, each with its name in the nearest room that is free and on the board. Places are pixels.

import { mark } from "./board.js";
import { plus, times } from "./geometry.js";

const WAYS = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const GAPS_PX = [9, 26, 43, 60];
const DOT_PX = 6;
const LINE_PX = 18;

const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: `600 12px ${getComputedStyle(document.body).fontFamily}` });
const meet = (a, b) => [0, 1].every((axis) => Math.abs(a.at[axis] - b.at[axis]) < a.half[axis] + b.half[axis]);
const fits = (box, size) => size.every((most, axis) => box.at[axis] >= box.half[axis] && box.at[axis] + box.half[axis] <= most);

export function namedDots(dots, size) {
  const inView = dots.filter(({ at }) => fits({ at, half: [0, 0] }, size));
  const taken = inView.map(({ at }) => ({ at, half: [DOT_PX, DOT_PX] }));
  const [leaders, circles, names] = [[], [], []];
  for (const { name, at, isChosen } of inView) {
    circles.push(mark("circle", { class: isChosen ? "placed chosen" : "placed", cx: at[0], cy: at[1], r: DOT_PX }));
    const half = times([ruler.measureText(name).width + 6, LINE_PX], 0.5);
    const rooms = GAPS_PX.flatMap((gap) => WAYS.map((way) => ({ half, at: plus(at, way.map((step, axis) => step * (gap + half[axis]))) })));
    const room = rooms.find((box) => fits(box, size) && !taken.some((other) => meet(box, other)));
    if (!room) continue;
    taken.push(room);
    const end = at.map((px, axis) => Math.min(Math.max(px, room.at[axis] - half[axis]), room.at[axis] + half[axis]));
    leaders.push(mark("path", { class: "placed-leader", d: `M${at}L${end}` }));
    names.push(mark("text", { x: room.at[0], y: room.at[1] }, name));
  }
  return [...leaders, ...circles, ...names];
}
