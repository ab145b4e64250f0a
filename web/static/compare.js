// Two annotators side by side.
import { get } from "./api.js";
import { address, byId, count, make, onSubmit, table, visit } from "./dom.js";
import { keyOf } from "./draft.js";
import { drawPair } from "./drawing.js";

const MOST_LISTED = 100;
const percent = (share) => (share == null ? "–" : `${(100 * share).toFixed(1)}%`);

async function showPair(number, names) {
  const [pair, views] = await Promise.all([get(`/api/pairs/${number}`), get(`/api/pairs/${number}/agreement`, names)]);
  const titles = { ...names, refinement: "Common refinement: what both linked", coarsening: "Common coarsening: their groups merged" };
  const agreed = (link) => [views.first, views.second].every((links) => links.some((one) => keyOf(one) === keyOf(link) && one.sure === link.sure));
  byId("views").replaceChildren(
    make("h2", {}, `Pair ${number}`, " ", make("small", {}, "Heavy orange lines are not the same in both.")),
    ...Object.entries(titles).flatMap(([view, title]) => {
      const { picture, drawLinks } = drawPair(pair, false);
      drawLinks(views[view].map((link) => ({ ...link, mark: agreed(link) ? "" : "disputed" })));
      return [make("h3", {}, title), make("div", { class: "scroll" }, picture)];
    }));
}

export async function showComparison(parameters) {
  const people = Object.keys((await get("/api/store")).annotators);
  const names = { first: parameters.get("first") ?? people[0], second: parameters.get("second") ?? people[1] };
  for (const [id, name] of Object.entries(names)) byId(id).replaceChildren(...people.map((one) => new Option(one, one, false, one === name)));
  byId("views").replaceChildren();
  byId("compare-form").hidden = people.length < 2;
  const found = people.length > 1 && (await get("/api/agreement", names));
  if (!found.pairs) return byId("comparison").replaceChildren(make("p", {}, "Two annotators must confirm some of the same pairs first."));
  const distances = Object.entries(found.distances).map(([name, edits]) => [`${name.replace("_", " ")} a pair`, edits.toFixed(2)]);
  const links = found.differing.slice(0, MOST_LISTED).map((pair) => make("a", { href: address("compare", { ...names, pair }) }, pair));
  byId("comparison").replaceChildren(
    table([`On ${count(found.pairs, "pair")} that both confirmed`, ""],
      [["agreement on links", percent(found.agreement)], ["on sure links", percent(found.sure_agreement)], ...distances]),
    make("p", { class: "links" }, `They differ on ${count(found.differing.length, "pair")}${links.length ? ", furthest apart first:" : "."}`, ...links));
  const number = Number(parameters.get("pair")) || found.differing[0];
  if (number) await showPair(number, names);
}

onSubmit("compare-form", () => visit("compare", { first: byId("first").value, second: byId("second").value }));
