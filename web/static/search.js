// The concordancer.
import { get } from "./api.js";
import { address, byId, count, make, onSubmit, visit } from "./dom.js";

const EXAMPLES = 3;
const MORE_EXAMPLES = 30;
let latest = 0;

function marked(text, span) {
  // The server's spans count code points, not UTF-16 units.
  const part = (...range) => [...text].slice(...range).join("");
  const parts = span ? [part(0, span[0]), make("mark", {}, part(...span)), part(span[1])] : [text];
  return make("span", { dir: "auto" }, ...parts);
}

const examples = (found) =>
  found.map((one) =>
    make("div", { class: "example" },
      marked(one.source, one.source_span),
      marked(one.target, one.target_span),
      make("a", { href: address("correct", { pair: one.pair }), title: "Correct this pair" }, one.pair)));

const heading = (tag, text, times) => make(tag, {}, make("bdi", {}, text), " ", make("small", {}, times.toLocaleString("en")));

function translation(found) {
  const variants = found.variants.flatMap((one) => [heading("h4", one.translation, one.count), ...examples(one.examples)]);
  return make("article", {},
    heading("h3", found.translation, found.count),
    ...examples(found.examples),
    found.variants.length > 1 ? make("details", {}, make("summary", {}, count(found.variants.length, "variant")), ...variants) : "");
}

function summary(answer, asked) {
  if (!answer.hits && !answer.other_side_hits) return make("p", {}, "No sentence has this word or phrase.");
  const link = (text, change) => make("a", { href: address("search", { ...asked, ...change }) }, text);
  const other = answer.side === "source" ? "target" : "source";
  return make("p", { class: "note links" },
    `In ${count(answer.hits, `${answer.side} sentence`)}.`,
    ...(answer.examined < answer.hits ? [` The counts are among ${answer.examined} of them.`, link("Count all", { all: true })] : []),
    answer.other_side_hits ? link(`Also in ${count(answer.other_side_hits, `${other} sentence`)}`, { side: other }) : "",
    asked.examples ? "" : link("More examples", { examples: MORE_EXAMPLES }));
}

export async function showSearch(parameters) {
  const asked = Object.fromEntries(parameters);
  const turn = ++latest;
  byId("query").value = asked.query ?? "";
  byId("query").focus();
  const answer = asked.query?.trim() && (await get("/api/search", { examples: EXAMPLES, ...asked }));
  if (turn !== latest) return;
  if (!answer) return byId("answer").replaceChildren();
  const rest = make("details", {},
    make("summary", {}, `${count(answer.unspotted, "pair")} with no good translation spotted`),
    ...examples(answer.unspotted_examples));
  byId("answer").replaceChildren(summary(answer, asked), ...answer.translations.map(translation), answer.unspotted ? rest : "");
}

onSubmit("search-form", () => visit("search", { query: byId("query").value }));
