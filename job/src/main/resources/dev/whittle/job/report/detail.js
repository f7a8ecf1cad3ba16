// All about the chosen row: beside the table in a wide window, and over it in a narrow one.

import { pictureOf, summary } from "./data.js";
import { byId, html, statusBadge } from "./dom.js";
import { count, duration, number, plural, quality } from "./format.js";
import { drawGraph } from "./graph.js";
import { MEASURES } from "./measures.js";
import { plotLayers } from "./plot.js";
import { sceneOf } from "./scene.js";
import { onThemeChange } from "./theme.js";
import { Viewer } from "./viewer.js";

const narrow = matchMedia("(max-width: 959px)");

const SHOWN_ELSEWHERE = new RegExp(
  "^(id|problem|status|ring|value|unit|threshold|objective|upperBound|reason|warnings|causes|" +
    "outline|centre.|normal.|points|kept|vertices|seconds|crs|source)$",
);

/** Every other field of a result is listed under its own name. */
const OTHER_FIELDS = summary.cells.filter(
  (name) => !SHOWN_ELSEWHERE.test(name) && !MEASURES.some((measure) => measure.name === name),
);

const titleOf = (name) =>
  name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export class Detail {
  #dialog = byId("detail");
  #viewer = new Viewer();
  #row = null;

  constructor() {
    byId("close").onclick = () => this.#dialog.close();
    onThemeChange(() => this.show(this.#row, false));
    narrow.addEventListener("change", () => {
      this.#dialog.close();
      this.show(this.#row, false);
    });
  }

  /** In a narrow window the row is shown only if the user asked for it. */
  show(row, asked) {
    this.#row = row;
    if (!narrow.matches) {
      this.#dialog.open = row != null;
    } else if (asked) {
      this.#dialog.showModal();
    }
    if (row && this.#dialog.open) this.#fill(row);
  }

  #fill(row) {
    const picture = pictureOf(row);
    byId("detail-id").replaceChildren(
      ...row.id.split(/(?<=\/)/).flatMap((part) => [part, html("wbr", {})]),
    );
    byId("detail-line").replaceChildren(
      ...(row.problem ? [html("span", {}, row.ring ? `ring ${row.ring}` : row.problem)] : []),
      statusBadge(row.status),
      html("strong", {}, quality(row.value, row.unit)),
    );
    byId("detail-notes").replaceChildren(...notesOn(row, picture));
    this.#draw(row, picture);
    showLayers(row, picture?.layers);
    byId("facts").replaceChildren(
      ...factsOf(row, picture)
        .filter(([, text]) => text)
        .flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]),
    );
  }

  #draw(row, picture) {
    byId("figure").hidden = !picture;
    if (!picture) return;
    byId("viewer").hidden = Boolean(picture.graph);
    byId("diagram").hidden = !picture.graph;
    if (picture.graph) {
      byId("diagram").replaceChildren(drawGraph(picture.graph, { labelled: true }));
      byId("caption").textContent = graphCaption(picture.graph);
      byId("hint").textContent = "";
    } else {
      const scene = sceneOf(picture);
      byId("stage").setAttribute("aria-label", `The ${picture.kind} of ${row.id}`);
      byId("caption").textContent = sceneCaption(scene);
      byId("hint").textContent = this.#viewer.show(scene, quality(row.value, row.unit));
    }
  }
}

function notesOn(row, picture) {
  const note = (text, status) => html("p", { class: `notice ${status}` }, text);
  return [
    row.reason && note(row.reason, row.status),
    row.warnings && note(row.warnings, "feasible"),
    row.vertices > 0 &&
      !picture &&
      note("This page has no room for the picture, or its preview is missing.", "none"),
  ].filter(Boolean);
}

function sceneCaption({ cloud, cloudSize, flat }) {
  const points =
    cloudSize == null
      ? "The folder holds no sample of this cloud"
      : cloud.length < cloudSize
        ? `A sample of ${count(cloud.length)} from ${count(cloudSize)} points`
        : `All ${count(cloudSize)} points`;
  const view = flat && cloudSize ? ", from above" : "";
  return `${points}${view}. The orange circle marks the sharpest corner.`;
}

function graphCaption({ ring, size, steps, names }) {
  const what = steps.length ? "cycle" : "core";
  return (
    (ring < size ? `${count(ring)} of the ${what}'s ${count(size)} vertices` : `The ${what}`) +
    (names.length > ring ? ", with some of the graph around it in grey." : ".") +
    (steps.length ? " The bottleneck is the thick edge." : "")
  );
}

function showLayers(row, layers) {
  const figure = byId("layers");
  figure.hidden = !layers;
  if (!layers) return;
  figure.replaceChildren(
    plotLayers(layers, row.unit, figure.clientWidth),
    html(
      "figcaption",
      {},
      `The quality of ${plural(layers.count, "nested core")}, from the outermost in.`,
    ),
  );
}

function factsOf(row, picture) {
  const exactly = (value) =>
    quality(value, row.unit, 4) + (row.unit === "rad" ? ` (${number(value, 9)} rad)` : "");
  const corner = picture?.corner;
  // To about a thousandth of the shape's size.
  const digits = (x) =>
    Math.floor(5 + Math.log10(Math.abs(x) / Math.max(row.outline[0], row.outline[1])));
  const vector = (name) => ["X", "Y", "Z"].map((axis) => row[name + axis]).filter((x) => x != null);
  const rounded = (x) => number(x, Math.max(1, Math.min(15, digits(x))));
  return [
    ["Value", row.value != null && exactly(row.value)],
    [
      "Asked for",
      row.threshold != null &&
        `${row.objective === "minmax" ? "at most" : "at least"} ${exactly(row.threshold)}`,
    ],
    ["Objective", row.objective === "minmax" && "the heaviest edge as light as possible"],
    ["No better than", row.upperBound != null && exactly(row.upperBound)],
    [
      "Sharpest corner",
      corner &&
        `record ${corner.record}${corner.file ? ` of ${corner.file}` : ""}, ` +
          `at ${corner.at.map(rounded).join(", ")}`,
    ],
    ...MEASURES.map(({ name, title, format }) => [title, format(row[name], row)]),
    ["Centre", vector("centre").map(rounded).join(", ")],
    ["Normal", !picture?.flat && vector("normal").map((x) => Number(x.toFixed(3))).join(", ")],
    ["Points", count(row.points) + (row.kept ? `, of which ${count(row.kept)} are kept` : "")],
    ["Vertices", count(row.vertices)],
    ["Time", duration(row.seconds)],
    ...OTHER_FIELDS.map((name) => [titleOf(name), String(row[name] ?? "")]),
    ["CRS", row.crs],
    ["Source", row.source !== row.id && row.source],
  ];
}
