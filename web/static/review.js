// The page that reviews two documents' sentence pairs before they are added: merge, split and drop.
import { startAdding } from "./add.js";
import { get, send } from "./api.js";
import { address, byId, count, make, visit } from "./dom.js";

const PAGE_PAIRS = 20;
let asked = { order: "doubt", offset: 0 };

const cell = (text) => (text ? make("span", { dir: "auto" }, text) : make("span", { class: "note" }, "(nothing)"));
const sides = (pair, kind) => make("div", { class: `sides ${kind}` }, cell(pair.source), cell(pair.target));
const button = (label, onclick, attributes = {}) => make("button", { type: "button", onclick, ...attributes }, label);

// The places, in UTF-16 units, where a text can be cut: its two ends, and the start of each word or sentence.
function cuts(text, granularity) {
  const parts = [...new Intl.Segmenter(undefined, { granularity }).segment(text)];
  const starts = parts.filter((part) => part.segment.trim() && (part.isWordLike !== false || /\s/.test(text[part.index - 1] ?? "")));
  return [...new Set([0, ...starts.map((part) => part.index), text.length])];
}

function splitter(pair, close) {
  const preview = make("div");
  const controls = ["source", "target"].map((side) => {
    const text = pair[side];
    const sentences = cuts(text, "sentence");
    const places = [...new Set([...cuts(text, "word"), ...sentences])].sort((a, b) => a - b);
    const value = sentences.length > 2 ? places.indexOf(sentences[1]) : places.length >> 1;
    const slider = make("input", { type: "range", min: 0, max: places.length - 1, value, oninput: () => draw() });
    const label = make("label", {}, `Cut the ${side === "source" ? "original" : "translation"} at`, slider);
    return { label, slider, parts: () => [text.slice(0, places[slider.value]), text.slice(places[slider.value])] };
  });
  function draw() {
    const [source, target] = controls.map((control) => control.parts());
    controls.forEach((control) => control.slider.setAttribute("aria-valuetext", `after “${control.parts()[0].slice(-30)}”`));
    preview.replaceChildren(...[0, 1].map((part) => sides({ source: source[part].trim(), target: target[part].trim() }, "part")));
  }
  draw();
  function cut() {
    // The server counts code points.
    const [source, target] = controls.map((control) => [...control.parts()[0]].length);
    return change(`${pair.id}/split`, { source, target });
  }
  return make("div", { class: "splitter", onkeydown: (event) => void (event.key === "Escape" && close()) },
    make("div", { class: "sides" }, ...controls.map((control) => control.label)),
    preview,
    make("div", { class: "bar" }, button("Split here", cut, { class: "main" }), button("Cancel", close)));
}

function card({ pair, doubtful, previous, next }) {
  const state = pair.dropped ? "dropped" : !(pair.source && pair.target) ? "no counterpart, so left out" : pair.edited ? "changed by you" : doubtful ? "doubtful" : "likely right";
  const split = button("Split…", () => {
    const tool = splitter(pair, () => (tool.replaceWith(actions), split.focus()));
    actions.replaceWith(tool);
    tool.querySelector("input").focus();
  });
  const actions = make("div", { class: "bar" }, ...(pair.dropped ? [button("Keep", () => change(`${pair.id}/drop?dropped=false`))] : [
    previous ? button("Merge with previous", () => change(`${pair.id}/merge?backwards=true`)) : "",
    next ? button("Merge with next", () => change(`${pair.id}/merge`)) : "",
    split,
    button("Drop", () => change(`${pair.id}/drop`)),
  ]));
  const context = (other) => (other && asked.order === "doubt" ? sides(other, "context") : "");
  return make("article", { class: `review${pair.dropped ? " dropped" : ""}`, "data-id": pair.id, tabindex: -1 },
    make("h3", {}, `Pair ${pair.position} `, make("small", {}, pair.edited || pair.dropped ? state : `${state} · score ${pair.score.toFixed(2)}`)),
    context(previous), sides(pair, "own"), context(next), actions);
}

async function change(route, body) {
  byId("fault").hidden = true;
  const { id } = await send("POST", `/api/review/${route}`, body);
  await load();
  (document.querySelector(`.review[data-id="${id}"]`) ?? document.querySelector(".review"))?.focus();
}

async function load() {
  const review = await get("/api/review", { ...asked, limit: PAGE_PAIRS });
  if (!review.total) return visit("add", {});
  byId("review-summary").replaceChildren(make("bdi", {}, review.name),
    `: ${count(review.total, "pair")}, ${review.doubtful.toLocaleString("en")} of them doubtful. Your changes are saved as you go.`);
  byId("accept").textContent = `Add ${count(review.kept, "pair")}`;
  byId("review-pairs").replaceChildren(...review.pairs.map(card));
  const link = (text, offset) => make("a", { href: address("review", { ...asked, offset }) }, text);
  byId("review-paging").replaceChildren(
    asked.offset ? link("Previous page", Math.max(0, asked.offset - PAGE_PAIRS)) : "",
    asked.offset + PAGE_PAIRS < review.total ? link("Next page", asked.offset + PAGE_PAIRS) : "");
}

export async function showReview(parameters) {
  asked = { order: parameters.get("order") ?? "doubt", offset: Number(parameters.get("offset") ?? 0) };
  byId("review-order").value = asked.order;
  const [{ notes }] = await Promise.all([get("/api/adding"), load()]);
  byId("review-notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
  scrollTo(0, 0);
}

byId("review-order").addEventListener("change", (event) => visit("review", { order: event.target.value }));
byId("accept").addEventListener("click", async () => {
  await startAdding("/api/adding/reviewed");
  visit("add", {});
});
byId("discard").addEventListener("click", async () => {
  if (!confirm("Discard these sentence pairs, with your changes to them?")) return;
  await send("DELETE", "/api/review");
  visit("add", {});
});
