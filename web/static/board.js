// The pair on the page: its words as running text and as a picture, the cursor, and what is selected.
import { byId, make } from "./dom.js";
import { drawPair, runsLeftwards, SIDES } from "./drawing.js";

// A sentence's text, with an element round each token. Offsets count code points, which a string's indices do not.
function asWritten({ text, offsets, tokens }, side) {
  const characters = [...text];
  const cut = (start, end) => characters.slice(start, end).join("");
  const words = offsets.flatMap(([start, end], index) => [
    cut(offsets[index - 1]?.[1] ?? 0, start),
    make("span", { class: "word", "data-side": side, "data-index": index }, cut(start, end) || tokens[index]),
  ]);
  return [...words, cut(offsets.at(-1)?.[1] ?? 0)];
}

export class Board {
  cursor = { side: "source", index: 0 };
  selected = { source: new Set(), target: new Set() };
  links = [];

  constructor(pair) {
    const { picture, drawLinks } = drawPair(pair);
    Object.assign(this, { pair, drawLinks });
    // In a long pair, the running text lets the user select two words that are too far apart in the picture.
    byId("texts").replaceChildren(...SIDES.map((side) => make("p", { dir: "auto" }, ...asWritten(pair[side], side))));
    byId("picture").replaceChildren(picture);
    byId("picture").scrollLeft = 0;
  }

  // The chosen words: the selection, or on a side where nothing is selected, the word under the cursor.
  get chosen() {
    const words = (side) => (this.selected[side].size || side !== this.cursor.side ? [...this.selected[side]] : [this.cursor.index]);
    const [source, target] = SIDES.map((side) => words(side).filter((index) => index < this.pair[side].tokens.length));
    return { source, target };
  }

  // The links between the chosen words. If words are chosen on one side only, all of their links.
  get chosenLinks() {
    const chosen = this.chosen;
    return this.links.filter((link) => SIDES.every((side) => !chosen[side].length || chosen[side].includes(link[side])));
  }

  select(word, on = !this.selected[word.side].has(word.index)) {
    this.selected[word.side][on ? "add" : "delete"](word.index);
    this.cursor = word;
  }

  clear() {
    for (const side of SIDES) this.selected[side].clear();
  }

  move(rightwards, selecting) {
    const { side, index } = this.cursor;
    const tokens = this.pair[side].tokens;
    if (selecting) this.select(this.cursor, true);
    this.cursor = { side, index: Math.max(0, Math.min(tokens.length - 1, index + (runsLeftwards(tokens) ? -rightwards : rightwards))) };
    if (selecting) this.select(this.cursor, true);
  }

  // Moves the cursor to the other sentence: to a linked word, or else to the same relative position.
  cross(side) {
    const { side: from, index } = this.cursor;
    if (side === from) return;
    const partner = this.links.find((link) => link[from] === index)?.[side];
    this.cursor = { side, index: partner ?? Math.floor(((index + 0.5) / (this.pair[from].tokens.length || 1)) * this.pair[side].tokens.length) };
  }

  reveal() {
    const { side, index } = this.cursor;
    const [frame, word] = [byId("picture"), byId("picture").querySelector(`[data-side=${side}][data-index="${index}"]`)];
    if (!word) return;
    const [outer, inner] = [frame.getBoundingClientRect(), word.getBoundingClientRect()];
    if (inner.left < outer.left + 60 || inner.right > outer.right - 60) frame.scrollLeft += inner.left - outer.left - outer.width / 2;
  }

  paint(links = this.links) {
    this.links = links;
    const { side, index } = this.cursor;
    const other = side === "source" ? "target" : "source";
    const partners = links.filter((link) => link[side] === index).map((link) => link[other]);
    const linked = Object.fromEntries(SIDES.map((name) => [name, new Set(links.map((link) => link[name]))]));
    this.drawLinks(links.map((link) => ({ ...link, mark: link[side] === index ? "current" : "" })));
    for (const word of byId("editor").querySelectorAll(".word")) {
      const [its, place] = [word.dataset.side, Number(word.dataset.index)];
      word.classList.toggle("selected", this.selected[its].has(place));
      word.classList.toggle("cursor", its === side && place === index);
      word.classList.toggle("partner", its === other && partners.includes(place));
      word.classList.toggle("bare", !linked[its].has(place));
    }
    const names = partners.map((place) => this.pair[other].tokens[place]).join(" ");
    byId("cursor").textContent = `“${this.pair[side].tokens[index] ?? ""}” ${names ? `is linked to “${names}”` : "has no link"}.`;
  }
}
