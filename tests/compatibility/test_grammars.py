"""A release's grammars, lexicons and suites keep their meaning.

They are taken from git, so its English is a user's copy, which no later work on English changes.
"""

import json

from answers import run
from releases import lines_of


def test_the_suites_of_the_release_pass_with_its_grammars(program, release, source):
    suites = [*source.glob("tests/cases/*/*.suite"), *source.glob("grammars/**/*.suite")]
    assert suites
    wrong = set()
    for suite in (path.relative_to(source) for path in suites):
        (grammar,) = set(source.glob(f"{suite.with_suffix('.*')}")) - {source / suite}
        result = run(program, ["test", "-g", grammar, "--format", "json", suite], source)
        items = [each for each in map(json.loads, result.stdout.splitlines()) if "verdict" in each]
        assert len(items) == len(lines_of(source / suite)), f"{suite}: {result.stderr.decode()}"
        wrong |= {f"{suite}:{i['location']['line']}" for i in items if i["verdict"] != "passed"}
    assert wrong - set(release.corrected()) == set()
