"""The paper's table 1, cut in two by the words scored, with our figures beside the published ones."""

from paper_ablations import Ingredients, ablated
from paper_protocol import EFLOMAL_PREFIX, METHODS, PAGE, hansard_text, hlt_links, learned, links_by, scores, training
from peers import eflomal_runs
from public_data import TEST_PAIRS, hansard
from report import write_table

from rulealign.corpora.link_sets import LinkSet

# Precision, recall and F, as printed in table 1 of Ozdowska and Claveau (2005).
PUBLISHED_CONTENT_WORDS = {
    "rules from Hansard": ("88.51", "60.03", "71.54"),
    "rules from ARCADE": ("82.65", "60.25", "69.69"),
    "rules from INRA": ("86.15", "60.73", "71.24"),
    "Ozdowska's hand-written rules": ("81.59", "58.43", "68.10"),
}
PUBLISHED_ALL_WORDS = {
    "Ralign": ("72.54", "80.61", "76.36"),
    "XRCE": ("55.54", "93.46", "69.68"),
    "BiBr": ("63.03", "74.59", "68.32"),
}


def measured_systems() -> dict[str, LinkSet]:
    plain = Ingredients(tags=False, negatives=False, voice=False)
    systems = {"`paper`, cut down to the paper's learner": ablated("paper", plain).links}
    for method in METHODS:
        model = learned(training(), method)
        systems[f"`{method}`"] = hlt_links(method, model.rules)
        systems[f"`{method}`, no rules"] = hlt_links(method, ())
        systems[f"`{method}`, test text unseen"] = links_by(model, model.rules, hansard("test"))
    intersected, grown = eflomal_runs(hansard_text(), TEST_PAIRS, (EFLOMAL_PREFIX,))
    return systems | {"eflomal, intersection": intersected, "eflomal, grow-diag-final-and": grown}


def table_one() -> None:
    systems = measured_systems()
    for name, content_words, published in (
        ("table-content", True, PUBLISHED_CONTENT_WORDS),
        ("table-all", False, PUBLISHED_ALL_WORDS),
    ):
        rows: list[list[object]] = [[f"*published:* {system}", *row, "", ""] for system, row in published.items()]
        for system, links in systems.items():
            found = scores(links, content_words)
            figures = found.sure.precision, found.sure.recall, found.sure.f1, found.precision, found.aer
            rows.append([system, *(100 * x for x in figures)])
        words = "content words" if content_words else "all words"
        write_table(name, [words, "P", "R", "F", "P, sure or possible", "AER"], rows, PAGE)
