"""`Grammar.correct`."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from concord import Grammar

AGREEING = """s --> n(num:N), v(num:N).
n(num:sg) --> [dog].   n(num:pl) --> [dogs].
v(num:sg) --> [barks]. v(num:pl) --> [bark].
"""


def test_offsets_are_indices_of_the_text():
    text = "😀. Dogs bark.\r\nDogs barks."
    result = Grammar.from_string(AGREEING).correct(text)
    (correction,) = result.corrections
    assert text[correction.start : correction.end] == correction.written == "barks"
    assert [text[start:end] for start, end in correction.evidence] == ["Dogs"]
    assert result.corrected == "😀. Dogs bark.\r\nDogs bark."
    assert str(result).startswith(f"{correction}\n")
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_good_sentence_comes_back_as_it_was():
    result = Grammar.from_string(AGREEING).correct("dogs  bark")
    assert (result.corrected, result.corrections, result.parses) == ("dogs  bark", (), True)


def test_threads_may_share_a_grammar():
    grammar = Grammar.from_string(AGREEING)
    with ThreadPoolExecutor(4) as threads:
        results = threads.map(grammar.correct, ["dogs barks", "dog bark"] * 20)
    assert [each.corrected for each in results] == ["dogs bark", "dog barks"] * 20


def test_only_a_str_is_taken():
    with pytest.raises(TypeError):
        Grammar.from_string(AGREEING).correct(["dogs", "barks"])
