// The chain of cores: the quality of each, in the colour of its depth.

import { svg } from "./dom.js";
import { count, number, quality, shown } from "./format.js";
import { depthColour } from "./theme.js";

const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [150, 52, 10, 10, 24];

export function plotLayers({ cores, count: total }, unit, width) {
  const values = cores.map((core) => shown(core.quality, unit));
  const ticks = ticksOf(Math.min(...values), Math.max(...values));
  const [low, high] = [ticks[0], ticks.at(-1)];
  const depth = (core) => (total > 1 ? (core.number - 1) / (total - 1) : 1);
  const x = (core) => LEFT + 6 + depth(core) * (width - LEFT - RIGHT - 12);
  const y = (value) => HEIGHT - BOTTOM - ((value - low) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const suffix = { rad: "°", sr: " sr" }[unit] ?? "";
  const describe = (core) =>
    `core ${count(core.number)}: ${count(core.size)} ${unit ? "points" : "elements"}`;
  const foot = (core, anchor) =>
    svg("text", { x: x(core), y: HEIGHT - 5, "text-anchor": anchor }, describe(core));

  return svg(
    "svg",
    {
      class: "plot",
      viewBox: `0 0 ${width} ${HEIGHT}`,
      role: "img",
      "aria-label": "The quality of each core",
    },
    ticks.flatMap((tick) => [
      svg("line", { x1: LEFT, x2: width - RIGHT, y1: y(tick), y2: y(tick) }),
      svg("text", { x: LEFT - 6, y: y(tick) + 4, "text-anchor": "end" }, number(tick) + suffix),
    ]),
    svg("polyline", { points: cores.map((core, i) => `${x(core)},${y(values[i])}`).join(" ") }),
    cores.map((core, i) =>
      svg(
        "circle",
        {
          cx: x(core),
          cy: y(values[i]),
          r: cores.length > 60 ? 3 : 4.5,
          fill: depthColour(depth(core)),
        },
        svg("title", {}, `${describe(core)}, ${quality(core.quality, unit)}`),
      ),
    ),
    total > 1 && foot(cores[0], "start"),
    foot(cores.at(-1), "end"),
  );
}

/** Round numbers from at most `low` to at least `high`, in about `most` steps or fewer. */
export function ticksOf(low, high, most = 3) {
  const rough = Math.max(high - low, Math.abs(high) * 1e-4) / most || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const steps = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: steps + 1 }, (_, i) => (first + i) * step);
}
