"""rulealign align"""

from typing import Annotated

import typer

from rulealign.cli import options
from rulealign.cli.options import Format
from rulealign.propagation.settings import Settings
from rulealign.runtime.errors import RulealignError


@options.reads_corpus
def align(
    context: typer.Context,
    corpus: options.Corpus,
    model: options.Model = None,
    output: options.Output = None,
    format: Annotated[Format, typer.Option(help="jsonl has each link's reason.")] = Format.pharaoh,
    subtrees: Annotated[bool, typer.Option("--subtrees", help="In jsonl, add the subtrees that correspond.")] = False,
    no_rules: options.NoRules = False,
    threshold: options.Threshold = None,
    decoder: options.Decoder = "links",
    method: options.Method = None,
    max_rules: options.MaxRules = None,
    clause_length: options.ClauseLength = None,
    min_support: options.MinSupport = None,
    noise: options.Noise = None,
    negatives: options.Negatives = None,
    seeds: options.Seeds = None,
    samples: options.Samples = None,
    seconds: options.Seconds = None,
    seed: options.Seed = None,
    gold: options.Gold = None,
    gold_from_one: options.GoldFromOne = False,
    gold_from_zero: options.GoldFromZero = False,
    gold_swapped: options.GoldSwapped = False,
    gold_first: options.GoldFirst = None,
    encoder: options.Encoder = None,
    rules: options.Rules = None,
    engine: options.Engine = "builtin",
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Link the words of each sentence pair."""
    from rulealign.aligning import Choices, aligner_for
    from rulealign.corpora.grid import chunks
    from rulealign.ilp.engines import find_engine
    from rulealign.models.linking import stream_links
    from rulealign.models.model import load_model
    from rulealign.rendering import Output, Renderer, write_parts
    from rulealign.runtime.workers.parallel import open_workers

    settings = options.given_settings(context)
    if model and (flags := [name.replace("_", "-") for name in settings if name != "encoder"]):
        raise RulealignError(f"--{flags[0]} is a setting of learning, and --model is already learned. Drop one.")
    chosen = load_model(model, encoder=encoder) if model else Settings(**settings)
    if subtrees and format != Format.jsonl:
        raise RulealignError("--subtrees are a part of jsonl. Pass --format jsonl.")
    choices = Choices(not no_rules, threshold, find_engine(engine), decoder)
    out = Output(
        None if output == "-" else output,
        format.value,
        tokens=context.params["raw"] and format != Format.jsonl,
        subtrees=subtrees,
    )
    options.check_output(out.path, [*corpus, gold, rules], model)
    options.check_output(out.tokens_path, corpus)
    if out.tokens and out.path is None and format == Format.naacl:
        raise RulealignError("--raw makes new tokens, which naacl cannot show. Give -o, and they go beside it.")

    if not isinstance(chosen, Settings):
        stream_links(options.open_corpus(context, corpus), choices.aligner(chosen), out, jobs, scheduler)
        return
    with open_workers(jobs, scheduler) as workers:
        bitext = options.corpus_from(context, corpus)
        renderer = Renderer(aligner_for(bitext, chosen, choices, workers), out)
        write_parts(workers.map(Renderer.part, renderer, list(chunks(bitext))), out)
