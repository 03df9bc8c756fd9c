#!/usr/bin/env python3
"""Makes the parts of the manual that come from the product: commands.md, transcripts and pictures.

A transcript is a ```lazyheap block of a Markdown file, in which `> ` starts what is typed and the
other lines are the reply; a line of `...` stands for any lines. The blocks of one file are one
session. A reply that no longer matches is replaced whole. A picture that the session writes is
copied to doc/pictures if the manual shows one of that name.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import shutil
import subprocess
import tempfile
import textwrap
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"(?ms)^(```lazyheap\n)(.*?)^(```)$")
EXCHANGE = re.compile(r"(?m)^> (.*)\n((?:(?!> ).*\n)*)")
MARKER = ":help quit"  # changes nothing, and is not saved


def pages() -> list[Path]:
    files = [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md")), *sorted((ROOT / "tests" / "transcripts").glob("*.md"))]
    return [path for path in files if BLOCK.search(path.read_text(encoding="utf-8"))]


def output_of(lazyheap: Path, lines: list[str], folder: Path, *options: str) -> str:
    environment = {key: value for key, value in os.environ.items() if key not in ("BROWSER", "DISPLAY", "WAYLAND_DISPLAY")}
    process = subprocess.run([lazyheap, *options], input="\n".join(lines), cwd=folder, env=environment, encoding="utf-8",
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)  # fmt: skip
    if process.returncode not in (0, 1, 3, 4) or "Sanitizer" in process.stdout:
        raise RuntimeError(process.stdout)
    return process.stdout


def matches(shown: str, reply: str) -> bool:
    lines = (r"(?:.*\n)*" if line == "..." else re.escape(line.rstrip()) + " *\n" for line in shown.splitlines())
    return re.fullmatch("".join(lines), reply) is not None


def with_true_transcripts(page: str, lazyheap: Path, folder: Path) -> str:
    """Types the page's transcripts in an empty folder, as if that were the top of the source tree."""
    (folder / "samples").symlink_to(ROOT / "samples")
    typed = [exchange[1] for block in BLOCK.finditer(page) for exchange in EXCHANGE.finditer(block[2])]
    output = output_of(lazyheap, [line for each in typed for line in (each, MARKER)], folder)
    replies = iter(output.replace(f"{folder}/", "").split(output_of(lazyheap, [MARKER], folder)))

    def exchange(found: re.Match[str]) -> str:
        reply = next(replies)
        return found[0] if matches(found[2], reply) else f"> {found[1]}\n" + re.sub(" +\n", "\n", reply)

    return BLOCK.sub(lambda block: block[1] + EXCHANGE.sub(exchange, block[2]) + block[3], page)


def command_entry(command: dict[str, Any]) -> str:
    alias = f" (also `:{command['alias']}`)" if command["alias"] else ""
    usage = f":{command['name']} {command['usage']}".strip()
    details = re.sub(r"([*_<])", r"\\\1", command["details"])
    text = f"**`{usage}`**{alias}: {command['summary']}. {details}"
    return textwrap.fill(text, 100, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False) + "\n"


def command_reference(lazyheap: Path) -> str:
    commands = json.loads(output_of(lazyheap, [":help"], ROOT, "--json"))["commands"]
    text = (
        "# Commands\n\n<!-- `make docs` writes this page from repl/commands/commands.c and repl/session/settings.c. -->\n\n"
        "Whatever is not a command is a definition, which adds or replaces one and puts the machine back at\n"
        "step 0, or an expression, which is evaluated on a heap of its own. Either may go on over several\n"
        "lines. Tab completes, and Ctrl-C stops whatever is running. A command that fails leaves the program\n"
        "and the machine as they were. [Scripting](scripting.md) has the command line and `--json`.\n"
    )
    for group in dict.fromkeys(command["group"] for command in commands):
        text += f"\n## {group}\n\n" + "".join(command_entry(each) for each in commands if each["group"] == group)
    text += "\n## Settings\n\nThose that start with `max-` are the [limits](limits.md).\n\n"
    text += "| setting | default | meaning |\n| --- | --- | --- |\n"
    for line in output_of(lazyheap, [":set"], ROOT).splitlines():
        name, default, meaning = line.split(None, 2)
        text += "" if name.startswith("max-") else f"| `{name}` | `{default}` | {meaning} |\n"
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lazyheap", type=Path, default=ROOT / "build" / "lazyheap")
    lazyheap = parser.parse_args().lazyheap.absolute()
    (ROOT / "doc" / "commands.md").write_text(command_reference(lazyheap), encoding="utf-8")
    for path in pages():
        with tempfile.TemporaryDirectory() as folder:
            page = with_true_transcripts(path.read_text(encoding="utf-8"), lazyheap, Path(folder))
            path.write_text(page, encoding="utf-8")
            for name in re.findall(r"pictures/([\w-]+\.svg)\)", page):
                if (Path(folder) / name).exists():
                    shutil.copyfile(Path(folder) / name, ROOT / "doc" / "pictures" / name)


if __name__ == "__main__":
    main()
