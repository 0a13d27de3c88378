"""Programs in the styles of the textbooks give SWI-Prolog's counts and answers, unchanged."""

import json
from pathlib import Path

import pytest

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.pl"))
# In the other two, only what is known above keeps a rule from growing.
BOUNDED_FROM_BELOW = [path for path in PROGRAMS if path.stem not in ("subcat_gaps", "precedence")]


def sentences_in(path):
    """Those that its comments give, and each of them without one of its words."""
    lines = path.read_text(encoding="utf-8").splitlines()
    given = [line.removeprefix("%?").split() for line in lines if line.startswith("%?")]
    shorter = [words[:i] + words[i + 1 :] for words in given for i in range(len(words))]
    return list(dict.fromkeys(" ".join(words) for words in given + shorter if words))


def start_of(results):
    top = next(result for result in results if result["trees"])["trees"][0]["category"]
    return f"{top['name']}({','.join('_' * len(top['arguments']))})"


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_counts_and_answers_are_those_of_prolog(prolog, parse, path):
    sentences = sentences_in(path)
    results = parse(path, sentences)
    module = prolog.ask(load=str(path))
    for sentence, result in zip(sentences, results, strict=True):
        proofs = prolog.proofs(module, start_of(results), sentence)
        assert prolog.answers(result) == proofs, sentence
        assert result["count"] == proofs.total(), sentence


@pytest.mark.parametrize("path", BOUNDED_FROM_BELOW, ids=lambda path: path.stem)
@pytest.mark.parametrize("strategy", ["earley", "left-corner", "cyk"])
def test_the_textbook_strategies_see_the_same_goals(parse, path, strategy):
    sentences = sentences_in(path)[:4]

    def trees(*options):
        results = parse(path, sentences, *options)
        return [sorted(json.dumps(tree) for tree in result["trees"]) for result in results]

    assert trees("--strategy", strategy) == trees()


@pytest.mark.parametrize("path", BOUNDED_FROM_BELOW, ids=lambda path: path.stem)
def test_what_is_generated_is_what_prolog_accepts(prolog, parse, command, path):
    result = command("generate", "-g", path, "--max-length", "4", "-n", "12", "--timeout", "60")
    assert result.returncode in (0, 1), result.stderr
    module = prolog.ask(load=str(path))
    start = start_of(parse(path, sentences_in(path)[:4]))
    for sentence in result.stdout.splitlines():
        assert prolog.proofs(module, start, sentence), sentence
