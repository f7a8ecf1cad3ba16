// Draws on a plain canvas: polygons, thumbnails, labels, and everything where WebGL is missing.

import { number } from "./format.js";
import { dot, project } from "./scene.js";
import { depthColour, mix, theme } from "./theme.js";

const FONT = "system-ui, sans-serif";

/** Clears a canvas and returns a context that measures in CSS pixels. */
export function surface(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  // This keeps the canvas off the GPU, whose emulation in a virtual machine is far slower.
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = pen.lineCap = "round";
  return pen;
}

export const colourOf = (shade) => (shade.depth == null ? theme.cloud : depthColour(shade.depth));

/** `style` has the width of a line and of a dot, and whether to draw a polyhedron's edges. */
export function paintScene(pen, scene, view, style) {
  const onScreen = (vertices) => vertices.map((vertex) => project(vertex, view));
  paintCloud(pen, scene, view, style.dot);
  if (scene.faces) {
    paintFaces(pen, scene, view, onScreen(scene.vertices), style.edges);
  } else {
    for (const loop of [...scene.others, scene.vertices]) {
      paintLoop(pen, onScreen(loop), scene.flat, style);
    }
  }
}

function paintLoop(pen, corners, filled, style) {
  trace(pen, corners);
  if (filled) {
    pen.fillStyle = `${theme.shape}14`;
    pen.fill();
  }
  // A margin of the background sets the line off from a dense cloud.
  pen.strokeStyle = `${theme.card}b0`;
  pen.lineWidth = 2.75 * style.line;
  pen.stroke();
  pen.strokeStyle = pen.fillStyle = theme.shape;
  pen.lineWidth = style.line;
  pen.stroke();
  if (style.edges) corners.forEach((corner) => disc(pen, corner, 1.25 * style.line));
}

function paintCloud(pen, scene, view, size) {
  for (const shade of scene.shades) {
    pen.fillStyle = colourOf(shade);
    pen.globalAlpha = shade.depth == null ? 0.7 : 0.9;
    for (const point of shade.points) {
      const at = project(point, view);
      if (size > 2) {
        disc(pen, at, size / 2);
      } else {
        pen.fillRect(at[0] - size / 2, at[1] - size / 2, size, size);
      }
    }
  }
  pen.globalAlpha = 1;
}

/** The faces that look at the eye. A convex solid needs no sorting. */
function paintFaces(pen, scene, view, corners, withEdges) {
  const light = view.toward.map((t, i) => 0.75 * t + 0.5 * view.up[i] - 0.43 * view.right[i]);
  const [dim, bright] = [mix(theme.face, "#000000", 0.4), mix(theme.face, "#ffffff", 0.25)];
  pen.lineWidth = 0.6;
  for (const face of scene.faces) {
    const normal = normalOf(scene, face);
    if (!(dot(normal, view.toward) > 0)) continue;
    trace(
      pen,
      face.map((i) => corners[i]),
    );
    pen.fillStyle = mix(dim, bright, Math.max(0, Math.min(1, dot(normal, light))));
    pen.strokeStyle = mix(pen.fillStyle, theme.shape, withEdges ? 0.5 : 0);
    pen.fill();
    pen.stroke();
  }
}

/** Newell's normal, of length 1. */
function normalOf(scene, face) {
  const ring = face.map((i) => scene.vertices[i]);
  const normal = [0, 0, 0];
  ring.forEach((p, i) => {
    const q = ring[(i + 1) % ring.length];
    normal[0] += (p[1] - q[1]) * (p[2] + q[2]);
    normal[1] += (p[2] - q[2]) * (p[0] + q[0]);
    normal[2] += (p[0] - q[0]) * (p[1] + q[1]);
  });
  const length = Math.hypot(...normal);
  return normal.map((n) => n / length);
}

/** Rings the sharpest corner, and puts the label on the side away from the shape. */
export function paintCorner(pen, scene, view, value) {
  const hidden = scene.faces?.every(
    (face) => !face.includes(scene.sharpest) || dot(normalOf(scene, face), view.toward) < 0,
  );
  const label = hidden ? `${value}, behind` : value;
  const [x, y] = project(scene.vertices[scene.sharpest], view);
  if (x < 0 || y < 0 || x > view.width || y > view.height) return;
  pen.strokeStyle = pen.fillStyle = theme.corner;
  pen.lineWidth = 2;
  if (!hidden) disc(pen, [x, y], 3.5);
  pen.setLineDash(hidden ? [2, 5] : []);
  pen.beginPath();
  pen.arc(x, y, 9, 0, 2 * Math.PI);
  pen.stroke();

  pen.font = `600 13px ${FONT}`;
  const [halfWidth, halfHeight] = [pen.measureText(label).width / 2 + 7, 11];
  const [cx, cy] = project([0, 0, 0], view);
  const away = Math.atan2(y - cy, x - cx);
  const within = (at, half, size) => Math.max(half + 4, Math.min(at, size - half - 4));
  const lx = within(x + Math.cos(away) * (halfWidth + 16), halfWidth, view.width);
  let ly = within(y + Math.sin(away) * (halfHeight + 16), halfHeight, view.height);
  if (Math.abs(lx - x) < halfWidth + 9 && Math.abs(ly - y) < halfHeight + 9) {
    ly = y + (y < view.height / 2 ? 25 : -25);
  }
  pen.beginPath();
  pen.roundRect(lx - halfWidth, ly - halfHeight, 2 * halfWidth, 2 * halfHeight, 6);
  pen.fill();
  pen.fillStyle = theme.card;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.fillText(label, lx, ly + 0.5);
}

/** A bar of a round length, in the unit in which the shape was solved. */
export function paintScale(pen, scene, view) {
  const perPixel = scene.unit / view.scale;
  if (!Number.isFinite(100 * perPixel)) return;
  const power = 10 ** Math.floor(Math.log10(100 * perPixel));
  const length = power * ([5, 2].find((times) => times * power <= 100 * perPixel) ?? 1);
  const [left, right, y] = [14, 14 + length / perPixel, view.height - 14];
  pen.strokeStyle = pen.fillStyle = theme.muted;
  pen.lineWidth = 1;
  pen.stroke(new Path2D(`M${left} ${y - 4}v4H${right}v-4`));
  pen.font = `12px ${FONT}`;
  pen.textAlign = "left";
  pen.textBaseline = "alphabetic";
  pen.fillText(number(length), right + 6, y + 1);
}

export function trace(pen, corners) {
  pen.beginPath();
  corners.forEach(([x, y]) => pen.lineTo(x, y));
  pen.closePath();
}

function disc(pen, [x, y], radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}
