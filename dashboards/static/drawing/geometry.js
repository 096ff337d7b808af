// A place is [x, y], with y upwards.

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const middle = (a, b) => times(plus(a, b), 0.5);
export const leftOf = (way) => [-way[1], way[0]];
export const wayFrom = (a, b) => times(minus(b, a), 1 / distance(a, b));
export const degreesFrom = (a, b) => (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;

export function turned([x, y], degrees) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos];
}

export function nearestOn([a, b], at) {
  const run = minus(b, a);
  const share = dot(minus(at, a), run) / (dot(run, run) || 1);
  return plus(a, times(run, Math.min(1, Math.max(0, share))));
}

// Of two endless lines, each given by two places on it. Null if they are as good as parallel.
export function crossing([a, b], [c, d]) {
  const [one, other] = [minus(b, a), minus(d, c)];
  const area = cross(one, other);
  if (Math.abs(area) <= 0.02 * distance(a, b) * distance(c, d)) return null;
  return plus(a, times(one, cross(minus(c, a), other) / area));
}

// The lowest and the highest corner of the box round some places.
export function boxRound(places) {
  const reach = (pick, axis) => places.reduce((most, at) => pick(most, at[axis]), places[0][axis]);
  return [Math.min, Math.max].map((pick) => [reach(pick, 0), reach(pick, 1)]);
}

export const cornersOf = ([low, high]) => [low, [high[0], low[1]], high, [low[0], high[1]]];
