"""Evidence from a multilingual encoder: how alike two words' vectors are (Jalili Sabet and others, 2020)."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import FileError, RulealignError, first_line, import_extra
from rulealign.corpora.grid import Ints, Singles
from rulealign.corpora.notes import log, progress

# The layer used, as a share of the depth: 8 of BERT's 12. Later ones say more of the language than of the word.
DEPTH = 2 / 3
# Trades the encoder's say against that of the lexicon and the rules.
SHARPNESS = 24.0
# The most subwords encoded at once. In longer stretches a vector says more of its place, and less of its word.
WINDOW = 128
# The least gap allowed between a pair's mean cosine and 1, by which its margins are divided.
_LEAST_SPREAD = 0.02

Words = tuple[str, ...]


class Encoder:
    """A model of the transformers library, by name or folder. It is loaded when first needed."""

    def __init__(self, name: str) -> None:
        self.name = str(Path(name).resolve()) if Path(name).is_dir() else name
        self._remembered: dict[tuple[Words, Words], Singles] = {}

    def evidence(self, bitext: Bitext, remember: bool = False) -> Singles:
        """A log factor for each cell. What learning `remember`s need not be encoded again to be aligned."""
        pairs = [(source.words, target.words) for source, target in bitext]
        found = {pair: self._remembered[pair] for pair in pairs if pair in self._remembered}
        if wanted := [pair for pair in dict.fromkeys(pairs) if pair not in found]:
            self.load()
            with progress("encoding", len(wanted)) as advance:
                for pair in wanted:
                    found[pair] = self._pair_evidence(*pair)
                    advance(1)
        if remember:
            self._remembered = found
        return np.concatenate([np.empty(0, dtype=np.float32), *(found[pair] for pair in pairs)])

    def load(self) -> None:
        _ = self._parts

    def _pair_evidence(self, source: Words, target: Words) -> Singles:
        """A cell's best cosine among its subwords, less half its row's best and half its column's.

        Encoders differ in how close they put unrelated words, so margins are measured against that.
        """
        (rows, row_words), (columns, column_words) = self._vectors(source), self._vectors(target)
        cosines = np.full((len(source), len(target)), np.nan, dtype=np.float32)
        np.fmax.at(cosines, (row_words[:, None], column_words), (rows @ columns.T).numpy())
        mean = 0.0 if np.isnan(cosines).all() else float(np.nanmean(cosines))
        cosines = np.nan_to_num(cosines, nan=mean)  # a word that the tokeniser drops
        margins = cosines - cosines.max(axis=1, keepdims=True) / 2 - cosines.max(axis=0, keepdims=True) / 2
        return np.asarray(np.maximum(SHARPNESS * margins / max(1 - mean, _LEAST_SPREAD), -30), np.float32).ravel()

    def _vectors(self, words: Sequence[str]) -> tuple[Any, Ints]:
        """A unit vector for each subword, and its word. A sentence is run alone, so no other can change it."""
        import torch

        tokeniser, model, window = self._parts
        encoded = tokeniser(list(words), is_split_into_words=True, verbose=False)
        inside = [n for n, word in enumerate(encoded.word_ids()) if word is not None]
        if not inside:
            return torch.zeros(0, model.config.hidden_size), np.empty(0, dtype=np.int64)
        ids = encoded["input_ids"]
        before, pieces, after = ids[: inside[0]], ids[inside[0] : inside[-1] + 1], ids[inside[-1] + 1 :]
        room = window - len(before) - len(after)
        # Windows overlap by half, and each gives the vectors of its middle.
        kept, done = [], 0
        while done < len(pieces):
            start = max(0, min(done - room // 4, len(pieces) - room))
            end = len(pieces) if start + room >= len(pieces) else start + room - room // 4
            with torch.inference_mode():
                states = model(torch.tensor([before + pieces[start : start + room] + after])).last_hidden_state[0]
            kept.append(states[len(before) + done - start : len(before) + end - start])
            done = end
        vectors = torch.nn.functional.normalize(torch.cat(kept).float(), dim=1)[[n - inside[0] for n in inside]]
        return vectors, np.array([word for word in encoded.word_ids() if word is not None], dtype=np.int64)

    @cached_property
    def _parts(self) -> tuple[Any, Any, int]:
        if (self.name.startswith((".", "~")) or Path(self.name).is_absolute()) and not Path(self.name).is_dir():
            raise FileError(self.name, "no such encoder folder. Give --encoder its new path, or a model's name.")
        import_extra("torch", "encoder")
        transformers = import_extra("transformers", "encoder")
        transformers.logging.set_verbosity_error()  # or it lists the layers that we leave out
        transformers.logging.disable_progress_bar()
        try:
            try:
                return self._open(transformers, local_files_only=True)
            except OSError:
                if Path(self.name).is_dir():
                    raise
                log.warning(f"downloading the encoder {self.name} to Hugging Face's cache. This happens once.")
                return self._open(transformers, local_files_only=False)
        except Exception as error:  # the hub, the tokenisers and torch each have errors of their own
            raise RulealignError(
                f"cannot load the encoder {self.name} ({first_line(error)}). Give --encoder the name or folder of "
                "a BERT-like model, such as google-bert/bert-base-multilingual-cased."
            ) from error

    def _open(self, transformers: Any, **options: bool) -> tuple[Any, Any, int]:
        options["trust_remote_code"] = False
        config = transformers.AutoConfig.from_pretrained(self.name, **options)
        if config.is_encoder_decoder:
            raise ValueError("it has a decoder")
        config.num_hidden_layers = max(1, round(config.num_hidden_layers * DEPTH))
        model = transformers.AutoModel.from_pretrained(self.name, config=config, **options).eval()
        tokeniser = transformers.AutoTokenizer.from_pretrained(self.name, add_prefix_space=True, **options)
        if not tokeniser.is_fast or len(tokeniser) <= len(tokeniser.all_special_ids):
            raise ValueError("it has no tokeniser that maps subwords to words")
        # RoBERTa and its kin keep two positions for padding.
        window = min(WINDOW, tokeniser.model_max_length, getattr(config, "max_position_embeddings", 514) - 2)
        return tokeniser, model, window
