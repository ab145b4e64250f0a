// Building elements. Text only ever goes in as text nodes.
export const byId = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export const make = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const shape = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function table(header, rows) {
  const row = (tag) => (cells) => make("tr", {}, ...cells.map((cell) => make(tag, {}, cell)));
  return make("table", {}, make("thead", {}, row("th")(header)), make("tbody", {}, ...rows.map(row("td"))));
}

export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export function onSubmit(id, handle) {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    handle();
  });
}

export const address = (page, parameters) => `#${page}?${new URLSearchParams(parameters)}`;

// Shows a page, even if its address is the one already shown.
export function visit(page, parameters) {
  if (location.hash === address(page, parameters)) dispatchEvent(new Event("hashchange"));
  else location.hash = address(page, parameters);
}
