"""Finds and runs the program."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from urllib.parse import unquote, urlparse

from .errors import ProgramError

PathLike = str | os.PathLike[str]


def _package_sources() -> Iterator[Path]:
    """Where packaging/python may be: around this file, or where pip installed it from."""
    yield Path(__file__).resolve().parent.parent
    try:
        record = metadata.distribution("proofwalk").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return
    origin = urlparse(json.loads(record or "{}").get("url", ""))
    if origin.scheme == "file":
        yield Path(unquote(origin.path))


def find(program: PathLike | None) -> str:
    choices = {"program=": program, "PROOFWALK_PROGRAM": os.environ.get("PROOFWALK_PROGRAM")}
    for origin, choice in choices.items():
        if choice:
            if found := shutil.which(os.path.expanduser(choice)):
                return found
            raise ProgramError(f"{origin} names {os.fspath(choice)}, which is not an executable file.")
    checkouts = [source.parent.parent for source in _package_sources() if source.match("packaging/python")]
    for candidate in ["proofwalk", *(str(checkout / "build" / "proofwalk") for checkout in checkouts)]:
        if found := shutil.which(candidate):
            return found
    raise ProgramError(
        "The proofwalk program was not found. Build it with 'packaging/run --version' in the checkout, "
        "put it on PATH, or give its path in PROOFWALK_PROGRAM or as program=."
    )


def run(
    program: PathLike | None, arguments: list[str], content: bytes = b"", accepted: tuple[int, ...] = (0,)
) -> subprocess.CompletedProcess[str]:
    command = [find(program), *arguments]
    try:
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    except OSError as error:
        raise ProgramError(f"{command[0]} could not be started: {error.strerror}.") from error
    with child:
        try:
            output, messages = (stream.decode(errors="replace").strip() for stream in child.communicate(content))
        finally:
            # A notebook's interrupt reaches only Python, so the child has to be stopped from here.
            child.kill()
            child.wait()
    if child.returncode not in accepted:
        raise ProgramError(messages or f"{command[0]} ended with status {child.returncode}.")
    return subprocess.CompletedProcess(command, child.returncode, output, messages)
