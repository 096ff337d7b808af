// Where a click lands: on what is traced, on the drawing's lines, or square to the last wall.

import { cross, crossing, distance, dot, leftOf, minus, nearestOn, plus, times } from "./geometry.js";

const MOST_LINES_CROSSED = 40;
const ON_A_LINE = 0.02; // As a share of the reach.

const nearest = (places, at, reach) =>
  places.filter((place) => place && distance(place, at) <= reach).sort((a, b) => distance(a, at) - distance(b, at))[0];

// `reach` is in metres. `from` is where the line being drawn starts, and `ways` are the directions that count as square.
// `traced` and `drawn` are lines, each of two places, and `places` are the traced corners and points.
export function snap(at, { reach, from, ways, traced, drawn, places, stepM }) {
  const found = (place, to) => ({ at: place, to });
  const own = nearest(places, at, reach);
  if (own) return found(own, "corner");

  const lines = [...traced, ...drawn].filter((line) => distance(nearestOn(line, at), at) <= reach);
  const corners = [...lines.flat(), ...crossings(lines, at)];
  const isRival = (corner) => (other) => distance(other, corner) > stepM * 10 && distance(other, corner) < reach / 2;
  const onCorner = (corner) => ({ ...found(corner, "corner"), isCrowded: corners.some(isRival(corner)) });
  const way = from && squareWay(from, at, ways, reach);
  if (way) {
    const square = [from, plus(from, way)];
    const isSquare = (place) => Math.abs(cross(minus(place, from), way)) < reach * ON_A_LINE;
    const corner = nearest(corners.filter(isSquare), at, reach) ?? nearest(corners, at, reach / 3);
    if (corner) return onCorner(corner);
    const onSquare = (place) => plus(from, times(way, dot(minus(place, from), way)));
    const met = nearest(lines.map((line) => crossingOn(line, square)), at, reach * 1.5);
    if (met) return found(met, "line");
    const level = nearest(places.map(onSquare), onSquare(at), reach);
    if (level && distance(level, from) > reach) return found(level, "square");
    return found(plus(from, times(way, Math.round(dot(minus(at, from), way) / stepM) * stepM)), "square");
  }
  const corner = nearest(corners, at, reach);
  if (corner) return onCorner(corner);
  const onLine = nearest(lines.map((line) => nearestOn(line, at)), at, reach);
  if (onLine) return found(onLine, "line");
  return found(at.map((metres) => Math.round(metres / stepM) * stepM), "");
}

function squareWay(from, at, ways, reach) {
  if (distance(from, at) <= reach) return null;
  const aside = (way) => Math.abs(cross(minus(at, from), way));
  return ways.flatMap((way) => [way, leftOf(way)]).find((way) => aside(way) <= reach);
}

// Where an endless line crosses this one, if it does so between this one's ends.
function crossingOn(line, endless) {
  const at = crossing(line, endless);
  return at && distance(nearestOn(line, at), at) < 1e-6 ? at : null;
}

function crossings(lines, at) {
  const away = (line) => distance(nearestOn(line, at), at);
  const few = [...lines].sort((a, b) => away(a) - away(b)).slice(0, MOST_LINES_CROSSED);
  const found = [];
  few.forEach((line, n) => {
    for (const other of few.slice(n + 1)) {
      const isOnBoth = crossingOn(other, line) && crossingOn(line, other);
      if (isOnBoth) found.push(crossing(line, other));
    }
  });
  return found;
}
