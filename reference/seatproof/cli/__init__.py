"""The command line. It parses arguments and prints; the work is done by the library."""

from __future__ import annotations

import gc
import io
import os
import signal
import sys
from typing import Any

import click

from seatproof.cli import counting, disputing, evidence, reconciling, samples, testing
from seatproof.cli.console import BAD_INPUT, BROKEN_PIPE, BUG, tell, tell_refusal
from seatproof.common.words import message_of
from seatproof.errors import InputError, InternalError
from seatproof.questions.remedies import Refusal
from seatproof.version import VERSION


class Commands(click.Group):
    """click would end these two with status 1, which says that there is a mismatch."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(128 + signal.SIGINT)
        except BrokenPipeError:
            os._exit(BROKEN_PIPE)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(VERSION, prog_name="seatproof")
def seatproof() -> None:
    """Recompute who won the seats in an election, in exact arithmetic, and prove it.

    \b
    To begin:
      seatproof example
      seatproof audit convention.csv --rule chile-convention-2021

    Exit status: 0 fine (a tie included); 1 mismatch, invalid certificate or failed conformance;
    2 bad input or usage; 3 no solution; 4 a bug in seatproof; 5 an undecided dispute.
    """


for _command in (
    *counting.COMMANDS,
    disputing.dispute,
    reconciling.reconcile,
    *evidence.COMMANDS,
    *samples.COMMANDS,
    *testing.COMMANDS,
):
    seatproof.add_command(_command)


def main() -> None:
    # The readers set their own limit on digits, and products of such numbers pass Python's.
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        seatproof(prog_name="seatproof")
    except Refusal as refusal:
        tell_refusal(refusal)
        sys.exit(BAD_INPUT)
    except InputError as error:
        tell("error", message_of(error))
        sys.exit(BAD_INPUT)
    except InternalError as error:
        tell("error", str(error))
        sys.exit(BUG)
    except OSError as error:
        tell("error", f"{error.filename or 'the output'}: {error.strerror}")
        os._exit(BAD_INPUT)  # An orderly exit would try to flush the same output again.
    except MemoryError:
        status, complaint = BAD_INPUT, "there is not enough memory for this input, so no result is given"
    except Exception as error:
        status, complaint = BUG, f"{error!r:.300}. This is a bug in seatproof, so no result is given"
    finally:
        gc.freeze()  # Or Python would go through them all once more, only to end.
    # Only now is the memory of the broken-off work free again.
    tell("error", complaint)
    sys.exit(status)
