// Small pictures for the table and the gallery.

import { pictureOf } from "./data.js";
import { html } from "./dom.js";
import { drawGraph } from "./graph.js";
import { paintScene, surface } from "./paint.js";
import { firstView, sceneOf } from "./scene.js";

const PIXELS_PER_POINT = 8;

/** An element that shows a row's picture, or null if it has none. */
export function thumbnail(row, width, height) {
  const picture = pictureOf(row);
  if (!picture) return null;
  if (picture.graph) return drawGraph(picture.graph, { labelled: false });
  const canvas = html("canvas", { "aria-hidden": true });
  const scene = sceneOf({ ...picture, others: [] }, (width * height) / PIXELS_PER_POINT);
  const pen = surface(canvas, width, height);
  paintScene(pen, scene, firstView(scene, width, height), { line: 1.25, dot: 1, edges: false });
  return canvas;
}
