"""A file in a notation that Concord does not read gets one error, which names the notation."""

import pytest

SAMPLES = {
    "PC-PATR grammar": """; A small grammar.
Let sg be <number> = singular
Rule {sentence}
S -> NP VP
  <NP agr> = <VP agr>
Rule NP -> Det N
  <NP agr> = <N agr>
""",
    "Toolbox lexicon": "\\w dog\n\\c N\n\\f sg\n\n\\w barks\n\\c V\n",
    "XLE": """TOY ENGLISH RULES (1.0)
S --> NP: (^ SUBJ)=! (! CASE)=nom;
      VP: ^=!.
NP --> (D) N.
VP --> V.
----
""",
    "Lark": """start: np vp
np: DET NOUN -> phrase
  | NOUN
DET: "the"
%import common.WS
""",
    "TDL": "sign := *top* &\n  [ HEAD head ].\nnoun := head.\nverb := head.\n",
    "ANTLR": "grammar Toy;\ns : np vp ;\nnp\n  : 'kim'\n  ;\nWS : [ \\t]+ -> skip ;\n",
    "yacc": "%token NOUN VERB\n%%\ns : np VERB { $$ = $1->next; } ;\nnp : NOUN\n  | np NOUN\n  ;\n",
    "BNF": '<s> ::= <np> <vp>\n<np> ::= "kim" | "lee"\n',
    "EBNF": 'sentence = noun phrase, verb ;\nverb = "barks" | "sleeps" ;\n',
    "JSGF": "#JSGF V1.0;\ngrammar toy;\npublic <s> = <np> barks;\n<np> = kim | lee;\n",
    "XML": '<?xml version="1.0"?>\n<!-- toy -->\n<grammar>\n  <rule id="s"/>\n</grammar>\n',
    "JSON": '{\n  "s": [["np", "vp"]],\n  "np": [["kim"]]\n}\n',
    "PDF": "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\ntrailer\n",
    "Grammatical Framework": "abstract Toy = {\n  cat S ; NP ;\n  fun Pred : NP -> S ;\n}\n",
    "lexc": "LEXICON Root\nNoun ;\nLEXICON Noun\ncat # ;\n",
    "CoNLL": "1\tKim\tKim\tPROPN\t_\t_\t2\tnsubj\t_\t_\n2\tran\trun\tVERB\t_\t_\t0\troot\t_\t_\n",
    "Python": 'import nltk\ng = nltk.CFG.fromstring("""\nS -> NP VP\n""")\n',
    "no notation": "Dogs bark loudly.\n" * 20,
}


def errors_of(done):
    assert (done.returncode, done.stdout) == (2, "")
    return [line for line in done.stderr.splitlines() if "error: " in line]


@pytest.mark.parametrize("name", ["g.txt", "g.glp", "g.cfg"])
@pytest.mark.parametrize("notation", SAMPLES)
def test_the_text_tells_whatever_the_name(concord, write, notation, name):
    (error,) = errors_of(concord("parse", "-g", write(name, SAMPLES[notation]), "a"))
    assert error.startswith(f"{name}:1:1: error: ")
    assert notation in error


def test_a_lexicon_or_an_included_file_is_judged_too(concord, write):
    other = write("types.tdl", SAMPLES["TDL"])
    for options in (["-l", other], ["-g", write("g.glp", "s --> [a]. :- include('types.tdl').")]):
        (error,) = errors_of(concord("parse", *options, "a"))
        assert error.startswith("types.tdl:1:1: error: this file looks like TDL")


def test_a_tdl_grammar_refuses_a_word_table(concord, write):
    table = write("words.tsv", "word\tcategory\ncat\tn\n")
    done = concord("parse", "-g", "bundled:/grammars/tdl/config.tdl", "-l", table, "cat")
    assert errors_of(done) == ["words.tsv:1:1: error: a TDL grammar takes no word table"]


def test_a_treebank_or_a_morphology_is_judged_too(concord, write):
    (error,) = errors_of(concord("induce", write("trees.txt", SAMPLES["CoNLL"])))
    assert "looks like CoNLL" in error
    (error,) = errors_of(concord("morph", "--morphology", write("m.txt", SAMPLES["lexc"] * 5), "a"))
    assert "not a morphology file" in error


def test_a_file_that_loads_is_never_judged(concord, write):
    grammar = write("g.lark", "%import common.WS\n/*\n<s> ::= <a>\n<a> ::= b\n*/ s --> [a].")
    assert concord("parse", "-g", grammar, "-f", "count", "a").stdout == "1\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.grm", "%% rules\ns --> np, vp.\nnp --> [kim.\n"),
        ("g.glp", "s --> np(A),\n  { A = b ;\nA = c }.\nnp(a:b --> [kim].\n"),
        ("g.glp", "s --> np, vp.\nnp --> [kim].\nvp ::= [naps].\n"),
        ("g.glp", "s —> np, vp.\n" * 10),
        ("g.cfg", "S -> NP VP\nNP -> 'kim'\nVP : 'naps'\n"),
        ("g.cfg", "S -> Rule VP\nRule -> 'kim'\nVP -> 'naps\n"),
    ],
)
def test_a_slip_in_one_of_our_notations_keeps_its_own_error(concord, write, name, text):
    errors = errors_of(concord("parse", "-g", write(name, text), "a"))
    assert errors
    assert [each for each in errors if ":1:1:" in each] == []
