"""Every kind of file gives the same result however it was saved, and wherever it lies."""

import subprocess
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
    (status, errors, output), (other_status, notes, other_output) = results
    assert (status, errors, other_status, other_output) == (0, "", 0, output)
    assert output.endswith(ending)
    if way == "Windows-1252":
        assert notes.count(": note: this is not UTF-8, so Windows-1252 was assumed") == 1
    else:
        assert notes == ""


@pytest.mark.parametrize(
    ("encoding", "word"),
    [("windows-1254", "kızı"), ("koi8_r", "кот"), ("shift_jis", "図表"), ("iso-2022-jp", "子猫")],
)
@pytest.mark.parametrize("kind", KINDS)
def test_a_named_encoding_serves_every_kind_of_file(concord, write, kind, encoding, word):
    def translated(text):
        return (
            text.replace("café", word).replace("thé", word).replace("é", word[-1]).replace("’", "'")
        )

    extension, text, command, ending = KINDS[kind]
    write("g.glp", translated(GRAMMAR))
    name = write(f"legacy.{extension}", translated(text).encode(encoding))
    arguments = [name if each == "{}" else translated(each) for each in command]
    done = concord(*arguments, "--encoding", encoding)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith(translated(ending))


def test_a_named_encoding_serves_arguments_and_standard_input(program, write, tmp_path):
    grammar = tmp_path / write("g.glp", "word(n, kızı).")
    command = [program, "lookup", "-g", grammar, "--encoding", "cp1254"]
    word = "kızı".encode("cp1254")
    entry = f"kızı\tn\t{grammar}:1\n".encode()
    assert subprocess.check_output([*command, word]) == entry
    assert subprocess.check_output(command, input=word) == entry


def test_the_note_quotes_a_word_and_is_no_warning(concord, write):
    grammar = write("g.glp", "% Gül\ns --> [a, kızı].".encode("cp1254"))
    done = concord("check", "-g", grammar)
    assert (done.returncode, done.stdout) == (0, "")
    assert done.stderr.startswith("g.glp:2:11: note: ")
    assert '"kýzý"' in done.stderr
    assert "--encoding" in done.stderr


@pytest.mark.parametrize("name", ["klingon", "latin1//IGNORE", ""])
def test_an_unknown_encoding_is_refused(concord, name):
    done = concord("parse", "--encoding", name, "a")
    assert (done.returncode, done.stdout) == (2, "")
    assert "iconv --list" in done.stderr
