// Shows a background job: its stage and progress, a button that cancels it, its notes, and how it ended.
import { get, send } from "./api.js";
import { byId, make } from "./dom.js";

const POLL_MILLISECONDS = 300;

// Fills the element `id` from the status at `path`. `outcome` words an ended job, and `changed` is told of each status.
export function jobPanel(id, path, outcome, changed) {
  const [bar, line, notes] = [make("progress", { "aria-label": "Progress" }), make("span", { role: "status" }), make("ul", { class: "notes" })];
  const cancel = make("button", { type: "button", onclick: () => send("DELETE", path) }, "Cancel");
  const row = make("div", { class: "bar", hidden: "" }, bar, line, cancel);
  byId(id).replaceChildren(row, notes);
  let [timer, turn, wasRunning] = [undefined, 0, false];

  function show(status) {
    const running = status.state === "running";
    row.hidden = status.state === "idle";
    row.dataset.state = status.state;
    bar.hidden = cancel.hidden = !running;
    if (status.total) Object.assign(bar, { max: status.total, value: status.done });
    else bar.removeAttribute("value");
    const text = row.hidden ? "" : running ? `${status.step.charAt(0).toUpperCase()}${status.step.slice(1)}…` : outcome(status);
    if (line.textContent !== text) line.textContent = text;
    notes.replaceChildren(...status.notes.map((note) => make("li", {}, note)));
    clearTimeout(timer);
    if (running) timer = setTimeout(refresh, POLL_MILLISECONDS);
    const justEnded = wasRunning && !running;
    wasRunning = running;
    return changed(status, justEnded);
  }

  // Only the latest request counts, since an earlier one may be answered after a job has started.
  async function ask(request) {
    const own = ++turn;
    const status = await request;
    if (own === turn) await show(status);
  }

  const refresh = () => ask(get(path));
  async function start(route, body) {
    const status = await send("POST", route, body);
    await ask(status);
  }
  return { refresh, start };
}
