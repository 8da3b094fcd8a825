#!/usr/bin/env python3
"""Runs the transcripts in a Markdown page, or an example, and compares the output with what is written.

usage: transcripts.py [--update] PHIMOD FILE [PROGRAM]

In a ```console block, each line that starts with "$ " runs in bash. The lines after it are its standard output and
standard error, then "[exit N]" unless it succeeds. A last line "..." stands for the rest. In the ```ginsh blocks of a
page, the lines that start with "> " are one ginsh session. An example NAME.ginsh, or NAME.cpp built as PROGRAM, must
print NAME.out. With --update, the written output is replaced instead.
"""
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

MARK = "271828182845904523536"


def run(command, folder, text=""):
    done = subprocess.run(command, cwd=folder, input=text, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", check=False)
    return done.stdout + (f"[exit {done.returncode}]\n" if done.returncode else "")


def shortened(actual, written):
    lines = written.splitlines()
    if lines[-1:] != ["..."]:
        return actual
    return "".join(actual.splitlines(True)[:len(lines) - 1]) + "...\n"


def steps(block, prompt):
    return re.findall(rf"^{re.escape(prompt)}(.*)\n((?:(?!{re.escape(prompt)}).*\n)*)", block, re.M)


def replayed(page, folder):
    pattern = re.compile(r"^```(console|ginsh)\n(.*?)^```$", re.M | re.S)
    blocks = pattern.findall(page)
    if not blocks:
        sys.exit("the page has no transcript")
    statements = [line for kind, block in blocks if kind == "ginsh" for line, _ in steps(block, "> ")]
    session = iter(run(["phimod", "shell"], folder, "".join(f"{line}\n{MARK};\n" for line in statements)).split(MARK + "\n"))

    def replay(found):
        kind, block = found.groups()
        prompt = "$ " if kind == "console" else "> "
        text = ""
        for line, written in steps(block, prompt):
            actual = run(["bash", "-c", line], folder) if kind == "console" else next(session, "[ginsh has ended]\n")
            text += prompt + line + "\n" + shortened(actual, written)
        return f"```{kind}\n{text}```"

    return pattern.sub(replay, page)


def main(arguments):
    update = arguments[0] == "--update"
    phimod, source, *program = (Path(name).resolve() for name in arguments[update:])
    os.environ["PATH"] = f"{phimod.parent}:{os.environ['PATH']}"
    os.environ.pop("PHIMOD_LIMITS", None)
    target = source if source.suffix == ".md" else source.with_suffix(".out")
    written = target.read_text("utf-8") if target.exists() else ""
    with tempfile.TemporaryDirectory() as folder:
        actual = replayed(written, folder) if target == source else run(program or ["phimod", "shell", source], folder)
    if update:
        target.write_text(actual, "utf-8")
    elif actual != written:
        sys.exit("".join(difflib.unified_diff(written.splitlines(True), actual.splitlines(True), str(target), "actual")))


if __name__ == "__main__":
    main(sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
