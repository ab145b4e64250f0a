// Two annotators side by side.
import { get } from "./api.js";
import { address, byId, count, make, onSubmit, table, visit } from "./dom.js";
import { keyOf } from "./draft.js";
import { drawPair } from "./drawing.js";

const MOST_LISTED = 100;
const percent = (share) => (share == null ? "–" : `${(100 * share).toFixed(1)}%`);

// Draws the pictures of the pair on show again, at the page's present width.
let redraw;

// The links that the two disagree on, in words, for those who cannot see or point at the lines.
function differences(pair, views, names, disputed) {
  const spelled = (link) => [make("bdi", {}, pair.source.tokens[link.source]), " = ", make("bdi", {}, pair.target.tokens[link.target]), link.sure ? "" : " (possible)"];
  return make("ul", {}, ...Object.entries(names).flatMap(([view, name]) => {
    const own = views[view].filter(disputed).flatMap((link, place) => [place ? "; " : "", ...spelled(link)]);
    return own.length ? [make("li", {}, "Only ", make("bdi", {}, name), ": ", ...own)] : [];
  }));
}

async function showPair(number, names) {
  const [pair, views] = await Promise.all([get(`/api/pairs/${number}`), get(`/api/pairs/${number}/agreement`, names)]);
  const titles = { ...names, refinement: "Common refinement: what both linked", coarsening: "Common coarsening: their groups merged" };
  const [first, second] = [views.first, views.second].map((links) => new Map(links.map((link) => [keyOf(link), link.sure])));
  const disputed = (link) => [first, second].some((sure) => sure.get(keyOf(link)) !== link.sure);
  const words = { source: { ...pair.source, arcs: [] }, target: { ...pair.target, arcs: [] } };
  const frames = Object.keys(titles).map((view) => [view, make("div")]);
  byId("views").replaceChildren(
    make("h2", {}, `Pair ${number}`, " ", make("small", {}, "A link that is not the same in both has a heavy line, with a diamond or a heavy tag.")),
    differences(pair, views, names, disputed),
    ...frames.flatMap(([view, frame]) => [make("h3", {}, titles[view]), frame]));
  redraw = () => {
    for (const [view, frame] of frames.filter(([, one]) => one.clientWidth)) {
      // All four are cut into the same rows, so that they are easy to compare.
      const { picture, drawLinks } = drawPair(words, [...views.first, ...views.second], { width: frame.clientWidth, height: 0 });
      drawLinks(views[view].map((link) => ({ ...link, mark: disputed(link) ? "disputed" : "" })));
      frame.replaceChildren(picture);
    }
  };
  redraw();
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
  const number = Number(parameters.get("pair")) || found.differing[0];
  const links = found.differing.slice(0, MOST_LISTED).map((pair) => make("a", { href: address("compare", { ...names, pair }) }, pair));
  const current = links[found.differing.indexOf(number)];
  const focused = byId("comparison").contains(document.activeElement);
  byId("comparison").replaceChildren(
    table([`On ${count(found.pairs, "pair")} that both confirmed`, ""],
      [["agreement on links", percent(found.agreement)], ["on sure links", percent(found.sure_agreement)], ...distances]),
    make("p", { class: "links" }, `They differ on ${count(found.differing.length, "pair")}${links.length ? ", furthest apart first:" : "."}`, ...links));
  current?.setAttribute("aria-current", "true");
  // The list was made anew, and a keyboard user keeps their place in it.
  if (focused) current?.focus();
  if (number) await showPair(number, names);
}

addEventListener("resize", () => redraw?.());
onSubmit("compare-form", () => visit("compare", { first: byId("first").value, second: byId("second").value }));
