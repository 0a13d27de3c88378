"""Plain sentences from a treebank of Universal Dependencies, for random sentences to be like.

Web text has addresses, slips and long chains of clauses. A short sentence without those is kept
whole, and any other gives those of its clauses that could stand alone.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

LONGEST = 18
CLAUSES = {"root", "ccomp", "conj", "parataxis", "advcl"}
OUTSIDE_CLAUSE = {"mark", "cc", "discourse", "vocative", "parataxis", "appos", "list", "punct"}
PLAIN_WORD = re.compile(r"[A-Z]?[a-z]+|I|n't|'[a-z]+|[,.?!]")

# Model-labelled: words that nobody should meet by chance in a lesson or an experiment.
UNWANTED = re.compile(
    r"fuck|shit|bitch|damn|crap|suck|piss|^ass$|asshole|^hell$|idiot|stupid|sex|porn|^rape"
    r"|kill|murder|terror|bomb|suicid|tortur|nazi|jihad",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Word:
    number: int
    form: str
    features: str
    head: int
    relation: str
    is_joined: bool  # To the word before.


def words_of(sentence: str) -> list[Word]:
    words: list[Word] = []
    joined: set[int] = set()
    for line in sentence.strip().split("\n"):
        columns = line.split("\t")
        if line.startswith("#") or "." in columns[0]:
            continue
        numbers = [int(each) for each in columns[0].split("-")]
        joined.update(range(numbers[0] + 1, numbers[-1] + 1))
        if "SpaceAfter=No" in columns[9]:
            joined.add(numbers[-1] + 1)
        if len(numbers) == 1:
            head, relation = int(columns[6]), columns[7]
            words.append(
                Word(numbers[0], columns[1], columns[5], head, relation, numbers[0] in joined)
            )
    return words


def dependents(head: Word, words: list[Word]) -> list[Word]:
    return [word for word in words if word.head == head.number]


def subtree(head: Word, words: list[Word]) -> list[Word]:
    return [head, *(each for word in dependents(head, words) for each in subtree(word, words))]


def has_subject(head: Word, words: list[Word]) -> bool:
    return any(word.relation.startswith(("nsubj", "expl")) for word in dependents(head, words))


def is_finite(head: Word, words: list[Word]) -> bool:
    auxiliaries = [w for w in dependents(head, words) if w.relation.startswith(("aux", "cop"))]
    return any("VerbForm=Fin" in word.features for word in [head, *auxiliaries])


def is_plain(words: list[Word]) -> bool:
    return 3 <= len(words) <= LONGEST and all(
        PLAIN_WORD.fullmatch(word.form)
        and not UNWANTED.search(word.form)
        and not re.search("Typo|Abbr|Foreign", word.features)
        for word in words
    )


def statement(head: Word, words: list[Word]) -> list[Word]:
    """The clause without what ties it to others, and with a full stop. A question gives nothing."""
    own = [head]
    for word in dependents(head, words):
        is_other_clause = word.relation in ("conj", "advcl") and (
            has_subject(word, words) or word.number < head.number
        )
        if word.relation not in OUTSIDE_CLAUSE and not is_other_clause:
            own += subtree(word, words)
    own.sort(key=lambda word: word.number)
    while own[-1] != head and own[-1].relation == "punct":
        own.pop()
    asks = words[-1].form == "?" or any("PronType=Int" in word.features for word in own)
    return [] if asks else [*own, Word(len(words) + 1, ".", "_", head.number, "punct", True)]


def conllu(words: list[Word]) -> str:
    numbers = {word.number: number for number, word in enumerate(words, 1)}
    text, lines = "", []
    for word, after in zip(words, [*words[1:], None], strict=True):
        form = word.form if text else word.form[0].upper() + word.form[1:]
        is_joined = after is not None and after.is_joined
        text += form if is_joined else f"{form} "
        head = numbers.get(word.head, 0)
        columns = [numbers[word.number], form, *"____", head, word.relation if head else "root"]
        lines.append("\t".join(map(str, [*columns, "_", "SpaceAfter=No" if is_joined else "_"])))
    return "\n".join([f"# text = {text.strip()}", *lines, "\n"])


def plain_sentences(sentence: str) -> Iterator[str]:
    """Takes and gives CoNLL-U."""
    words = words_of(sentence)
    heads = [word for word in words if word.relation in CLAUSES and is_finite(word, words)]
    if is_plain(words) and words[-1].form in ".?!" and any(head.head == 0 for head in heads):
        yield conllu(words)
        return
    for head in heads:
        if has_subject(head, words) and is_plain(clause := statement(head, words)):
            yield conllu(clause)
