// Shows the page that the URL names, and any error.
import { get } from "./api.js";
import { showComparison } from "./compare.js";
import { byId, count } from "./dom.js";
import { showEditor } from "./editor.js";
import { showLearning } from "./learn.js";
import { showSearch } from "./search.js";

const PAGES = { search: showSearch, correct: showEditor, learn: showLearning, compare: showComparison };

async function show() {
  const [named, query] = location.hash.slice(1).split("?");
  const name = Object.hasOwn(PAGES, named) ? named : "search";
  byId("fault").hidden = true;
  for (const page of Object.keys(PAGES)) {
    byId(`${page}-page`).hidden = page !== name;
    document.querySelector(`nav a[href="#${page}"]`).ariaCurrent = page === name ? "page" : null;
  }
  await PAGES[name](new URLSearchParams(query));
}

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  Object.assign(byId("fault"), { hidden: false, textContent: event.reason.message });
});
addEventListener("hashchange", show);
show();
get("/api/store").then((store) => {
  const languages = store.languages.every(Boolean) ? ` · ${store.languages.join(" → ")}` : "";
  byId("store").textContent = `${store.name} · ${count(store.pairs, "pair")}${languages}`;
});
