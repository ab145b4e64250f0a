"""Write the output of every command on the public data to a folder, to check that a change alters no result.

    python experiments/record_outputs.py before      # then make the change
    python experiments/record_outputs.py after
    diff -r before after

Name groups after the folder to record only those: weighted, paper, text, gold, encoder, sentences, store.
"""

import os
import shlex
import subprocess
import sys
from pathlib import Path

HLT = "data/hlt2003/test.en.conllu data/hlt2003/test.fr.conllu"
TRIAL = "data/hlt2003/trial.en.conllu data/hlt2003/trial.fr.conllu"
PUD = "data/pud/pud.en.conllu data/pud/pud.fr.conllu"
TEXT = "data/hlt2003/test.en data/hlt2003/test.fr"
ENCODER = "google-bert/bert-base-multilingual-cased"


def uses_of(model: str) -> list[str]:
    """The commands that take a saved model."""
    return [
        f"align {HLT} --model {model} --format jsonl --subtrees",
        f"align {PUD} --model {model}",
        f"align {TRIAL} --model {model} --decoder cut --format jsonl",
        f"align {TRIAL} --model {model} --no-rules --threshold 0.3 --format naacl",
        f"align {TRIAL} --model {model} --engine prolog",
        f"explain {HLT} --model {model} --pair 5",
        f"explain {HLT} --model {model} --pair 9 --json --svg -",
        f"explain {HLT} --model {model} --pair 9 --link 1-3 --link 2-2",
        f"rules {model}",
        f"rules {model} {TRIAL} --json",
        f"rules {model} --html -",
        f"export facts {TRIAL} --model {model}",
        f"export lexicon {HLT} --model {model} --by lemma",
        f"export phrases {TRIAL} --model {model}",
    ]


GROUPS = {
    "weighted": [
        f"learn {HLT} -o weighted",
        *uses_of("weighted"),
        f"align {PUD} --format jsonl",
        f"learn {HLT} --rules weighted/rules.pl --max-rules 10 --clause-length 7 -o own",
        "learn data/hlt2003/test.en.conllu data/hlt2003/test.fr -o half",
        "learn data/hlt2003/train.en.conllu.gz data/hlt2003/train.fr.conllu.gz -o large",
        "rules weighted --compare en-fr",
    ],
    "paper": [
        f"learn {HLT} --method paper -o paper",
        *uses_of("paper"),
        f"learn {HLT} --method paper --seeds anymalign --samples 50 --negatives none -o sampled",
        f"align {TRIAL} --model sampled --format jsonl",
        f"export aleph {TRIAL} -o aleph",
        f"export facts {TRIAL}",
    ],
    "text": [
        "align data/xlwa/en-hu.train.tsv --format jsonl",
        f"align {TEXT} --model en-fr --raw",
        f"export lexicon {TEXT} --format tbx --codes en fr",
        f"export lexicon {TEXT} --anymalign --samples 50",
        f"export phrases {TRIAL} --links data/hlt2003/trial.wa",
        f"explain {TEXT} --pair 3",
    ],
    "gold": [
        f"learn {HLT} --gold data/hlt2003/test.wa -o gold",
        f"align {TRIAL} --model gold --format jsonl",
        f"align {TRIAL} --model gold --decoder fragments --format jsonl",
    ],
    "encoder": [
        f"learn {TRIAL} --encoder {ENCODER} -o encoder",
        f"align {TRIAL} --model encoder --format jsonl",
        f"explain {TRIAL} --model encoder --pair 2 --json",
    ],
    "sentences": [
        "sentences data/textberg/dev.de data/textberg/dev.fr --one-per-line",
        "sentences data/news/eng.txt data/news/fra.txt --model en-fr --format beads",
    ],
    "store": [f"index {HLT} -o store.db", "search store.db government --json", "export model store.db -o stored"],
}


def record(folder: Path, groups: list[str]) -> None:
    folder.mkdir(parents=True)
    # A link keeps the paths that models record the same from one folder to the next.
    (folder / "data").symlink_to(Path(os.environ["RULEALIGN_DATA"]).resolve())
    for group in groups:
        for number, command in enumerate(GROUPS[group], 1):
            program = [Path(sys.executable).with_name("rulealign"), *shlex.split(command)]
            result = subprocess.run(program, cwd=folder, capture_output=True)
            if result.returncode:
                sys.exit(f"rulealign {command}\n{result.stderr.decode()}")
            (folder / f"{group}-{number}.out").write_bytes(result.stdout)
    (folder / "data").unlink()


if __name__ == "__main__":
    record(Path(sys.argv[1]), sys.argv[2:] or list(GROUPS))
