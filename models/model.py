"""A model, and the folder that holds it: model.json, rules.pl, lexicon.npz and perhaps examples.json."""

import hashlib
import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.io.files import read_bytes, read_lines
from rulealign.corpora.io.unpacking import ZIP_ERRORS, check_unpacked_size
from rulealign.ilp.engines import Engine
from rulealign.lexical.evidence.encoder import Encoder
from rulealign.lexical.hmm.lexicon import HmmLexicon, prepare
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.lexical.vocabulary import Arrays
from rulealign.models.folder import EXAMPLES, LEXICON, MANIFEST, MODEL_FILES, RULES, model_file, write_model
from rulealign.propagation.decoders.fragments import Fragments
from rulealign.propagation.rules.example_file import examples_text, with_usage
from rulealign.propagation.rules.rule import weight_of
from rulealign.propagation.rules.rule_file import read_rules, rule_lines
from rulealign.propagation.rules.rule_set import RuleSet
from rulealign.propagation.settings import Settings
from rulealign.propagation.weighted.scorer import Scorer
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.arrays import Singles
from rulealign.runtime.errors import FileError, RulealignError, first_line
from rulealign.runtime.version import __version__
from rulealign.runtime.writing import FilePath

FORMAT_VERSION = 1
BUNDLED = Path(__file__).parent.parent / "data" / "models"
_REMEDY = "Restore the model from a copy, or learn it again."


@dataclass(frozen=True, repr=False)
class Model:
    """What `learn` gives and `align` takes. Only `rules`, `languages` and `save` are public."""

    rules: RuleSet
    languages: tuple[str | None, str | None]
    lexicon: JaccardLexicon | HmmLexicon
    settings: Settings
    learned_from: Mapping[str, Any]
    scorer: Scorer = field(default_factory=Scorer)
    encoder: Encoder | None = None
    fragments: Fragments = field(default_factory=Fragments, compare=False)
    _voters: dict[Engine, WeightedRules] = field(default_factory=dict, init=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", RuleSet(self.rules))

    @property
    def trees(self) -> tuple[bool, bool]:
        """The sides that had trees when the rules were learned."""
        source, target = self.learned_from["trees"]
        return source, target

    @property
    def threshold(self) -> float:
        """The least score of a link, unless another is asked for."""
        return self.scorer.threshold if isinstance(self.lexicon, HmmLexicon) else 0.0

    def weighted_rules(self, engine: Engine) -> WeightedRules:
        if engine not in self._voters:
            self._voters[engine] = WeightedRules(self.rules, self.trees, engine)
        return self._voters[engine]

    def prepare(self, bitext: Bitext) -> Bitext:
        return prepare(bitext, self.lexicon.guessers) if isinstance(self.lexicon, HmmLexicon) else bitext

    def encoded(self, bitext: Bitext) -> Singles | None:
        return self.encoder.evidence(bitext) if self.encoder else None

    def __repr__(self) -> str:
        return f"<Model: method {self.settings.method}, {len(self.rules)} rules>"

    def save(self, folder: FilePath) -> None:
        """Write the model's files. None of an earlier model's is replaced until all are whole."""
        lexicon = _pack(self.lexicon.to_arrays())
        rules = "".join(f"{line}\n" for line in rule_lines(self.rules)).encode()
        manifest = {
            "format_version": FORMAT_VERSION,
            "written_by": f"rulealign {__version__}",
            "languages": self.languages,
            "settings": self.settings.recorded(),
            "learned_from": self.learned_from,
            **({"scorer": asdict(self.scorer)} if isinstance(self.lexicon, HmmLexicon) else {}),
            "lexicon_sha256": hashlib.sha256(lexicon).hexdigest(),
            "rules_sha256": hashlib.sha256(rules).hexdigest(),
            **({"fragments": self.fragments.to_lines()} if self.fragments else {}),
        }
        contents = {
            MANIFEST: f"{json.dumps(manifest, indent=2, ensure_ascii=False)}\n".encode(),
            RULES: rules,
            LEXICON: lexicon,
            EXAMPLES: examples_text(self.rules).encode(),
        }
        write_model(Path(folder), contents)


def _pack(arrays: Arrays) -> bytes:
    """An .npz file with no time stamp, so that the same arrays give the same bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, array in arrays.items():
            member = io.BytesIO()
            np.save(member, array, allow_pickle=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _unpack(packed: bytes) -> Arrays:
    with np.load(io.BytesIO(packed), allow_pickle=False) as arrays:
        check_unpacked_size(arrays.zip)
        return dict(arrays)


def load_model(model: FilePath, *, encoder: FilePath | None = None) -> Model:
    """Open a model folder, or a bundled model by name. `encoder` takes the place of the one that it records."""
    bundled = sorted(folder.name for folder in BUNDLED.glob("*"))
    folder = BUNDLED / model if str(model) in bundled and not (Path(model) / MANIFEST).exists() else Path(model)
    if not folder.is_dir():
        remedy = f"Make one with `rulealign learn`, or name a bundled one: {', '.join(bundled)}."
        raise FileError(model, f"no such model folder. {remedy}")
    files = {name: model_file(folder, name) for name in (*MODEL_FILES, EXAMPLES)}

    def require(name: str) -> Path:
        if not files[name].is_file():
            raise FileError(folder, f"is not a whole model: it has no {name}. {_REMEDY}")
        return files[name]

    try:
        manifest = json.loads("\n".join(read_lines(require(MANIFEST))))
        version = manifest["format_version"]
        if version > FORMAT_VERSION:
            cause = f"has format version {version}, and this rulealign reads up to {FORMAT_VERSION}."
            raise FileError(folder / MANIFEST, f"{cause} Upgrade rulealign.")
        settings = Settings(**manifest["settings"])
        source, target = manifest["languages"]
        learned_from, checksum = dict(manifest["learned_from"]), manifest["lexicon_sha256"]
        if [type(side) for side in learned_from["trees"]] != [bool, bool]:
            raise ValueError("trees must be two of true and false")
        relations = list(map(str, learned_from["relations"])) if "relations" in learned_from else None
        scorer = Scorer(**manifest["scorer"]) if settings.method == "weighted" else Scorer()
        fragments = Fragments.from_lines(manifest.get("fragments", ()))
    except FileError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError, RulealignError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else first_line(error)
        raise FileError(folder / MANIFEST, f"is damaged ({cause}). {_REMEDY}") from None
    packed = read_bytes(require(LEXICON))
    try:
        if hashlib.sha256(packed).hexdigest() != checksum:
            raise ValueError(f"its checksum is not the one in {MANIFEST}")
        lexicon = (HmmLexicon if settings.method == "weighted" else JaccardLexicon).from_arrays(_unpack(packed))
    except (KeyError, TypeError, MemoryError, *ZIP_ERRORS) as error:
        raise FileError(folder / LEXICON, f"is damaged ({first_line(error)}). {_REMEDY}") from None
    if encoder is not None:
        settings = replace(settings, encoder=str(encoder))
    loaded = Encoder(str(settings.encoder)) if settings.encoder else None
    rules = with_usage(read_rules(require(RULES), relations), files[EXAMPLES])
    if settings.method == "weighted":
        rules = [replace(rule, weight=weight_of(rule)) if rule.correction is None else rule for rule in rules]
    return Model(RuleSet(rules), (source, target), lexicon, settings, learned_from, scorer, loaded, fragments)
