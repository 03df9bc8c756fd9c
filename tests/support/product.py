"""The built program, as the tests of its command line see it."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAZYHEAP = Path(os.environ.get("LAZYHEAP", ROOT / "build" / "lazyheap"))
SAMPLES = ROOT / "samples"
APPEND = SAMPLES / "append.scm"
COLLECTORS = ("rgc", "trim", "mixed", "lgc")
SHORTCUT_COLLECTORS = ("trim+", "lgc+")
IS_SANITIZED = b"__asan_init" in LAZYHEAP.read_bytes()


class ProductTest(unittest.TestCase):
    """Each test has an empty folder, which is also the program's home and working folder."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        unwanted = ("XDG_STATE_HOME", "NO_COLOR", "BROWSER", "DISPLAY", "WAYLAND_DISPLAY", "INPUTRC")
        self.environment = {key: value for key, value in os.environ.items() if key not in unwanted}
        # The fonts' cache stays where it is, or each picture would rebuild it.
        self.environment.setdefault("XDG_CACHE_HOME", str(Path.home() / ".cache"))
        self.environment["HOME"] = folder.name

    def write(self, content, name="program.scm"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def lazyheap(self, *arguments, stdin=b"", status=0, **options):
        """Runs the program, which must end with that status, or with one of a tuple of them."""
        process = subprocess.run(
            [LAZYHEAP, *map(str, arguments)],
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            cwd=self.folder,
            env=self.environment,
            timeout=300,
            **({"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options),
        )
        process.stdout = (process.stdout or b"").decode()
        process.stderr = (process.stderr or b"").decode(errors="replace")
        self.assertNotRegex(process.stderr, "Sanitizer|runtime error:")
        statuses = status if isinstance(status, tuple) else (status,)
        self.assertIn(process.returncode, statuses, process.stderr or process.stdout[-2000:])
        return process

    def run_text(self, text, *options, status=0):
        return self.lazyheap("run", *options, self.write(text), status=status)

    def replies(self, file, *commands, options=(), status=0):
        """Pipes the commands in, so that all run even if one fails, and gives each one's JSON."""
        files = [file] if file else []
        output = self.lazyheap("--json", *options, *files, stdin="\n".join(commands), status=status).stdout
        replies = [json.loads(line) for line in output.splitlines()]
        self.assertEqual(len(replies), len(commands), output[-2000:])
        return replies

    def reply(self, file, *commands, **keywords):
        return self.replies(file, *commands, **keywords)[-1]
