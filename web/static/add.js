// The page that adds documents, a corpus or a dictionary.
import { get } from "./api.js";
import { byId, count, make, onSubmit, table, visit } from "./dom.js";
import { jobPanel } from "./job.js";

const form = byId("add-form");
let [chosen, limit, waiting] = [[], Infinity, 0];

function choose(files) {
  chosen = files;
  const roles = files.length === 2 ? ["Original", "Translation"] : files.map(() => (files.length === 1 ? "One file so far" : "Too many"));
  byId("chosen").replaceChildren(...files.map((file, n) => {
    const remove = () => (choose(chosen.filter((other) => other !== file)), byId("files").focus());
    return make("li", {}, `${roles[n]}: `, make("bdi", {}, file.name), " ", make("button", { type: "button", onclick: remove }, "Remove"));
  }));
  byId("swap").hidden = files.length !== 2;
}

// A second file joins the first. Anything more starts afresh.
const take = (files) => choose(chosen.length + files.length <= 2 ? [...chosen, ...files] : [...files]);

function outcome(status) {
  if (status.state === "failed") return `Nothing was added. ${status.step}`;
  if (status.state === "cancelled") return "Cancelled. Nothing was added.";
  return status.added ? `Added ${count(status.added, "pair")}.` : "The files were read.";
}

const job = jobPanel("adding", "/api/adding", outcome, async (status, justEnded) => {
  form.hidden = byId("next-steps").hidden = status.state === "running";
  if (!justEnded) return;
  if (status.state === "done") {
    choose([]);
    byId("dictionary").value = "";
  }
  const before = waiting;
  await showStore();
  dispatchEvent(new Event("storechange"));
  if (waiting && !before && !byId("add-page").hidden) visit("review", {});
});

export const startAdding = job.start;

async function showStore() {
  const store = await get("/api/store");
  [limit, waiting] = [store.upload_limit, store.in_review];
  byId("limit").textContent = `Up to ${limit / 2 ** 20} MB at a time.`;
  byId("sample").hidden = store.pairs > 0;
  ["source_language", "target_language"].forEach((name, side) => (form.elements[name].value ||= store.languages[side] ?? ""));
  const link = (page, text) => make("a", { href: `#${page}` }, text);
  byId("next-steps").replaceChildren(
    ...(waiting ? [link("review", `Review the ${count(waiting, "pair")} waiting`), ". "] : []),
    ...(store.pairs ? ["You can ", link("search", "search the text"), ", ", link("glossary", "see its glossary"), ", or add more."] : []));
  const rows = store.corpora.map((one) => [make("bdi", {}, one.name), one.pairs.toLocaleString("en")]);
  byId("corpora").replaceChildren(...(rows.length ? [make("h2", {}, "In this store"), table(["text", "pairs"], rows)] : []));
}

export async function showAdding() {
  await showStore();
  await job.refresh();
}

async function upload() {
  const [dictionary] = byId("dictionary").files;
  const unnamed = !form.elements.source_language.value && !form.elements.target_language.value;
  if (chosen.length && form.elements.parse.checked && unnamed) throw new Error("Name the languages to parse, or untick “Parse”.");
  if (chosen.length > 2 || !(chosen.length || dictionary)) throw new Error("Choose two documents, or one file that has both languages.");
  const body = new FormData();
  for (const [name, value] of new FormData(form)) if (value) body.append(name, value);
  for (const file of chosen) body.append("files", file);
  if (dictionary) body.append("dictionary", dictionary);
  const size = [...chosen, dictionary].reduce((sum, file) => sum + (file?.size ?? 0), 0);
  if (size > limit) throw new Error(`The files are over ${limit / 2 ** 20} MB in all. Add them in parts.`);
  byId("fault").hidden = byId("add").disabled = true;
  await job.start("/api/adding", body).finally(() => (byId("add").disabled = false));
}

// Offers each two-letter code that the browser has a name for.
function listLanguages() {
  const [names, letters] = [new Intl.DisplayNames("en", { type: "language", fallback: "none" }), [..."abcdefghijklmnopqrstuvwxyz"]];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const known = codes.filter((code) => names.of(code) && new Intl.Locale(code).language === code);
  byId("languages").replaceChildren(...known.map((code) => make("option", { value: code }, names.of(code))));
}

// A store keeps its languages for good, so a typed name such as "French" must not be taken for a code.
function nameToCode({ target }) {
  const named = [...byId("languages").options].find((option) => option.text.toLowerCase() === target.value.trim().toLowerCase());
  if (named) target.value = named.value;
}

listLanguages();
for (const name of ["source_language", "target_language"]) form.elements[name].addEventListener("change", nameToCode);
onSubmit("add-form", upload);
byId("files").addEventListener("change", (event) => {
  take([...event.target.files]);
  event.target.value = "";
});
byId("swap").addEventListener("click", () => choose([...chosen].reverse()));
byId("sample").addEventListener("click", () => job.start("/api/adding/sample"));
// The whole window takes a drop, since the browser would leave the page for a file that misses the frame.
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    if (byId("add-page").hidden || !event.dataTransfer.types.includes("Files") || event.target === byId("dictionary")) return;
    event.preventDefault();
    byId("drop").classList.toggle("over", type === "dragover");
    if (type === "drop") take([...event.dataTransfer.files]);
  });
}
