"""rulealign index"""

from typing import Annotated

import typer

import rulealign
from rulealign.cli import options
from rulealign.runtime.notes import count, log


@options.reads_corpus
def index(
    context: typer.Context,
    corpus: options.Corpus,
    output: Annotated[str, typer.Option("-o", "--output", metavar="STORE", help="The store to make, or to add to.")],
    model: options.Model = None,
    again: Annotated[bool, typer.Option("--again", help="Add a corpus that the store already has.")] = False,
    jobs: options.Jobs = None,
) -> None:
    """Align a corpus, and store it for search and correction."""
    from rulealign.applications.concordance.indexing import index_corpus

    options.check_store_name(output)
    options.check_output(output, corpus, model)
    loaded = rulealign.load_model(model) if model else None
    if added := index_corpus(options.open_corpus(context, corpus), output, loaded, jobs, again):
        log.info(f"added {count(added, 'pair')}. Search or correct them with: rulealign serve {output}")
