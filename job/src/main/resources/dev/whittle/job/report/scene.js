// A shape on its cloud, ready to draw, and views of it. All views are parallel projections.

import { sampleOf, unpack } from "./data.js";

/** At first the shape fills at least this share of the view, however large its cloud. */
const LEAST_SHARE = 0.3;
const MARGIN = 1.14;
const DEPTH_SHADES = 32;

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * Coordinates are measured from the shape's centre, and `unit` (about half its size) is their unit, so
 * that single precision is enough for a small shape at survey coordinates.
 */
export function sceneOf(picture, mostPoints = Infinity) {
  const { flat, faces, layers, sharpest, scale, vertices: packed } = picture;
  const reach = Math.max(...packed.reach.map((length, axis) => length * scale[axis]));
  const unit = Math.min(2 * reach, Number.MAX_VALUE) || 1;
  const place = (points, most) => {
    const placed = unpack(points, packed.centre, scale, unit, most);
    return flat ? placed.map(([x, y]) => [x, y, 0]) : placed;
  };
  const sample = sampleOf(picture);
  const cloud = sample ? place(sample.points, mostPoints) : [];
  return {
    flat,
    unit,
    faces,
    sharpest,
    cloud,
    vertices: place(packed, Infinity),
    others: picture.others.map((other) => place(other.vertices, Infinity)),
    shades: shadesOf(cloud, layers && layers.size === sample?.size ? atob(layers.shades) : null),
    cloudSize: sample?.size,
  };
}

/** The cloud in groups of one colour. A depth runs from 0 to 1, and is null without layers. */
function shadesOf(cloud, bytes) {
  if (!bytes) return [{ depth: null, points: cloud }];
  const shades = Array.from({ length: DEPTH_SHADES + 1 }, (_, i) => ({
    depth: i / DEPTH_SHADES,
    points: [],
  }));
  cloud.forEach((point, i) => {
    shades[Math.round((DEPTH_SHADES * bytes.charCodeAt(i)) / 255)].points.push(point);
  });
  return shades.filter((shade) => shade.points.length);
}

/** The axes of an eye that is `tilt` radians from overhead, in the direction `turn`. */
export function axes(tilt, turn) {
  const [st, ct, s, c] = [Math.sin(tilt), Math.cos(tilt), Math.sin(turn), Math.cos(turn)];
  return { right: [c, s, 0], up: [-ct * s, ct * c, st], toward: [st * s, -st * c, ct] };
}

/** Of some oblique directions, the one from which the shape looks widest. */
function openAxes(vertices) {
  const some = vertices.filter((_, i) => i % Math.ceil(vertices.length / 64) === 0);
  const mean = [0, 1, 2].map((axis) => some.reduce((sum, p) => sum + p[axis], 0) / some.length);
  const spread = ({ right, up }) => {
    let [xx, xy, yy] = [0, 0, 0];
    for (const p of some) {
      const x = dot(p, right) - dot(mean, right);
      const y = dot(p, up) - dot(mean, up);
      xx += x * x;
      xy += x * y;
      yy += y * y;
    }
    return xx * yy - xy * xy;
  };
  // The first is preferred unless another is much better, so that like scans are seen alike.
  let best = axes(0.35, 0.25);
  let widest = 1.8 * spread(best);
  for (const tilt of [0.55, 0.95, 1.35]) {
    for (let turn = 0.25; turn < 2 * Math.PI; turn += Math.PI / 6) {
      const other = axes(tilt, turn);
      if (spread(other) > widest) [best, widest] = [other, spread(other)];
    }
  }
  return best;
}

/** A view along the given axes that holds the points. Its scale is in pixels to the unit. */
export function viewOf(points, { right, up, toward }, width, height) {
  const [across, along] = [right, up].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const point of points) {
      low = Math.min(low, dot(point, axis));
      high = Math.max(high, dot(point, axis));
    }
    return { middle: (low + high) / 2, size: high - low };
  });
  const centre = right.map((r, i) => r * across.middle + up[i] * along.middle);
  const scale = Math.min(width / across.size, height / along.size) / MARGIN;
  return { right, up, toward, centre, scale, width, height };
}

export const everything = (scene) => [scene.vertices, ...scene.others, scene.cloud].flat();

/** The whole cloud, unless a single shape would be too small to make out. */
export function firstView(scene, width, height) {
  const from = scene.flat ? axes(0, 0) : openAxes(scene.vertices);
  const close = viewOf(scene.vertices, from, width, height);
  const whole = viewOf(everything(scene), from, width, height);
  const least = LEAST_SHARE * close.scale;
  return whole.scale >= least || scene.others.length ? whole : { ...close, scale: 1.5 * least };
}

/** Where a point falls on the screen. */
export function project(point, { right, up, centre, scale, width, height }) {
  return [
    width / 2 + scale * (dot(point, right) - dot(centre, right)),
    height / 2 - scale * (dot(point, up) - dot(centre, up)),
  ];
}
