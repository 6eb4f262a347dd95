"""The reasoner's process: a task a line on stdin, and growing answers on stdout. It ends when stdin does."""

import gc
import json
import os
import queue
import sys
import threading
from typing import BinaryIO

from ontopress.reasoning.engines.messages import Answer, pack, unpack
from ontopress.reasoning.engines.owlapi import start_java
from ontopress.reasoning.questions.answering import answers


def _listen(tasks: "queue.Queue[bytes]") -> None:
    for line in sys.stdin.buffer:
        tasks.put(line)
    # The parent has gone, however it went, and Java must not outlive it.
    os._exit(0)


def _send(channel: BinaryIO, answer: Answer) -> None:
    channel.write(json.dumps(pack(answer)).encode() + b"\n")
    channel.flush()


def main() -> None:
    gc.set_threshold(2_000_000)
    # Whatever Java prints must not get among the answers.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    tasks: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(tasks,), daemon=True).start()
    try:
        start_java()
        while True:
            for answer in answers(unpack(json.loads(tasks.get()))):
                _send(channel, answer)
    except Exception as error:
        if os.environ.get("ONTOPRESS_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        what = "it ran out of memory" if "OutOfMemory" in str(error) else str(error).partition("\n")[0][:200]
        _send(channel, Answer(failure=what.rpartition("Exception: ")[2] or "it stopped without giving a reason"))
        os._exit(1)


if __name__ == "__main__":
    main()
