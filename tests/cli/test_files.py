"""Every kind of file gives the same result however it was saved, and wherever it lies."""

import unicodedata

import pytest

GRAMMAR = "s --> n(num:N), v(num:N).\nn(num:sg) --> [café].\nv(num:sg) --> ['isn''t'].\n"
PARSE = ["parse", "-f", "count"]
# For each kind: a file's extension and text, a command in which {} is the file, and what it prints.
KINDS = {
    "gulp": ("glp", GRAMMAR, [*PARSE, "-g", "{}", "café isn't"], "1\n"),
    "nltk": (
        "cfg",
        "# é\nS -> 'café' \\\n  V\nV -> 'is'\n",
        [*PARSE, "-g", "{}", "café is"],
        "1\n",
    ),
    "table": (
        "csv",
        "word,category,num\nthé vert,n,sg\n",
        [*PARSE, "-g", "g.glp", "-l", "{}", "thé vert isn't"],
        "1\n",
    ),
    "suite": (
        "suite",
        "1: café isn’t\n*café\n",
        ["test", "-g", "g.glp", "{}"],
        "2 passed, 0 failed\n",
    ),
    "sentences": ("txt", "café isn’t\ncafé isn't\n", [*PARSE, "-g", "g.glp", "-i", "{}"], "1\n1\n"),
    "treebank": (
        "mrg",
        "(S (N café)\n (V is))\n",
        ["induce", "--rare", "0", "{}"],
        "V -> 'is' [1]\n",
    ),
    "morphology": (
        "txt",
        "rules n -pl\n  -s é > és\n",
        ["morph", "--any-lemma", "--forms", "--morphology", "{}", "café"],
        "cafés\tcafé\tn\t-s\n",
    ),
}
WAYS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "carriage returns": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_file_reads_the_same_however_it_was_saved(concord, write, kind, way):
    extension, text, command, ending = KINDS[kind]
    write("g.glp", GRAMMAR)
    results = []
    for content in (text, WAYS[way](text)):
        name = write(f"mes données/à lire.{extension}", content)
        done = concord(*(name if word == "{}" else word for word in command))
        results.append((done.returncode, done.stderr, done.stdout))
    assert results[0] == results[1]
    assert results[1][:2] == (0, "")
    assert results[1][2].endswith(ending)
