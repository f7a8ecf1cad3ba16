// The map's card: which shapes it shows, the measure that colours them, and a stem's profile.

import { rows } from "./data.js";
import { byId, html } from "./dom.js";
import { plural } from "./format.js";
import { MapCanvas } from "./mapcanvas.js";
import { ANGLE, measuresOf } from "./measures.js";
import { plotProfile, slicesOf } from "./profile.js";
import { onThemeChange } from "./theme.js";

/** So many shapes with no CRS and no groups are taken to be a survey, and not unrelated scans. */
const FEWEST_OF_A_SURVEY = 20;

/** The colours span all but this share of the values at each end, so that outliers cost nothing. */
const TAIL = 0.02;

const fileOf = (row) => (row.group == null ? row.id : row.id.slice(0, -row.group.length - 1));

/** The first row whose shape shares a frame of coordinates with another, if any does. */
function firstOnAMap(shapes) {
  const first = new Map();
  for (const row of shapes) {
    const frame = `${row.problem} ${row.crs ?? fileOf(row)}`;
    if (first.has(frame)) return first.get(frame);
    first.set(frame, row);
  }
  return shapes.length >= FEWEST_OF_A_SURVEY ? shapes[0] : null;
}

/** Shows the listed shapes that have the problem and CRS of the chosen one. */
export class ShapeMap {
  #listing;
  #canvas;
  #anchor;
  #shapes = [];
  #layer = null;
  #wholeSurvey = null;
  #wantedMeasure = null;

  constructor(listing) {
    this.#listing = listing;
    this.#anchor = firstOnAMap(listing.sorted.filter((row) => row.outline));
    byId("map").hidden = !this.#anchor;
    if (!this.#anchor) return;
    this.#canvas = new MapCanvas(byId("map-stage"), (row) => listing.choose(row));
    listing.addEventListener("filter", () => this.#update(true));
    listing.addEventListener("choose", ({ detail: { row } }) => {
      if (row?.outline) this.#anchor = row;
      this.#update(false);
    });
    byId("map-file").onclick = () => this.#setExtent(false);
    byId("map-survey").onclick = () => this.#setExtent(true);
    byId("map-measure").onchange = () => {
      this.#wantedMeasure = byId("map-measure").value;
      listing.showMeasure(this.#wantedMeasure);
      this.#colour();
    };
    onThemeChange(() => this.#update(true));
  }

  #setExtent(wholeSurvey) {
    this.#wholeSurvey = wholeSurvey;
    this.#update(false);
  }

  #update(refilter) {
    const { problem, crs, group, ring } = this.#anchor;
    const survey = this.#wholeSurvey ?? (crs != null || (group == null && ring == null));
    const file = survey ? null : fileOf(this.#anchor);
    const layer = JSON.stringify([problem, crs, file]);
    this.#showProfile();
    if (refilter || layer !== this.#layer) {
      this.#shapes = this.#listing.matches.filter(
        (row) =>
          row.outline && row.problem === problem && row.crs === crs && (survey || fileOf(row) === file),
      );
      this.#layer = layer;
      byId("map-file").setAttribute("aria-pressed", !survey);
      byId("map-survey").setAttribute("aria-pressed", survey);
      byId("map-title").textContent = [problem, plural(this.#shapes.length, "shape"), file ?? crs]
        .filter(Boolean)
        .join(" · ");
      this.#canvas.show(this.#shapes);
      this.#colour();
    }
    this.#canvas.mark(this.#listing.chosen);
  }

  #colour() {
    const choices = [...measuresOf(this.#shapes), ANGLE];
    const measure = choices.find(({ name }) => name === this.#wantedMeasure) ?? choices[0];
    byId("map-measure").replaceChildren(
      ...choices.map(({ name, title }) => html("option", { value: name }, title)),
    );
    byId("map-measure").value = measure.name;
    const values = Float64Array.from(
      this.#shapes.map((row) => row[measure.name]).filter((value) => value != null),
    ).sort();
    const tail = Math.floor(TAIL * values.length);
    const [low, high] = [values.at(tail), values.at(-1 - tail)];
    byId("map-low").textContent = measure.format(low, this.#anchor);
    byId("map-high").textContent = measure.format(high, this.#anchor);
    this.#canvas.colour(
      (row) => {
        if (row[measure.name] == null) return null;
        return high > low ? Math.max(0, Math.min(1, (row[measure.name] - low) / (high - low))) : 1;
      },
      (row) => `${row.id}: ${measure.format(row[measure.name], row)}`,
    );
  }

  #showProfile() {
    const slices = slicesOf(this.#anchor, rows);
    byId("profile").hidden = slices.length < 2;
    if (slices.length < 2) return;
    const { clientWidth, clientHeight } = byId("profile");
    const choose = (row) => this.#listing.choose(row);
    byId("profile").replaceChildren(
      plotProfile(slices, this.#listing.chosen, clientWidth, clientHeight, choose),
    );
  }
}
