"""Spelling rules and transducers, against foma and lttoolbox."""

import gzip
import itertools
import random
import re
import subprocess
from pathlib import Path

import pytest

HINDI = Path("/usr/share/apertium/apertium-hin")

LEXICON = """
Multichar_Symbols +N +V +Sg +Pl +Past +Neg +Guess @P.NEG.on@ @D.NEG@ @U.G.a@ @U.G.b@ @R.G.a@
LEXICON Root
+Neg@P.NEG.on@:un@P.NEG.on@ Stems; Stems;
LEXICON Stems
@D.NEG@ Nouns; @U.G.a@lock Verb; @U.G.b@tie Verb;
LEXICON Nouns
cat Noun; fox Noun; café Noun; ice% cream Noun; lock Noun; sheep+N+Pl:sheep #;
LEXICON Noun
+N:0 Number;
LEXICON Number
+Sg:0 #; +Pl:^s #; +Sg#:0 Compound;
LEXICON Compound
fox+N+Sg:fox #;
LEXICON Verb
+V:0 #; @R.G.a@+V+Past:@R.G.a@^ed #; @U.G.b@+V+Past:@U.G.b@^d #;
"""
SCRIPT = """
read lexc words.lexc
define Words;
regex [Words .o. [..] -> e || x "^" _ s .o. "^" -> 0] | ? "+Guess":{zz};
save stack words.fst
write att words.att
"""


def tool(*command, folder, stdin=""):
    return subprocess.run(
        command,
        input=stdin,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        check=True,
        timeout=60,
    ).stdout


def divisions(concord, grammar, words):
    found = {word: set() for word in words}
    for line in concord("lookup", "-g", grammar, stdin="\n".join(words)).stdout.splitlines():
        word, label, text = line.split("\t")[:3]
        if label in ("(divides as)", "(a phrase of)"):
            found[word].add(text)
    return found


def flookup(folder, words, *options):
    found = {word: set() for word in words}
    for line in tool(
        "flookup", *options, folder=folder, stdin="\n".join(words) + "\n"
    ).splitlines():
        if line and not line.endswith("\t+?"):
            word, answer = line.split("\t")
            found[word].add(answer)
    return found


@pytest.fixture
def nouns(write, tmp_path):
    write("words.lexc", LEXICON)
    tool("foma", "-f", write("words.foma", SCRIPT), folder=tmp_path)
    return write(
        "nouns.glp",
        ":- transducer('words.att').\ns --> [the], n(_), [Verb, '+V', '+Past'].\n"
        "n(sg) --> [Noun, '+N', '+Sg'].\nn(pl) --> [Noun, '+N', '+Pl'].",
    )


def test_a_transducer_gives_the_analyses_of_flookup(concord, nouns, tmp_path):
    stems = ["cat", "fox", "café", "ice cream", "lock", "sheep", "tie", "dog", "ñ"]
    words = [
        *map("".join, itertools.product(["", "un"], stems, ["", "s", "es", "ed", "d", "fox", "zz"]))
    ]
    expected = flookup(tmp_path, words, "words.fst")
    assert sum(map(len, expected.values())) > 20
    found = divisions(concord, nouns, [word for word in words if " " not in word or expected[word]])
    for word, analyses in found.items():
        wanted = {re.sub("[ #]", "", each) for each in expected[word]}
        assert {each.replace(" ", "") for each in analyses} == wanted, word


def test_lemmas_and_tags_are_morphemes_for_every_tool(concord, nouns):
    assert concord("parse", "-g", nouns, "-f", "gloss", "The foxes tied.").stdout == (
        "The  foxes     tied\nthe  fox+N+Pl  tie+V+Past\nthe  fox.N.PL  tie.V.PAST\n"
    )
    assert 'unknown word "foxs"' in concord("parse", "-g", nouns, "the foxs tied").stderr
    assert set(concord("next", "-g", nouns, "-f", "words", "the cat").stdout.split()) == {
        "locked",
        "tied",
    }
    forms = concord("paradigm", "-g", nouns, "-f", "tsv", "fox").stdout.splitlines()[1:]
    assert {row.split("\t")[0] for row in forms} == {"fox", "foxes"}
    listed = concord("generate", "-g", nouns, "--max-length", 7).stdout.splitlines()
    assert {"the foxes locked", "the café tied"} <= set(listed)
    drawn = concord("generate", "-g", nouns, "--random", 5).stdout.splitlines()
    assert len(drawn) == 5
    assert set(drawn) <= set(listed)


def test_check_finds_a_tag_that_the_transducer_lacks(concord, nouns, write):
    write("more.glp", "n(pl) --> [sheep, '+N', '+Pll'].")
    report = concord("check", "-g", nouns, "-g", "more.glp")
    assert "the transducer has no tag '+Pll'" in report.stdout + report.stderr


def test_a_real_analyser_gives_the_analyses_of_lt_proc(concord, write, tmp_path):
    write("hindi.att", gzip.decompress((HINDI / "hin.automorf.att.gz").read_bytes()))
    write("hindi.glp", ":- transducer('hindi.att').\ns --> +([_]).")
    entries = tool("lt-expand", HINDI / "apertium-hin.hin.dix", folder=tmp_path).splitlines()
    forms = sorted({line.split(":")[0] for line in entries})
    forms = [form for form in forms if re.fullmatch("[\u0900-\u0957\u0960-\u0963]+", form)]
    words = random.Random(1).sample(forms, 300)
    answer = tool(
        "lt-proc", HINDI / "hin.automorf.bin", folder=tmp_path, stdin=" ; ".join(words) + "\n"
    )
    expected = {
        unit.split("/")[0]: unit.split("/")[1:] for unit in re.findall(r"\^(.*?)\$", answer)
    }
    found = divisions(concord, "hindi.glp", words)
    assert sum(map(len, found.values())) > 300
    for word in words:
        wanted = {re.sub(r"[ #]|(?<=>)\+", "", each) for each in expected[word] if each[0] != "*"}
        assert {each.replace(" ", "") for each in found[word]} == wanted, word


RULES = [
    "A -> a // a ?* _ .o. A -> e",
    'e -> 0 || _ "-" [a|e]',
    '[..] -> y || [a|e] "-" _ [a|e|A]',
    'k (->) ng || _ "-"',
    "{t-t} -> s",
    "? -> z || .#. _ k",
    '~$[k "-" k]',
]


@pytest.mark.parametrize("seed", range(6))
def test_spelling_rules_work_both_ways_as_in_foma(concord, write, tmp_path, seed):
    rules = " .o. ".join(f"[{rule}]" for rule in random.Random(seed).sample(RULES, 4))
    write("rules.foma", f"regex {rules};")
    write("oracle.foma", f'regex {rules} .o. "-" -> 0;\nsave stack rules.fst\n')
    tool("foma", "-f", "oracle.foma", folder=tmp_path)
    stems, suffixes = ["ak", "tek", "ke", "üt"], ["-A", "-tA", "-ke", "-e"]
    write(
        "g.glp",
        f":- spelling('rules.foma').\nw --> stem, ?(suffix), ?(suffix).\n"
        f"word(stem, ({';'.join(map(repr, stems))})).\n"
        f"word(suffix, ({';'.join(map(repr, suffixes))})).",
    )
    endings = {a + b for a in ["", *suffixes] for b in ["", *suffixes]}
    spelled = flookup(tmp_path, [s + e for s in stems for e in endings], "-i", "rules.fst")
    words = sorted(set().union(*spelled.values()))
    assert sorted(concord("generate", "-g", "g.glp").stdout.split()) == words
    found = concord("parse", "-g", "g.glp", "-f", "count", *words).stdout.split()
    assert found == [str(sum(word in each for each in spelled.values())) for word in words]


def test_a_hyphen_may_be_typed_on_either_side_of_an_inserted_sound(concord, write):
    write("rules.foma", 'regex [..] -> y || a "-" _ a;')
    write("g.glp", ":- spelling('rules.foma').\nw --> [araba, '-a'].")
    typed = ["araba-ya", "arabay-a", "araba-y-a", "araba-a", "arab-aya", "arabaa"]
    printed = concord("parse", "-g", "g.glp", "-f", "count", *typed).stdout
    assert printed.split() == ["1", "1", "1", "1", "0", "0"]


def test_spelling_rules_may_define_functions(concord, write):
    write(
        "rules.foma",
        '! A comment\ndefine Drop(X, Y) X -> 0 || _ "-" Y; # a ; here\nregex Drop(e, i);',
    )
    write("g.glp", ":- spelling('rules.foma').\nw --> [make], (['-ing'] ; ['-s']).")
    assert concord("generate", "-g", "g.glp").stdout.split() == ["making", "makes"]


@pytest.mark.parametrize(
    ("rules", "report"),
    [
        ("define V [a|e];\nregex [V -> 0;", "rules.foma:2:7: error: foma cannot compile this"),
        ("regex a -> b", "rules.foma:1:7: error: this expression has no ;"),
        ("define V a;", "have no regex statement"),
        ("regex a;\nregex b;", "rules.foma:2:1: error: the spelling rules have a regex"),
        ('regex a | @txt"g.glp";', "rules.foma:1:11: error: spelling rules cannot read another"),
        ("system date\nregex a;", "rules.foma:1:1: error: expected define or regex"),
        ("regex a - a;", "these rules spell no word at all"),
        ("define Vowel a;\nregex Vowl -> 0;", "rules.foma:2:7: warning: Vowl is not defined"),
    ],
)
def test_a_fault_of_the_spelling_rules_is_located(concord, write, rules, report):
    write("rules.foma", rules)
    write("g.glp", ":- spelling('rules.foma').\nw --> [a].")
    assert report in concord("parse", "-g", "g.glp", "a").stderr


def test_rules_that_take_too_long_to_compile_meet_a_limit(concord, write):
    write("rules.foma", "define A a;\nregex [a|b]* a [a|b]^40;")
    write("g.glp", ":- spelling('rules.foma').\nw --> [a].")
    report = concord("parse", "-g", "g.glp", "--timeout", 0.2, "a").stderr
    assert "rules.foma:2:7: error: compiling this stopped at the time limit" in report


@pytest.mark.parametrize(
    ("text", "status", "report"),
    [
        ("0\t1\ta\ta\nx\t2\tb\tb\n1\n", 2, "t.att:2:1: error: expected the number of a state"),
        ("0\t1\ta\ta\theavy\n1\n", 2, "t.att:1:9: error: expected a weight"),
        ("0\t1\ta\ta\n", 2, "has no final state"),
        ("0\t1\ta\ta\n1\t1\t+N\t@0@\n1\n", 3, "endlessly many analyses"),
        ("0\t1\ta\ta\n1\t1\tb\t@0@\n1\n", 3, "an endless lemma"),
    ],
)
def test_a_faulty_transducer_gets_an_error_or_meets_a_limit(concord, write, text, status, report):
    write("t.att", text)
    write("g.glp", ":- transducer('t.att').\nw --> +([_]).")
    done = concord("parse", "-g", "g.glp", "a")
    assert (done.returncode, report in done.stderr) == (status, True), done.stderr


def test_a_transducer_without_tags_can_be_told_its_direction(concord, write):
    write("t.att", "0 1 a b\n1\n")
    write("g.glp", ":- transducer('t.att', analyser).\nw --> [b].")
    assert concord("parse", "-g", "g.glp", "-f", "count", "a").stdout == "1\n"


@pytest.mark.parametrize("ending", ["", "  ", "\t0.0 ", "\t0.0\t  "])
def test_spaces_at_the_end_of_a_line_mean_nothing(concord, write, ending):
    write("t.att", f"0\t1\ta\tb{ending}\n1{ending}\n")
    write("g.glp", ":- transducer('t.att', analyser).\nw --> [b].")
    assert concord("parse", "-g", "g.glp", "-f", "count", "a").stdout == "1\n"
