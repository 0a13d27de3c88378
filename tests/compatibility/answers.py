"""What a program answers to a release's calls, and whether that keeps the release's promises.

Run as `answers.py COMMIT PROGRAM`, with that commit's own program, it stores a release's answers.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from releases import Release
from serving import serving

# Words for people and measurements of work. They may change, but stay and keep their types.
FREE_FIELDS = {"message", "suggestion", "suggestions", "source_line", "action", "seconds"}


def breaks(old, new, exact=True, path="$"):
    """Where `new` fails a program that expects `old`. It may have further fields.

    Unless it must be exact, values may differ, and each old member of a list needs only some new
    one of its shape.
    """
    if old is None and not exact:
        return []
    if kind_of(old) != kind_of(new):
        return [f"{path} was {old!r}, and is {new!r}"]
    if isinstance(old, dict):
        return [
            fault
            for key, value in old.items()
            for fault in (
                breaks(value, new[key], exact and key not in FREE_FIELDS, f"{path}.{key}")
                if key in new
                else [f"{path}.{key} is gone"]
            )
        ]
    if isinstance(old, list):
        return (breaks_in_order if exact else breaks_in_any_order)(old, new, path)
    return [f"{path} was {old!r}, and is {new!r}"] if exact and old != new else []


def kind_of(value):
    return float if type(value) is int else type(value)


def breaks_in_order(old, new, path):
    if len(old) != len(new):
        return [f"{path} had {len(old)} members, and has {len(new)}"]
    return [f for i, each in enumerate(old) for f in breaks(each, new[i], True, f"{path}[{i}]")]


def breaks_in_any_order(old, new, path):
    faults = []
    for i, each in enumerate(old):
        trials = [breaks(each, other, False, f"{path}[{i}]") for other in new]
        faults += min(trials, key=len, default=[f"{path} is empty"])
    return faults


def lay_out(release, source, folder):
    """A user's folder: the stored files, beside copies of the release's grammars and lexicons."""
    shutil.copytree(release.folder / "files", folder, dirs_exist_ok=True)
    for name in ("grammars", "lexicons"):
        shutil.copytree(source / name, folder / name)


def run(program, arguments, folder, stdin=b""):
    command = [program, *arguments]
    return subprocess.run(
        command, cwd=folder, input=stdin, capture_output=True, timeout=300, check=False
    )


def command_answer(program, call, folder):
    line, _, source = call.text.partition(" < ")
    stdin = (folder / source).read_bytes() if source else b""
    result = run(program, shlex.split(line), folder, stdin)
    lines = result.stdout.decode().splitlines()
    if call.promise == "status":
        return {"status": result.returncode}
    output = lines if call.promise == "text" else [json.loads(each) for each in lines]
    return {"status": result.returncode, "output": output}


def route_answers(program, release, folder):
    """The requests are made in order, since a file is read only once a grammar has opened it."""
    answers = {}
    with serving(program, "-g", "small.glp", "-l", "words.csv", cwd=folder) as server:
        for call in release.calls("requests.txt"):
            route, query = call.text.replace("{folder}", str(folder)).split(maxsplit=1)
            response = server.send("POST", f"/api/{route}", query.encode())
            body = json.loads(response.body.replace(str(folder), "{folder}"))
            answers[call.text] = {"status": response.status, "output": body}
    return answers


def broken_promises(call, old, new):
    status = breaks(old["status"], new["status"], path="status")
    return status + breaks(old.get("output"), new.get("output"), call.promise != "fields")


def help_of(program, command, folder):
    return run(program, [command, "--help"], folder).stdout.decode()


def options_in(help_text):
    """Each option's names, and the choices that it lists."""
    options = []
    for entry in re.findall(r"^  (-.*(?:\n {8,}.*)*)", help_text, re.MULTILINE):
        names = entry.split()[0].split(",")
        listed = re.search(r" NAME .*?: ((?:[\w-]+, )+[\w-]+)", " ".join(entry.split()))
        choices = listed[1].split(", ") if listed else []
        options += names + [f"{names[-1]} {choice}" for choice in choices]
    return options


def record(release, program):
    with tempfile.TemporaryDirectory() as source, tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        release.check_out(source)
        lay_out(release, Path(source), folder)
        listing = run(program, ["--help"], folder).stdout.decode().split("Commands:")[1]
        commands = re.findall(r"^  (\w+)", listing.split("\n\n")[0], re.MULTILINE)
        calls = release.calls("commands.txt")
        stores = {
            "options.json": {name: options_in(help_of(program, name, folder)) for name in commands},
            "commands.json": {call.text: command_answer(program, call, folder) for call in calls},
            "requests.json": route_answers(program, release, folder),
        }
    for name, answers in stores.items():
        rows = (
            json.dumps({key: value}, ensure_ascii=False)[1:-1] for key, value in answers.items()
        )
        (release.folder / name).write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(Release(sys.argv[1]), Path(sys.argv[2]).resolve())
