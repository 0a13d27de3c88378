"""Each built-in predicate, in each of its modes, gives SWI-Prolog's answers in the same order."""

import re
from pathlib import Path

LINES = (Path(__file__).parent / "built_ins.txt").read_text(encoding="utf-8").splitlines()
GOALS = [line for line in LINES if line and not line.startswith("%")]


def rule_for(number, goal):
    variables = ", ".join(dict.fromkeys(re.findall(r"(?<![\w'É])[A-Z]\w*(?![\w'])", goal)))
    return f"case(R) --> [g{number}], {{ answers([{variables}], ( {goal} ), R) }}.\n"


def test_goals_have_the_answers_that_they_have_in_prolog(prolog, parse, tmp_path):
    path = tmp_path / "built_ins.pl"
    path.write_text(
        "".join(rule_for(number, goal) for number, goal in enumerate(GOALS))
        + "answers(T, G, R) :- catch(findall(T, G, R), error(E, _), functor(E, R, _)).\n",
        encoding="utf-8",
    )
    module = prolog.ask(load=str(path))
    sentences = [f"g{number}" for number in range(len(GOALS))]
    differences = []
    for goal, sentence, result in zip(GOALS, sentences, parse(path, sentences), strict=True):
        theirs, ours = prolog.proofs(module, "case(_)", sentence), prolog.answers(result)
        assert theirs, goal
        if ours != theirs:
            differences.append(f"{goal}\n  Prolog:  {list(theirs)}\n  Concord: {list(ours)}")
    assert not differences, "\n".join(differences)
