"""Starting and stopping the live page."""

import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

import linksim
from linksim.common import defaults
from linksim.common.errors import InputError
from linksim.common.naming import option
from linksim.live.guard import HOST, Guard
from linksim.live.routes import build_app
from linksim.live.subject import Subject
from linksim.live.workers import Workers
from linksim.views.shared.language import check_language


class LivePage:
    """A page that is being served at `address`. Leaving a `with` block stops it."""

    def __init__(self, subject: Subject, language: str, port: int) -> None:
        listener, token = _listen(port), secrets.token_urlsafe(24)
        port = listener.getsockname()[1]
        self.address = f"http://{HOST}:{port}/{token}/"
        self._workers = Workers.made()
        for worker in self._workers if subject.draft else [self._workers.runs]:
            worker.start()
        settings = uvicorn.Config(
            Guard(build_app(subject, self._workers, language), port, token),
            log_config=None,
            access_log=False,  # each line would hold the token
            server_header=False,
            proxy_headers=False,
            ws="none",
            lifespan="off",
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(settings)
        self._ended = threading.Event()
        # In a thread, since a notebook's own thread already has an event loop.
        threading.Thread(target=self._serve, args=[listener], daemon=True).start()

    def _serve(self, listener: socket.socket) -> None:
        try:
            self._server.run([listener])
        finally:
            listener.close()
            self._ended.set()

    def wait(self) -> None:
        """Serve until Ctrl+C."""
        with self, suppress(KeyboardInterrupt):
            while not self._ended.wait(0.25):  # Windows does not interrupt an endless wait
                pass

    def stop(self) -> None:
        for worker in self._workers:
            worker.close()
        self._server.should_exit = True
        self._ended.wait()

    def __enter__(self) -> "LivePage":
        return self

    def __exit__(self, *details: object) -> None:
        self.stop()


def serve(
    model: linksim.Model | str | Path = defaults.MODEL,
    *,
    port: int = 0,
    browser: bool = True,
    lang: str | None = None,
    x: str | Path | None = None,
    y: str | Path | None = None,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: tuple[float, float] | None = None,
    wait: bool = True,
) -> LivePage:
    """Serve the live page of a model, or of a result file, to this computer alone, and print its address.

    `port` 0 takes a free one. Without `lang` the page follows the browser's language. `x` and `y` are the files of
    your own record, read as by `read_record`. It serves until Ctrl+C; with `wait=False` it returns at once, and the
    page's `stop()` ends it.
    """
    language = check_language(lang) if lang else ""
    own = linksim.read_record(x, y, units=units, dt=dt, baseline=baseline, bandpass=bandpass) if x or y else None
    page = LivePage(Subject(model, own), language, port)
    print(page.address, flush=True)
    if browser:  # a browser that runs in the terminal would not return
        threading.Thread(target=webbrowser.open, args=[page.address], daemon=True).start()
    if wait:
        page.wait()
    return page


def _listen(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"{option('port')}: {port} is outside 0 to 65535.")
    try:
        listener = socket.create_server((HOST, port))
    except OSError:
        raise InputError(
            f"{option('port')}: port {port} is taken or not allowed. Leave it out for a free one."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms for its body
    return listener
