"""rulealign export lexicon, and rulealign export phrases"""

from collections.abc import Iterator
from enum import StrEnum
from itertools import chain
from typing import TYPE_CHECKING, Annotated

import typer

import rulealign
from rulealign.cli import options
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.notes import progress
from rulealign.runtime.writing import write_lines

if TYPE_CHECKING:
    from rulealign.applications.glossary.sources import Linked

Format = StrEnum("Format", ["tsv", "csv", "tbx"])
Key = StrEnum("Key", ["form", "lemma"])

Links = Annotated[str | None, typer.Option("--links", metavar="LINKS", help="Take the corpus's links from this file.")]
Anymalign = Annotated[bool, typer.Option("--anymalign", help="Find translations by sampling, with no links.")]
MinCount = Annotated[int, typer.Option(metavar="N", min=1, help="Leave out what was met fewer times.")]
MaxLength = Annotated[int, typer.Option(metavar="N", min=1, help="The most words on either side.")]
finds_translations = options.with_flags({
    "links": Links, "threshold": options.Threshold, "anymalign": Anymalign,
    "samples": options.Samples, "seconds": options.Seconds, "seed": options.Seed, "jobs": options.Jobs,
})  # fmt: skip


def _linked_pairs(context: typer.Context, model: "rulealign.Model | None", field: str) -> Iterator["Linked"]:
    """Yield each pair with its links, from a model or --links, or with the phrase pairs that Anymalign finds.

    Anymalign compares words by `field`: `tokens`, `words` or `lemmas`.
    """
    from rulealign.applications.glossary.sources import Linked, sampled
    from rulealign.applications.linked_corpus import linked_chunks
    from rulealign.lexical.seeds.anymalign import Sampling
    from rulealign.models.aligner import Choices
    from rulealign.models.corpus_notes import note_limits
    from rulealign.models.learning import usable_pairs

    flags = context.params
    if len(given := [name for name in ("model", "links", "anymalign") if flags[name]]) > 1:
        raise RulealignError(f"--{given[0]} and --{given[1]} are two sources of translations. Give one.")
    sampling = Sampling(flags["samples"], flags["seconds"], flags["seed"] or 0)
    if sampling != Sampling() and not flags["anymalign"]:
        raise RulealignError("--samples, --seconds and --seed are settings of Anymalign. Pass --anymalign.")
    options.check_output(flags["output"], [*flags["corpus"], flags["links"]], flags["model"])
    corpus = options.open_corpus(context, flags["corpus"])
    if flags["anymalign"]:
        note_limits(bitext := corpus.read(flags["jobs"]))
        bitext = usable_pairs(bitext)
        if field == "tokens":
            source, target = (
                tuple(rulealign.Sentence.from_tokens(s.tokens) for s in side) for side in (bitext.source, bitext.target)
            )
            bitext = rulealign.Bitext(source, target)
        yield from sampled(bitext, field, sampling, flags["max_length"])
        return
    parts = linked_chunks(corpus, model, flags["links"], Choices(threshold=flags["threshold"]), flags["jobs"])
    for first in parts:
        with progress("pairs counted", None, transient=True) as advance:
            for bitext, links in chain([first], parts):
                yield from map(Linked, bitext.source, bitext.target, links)
                advance(len(bitext))


@options.reads_corpus
@finds_translations
def lexicon(
    context: typer.Context,
    corpus: options.Corpus,
    output: options.Output = None,
    format: Annotated[Format | None, typer.Option(help="Default: by the output's name, or else tsv.")] = None,
    by: Annotated[Key, typer.Option(help="What words are counted by.")] = Key.form,
    pos: Annotated[
        list[str] | None, typer.Option(metavar="TAGS", help="Keep source terms with such a head, as in NOUN,ADJ.")
    ] = None,
    content_words: Annotated[bool, typer.Option("--content-words", help="Leave out function words.")] = False,
    min_count: MinCount = 1,
    max_length: MaxLength = 5,
    codes: options.Codes = None,
    model: options.Model = None,
) -> None:
    """Write a glossary of words and terms, with counts and examples."""
    from rulealign.applications.glossary.term_writing import table_lines, tbx_lines
    from rulealign.applications.glossary.terms import find_terms
    from rulealign.propagation.rules.language import UD_TAGS

    tags = {tag.strip().upper() for names in pos or () for tag in names.split(",")}
    if unknown := sorted(tag for tag in tags if tag.lower() not in UD_TAGS):
        raise RulealignError(f"--pos cannot be {unknown[0]!r}. Choose from {', '.join(UD_TAGS).upper()}.")
    format = format or options.format_by_name(output, Format)
    loaded = rulealign.load_model(model) if model else None
    pairs, first = _linked_pairs(context, loaded, "lemmas" if by == Key.lemma else "words"), []
    for pair in pairs:
        first.append(pair)
        if pair.source.words and pair.target.words:
            break
    if (tags or by == Key.lemma) and first and not (first[-1].source.tagged or first[-1].target.tagged):
        raise RulealignError("--pos and --by lemma need a parsed corpus. Give CoNLL-U, or --langs to have text parsed.")
    terms = find_terms(chain(first, pairs), by == Key.lemma, max_length, min_count, tags, content_words)
    if format == Format.tbx:
        write_lines(output, tbx_lines(terms, options.language_codes(codes or context.params["langs"], loaded)))
    else:
        write_lines(output, table_lines(terms, "," if format == Format.csv else "\t"))


@options.reads_corpus
@finds_translations
def phrases(
    context: typer.Context,
    corpus: options.Corpus,
    output: options.Output = None,
    min_count: MinCount = 1,
    max_length: MaxLength = 7,
    model: options.Model = None,
) -> None:
    """Write a Moses phrase table."""
    from rulealign.applications.glossary.phrase_table import phrase_table_lines

    pairs = _linked_pairs(context, rulealign.load_model(model) if model else None, "tokens")
    write_lines(output, phrase_table_lines(pairs, max_length, min_count))
