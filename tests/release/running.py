"""How the release's cases are run, both when they are recorded and when they are checked."""

import re
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent


def folder_with_programs(folder):
    shutil.copytree(HERE / "programs", folder, dirs_exist_ok=True)
    return folder


def run(lazyheap, folder, arguments, lines=()):
    """Gives the exit status and the standard output, with the samples' own folder left out of paths."""
    process = subprocess.run([lazyheap, *arguments], input="\n".join(lines), cwd=folder, capture_output=True,
                             encoding="utf-8", timeout=300)
    assert not re.search("Sanitizer|runtime error:", process.stderr), process.stderr
    return process.returncode, re.sub(r'"/[^"]*/samples/', '"samples/', process.stdout)
