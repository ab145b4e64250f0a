// The page that retrains the model, and lists the rules that changed.
import { get, send } from "./api.js";
import { byId, count, make, table } from "./dom.js";
import { signed } from "./reason.js";

const POLL_MILLISECONDS = 300;
let timer;

function changeRow({ gloss, clause, before, after }) {
  const strengths = [before, after].map((strength) => (strength == null ? "" : signed(strength)));
  return [before == null ? "new" : after == null ? "dropped" : "changed", ...strengths, make("div", {}, gloss, make("code", {}, clause))];
}

function showStatus(status) {
  // The page's first request may be answered after the button has started a run.
  if (status.state === "idle" && byId("learn").disabled) return;
  const [running, bar] = [status.state === "running", byId("progress")];
  byId("learn").disabled = running;
  bar.hidden = !running;
  if (status.total) Object.assign(bar, { max: status.total, value: status.done });
  else bar.removeAttribute("value");
  const changed = `${count(status.changes.length, "rule")} changed`;
  byId("learning").textContent = {
    idle: "",
    running: `${status.step}…`,
    failed: `Nothing was learned: ${status.step}`,
    done: `Learned from ${count(status.confirmed, "confirmed pair")}: ${changed}, and links were proposed anew for ${count(status.proposed, "pair")}.`,
  }[status.state];
  byId("changes").replaceChildren(status.changes.length ? table(["", "before", "after", "rule"], status.changes.map(changeRow)) : "");
  clearTimeout(timer);
  if (running) timer = setTimeout(() => get("/api/learning").then(showStatus), POLL_MILLISECONDS);
}

export async function showLearning() {
  const done = Object.entries((await get("/api/store")).annotators).filter(([, pairs]) => pairs);
  const people = done.map(([name, pairs]) => `${name} has confirmed ${count(pairs, "pair")}`).join("; ");
  byId("confirmed").textContent = `${people || "Nobody has confirmed a pair yet"}. Learning leaves confirmed pairs, and your saved links, as they are.`;
  byId("downloads").hidden = !done.length;
  showStatus(await get("/api/learning"));
}

byId("learn").addEventListener("click", () => send("POST", "/api/learning").then(showStatus));
