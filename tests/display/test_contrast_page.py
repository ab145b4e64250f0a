from dataclasses import replace

import pytest

import rulealign
from rulealign.display.contrast_page import contrast_html

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.mark.parametrize("width", [1366, 375])
def test_a_cell_opens_onto_its_examples_by_keyboard(visit, sample, weighted_model, width):
    found = rulealign.contrast(sample[:80], weighted_model)
    page = visit(contrast_html(found, "sample"), viewport={"width": width, "height": 768})
    assert f"{found.kept:.1%}" in page.inner_text("body")
    assert page.locator("section.cell:visible").count() == 0
    page.locator("#matrix td a").first.focus()
    page.keyboard.press("Enter")
    assert page.locator("section.cell:visible svg").count() > 0
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_markup_in_the_words_and_the_title_stays_text(visit, sample, weighted_model):
    def spoiled(sentence):
        words = tuple(MARKUP + word for word in sentence.words)
        return replace(sentence, words=words, tokens=tuple(MARKUP + token for token in sentence.tokens))

    rulealign.write_links(rulealign.align(sample[:5], weighted_model), "links")
    corpus = rulealign.Bitext(tuple(map(spoiled, sample.source[:5])), sample.target[:5])
    page = visit(contrast_html(rulealign.contrast(corpus, links="links"), MARKUP))
    assert MARKUP in page.title()
    assert MARKUP in page.locator("section.cell").first.text_content()
    assert page.locator("img").count() == 0
