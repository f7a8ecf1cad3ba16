// The table and the gallery: filters, order, pages, and which row is chosen.

import { rows, summary } from "./data.js";
import { byId, html, idLabel, statusBadge } from "./dom.js";
import { count, duration, quality, shorten, shown } from "./format.js";
import { MEASURES, measuresOf } from "./measures.js";
import { onThemeChange } from "./theme.js";
import { thumbnail } from "./thumbnail.js";

const PAGE_SIZE = 48;
const STATUSES = ["optimal", "feasible", "none", "rejected"];

const COLUMNS = [
  { name: "id", title: "Instance", key: (row) => row.rank, cell: idCell },
  { name: "problem", title: "Problem", key: (row) => row.problem, cell: (row) => row.problem },
  {
    name: "state",
    title: "Status",
    key: (row) => STATUSES.indexOf(row.status),
    cell: (row) => statusBadge(row.status),
  },
  {
    name: "value",
    title: "Value",
    key: (row) => (row.value == null ? null : shown(row.value, row.unit)),
    cell: (row) => quality(row.value, row.unit),
  },
  { name: "points", title: "Points", key: (row) => row.points, cell: (row) => count(row.points) },
  {
    name: "corners",
    title: "Vertices",
    key: (row) => row.vertices,
    cell: (row) => count(row.vertices),
  },
  {
    name: "seconds",
    title: "Time",
    key: (row) => row.seconds,
    cell: (row) => duration(row.seconds),
  },
];

const MEASURE_COLUMNS = MEASURES.map(({ name, title, format }) => ({
  name,
  title,
  key: (row) => row[name],
  cell: (row) => format(row[name], row),
}));

/** The style sheet hides the later ones in a narrow window. */
const MEASURE_CLASSES = ["measure first", "measure second", "measure third"];

function idCell(row) {
  const note =
    row.reason?.replace(`${row.source}: `, "") ?? (row.ring ? `ring ${row.ring}` : row.warnings);
  return html(
    "button",
    { class: "plain", title: row.id },
    idLabel(row.id),
    row.problem && html("span", { class: "inline-problem muted" }, row.problem),
    note && html("span", { class: "cut muted" }, note),
  );
}

/** Orders keys, with missing ones last in either direction. */
function compare(a, b, direction = 1) {
  if (a == null || b == null) return (a == null) - (b == null);
  return a < b ? -direction : a > b ? direction : 0;
}

/** All rows by id, with tile-9 before tile-10 and 1.25 before 1.5. Each keeps its place as its rank. */
function ranked() {
  const keys = rows.map((row) =>
    row.id
      .toLowerCase()
      .replace(/(\d+)((?:\.\d+)?)/g, (_, whole, decimals) => whole.padStart(12, "0") + decimals),
  );
  const sorted = [...rows].sort(
    (a, b) =>
      compare(keys[a.number], keys[b.number]) ||
      compare(a.id, b.id) ||
      compare(a.problem, b.problem),
  );
  sorted.forEach((row, rank) => (row.rank = rank));
  return sorted;
}

/** Sends "filter" when the filter changes, and "choose" when a row is chosen. */
export class Listing extends EventTarget {
  filter = {};
  sorted = ranked();
  matches = [];
  chosen = null;
  #columns = [];
  #firstMeasure = null;
  #column = COLUMNS[0];
  #direction = 1;
  #page = 0;
  #asGallery = false;
  #items = new Map();

  constructor() {
    super();
    byId("problem").append(...summary.problems.map((name) => html("option", {}, name)));
    byId("status").append(...STATUSES.map((name) => html("option", {}, name)));
    for (const name of ["search", "problem", "status"]) {
      const event = name === "search" ? "input" : "change";
      byId(name).addEventListener(event, () =>
        this.#setFilter({ ...this.filter, [name]: byId(name).value }),
      );
    }
    byId("cause").onclick = () => this.#setFilter({ ...this.filter, cause: null });
    byId("previous").onclick = () => this.#turnPage(-1);
    byId("next").onclick = () => this.#turnPage(1);
    byId("as-table").onclick = () => this.#setLayout(false);
    byId("as-gallery").onclick = () => this.#setLayout(true);
    byId("table").tBodies[0].onkeydown = byId("gallery").onkeydown = (event) => this.#move(event);
    onThemeChange(() => this.#render());
  }

  /** Replaces the whole filter. */
  filterBy(filter) {
    this.#setFilter(filter);
    if (filter.cause) byId("search").scrollIntoView({ block: "nearest" });
  }

  /** Turns to a row's page and opens it. The filter is cleared if it hides the row. */
  choose(row) {
    if (!this.matches.includes(row)) this.#setFilter({});
    this.#choose(row, true);
  }

  /** Puts a measure's column before those of the other measures. */
  showMeasure(name) {
    this.#firstMeasure = name;
    this.#buildHeader();
    this.#render();
  }

  /** Clears the filter, turns to a row's page and opens it. */
  reveal(row) {
    if (!row) return;
    this.#setFilter({});
    this.#choose(row, true);
    this.#items.get(row).scrollIntoView({ block: "nearest" });
  }

  /** The columns of measures are those that the listed rows have. */
  #buildHeader() {
    const present = measuresOf(this.matches).map(({ name }) => name);
    const measures = MEASURE_COLUMNS.filter(({ name }) => present.includes(name))
      .sort((a, b) => (b.name === this.#firstMeasure) - (a.name === this.#firstMeasure))
      .slice(0, MEASURE_CLASSES.length)
      .map((column, i) => ({ column, classes: MEASURE_CLASSES[i] }));
    this.#columns = COLUMNS.map((column) => ({ column, classes: column.name }));
    this.#columns.splice(COLUMNS.findIndex(({ name }) => name === "value") + 1, 0, ...measures);
    const order = this.#direction > 0 ? "ascending" : "descending";
    const headers = this.#columns.map(({ column, classes }) =>
      html(
        "th",
        { class: classes, scope: "col", "aria-sort": column === this.#column ? order : null },
        html("button", { class: "plain", click: () => this.#sortBy(column) }, column.title),
      ),
    );
    byId("table").classList.toggle("measured", measures.length > 0);
    byId("table").tHead.rows[0].replaceChildren(
      html("th", { class: "thumb", "aria-label": "Picture" }),
      ...headers,
    );
  }

  #sortBy(column) {
    this.#direction = column === this.#column ? -this.#direction : 1;
    this.#column = column;
    const keys = rows.map(column.key);
    this.sorted.sort(
      (a, b) => compare(keys[a.number], keys[b.number], this.#direction) || a.rank - b.rank,
    );
    this.#setFilter(this.filter);
    byId("table").querySelector("[aria-sort] button")?.focus();
  }

  #setFilter({ search = "", problem = "", status = "", cause = null }) {
    this.filter = { search, problem, status, cause };
    for (const name of ["search", "problem", "status"]) byId(name).value = this.filter[name];
    byId("cause").hidden = !cause;
    byId("cause").textContent = cause ? `Cause: ${shorten(cause.text, 80)} ✕` : "";

    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const mentions = (row, word) =>
      (row.text ??= [row.id, row.reason, row.warnings].join(" ").toLowerCase()).includes(word);
    this.matches = this.sorted.filter(
      (row) =>
        (!problem || row.problem === problem) &&
        (!status || row.status === status) &&
        (!cause ||
          (row.causes.includes(cause.number) && (row.status === "rejected") === cause.rejects)) &&
        words.every((word) => mentions(row, word)),
    );

    this.#page = 0;
    this.#buildHeader();
    this.#render();
    if (!this.#items.has(this.chosen)) this.#choose(this.matches[0] ?? null, false);
    this.dispatchEvent(new Event("filter"));
  }

  #setLayout(asGallery) {
    this.#asGallery = asGallery;
    byId("as-table").setAttribute("aria-pressed", !asGallery);
    byId("as-gallery").setAttribute("aria-pressed", asGallery);
    byId("table").hidden = asGallery;
    byId("gallery").hidden = !asGallery;
    this.#render();
  }

  #turnPage(by) {
    const first = this.matches[(this.#page + by) * PAGE_SIZE];
    this.#choose(first, false);
    this.#focus(first);
  }

  #move(event) {
    const across = this.#asGallery
      ? getComputedStyle(byId("gallery")).gridTemplateColumns.split(" ").length
      : 1;
    const step = {
      ArrowDown: across,
      ArrowUp: -across,
      ArrowRight: 1,
      ArrowLeft: -1,
      PageDown: PAGE_SIZE,
      PageUp: -PAGE_SIZE,
      End: Infinity,
      Home: -Infinity,
    }[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const at = this.matches.indexOf(this.chosen) + step;
    const row = this.matches[Math.max(0, Math.min(at, this.matches.length - 1))];
    this.#choose(row, false);
    this.#focus(row);
  }

  #focus(row) {
    this.#items.get(row).querySelector("button").focus();
  }

  /** `asked` tells a click or Enter from a choice that only follows the filter or the arrow keys. */
  #choose(row, asked) {
    this.chosen = row;
    if (row && !this.#items.has(row)) {
      this.#page = Math.floor(this.matches.indexOf(row) / PAGE_SIZE);
      this.#render();
    }
    this.#markChosen();
    this.dispatchEvent(new CustomEvent("choose", { detail: { row, asked } }));
  }

  /** Only the chosen row is a tab stop. The arrow keys reach the others. */
  #markChosen() {
    for (const [row, item] of this.#items) {
      const chosen = row === this.chosen;
      const button = item.querySelector("button");
      item.classList.toggle("selected", chosen);
      button.tabIndex = chosen ? 0 : -1;
      button.setAttribute("aria-current", chosen);
    }
  }

  #render() {
    const start = this.#page * PAGE_SIZE;
    const visible = this.matches.slice(start, start + PAGE_SIZE);
    const draw = this.#asGallery ? galleryCard : (row, click) => tableRow(row, click, this.#columns);
    this.#items = new Map(visible.map((row) => [row, draw(row, () => this.#choose(row, true))]));
    const items = [...this.#items.values()];
    byId("table").tBodies[0].replaceChildren(...(this.#asGallery ? [] : items));
    byId("gallery").replaceChildren(...(this.#asGallery ? items : []));
    this.#markChosen();

    const total = this.matches.length;
    byId("count").textContent = total
      ? `${count(start + 1)}–${count(start + visible.length)} of ${count(total)}`
      : rows.length
        ? "Nothing matches."
        : "This folder holds no results yet.";
    byId("previous").hidden = byId("next").hidden = total <= PAGE_SIZE;
    byId("previous").disabled = start === 0;
    byId("next").disabled = start + PAGE_SIZE >= total;
  }
}

function tableRow(row, click, columns) {
  return html(
    "tr",
    { click },
    html("td", { class: "thumb" }, thumbnail(row, 52, 40)),
    columns.map(({ column, classes }) => html("td", { class: classes }, column.cell(row))),
  );
}

function galleryCard(row, click) {
  return html(
    "li",
    { click },
    html(
      "button",
      { title: row.id },
      html("span", { class: "picture" }, thumbnail(row, 130, 100) ?? statusBadge(row.status)),
      idLabel(row.id),
      html(
        "span",
        { class: "line muted" },
        html("span", {}, row.problem),
        row.value != null &&
          html(
            "span",
            { class: `status ${row.status}`, title: row.status },
            quality(row.value, row.unit),
          ),
      ),
    ),
  );
}
