"""Runs the examples of a page of the manual, as a reader would type them.

A `console` block has commands after "$ ", each followed by what it prints; "..." stands for any text. A comment on
the line above a block stands for what the reader does in an editor. Several are joined with "; ":

    fails                           the last command ends with a code other than 0
    save as FILE, append to FILE    the block is the file's text
    replace OLD with NEW in FILE    done before the block
    with data/PATH as FOLDER        the reader has this public data
    prints                          the block is what the Python above it prints
    not run
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from support import SHARED

FENCE = re.compile(r"^(?:<!-- ([^\n]*) -->\n)?```(\w+)[^\n]*\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
_END = "~~ exit code "
_REPLACE = """import pathlib, sys
old, new, path = *sys.argv[1:3], pathlib.Path(sys.argv[3])
assert old.encode() in path.read_bytes(), f'no {old} in {path}'
path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))"""


class Step(NamedTuple):
    command: str
    prints: str = "..."
    fails: bool = False


def steps_of(page):
    steps = []
    for remarks, language, text in FENCE.findall(page):
        remarks = remarks.split("; ") if remarks else []
        if "not run" in remarks:
            continue
        steps += [Step(_done_by_reader(each, text)) for each in remarks if each not in ("fails", "prints")]
        if any(each.startswith(("save as", "append to")) for each in remarks):
            continue
        if language == "console":
            steps += [Step(*each) for each in _COMMAND.findall(text)]
        elif language == "sh":
            steps.append(Step(f"set -e\n{text}set +e" if "fails" not in remarks else text))
        elif language == "python":
            steps.append(Step(f"python - <<'PYTHON'\n{text}PYTHON"))
        if "prints" in remarks:
            steps[-1] = steps[-1]._replace(prints=text)
        if "fails" in remarks:
            steps[-1] = steps[-1]._replace(fails=True)
    return steps


def _done_by_reader(remark, text):
    if match := re.fullmatch(r"(save as|append to) (\S+)", remark):
        arrow, gap = (">", "") if match[1] == "save as" else (">>", "\n")
        return f"mkdir -p $(dirname {match[2]}) && cat {arrow} {match[2]} <<'TEXT'\n{gap}{text}TEXT"
    if match := re.fullmatch(r"replace (.+) with (.*) in (\S+)", remark):
        return shlex.join(["python", "-c", _REPLACE, *match.groups()])
    if match := re.fullmatch(r"with (\S+) as (\S+)", remark):
        return f"cp -R {shlex.quote(str(SHARED / match[1]))} {match[2]} && chmod -R u+w {match[2]}"
    raise ValueError(f"unknown remark above an example: {remark}")


def faults_of(steps, folder):
    """Each step that printed something else or ended otherwise than the page says."""
    script = "exec 2>&1\n" + "".join(f'{step.command}\necho "{_END}$?"\n' for step in steps)
    person = {
        f"GIT_{role}_{key}": value
        for role in ("AUTHOR", "COMMITTER")
        for key, value in (("NAME", "Maintainer"), ("EMAIL", "maintainer@example.org"))
    }
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | person | {"PATH": path, "GIT_CONFIG_GLOBAL": os.devnull}
    done = subprocess.run(
        ["bash", "-c", script], cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    *parts, unfinished = re.split(rf"{_END}(\d+)\n", done.stdout)
    faults = [
        f"$ {step.command}\n{printed}(exit code {code}), but the page has:\n{step.prints}"
        for step, printed, code in zip(steps, parts[::2], parts[1::2], strict=False)
        if (code != "0") != step.fails or not is_as_shown(printed, step.prints)
    ]
    if len(parts) < 2 * len(steps):
        faults.append(f"$ {steps[len(parts) // 2].command}\n{unfinished}(ended the shell)")
    return faults


def is_as_shown(printed, shown):
    """A page may leave out the lines of progress, which a terminal overwrites."""
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.rstrip().split("..."))) + "\n"
        for line in shown.rstrip().splitlines()
    )
    lines = [f"{line.rstrip()}\n" for line in printed.rstrip().splitlines()]
    results = [line for line in lines if not line.endswith(" ...\n")]
    return any(re.fullmatch(pattern, "".join(each)) for each in (results, lines))
