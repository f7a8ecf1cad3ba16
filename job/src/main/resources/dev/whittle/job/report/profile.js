// A stem's profile: the diameter of each slice against its height.

import { svg } from "./dom.js";
import { number, quality } from "./format.js";
import { ticksOf } from "./plot.js";
import { depthColour } from "./theme.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [44, 16, 30, 40];

/** This share of the slices, the sharpest, have one colour, so that the rest can be told apart. */
const TAIL = 0.15;

const stemOf = (row) => row.id.slice(0, row.id.lastIndexOf("#") + 1);

/** If the row's innermost group is a slice: all the slices of its stem, lowest first. */
export function slicesOf(chosen, rows) {
  if (!/.*--group-by (\S+)/.exec(chosen.filters ?? "")?.[1].startsWith("slice:")) return [];
  const stem = stemOf(chosen);
  return rows
    .filter((row) => row.problem === chosen.problem && row.diameter != null)
    .filter((row) => row.id.startsWith(stem))
    .map((row) => ({ row, height: Number(row.id.slice(stem.length)) }))
    .filter(({ height }) => Number.isFinite(height))
    .sort((a, b) => a.height - b.height);
}

/** A slice's colour is its sharpest angle, which says how far to trust it. */
export function plotProfile(slices, chosen, width, height, choose) {
  const range = (of) =>
    slices.map(of).reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);
  const across = ticksOf(0, range(({ row }) => row.diameter)[1], 6);
  const up = ticksOf(...range((slice) => slice.height), 8);
  const angles = Float64Array.from(slices, ({ row }) => row.value).sort();
  const [sharpest, bluntest] = [angles[Math.floor(TAIL * angles.length)], angles.at(-1)];
  const x = (diameter) => LEFT + (diameter / across.at(-1)) * (width - LEFT - RIGHT);
  const y = (z) => height - BOTTOM - ((z - up[0]) / (up.at(-1) - up[0])) * (height - TOP - BOTTOM);
  const colour = (angle) =>
    depthColour(Math.max(0, angle - sharpest) / (bluntest - sharpest) || 0);
  const text = (left, top, anchor, ...words) =>
    svg("text", { x: left, y: top, "text-anchor": anchor }, words);
  const swatch = (angle) => svg("tspan", { fill: colour(angle) }, ` ● ${quality(angle, "rad", 0)}`);
  const unit = slices[0].row.metresPerUnit ? ", m" : "";

  return svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${width} ${height}`, "aria-label": "Diameter against height" },
    up.flatMap((z) => [
      svg("line", { x1: LEFT, x2: width - RIGHT, y1: y(z), y2: y(z) }),
      text(LEFT - 6, y(z) + 4, "end", number(z)),
    ]),
    across.flatMap((diameter) => [
      svg("line", { x1: x(diameter), x2: x(diameter), y1: TOP, y2: height - BOTTOM }),
      text(x(diameter), height - BOTTOM + 16, "middle", number(diameter)),
    ]),
    text(4, 14, "start", `Height${unit}`),
    text(width - RIGHT, 14, "end", "Sharpest angle", swatch(sharpest), swatch(bluntest)),
    text(width - RIGHT, height - 6, "end", `Diameter${unit}`),
    slices[0].row.ring == null &&
      svg("polyline", {
        points: slices.map((slice) => `${x(slice.row.diameter)},${y(slice.height)}`).join(" "),
      }),
    slices.map(({ row, height: z }) =>
      svg(
        "circle",
        {
          class: row === chosen ? "chosen" : null,
          cx: x(row.diameter),
          cy: y(z),
          r: 4.5,
          fill: colour(row.value),
          click: () => choose(row),
        },
        svg("title", {}, `${number(row.diameter, 4)} at ${z}, ${quality(row.value, row.unit)}`),
      ),
    ),
  );
}
