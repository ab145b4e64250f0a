"""What every route works with: the store, its loaded models, and the background jobs."""

from functools import lru_cache
from typing import Annotated

from fastapi import Depends, Request

from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.models import get_model
from rulealign.models.model import Model
from rulealign.web.jobs import Jobs


class Workbench:
    """`cores` is how many workers a job may use."""

    def __init__(self, store: Store, cores: int | None) -> None:
        self.store, self.cores, self.jobs = store, cores, Jobs()
        self.model = lru_cache(maxsize=3)(self._model)

    def _model(self, number: int) -> Model:
        with self.store.reading() as database:
            return get_model(database, number)


def _workbench(request: Request) -> Workbench:
    bench: Workbench = request.app.state.bench
    return bench


Bench = Annotated[Workbench, Depends(_workbench)]
