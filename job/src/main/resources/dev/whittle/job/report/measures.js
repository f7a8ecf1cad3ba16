// The measures of shapes: their titles, and how their numbers are written.

import { quality, short } from "./format.js";

const measure = (name, title, metricUnit) => ({
  name,
  title,
  format: (value, row) =>
    value == null ? "" : short(value) + (row.metresPerUnit ? metricUnit : ""),
});

/** Those that say most about a shape come first. */
export const MEASURES = [
  measure("volume", "Volume", " m³"),
  measure("area", "Area", " m²"),
  measure("diameter", "Diameter", " m"),
  {
    name: "hullShare",
    title: "Hull share",
    format: (value) => (value == null ? "" : `${(100 * value).toFixed(1)}%`),
  },
  measure("perimeter", "Perimeter", " m"),
  measure("longestEdge", "Longest edge", " m"),
  measure("offPlane", "Off plane", " m"),
];

export const ANGLE = {
  name: "value",
  title: "Sharpest angle",
  format: (value, row) => quality(value, row.unit, 1),
};

/** The measures that some of these rows have. */
export const measuresOf = (rows) =>
  MEASURES.filter(({ name }) => rows.some((row) => row[name] != null));
