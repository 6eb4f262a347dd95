"""The reasoner's process: tasks on stdin, and growing answers on stdout, both pickled. It ends when stdin does."""

import os
import pickle
import queue
import sys
import threading
from typing import BinaryIO

from ontopress.reasoning.engines.messages import Answer, Task
from ontopress.reasoning.engines.owlapi import start_java
from ontopress.reasoning.questions.answering import Answering


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Whatever Java prints must not get among the answers.

    On Windows, a library that looks at stdin as it loads waits for any read of it to end, so stdin is taken away too.
    """
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return pipes


def _listen(incoming: BinaryIO, tasks: "queue.Queue[Task]") -> None:
    try:
        while True:
            tasks.put(pickle.load(incoming))
    finally:
        # The parent has gone, however it went, and Java must not outlive it.
        os._exit(0)


def _send(outgoing: BinaryIO, answer: Answer) -> None:
    pickle.dump(answer, outgoing)
    outgoing.flush()


def main() -> None:
    incoming, outgoing = _private_pipes()
    tasks: queue.Queue[Task] = queue.Queue()
    try:
        start_java()
        threading.Thread(target=_listen, args=(incoming, tasks), daemon=True).start()
        answering = Answering()
        while True:
            for answer in answering.answers(tasks.get()):
                _send(outgoing, answer)
    except Exception as error:
        if os.environ.get("ONTOPRESS_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        what = "it ran out of memory" if "OutOfMemory" in str(error) else str(error).partition("\n")[0][:200]
        _send(outgoing, Answer(failure=what.rpartition("Exception: ")[2] or "it stopped without giving a reason"))
        os._exit(1)


if __name__ == "__main__":
    main()
