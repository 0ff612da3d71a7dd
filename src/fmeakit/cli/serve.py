"""`fmeakit serve`: the web workbench."""

import gc
import os
import secrets
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import click

from fmeakit.cli.opening import FILE, Opener, opens_files
from fmeakit.cli.terminal import note
from fmeakit.model.errors import InputError

USUAL_PORT = 8765


@click.command()
@click.argument("file", type=FILE, required=False)
@click.option("--port", type=click.IntRange(0, 65535), help=f"The default is {USUAL_PORT}, or else any free one.")
@click.option("--database", metavar="URL", help="Like sqlite:///studies.db. The default is in your data folder.")
@click.option("--no-browser", is_flag=True, help="Only print the link.")
@opens_files
def serve(file: Path | None, port: int | None, database: str | None, no_browser: bool, opener: Opener) -> None:
    """Open the web workbench, on this computer only.

    With a FILE, it opens a copy of that study: the file itself is never changed.
    FMEAKIT_TOKEN sets the token in the link.
    """
    import uvicorn

    from fmeakit.server.app import create_app, warm_up
    from fmeakit.server.intake import take_in
    from fmeakit.server.storage.database import connect
    from fmeakit.server.storage.store import Store

    opened = opener.open(file) if file else None
    with _listen(port) as listener:
        store = Store(connect(database or _usual_database()))
        study = take_in(store, opened.results, file, is_worksheet=bool(opened.reading)) if opened and file else None
        token = os.environ.get("FMEAKIT_TOKEN") or secrets.token_urlsafe(24)
        app = create_app(store, token, study)
        warm_up(app)
        config = uvicorn.Config(app, log_level="warning", server_header=False, ws="none")
        link = f"http://127.0.0.1:{listener.getsockname()[1]}/?token={quote(token, safe='')}"
        del opened
        _tune_for_long_running()
        print(link, flush=True)
        note(f"Open that link. Studies are kept in {store.engine.url.database}. Ctrl+C stops the server.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
        store.engine.dispose()


def _tune_for_long_running() -> None:
    """Collects garbage, but seldom, and lets an edit overtake a long analysis."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    sys.setswitchinterval(0.0005)


def _usual_database() -> str:
    import platformdirs

    folder = platformdirs.user_data_path("fmeakit", appauthor=False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}. Give --database.") from None
    return f"sqlite:///{folder / 'studies.db'}"


def _listen(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        raise InputError(
            f"cannot listen on port {port}: {os.strerror(error.errno or 0)}. Give another --port."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms
    return listener
