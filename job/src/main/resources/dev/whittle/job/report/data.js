// What the job wrote into the page. A picture is parsed only when it is drawn.

import { byId } from "./dom.js";

function read(id) {
  const script = byId(id);
  return script ? JSON.parse(script.textContent) : null;
}

export const summary = read("summary");

const names = [...summary.columns, "cause"];
const above = Object.fromEntries(names.map((name) => [name, null]));

/** The results and rejections. Each is stored as its changes from the row above. */
export const rows = read("rows").map((changes, number) => {
  for (let i = 0; i < changes.length; i += 2) above[names[changes[i]]] = changes[i + 1];
  return { ...above, number };
});

export const pictureOf = (row) => read(`picture-${row.number}`);

export const sampleOf = (picture) => read(`sample-${picture.sample}`);

/** The first points of a PackedPoints as [x, y, z], measured from an origin in the given unit. */
export function unpack({ centre, reach, warp, steps }, origin, unit, most) {
  const bytes = atob(steps);
  const coordinate = (point, axis) => {
    const at = 6 * point + 2 * axis;
    const step = (bytes.charCodeAt(at) << 8) | bytes.charCodeAt(at + 1);
    const share = Math.sinh(warp[axis] * (step / 32767.5 - 1)) / Math.sinh(warp[axis]);
    return centre[axis] / unit - origin[axis] / unit + 2 * share * (reach[axis] / unit);
  };
  return Array.from({ length: Math.min(most, bytes.length / 6) }, (_, point) => [
    coordinate(point, 0),
    coordinate(point, 1),
    coordinate(point, 2),
  ]);
}
