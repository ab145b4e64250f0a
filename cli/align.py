"""rulealign align"""

from typing import Annotated

import typer

from rulealign import RulealignError, load_model, write_links
from rulealign.aligning import alignments, check_threshold
from rulealign.cli import options
from rulealign.cli.options import Format
from rulealign.corpora.files import write_lines
from rulealign.corpora.link_writing import link_lines
from rulealign.corpora.notes import log
from rulealign.corpora.text import token_lines
from rulealign.ilp.engines import find_engine
from rulealign.settings import Settings


def align(
    context: typer.Context,
    corpus: options.Corpus,
    model: options.Model = None,
    output: options.Output = None,
    format: Annotated[Format, typer.Option(help="jsonl has each link's reason.")] = Format.pharaoh,
    no_rules: options.NoRules = False,
    threshold: options.Threshold = None,
    method: options.Method = None,
    max_rules: options.MaxRules = None,
    clause_length: options.ClauseLength = None,
    min_support: options.MinSupport = None,
    noise: options.Noise = None,
    negatives: options.Negatives = None,
    gold: options.Gold = None,
    gold_from_one: options.GoldFromOne = False,
    encoder: options.Encoder = None,
    rules: options.Rules = None,
    engine: options.Engine = "builtin",
    langs: options.Langs = None,
    stanza_dir: options.StanzaDir = None,
    raw: options.Raw = False,
    columns: options.Columns = None,
    encoding: options.Encoding = None,
) -> None:
    """Link the words of each sentence pair."""
    settings = options.given_settings(context)
    if model and (flags := [name.replace("_", "-") for name in settings if name != "encoder"]):
        raise RulealignError(f"--{flags[0]} is a setting of learning, and --model is already learned. Drop one.")
    chosen = load_model(model, encoder=encoder) if model else Settings(**settings)
    check_threshold(threshold)
    prover = find_engine(engine)
    to_file = output not in (None, "-")
    wants_tokens = raw and format != Format.jsonl
    options.check_output(output, [*corpus, gold, rules], model)
    if wants_tokens and to_file:
        options.check_output(f"{output}.tokens", corpus)
    elif wants_tokens and format == Format.naacl:
        raise RulealignError("--raw makes new tokens, which naacl cannot show. Give -o, and they go beside it.")

    bitext = options.corpus_from(context, corpus)
    pairs = alignments(bitext, chosen, not no_rules, threshold, prover)
    if wants_tokens and not to_file:
        write_lines(None, map("\t".join, zip(token_lines(bitext), link_lines(pairs, format), strict=True)))
        return
    write_links(pairs, output, format)
    if wants_tokens:
        write_lines(f"{output}.tokens", token_lines(bitext))
        log.info(f"the links count the tokens in {output}.tokens.")
