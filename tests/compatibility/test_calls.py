"""Commands, flags, exit statuses, JSON fields and routes, against a release's stored answers."""

import pytest
from answers import (
    breaks,
    broken_promises,
    command_answer,
    help_of,
    options_in,
    route_answers,
)


def assert_kept(calls, old, new):
    faults = {call.text: broken_promises(call, old[call.text], new[call.text]) for call in calls}
    report = [f"{text}\n  {fault}" for text, found in faults.items() for fault in found]
    assert faults
    assert not report, "\n".join(report)


def test_each_command_has_its_options_and_their_choices(program, release, tmp_path):
    gone = [
        f"{command} {option}"
        for command, options in release.stored("options.json").items()
        for option in set(options) - set(options_in(help_of(program, command, tmp_path)))
    ]
    assert gone == []


def test_the_command_answers_as_the_release_did(program, release, folder):
    calls = list(release.calls("commands.txt"))
    answers = {call.text: command_answer(program, call, folder) for call in calls}
    assert_kept(calls, release.stored("commands.json"), answers)


def test_the_routes_answer_as_the_release_did(program, release, folder):
    answers = route_answers(program, release, folder)
    assert_kept(release.calls("requests.txt"), release.stored("requests.json"), answers)


OLD = {"count": 1, "message": "no", "trees": [{"word": "a"}]}


@pytest.mark.parametrize(
    ("new", "breaks_values", "breaks_fields"),
    [
        ({**OLD, "added": 1}, False, False),
        ({**OLD, "message": "reworded"}, False, False),
        ({**OLD, "count": 2}, True, False),
        ({**OLD, "trees": [{"label": "s"}, {"word": "b"}]}, True, False),
        ({**OLD, "count": "1"}, True, True),
        ({**OLD, "count": True}, True, True),
        ({**OLD, "message": None}, True, True),
        ({**OLD, "trees": [{"token": "a"}]}, True, True),
        ({**OLD, "trees": []}, True, True),
        ({"count": 1, "trees": OLD["trees"]}, True, True),
    ],
)
def test_an_addition_is_no_break_but_a_loss_is(new, breaks_values, breaks_fields):
    assert bool(breaks(OLD, new)) == breaks_values
    assert bool(breaks(OLD, new, exact=False)) == breaks_fields
