"""`concord check`."""

import json

GRAMMAR = "s --> np(N), vp.\nnp(_) --> [kim].\n"


def test_the_bundled_grammars_have_no_warnings(concord, root):
    folder = root / "grammars"
    grammars = [*folder.glob("*.glp"), *folder.glob("*cfg"), folder / "english/english.glp"]
    for grammar in grammars:
        done = concord("check", grammar)
        assert (done.stdout + done.stderr, done.returncode) == ("", 0)


def test_json_has_a_warning_a_line(concord, write):
    done = concord("check", "-g", write("g.glp", GRAMMAR), "--format", "json")
    findings = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(each["kind"], each["diagnostic"]["location"]["column"]) for each in findings] == [
        ("lone_variable", 10),
        ("undefined", 14),
    ]
    assert done.returncode == 1


def test_ignored_kinds_do_not_fail_the_check(concord, write):
    grammar = write("g.glp", GRAMMAR)
    assert concord("check", grammar, "--ignore=undefined", "--ignore=lone_variable").returncode == 0
    assert concord("check", grammar, "--ignore=typos").returncode == 2


def test_a_warning_from_loading_is_given_once(concord, write):
    done = concord("check", write("g.glp", "s --> np.\nnp(_) --> [kim].\n"))
    assert (done.stdout + done.stderr).count("np/0 is not defined") == 1


def test_a_grammar_that_does_not_load_is_bad_input(concord, write):
    assert concord("check", write("g.glp", "s --> (.\n")).returncode == 2


def test_a_message_that_keeps_coming_is_given_once_with_its_places(concord, write):
    rules = "".join(f"s(X) --> [w{i}].\n" for i in range(600))
    lines = concord("check", write("g.glp", rules)).stdout.splitlines()
    assert lines[4:] == [
        "  the same in 599 other places: line 2, line 3, line 4, line 5, line 6, ...",
        "600 warnings",
    ]


def test_a_flood_of_one_kind_is_capped_and_hides_no_other(concord, write):
    rules = "".join(f"s(X{i}) --> [w{i}].\n" for i in range(600))
    grammar = write("g.glp", rules + "s(_) --> vp.\n")
    brief = concord("check", grammar).stdout
    assert (brief.count("[lone_variable]"), brief.count("[undefined]")) == (20, 1)
    assert brief.endswith("580 more of the kind lone_variable, which --all shows\n601 warnings\n")
    assert concord("check", grammar, "--all").stdout.count("[lone_variable]") == 600
    assert len(concord("check", grammar, "-f", "json").stdout.splitlines()) == 601
