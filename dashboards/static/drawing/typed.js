// Reading the figures that a person types on the Plan page.

export const LENGTH_M = { least: 0.1, most: 300 };
const METRES_IN = { "": 1, m: 1, mm: 0.001, cm: 0.01, ft: 0.3048, "'": 0.3048, in: 0.0254, '"': 0.0254 };

// What the person typed or clicked is refused. Its message is shown on the page.
export class BadInput extends Error {}

export function typedLength(text, what = "length") {
  const [, figure, unit] = /^(\d+[.,]?\d*|[.,]\d+)\s*([a-z'"]*)$/.exec(text.trim().toLowerCase()) ?? [];
  if (!Object.hasOwn(METRES_IN, unit)) throw new BadInput(`Type the ${what} in metres, such as 6.25.`);
  const metres = Number(figure.replace(",", ".")) * METRES_IN[unit];
  if (metres >= LENGTH_M.least && metres <= LENGTH_M.most) return metres;
  const advice = metres > LENGTH_M.most && !unit ? ` If that is millimetres, type ${figure} mm.` : "";
  throw new BadInput(`A ${what} is from ${LENGTH_M.least} to ${LENGTH_M.most} m.${advice}`);
}

export function typedCoordinate(text) {
  const typed = text.trim().replace(",", ".").replace("−", "-");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(typed)) throw new BadInput("Type the position in metres, such as -2.5.");
  return Number(typed);
}
