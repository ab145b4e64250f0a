// Shows the progress of counting the contrast, and then opens its page.
import { byId } from "./dom.js";
import { jobPanel } from "./job.js";

const PATH = "/api/counting/contrast";
const outcome = (status) => ({ failed: status.step, cancelled: "Cancelled." })[status.state] ?? "Opening…";

const job = jobPanel("contrast-counting", PATH, outcome, (status) => {
  byId("contrast-again").hidden = !["failed", "cancelled"].includes(status.state);
  // In place of this page, so that Back does not lead here and then forward again.
  if (status.state === "done" && !byId("contrast-page").hidden) location.replace("/contrast");
});

export const showContrast = () => job.start(PATH);

byId("contrast-again").addEventListener("click", showContrast);
