"""rulealign learn"""

from pathlib import Path

import typer

import rulealign
from rulealign.cli import options
from rulealign.runtime.notes import count, log


@options.reads_corpus
@options.learns
def learn(
    context: typer.Context,
    corpus: options.Corpus,
    output: options.ModelOutput,
    dictionary: options.Dictionary = None,
    no_examples: options.NoExamples = False,
    force: options.Force = False,
    engine: options.Engine = "builtin",
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Learn a model: a lexicon and rules."""
    from rulealign.ilp.engines.table import find_engine
    from rulealign.models.folder import EXAMPLES, MODEL_FILES
    from rulealign.models.methods import make_settings
    from rulealign.propagation.rules.rule_file import read_rules

    settings = options.given_settings(context)
    # Faults that would otherwise show only after the corpus is parsed.
    if rules := make_settings(**settings, dictionary=dictionary or None).rules:
        read_rules(rules, quiet=True)
    find_engine(engine)
    options.check_model_output(output, force, rules)
    for name in (*MODEL_FILES, EXAMPLES) if dictionary else ():
        options.check_output(str(Path(output, name)), dictionary or ())
    options.check_workers(jobs, scheduler)
    settings["dictionary"] = options.dictionary_entries(context, corpus)
    bitext = options.corpus_from(context, corpus, pack=True)
    model = rulealign.learn(bitext, engine=engine, examples=not no_examples, jobs=jobs, scheduler=scheduler, **settings)
    model.save(output)
    learned = f"{count(len(model.rules), 'rule')} from {count(model.learned_from['pairs'], 'pair')}"
    log.info(f"learned {learned}. Read them with: rulealign rules {output}")
