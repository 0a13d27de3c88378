#!/usr/bin/env python3
"""Scores the English grammar's first trees on UD English EWT, and makes its weights.

The first half of the development part is for tuning, and the second is the one that is reported.
"""

import argparse
import json
import lzma
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import DATA, ROOT, print_header, print_row, run_once

GRAMMAR = ROOT / "grammars" / "english" / "english.glp"
WEIGHTS = GRAMMAR.with_suffix(".weights")
CREDIT = """\
Weights for english.glp, trained on the training part of the English Web Treebank of Universal
Dependencies: Silveira et al. 2014 and the UD contributors,
https://github.com/UniversalDependencies/UD_English-EWT. Like that treebank, this file is under
CC BY-SA 4.0: https://creativecommons.org/licenses/by-sa/4.0/
To make it again: tools/bench/dependencies.py --train"""


def sentences_of(part: str) -> list[str]:
    file = DATA / "english" / f"ewt-{part}.conllu.xz"
    if not file.is_file():
        sys.exit(f"there is no {file}: run tools/data/fetch.py ewt")
    text = lzma.decompress(file.read_bytes()).decode()
    return [f"{sentence}\n\n" for sentence in text.strip().split("\n\n")]


def train(concord: Path) -> None:
    command = [str(concord), "train", "-g", str(GRAMMAR), "-o", str(WEIGHTS), "--comment", CREDIT]
    command += ["--max-weights", "90000"]
    subprocess.run([*command, "-"], input="".join(sentences_of("train")).encode(), check=True)


def report(name: str, concord: Path, *arguments: str | Path) -> None:
    scores = json.loads(run_once([concord, "eval", "-j", "1", "-f", "json", *arguments], "").output)
    for part, score in scores.items():
        keys = "uas", "las", "tagging_accuracy", "lemma_accuracy"
        print_row(name, part, score["sentences"], *(f"{100 * score[key]:.1f}" for key in keys))


def parse_with_udpipe(model_file: Path, gold: list[str], most_sentences: int | None) -> str:
    """Trains a model with UDPipe's default settings, unless the file is there."""
    from ufal import udpipe

    if not model_file.exists():
        reader = udpipe.InputFormat.newConlluInputFormat()
        reader.setText("".join(sentences_of("train")[:most_sentences]))
        trees, sentence, error = udpipe.Sentences(), udpipe.Sentence(), udpipe.ProcessingError()
        while reader.nextSentence(sentence):
            trees.push_back(sentence)
            sentence = udpipe.Sentence()
        model = udpipe.Trainer.train(
            "morphodita_parsito", trees, udpipe.Sentences(), "", "", "", error
        )
        if error.occurred():
            sys.exit(error.message)
        model_file.write_bytes(model)
    loaded = udpipe.Model.load(str(model_file))
    if loaded is None:
        sys.exit(f"{model_file} is no model of UDPipe's")
    prefix = "# text = "
    lines = [
        line.removeprefix(prefix) for line in "".join(gold).split("\n") if line.startswith(prefix)
    ]
    pipeline = udpipe.Pipeline(loaded, "tokenizer=presegmented", "", "", "conllu")
    return str(pipeline.process("\n".join(lines) + "\n"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--concord", type=Path, default=ROOT / "build" / "concord", metavar="PROGRAM")
    add("--train", action="store_true", help=f"make {WEIGHTS.name} again first")
    add("--tuning", action="store_true", help="score the first half, in place of the second")
    add(
        "--udpipe",
        type=Path,
        metavar="MODEL",
        help="score ufal.udpipe too, and keep its model here",
    )
    add("--udpipe-sentences", type=int, metavar="N", help="train it on the first N sentences only")
    options = parser.parse_args()
    if options.train:
        train(options.concord)
    development = sentences_of("dev")
    half = len(development) // 2
    sentences = development[:half] if options.tuning else development[half:]
    with tempfile.TemporaryDirectory() as folder:
        gold, parsed = Path(folder, "gold.conllu"), Path(folder, "parsed.conllu")
        gold.write_text("".join(sentences), encoding="utf-8")
        print_header("parser", "sentences", "number", "UAS", "LAS", "tags", "lemmas")
        report("Concord", options.concord, "-g", GRAMMAR, gold)
        report("without weights", options.concord, "-g", GRAMMAR, "--weights", "none", gold)
        report("with --oracle", options.concord, "-g", GRAMMAR, "--oracle", gold)
        report("with --robust", options.concord, "-g", GRAMMAR, "--robust", gold)
        if options.udpipe:
            text = parse_with_udpipe(options.udpipe, sentences, options.udpipe_sentences)
            parsed.write_text(text, encoding="utf-8")
            report("UDPipe", options.concord, gold, parsed)


if __name__ == "__main__":
    main()
