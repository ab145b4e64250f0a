"""The search page in Chromium."""

import pytest

from rulealign import Bitext
from rulealign.applications.concordance.store.new_pairs import NewPairs

expect = pytest.importorskip("playwright.sync_api").expect


def test_forms_and_hidden_spots_by_keyboard_at_both_widths(tab, store):
    pairs = [("zebra", "zèbre"), ("zebras " + "x" * 200, "zèbres"), ("zebra", "<b>rayé</b>"), ("zebra", "rien")]
    new = NewPairs()
    with store.writing() as database:
        new.add(Bitext.from_pairs(pairs), [[(0, 0, 1.0)], [(0, 0, 1.0)], [(0, 0, 0.06)], []])
        new.write(database, "zebras", 1, False)
    page = tab("#search")
    expect(page.locator("#query")).to_be_focused()
    page.keyboard.type("zebra\n")
    expect(page.locator("#answer")).to_contain_text("In 3 source sentences")
    for key in "Tab", "Tab", "Space":
        page.keyboard.press(key)
    expect(page.locator("#forms")).to_have_text("Forms: zebra, zebras.")
    expect(page.locator("#lemma")).to_be_focused()
    expect(page.locator("#answer > details > summary")).to_have_text(
        ["The filter hid 1 doubtful spot", "1 pair with no translation spotted"]
    )
    hidden = page.locator("#doubtful h3 bdi")
    expect(hidden).to_be_hidden()
    for key in "Tab", "Tab", "Tab", "Enter":  # past the links to the other side and to more examples
        page.keyboard.press(key)
    expect(hidden).to_be_visible()
    expect(hidden).to_have_text("<b>rayé</b>")
    expect(page.locator("#answer mark").first).to_have_css("text-decoration-line", "underline")
    for width in 375, 1366:
        page.set_viewport_size({"width": width, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.reload()
    expect(page.locator("#lemma")).to_be_checked()
