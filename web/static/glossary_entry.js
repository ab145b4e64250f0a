// One entry of the glossary: its terms and figures, the buttons that decide on it, and its examples.
import { get, send } from "./api.js";
import { make } from "./dom.js";
import { examples } from "./search.js";

const MARKS = { accepted: "✓ accepted", rejected: "✗ rejected", undecided: "" };
const LONGEST_TERM = 200;

const button = (label, onclick, attributes = {}) => make("button", { type: "button", onclick, ...attributes }, label);

function term(entry, side) {
  const found = [entry.source, entry.target][side];
  const text = entry.edited?.[side] ?? found;
  return make("span", { class: `term ${side ? "target" : "source"}` },
    make("bdi", {}, text), text === found ? "" : make("small", {}, " was ", make("bdi", {}, found)));
}

function figures({ count, p_target_given_source: share }) {
  const text = count ? `${count.toLocaleString("en")}× · ${share < 0.005 ? "<1" : Math.round(100 * share)}%` : "not proposed";
  return make("span", { class: "figures note" }, text);
}

async function examplesOf(entry) {
  const found = await get("/api/glossary/examples", { source: entry.source, target: entry.target });
  if (found.length) return examples(found);
  // The index cannot find a word that is only part of a token, such as "de" in "du".
  if (entry.count) return [make("div", { class: "example" }, ...[entry.source_example, entry.target_example].map((text) => make("span", { dir: "auto" }, text)))];
  return [make("p", { class: "note" }, "These terms are no longer linked in any pair.")];
}

// Returns the entry's list item. `decided` is called after each decision is saved.
export function entryRow(entry, decided) {
  const line = make("div", { class: "line" });
  const shown = make("div", { class: "examples", hidden: "" });
  const row = make("li", { class: "entry" }, line, shown);
  const action = (label, onclick, attributes) =>
    button(label, onclick, { "aria-label": `${label}: ${(entry.edited ?? [entry.source, entry.target]).join(", ")}`, "data-action": label, ...attributes });

  async function decide(status, edited) {
    Object.assign(entry, await send("PUT", "/api/glossary/decision", { source: entry.source, target: entry.target, status, edited }));
    draw();
    line.querySelector("button").focus();
    await decided();
  }

  async function toggleExamples({ currentTarget }) {
    shown.hidden = !shown.hidden;
    currentTarget.ariaExpanded = !shown.hidden;
    if (!shown.hidden) shown.replaceChildren(...(await examplesOf(entry)));
  }

  function edit() {
    const fields = (entry.edited ?? [entry.source, entry.target]).map((value, side) =>
      make("input", { value, dir: "auto", required: "", pattern: ".*\\S.*", maxlength: LONGEST_TERM, "aria-label": side ? "Translation" : "Term" }));
    const close = () => (draw(), line.querySelector('[data-action="Edit"]').focus());
    const onsubmit = (event) => (event.preventDefault(), decide("accepted", fields.map((field) => field.value)));
    line.replaceChildren(make("form", { onsubmit, onkeydown: (event) => event.key === "Escape" && close() },
      ...fields, make("span", {}, make("button", { class: "main" }, "Save and accept"), " ", button("Cancel", close))));
    fields[1].focus();
    fields[1].select();
  }

  function draw() {
    row.dataset.status = entry.status;
    const choices = entry.status === "undecided"
      ? [action("Accept", () => decide("accepted")), action("Reject", () => decide("rejected"))]
      : [make("strong", { class: "status" }, MARKS[entry.status]), action("Undo", () => decide("undecided"))];
    line.replaceChildren(term(entry, 0), term(entry, 1), figures(entry),
      make("span", { class: "choices" }, ...choices, action("Edit", edit), action("Examples", toggleExamples, { "aria-expanded": !shown.hidden })));
  }

  row.addEventListener("keydown", (event) => {
    const other = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
    if (!other || !event.target.dataset.action) return;
    event.preventDefault();
    (other.querySelector(`[data-action="${event.target.dataset.action}"]`) ?? other.querySelector("button")).focus();
  });
  draw();
  return row;
}
