// What the job wrote into the page. A picture is parsed only when it is drawn.

import { byId } from "./dom.js";

function read(id) {
  const script = byId(id);
  return script ? JSON.parse(script.textContent) : null;
}

export const summary = read("summary");

const above = Object.fromEntries(summary.cells.map((name) => [name, null]));

/** The results, rings and rejections. Each is stored as its changes from the row above. */
export const rows = read("rows").map((changes, number) => {
  for (let i = 0; i < changes.length; i += 2) above[summary.cells[changes[i]]] = changes[i + 1];
  return { ...above, number };
});

/** Metres for a unit of x, y and z if the row was solved in metres, and otherwise ones. */
export const scaleOf = (row) => row.metresPerUnit?.split(" ").map(Number) ?? [1, 1, 1];

/** The rings of a result share the picture of its first row. `others` are the other rings. */
export function pictureOf(row) {
  const position = (row.ring ?? 1) - 1;
  const picture = read(`picture-${row.number - position}`);
  if (!picture?.shapes) return picture;
  const others = picture.shapes.filter((_, i) => i !== position);
  return { ...picture, ...picture.shapes[position], others, scale: scaleOf(row) };
}

export const sampleOf = (picture) => read(`sample-${picture.sample}`);

/** The first points of a PackedPoints as [x, y, z], measured from an origin, scaled, in a unit. */
export function unpack({ centre, reach, warp, steps }, origin, scale, unit, most) {
  const bytes = atob(steps);
  const coordinate = (point, axis) => {
    const at = 6 * point + 2 * axis;
    const step = (bytes.charCodeAt(at) << 8) | bytes.charCodeAt(at + 1);
    const share = Math.sinh(warp[axis] * (step / 32767.5 - 1)) / Math.sinh(warp[axis]);
    const offset = centre[axis] / unit - origin[axis] / unit + 2 * share * (reach[axis] / unit);
    return offset * scale[axis];
  };
  return Array.from({ length: Math.min(most, bytes.length / 6) }, (_, point) => [
    coordinate(point, 0),
    coordinate(point, 1),
    coordinate(point, 2),
  ]);
}
