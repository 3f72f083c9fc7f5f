"""A worker's own side: it reads jobs from its standard input, and writes their answers to its standard output."""

import gc
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
import warnings
from collections.abc import Callable
from typing import IO, Any

import psutil

from linksim.common.errors import InputError, LinksimWarning, ResultWarning
from linksim.live.packing import packed
from linksim.live.workers import DROP, GIVE_WAY
from linksim.views.shared.language import LANGUAGES, load_phrases
from linksim.views.shared.stored import notice_retold

Job = tuple[Callable[..., dict[str, Any]], tuple[Any, ...], threading.Event]


class DroppedError(Exception):
    """Nobody waits for the answer any more."""


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Windows, Ctrl+C reaches the whole console
    questions, answers = _private_streams()
    gc.set_threshold(200_000)  # the collector would otherwise walk the libraries over and over
    waiting: queue.SimpleQueue[Job] = queue.SimpleQueue()
    from linksim.live import jobs

    jobs.get_ready()
    gc.freeze()
    if GIVE_WAY in sys.argv:
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", None) or psutil.Process().nice() + 10)
    threading.Thread(target=_listen, args=[questions, waiting], daemon=True).start()
    while True:
        pickle.dump(_answer(*waiting.get()), answers)
        answers.flush()
        gc.collect(0)  # now, while nobody waits


def _private_streams() -> tuple[IO[bytes], IO[bytes]]:
    """A library that prints must not write into the answers. On Windows, none can load while stdin is being read."""
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    return questions, answers


def _listen(questions: IO[bytes], waiting: "queue.SimpleQueue[Job]") -> None:
    dropped = threading.Event()
    try:
        while True:
            if (message := pickle.load(questions)) is DROP:
                dropped.set()
            else:
                dropped = threading.Event()
                waiting.put((message[0], message[1], dropped))
    finally:
        os._exit(0)  # the server has gone, however it ended


def _answer(job: Callable[..., dict[str, Any]], arguments: tuple[Any, ...], dropped: threading.Event) -> bytes:
    def progress(done: int, total: int) -> None:
        if dropped.is_set():
            raise DroppedError

    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", LinksimWarning)
            warnings.simplefilter("ignore", ResultWarning)  # the page says those in its own language
            answer = job(*arguments, progress=progress)
        told = dict.fromkeys(str(each.message) for each in caught if issubclass(each.category, LinksimWarning))
        return packed({**answer, "warnings": [_in_each_language(each) for each in told]})
    except DroppedError:
        return b""
    except InputError as error:
        return packed({"error": str(error)})
    except MemoryError:
        return packed({"error": "The memory ran out. Close other programs, or use a smaller model."})
    except Exception as error:  # the page must go on, and must not wait for ever
        traceback.print_exc()
        return packed({"error": f"A fault in linksim: {error!r}. The terminal has the details."})


def _in_each_language(warning: str) -> dict[str, str]:
    """The page can then change its language without a new run."""
    return {code: notice_retold(warning, load_phrases(code)) for code in LANGUAGES}


if __name__ == "__main__":
    main()
