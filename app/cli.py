"""The command line."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys

import typer

from .commands.build import build
from .commands.check import check
from .commands.fit import fit
from .commands.new import list_catalog, new
from .commands.schema import schema
from .commands.solve import solve
from .commands.studio import studio
from .commands.sweep import sweep
from .commands.verify import verify

cli = typer.Typer(
    help="Describe a mechanism; get files that were checked before they were published.\n\n"
    "Exit status: 0 passed, 1 a check failed, 2 bad input, 3 a fault in Mechwright.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
cli.command()(new)
cli.command("list")(list_catalog)
cli.command()(check)
cli.command()(build)
cli.command()(studio)
cli.command()(verify)
cli.command()(sweep)
cli.command()(solve)
cli.command()(fit)
cli.command()(schema)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and threads only spin on them
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that a staging folder is cleared away
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    gc.set_threshold(50_000)  # most of a short run is imports, which make much and discard little
    try:
        cli()
    finally:
        # Python would else walk all that the kernel has loaded several times as it ends, for a tenth of a small build.
        if "manifold3d" in sys.modules or any(word.lower().endswith(".py") for word in sys.argv[1:]):
            gc.collect()  # which frees Manifold's solids, and closes a script's files
        gc.freeze()
