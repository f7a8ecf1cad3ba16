// Draws the outlines of many shapes from above, and lets the user move, zoom and pick one.

import { scaleOf } from "./data.js";
import { paintScale, surface, trace } from "./paint.js";
import { depthColour, theme } from "./theme.js";

const COLOURS = 24;
const MARGIN = 1.08;
const KEY_PIXELS = 40;
const KEY_ZOOM = 1.4;

/** In pixels: a smaller shape is drawn as a dot, and a shorter drag is a click. */
const SMALL = 3;

/** A shape is picked within this many pixels of its centre, however small it is. */
const REACH = 8;

/** A shape is huge from this many times the median width. */
const HUGE = 5;

/**
 * What bounds the time of a frame: the outlines' widths and heights add up to this many pixels at
 * most, each outline counting for some more. Beyond that, an even share of the shapes are dots.
 */
const MOST_INK = 400_000;
const INK_OF_AN_OUTLINE = 20;

export class MapCanvas {
  #stage;
  #shapes = [];
  #describe;
  #widestFilled = 0;
  #marked = null;
  #view = { x: 0, y: 0, scale: 1 };
  #moved = false;
  #frame = 0;

  constructor(stage, onPick) {
    this.#stage = stage;
    let drag = null;
    stage.onpointerdown = (event) => {
      drag = { x: event.clientX, y: event.clientY, far: false };
      stage.setPointerCapture(event.pointerId);
    };
    stage.onpointermove = (event) => {
      if (!drag) {
        const row = this.#pick(event);
        stage.title = row ? this.#describe(row) : "";
        return;
      }
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      if (!drag.far && Math.hypot(dx, dy) < SMALL) return;
      drag = { x: event.clientX, y: event.clientY, far: true };
      this.#move(dx, dy, 1);
    };
    stage.onpointerup = (event) => {
      const row = drag && !drag.far && this.#pick(event);
      drag = null;
      if (row) onPick(row);
    };
    stage.onpointercancel = () => (drag = null);
    stage.onwheel = (event) => {
      event.preventDefault();
      const zoom = Math.exp(-event.deltaY / 400);
      const [x, y] = this.#fromMiddle(event);
      this.#move(x * (1 - zoom), y * (1 - zoom), zoom);
    };
    stage.ondblclick = () => this.#fit();
    stage.onkeydown = (event) => this.#press(event);
    new ResizeObserver(() => (this.#moved ? this.#drawSoon() : this.#fit())).observe(stage);
  }

  /** Places the rows' shapes. Degrees that were solved in metres are drawn in metres. */
  show(rows) {
    const [first] = rows;
    const [scaleX, scaleY] = first ? scaleOf(first) : [];
    const degrees = scaleY > 1e5;
    this.#shapes = rows.map((row) => {
      const east = row.centreX - first.centreX;
      return {
        row,
        x: (degrees ? east - 360 * Math.round(east / 360) : east) * scaleX,
        y: (row.centreY - first.centreY) * scaleY,
        reachX: row.outline[0] * scaleX,
        reachY: row.outline[1] * scaleY,
      };
    });
    // Slices lie on each other, and a huge shape lies on many. Filled, they would hide the rest.
    const reaches = Float64Array.from(this.#shapes, (shape) => shape.reachX).sort();
    const sliced = first?.filters?.includes("--group-by slice:");
    this.#widestFilled = sliced ? 0 : HUGE * reaches[reaches.length >> 1];
    this.#fit();
  }

  /** `shareOf` gives a row's place on the colour scale, from 0 to 1, or null for grey. */
  colour(shareOf, describe) {
    this.#describe = describe;
    const colours = Array.from({ length: COLOURS + 1 }, (_, i) => depthColour(i / COLOURS));
    for (const shape of this.#shapes) {
      const share = shareOf(shape.row);
      shape.colour = share == null ? theme.cloud : colours[Math.round(share * COLOURS)];
    }
    this.#drawSoon();
  }

  mark(row) {
    this.#marked = this.#shapes.find((shape) => shape.row === row);
    this.#drawSoon();
  }

  #fit() {
    let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const { x, y, reachX, reachY } of this.#shapes) {
      west = Math.min(west, x - reachX);
      east = Math.max(east, x + reachX);
      south = Math.min(south, y - reachY);
      north = Math.max(north, y + reachY);
    }
    const { clientWidth: width, clientHeight: height } = this.#stage;
    const scale = Math.min(width / (east - west), height / (north - south)) / MARGIN;
    this.#view = { x: (west + east) / 2, y: (south + north) / 2, scale };
    this.#moved = false;
    this.#drawSoon();
  }

  /** Zooms about the middle, then shifts the picture by some pixels. */
  #move(right, down, zoom) {
    const scale = this.#view.scale * zoom;
    this.#view = { x: this.#view.x - right / scale, y: this.#view.y + down / scale, scale };
    this.#moved = true;
    this.#drawSoon();
  }

  #press(event) {
    const move = {
      ArrowLeft: [KEY_PIXELS, 0, 1],
      ArrowRight: [-KEY_PIXELS, 0, 1],
      ArrowUp: [0, KEY_PIXELS, 1],
      ArrowDown: [0, -KEY_PIXELS, 1],
      "+": [0, 0, KEY_ZOOM],
      "=": [0, 0, KEY_ZOOM],
      "-": [0, 0, 1 / KEY_ZOOM],
    }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(move || event.key === "0")) return;
    event.preventDefault();
    if (move) {
      this.#move(...move);
    } else {
      this.#fit();
    }
  }

  #fromMiddle(event) {
    const box = this.#stage.getBoundingClientRect();
    return [event.clientX - box.x - box.width / 2, event.clientY - box.y - box.height / 2];
  }

  /** Of the shapes that reach the pointer, the one whose centre is nearest. */
  #pick(event) {
    const { x, y, scale } = this.#view;
    const [right, down] = this.#fromMiddle(event);
    let [best, least] = [null, Infinity];
    for (const shape of this.#shapes) {
      const dx = Math.abs((shape.x - x) * scale - right);
      const dy = Math.abs((y - shape.y) * scale - down);
      const reaches =
        dx <= Math.max(REACH, shape.reachX * scale) && dy <= Math.max(REACH, shape.reachY * scale);
      if (reaches && Math.hypot(dx, dy) < least) [best, least] = [shape.row, Math.hypot(dx, dy)];
    }
    return best;
  }

  #drawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /** Shapes are drawn in the order of their rows, so that no colour hides the others. */
  #draw() {
    this.#frame = 0;
    const { clientWidth: width, clientHeight: height } = this.#stage;
    const pen = surface(this.#stage.firstElementChild, width, height);
    if (!this.#shapes.length) return;
    const { x, y, scale } = this.#view;
    const placeOf = (shape) => [width / 2 + (shape.x - x) * scale, height / 2 - (shape.y - y) * scale];
    const sizeOf = (shape) => (shape.reachX + shape.reachY) * scale;
    const inView = this.#shapes.filter(
      (shape) =>
        Math.abs(shape.x - x) - shape.reachX <= width / 2 / scale &&
        Math.abs(shape.y - y) - shape.reachY <= height / 2 / scale,
    );
    const dot = this.#shapes.length < 1000 ? 2 * SMALL : SMALL;
    const ink = inView
      .filter((shape) => sizeOf(shape) >= dot)
      .reduce((sum, shape) => sum + INK_OF_AN_OUTLINE + Math.min(2 * sizeOf(shape), width + height), 0);
    const oneIn = Math.ceil(ink / MOST_INK);
    const cellsWithADot = new Set();
    let large = 0;
    pen.lineWidth = 1.25;
    for (const shape of inView) {
      const place = placeOf(shape);
      const cell = Math.floor(place[0] / SMALL) + width * Math.floor(place[1] / SMALL);
      if (sizeOf(shape) >= dot && large++ % oneIn === 0) {
        paintOutline(pen, shape, place, scale, shape.colour, shape.reachX < this.#widestFilled);
      } else if (!cellsWithADot.has(cell)) {
        cellsWithADot.add(cell);
        paintDot(pen, place, dot, shape.colour);
      }
    }
    const marked = this.#marked;
    if (marked && sizeOf(marked) < 2 * SMALL) {
      paintDot(pen, placeOf(marked), 2 * SMALL, theme.text);
    } else if (marked) {
      pen.lineWidth = 2.5;
      paintOutline(pen, marked, placeOf(marked), scale, theme.text, false);
    }
    paintScale(pen, { unit: 1 }, { scale, height });
  }
}

function paintDot(pen, [left, top], size, colour) {
  pen.fillStyle = colour;
  pen.fillRect(left - size / 2, top - size / 2, size, size);
}

/** Outline.java packs each corner into two signed bytes. */
function paintOutline(pen, shape, [left, top], scale, colour, filled) {
  shape.steps ??= Int8Array.from(atob(shape.row.outline[2]), (byte) => byte.charCodeAt(0));
  const corners = Array.from({ length: shape.steps.length / 2 }, (_, i) => [
    left + (shape.steps[2 * i] * shape.reachX * scale) / 127,
    top - (shape.steps[2 * i + 1] * shape.reachY * scale) / 127,
  ]);
  trace(pen, corners);
  pen.fillStyle = pen.strokeStyle = colour;
  if (filled) {
    pen.globalAlpha = 0.7;
    pen.fill();
    pen.globalAlpha = 1;
  }
  pen.stroke();
}
