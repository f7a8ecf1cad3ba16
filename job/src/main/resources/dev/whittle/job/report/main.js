// Joins the parts of the page.

import { Detail } from "./detail.js";
import { Listing } from "./listing.js";
import { ShapeMap } from "./map.js";
import { showOverview } from "./overview.js";

const listing = new Listing();
const detail = new Detail();
listing.addEventListener("choose", ({ detail: { row, asked } }) => detail.show(row, asked));
showOverview(listing);
new ShapeMap(listing);
listing.filterBy({});
