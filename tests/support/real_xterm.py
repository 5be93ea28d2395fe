"""What a real xterm, under Xvfb, shows for some streams."""

import subprocess
import tempfile
from pathlib import Path


def screens_of(streams, size="80x24", model="vt420"):
    """The screen after each stream, as lines. Each goes on from the last."""
    with tempfile.TemporaryDirectory() as name:
        here = Path(name)
        for number, stream in enumerate(streams):
            (here / f"in.{number}").write_bytes(stream + b"\x1b[0i")
        resources = (
            f"printerCommand: cat >{here}/part; mv {here}/part {here}/out",
            "printAttributes: 0",
            "printerExtent: true",
            "printerNewLine: true",
        )
        shell = f"""stty raw -echo; cd {here}; for n in $(seq 0 {len(streams) - 1}); do
                        cat in.$n; for _ in {{1..9000}}; do test -e out && break; sleep 0.002; done
                        mv out out.$n || exit
                    done"""
        options = [word for resource in resources for word in ("-xrm", "*" + resource)]
        command = [
            "xvfb-run",
            "-a",
            "xterm",
            "-u8",
            "-ti",
            model,
            "-geometry",
            size,
            *options,
            "-e",
            "bash",
            "-c",
            shell,
        ]
        subprocess.run(
            ["env", "LC_ALL=C.UTF-8", *command], check=True, timeout=100, stdin=subprocess.DEVNULL, capture_output=True
        )
        pages = [(here / f"out.{number}").read_bytes().decode(errors="replace") for number in range(len(streams))]
    # xterm keeps the British set's pound sign as 0x1E, and prints it so.
    pages = [page.replace("\x1e", "£") for page in pages]
    return ["\n".join(line.rstrip("\r ") for line in page.split("\n")).rstrip("\n") for page in pages]
