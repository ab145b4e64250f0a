"""Retrain a store's model in a background thread, one run at a time."""

import threading

from rulealign.applications.concordance.annotations import Conflict
from rulealign.applications.concordance.indexing import learn_again
from rulealign.applications.concordance.store import Store
from rulealign.propagation.rules.rule import Rule, strength_of
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.notes import log, progress_watcher
from rulealign.web.schemas import Learning, RuleChange


class Learner:
    def __init__(self, store: Store, jobs: int | None) -> None:
        self.status = Learning()
        self._store, self._jobs, self._starting = store, jobs, threading.Lock()

    def start(self) -> Learning:
        with self._starting:
            if self.status.state == "running":
                raise Conflict("learning is already under way. Wait for it to end.")
            self.status = status = Learning(state="running", step="reading the store")
        threading.Thread(target=self._run, daemon=True).start()
        return status

    def _tell(self, step: str, done: int, total: int | None) -> None:
        self.status = Learning(state="running", step=step, done=done, total=total)

    def _run(self) -> None:
        progress_watcher.set(self._tell)
        try:
            confirmed, proposed, rules = learn_again(self._store, self._jobs)
        except Exception as error:  # report every failure, or the page would wait for ever
            log.warning(f"learning failed: {error}", exc_info=not isinstance(error, RulealignError))
            self.status = Learning(state="failed", step=str(error) or type(error).__name__)
            return
        changes = [_change(rule, None, rule) for rule in rules.only_second]
        changes += [_change(new, old, new) for old, new in rules.differing]
        changes += [_change(rule, rule, None) for rule in rules.only_first]
        self.status = Learning(state="done", confirmed=confirmed, proposed=proposed, changes=changes)


def _change(rule: Rule, old: Rule | None, new: Rule | None) -> RuleChange:
    before, after = (strength_of(version) if version else None for version in (old, new))
    return RuleChange(gloss=rule.gloss, clause=str(rule), before=before, after=after)
