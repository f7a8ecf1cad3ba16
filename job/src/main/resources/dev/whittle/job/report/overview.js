// The top of the page: counts, time, warnings, rejections, the slowest results, what is left out.

import { rows, summary } from "./data.js";
import { byId, html, idLabel, statusBadge } from "./dom.js";
import { count, duration, plural } from "./format.js";

const MEANINGS = {
  optimal: "proved best",
  feasible: "valid, not proved best",
  none: "no such shape exists",
  rejected: "input with no result",
};

export function showOverview(listing) {
  const written = new Date(summary.written).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  document.title = `${summary.folder} · Whittle report`;
  byId("subtitle").textContent = `${summary.folder} · ${written}`;
  showTiles(listing);
  showSlowest(listing);
  showCauses(listing, byId("warnings"), summary.warnings, false);
  showCauses(listing, byId("causes"), summary.causes, true);
  showOmissions();
}

function showTiles(listing) {
  const tiles = Object.entries(MEANINGS).map(([status, meaning]) => {
    const n = summary.counts[status] ?? 0;
    const click = () =>
      listing.filterBy({ status: listing.filter.status === status ? "" : status });
    const tile = html(
      "button",
      { class: `card tile ${n ? "" : "zero"}`, "data-status": status, click },
      statusBadge(status),
      html("strong", {}, count(n)),
      html("span", { class: "muted" }, meaning),
    );
    listing.addEventListener("filter", () => {
      tile.setAttribute("aria-pressed", listing.filter.status === status);
    });
    return tile;
  });
  const time = html(
    "div",
    { class: "card tile" },
    html("span", {}, "time solving"),
    html("strong", {}, duration(summary.seconds)),
    html(
      "span",
      { class: "muted" },
      summary.runSeconds == null
        ? "over all results"
        : `the last run took ${duration(summary.runSeconds)}`,
    ),
  );
  byId("tiles").append(...tiles, time);
}

function showSlowest(listing) {
  showRanking(
    byId("slowest"),
    summary.slowest.map((slow) => ({
      label: [idLabel(slow.id), html("span", { class: "muted" }, slow.problem)],
      amount: slow.seconds,
      figure: duration(slow.seconds),
      click: () =>
        listing.reveal(rows.find((row) => row.id === slow.id && row.problem === slow.problem)),
    })),
  );
}

function showCauses(listing, list, causes, rejects) {
  showRanking(
    list,
    causes.map((cause) => ({
      label: [
        cause.text,
        html(
          "span",
          { class: "sources cut muted", title: cause.sources.join("\n") },
          cause.sources.map((source) => source.replace(/.*\/(?=.)/, "")).join(", "),
          cause.more && " and more",
        ),
      ],
      amount: cause.count,
      figure: count(cause.count),
      click: () => listing.filterBy({ cause: { ...cause, rejects } }),
    })),
  );
}

/** A list of bars, for entries that come largest first. */
function showRanking(list, entries) {
  list.closest("section").hidden = !entries.length;
  for (const { label, amount, figure, click } of entries) {
    list.append(
      html(
        "li",
        {},
        html(
          "button",
          { class: "plain", click },
          html("span", { class: "label" }, label),
          html("span", {
            class: "bar",
            style: `width: ${(100 * amount) / entries[0].amount || 0}%`,
          }),
          html("span", {}, figure),
        ),
      ),
    );
  }
}

function showOmissions() {
  const notice = (...text) => byId("notices").append(html("p", { class: "notice" }, text));
  if (summary.runState === "stopped" || summary.runState === "failed") {
    notice(`The last run ${summary.runState} before its end. The same command goes on from there.`);
  }
  if (summary.badPreviews) {
    notice(
      `${plural(summary.badPreviews.count, "preview")} could not be read: ${summary.badPreviews.first}.`,
    );
  }
  if (summary.rowsLeftOut) {
    notice(
      `To keep this page small, its table leaves out ${plural(summary.rowsLeftOut, "row")}. `,
      "The figures above count them, and summary.csv and shapes.gpkg hold them.",
    );
  }
  if (summary.picturesLeftOut) {
    notice(
      `To keep this page small, it leaves out ${plural(summary.picturesLeftOut, "picture")}. `,
      "To choose which are drawn, run ",
      html("code", {}, "whittle report DIR --draw TEXT"),
      " with a part of their ids.",
    );
  }
}
