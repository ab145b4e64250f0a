"""rulealign serve"""

import ipaddress
from typing import Annotated

import typer

from rulealign.cli import options
from rulealign.runtime.errors import RulealignError, import_extra
from rulealign.runtime.notes import log

_SHORTEST_TOKEN = 16


def serve(
    store: Annotated[str, typer.Argument(metavar="STORE", help="A store, or the name of a new one.")],
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any that is free.")] = 8000,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="Any but loopback needs a token.")] = "127.0.0.1",
    token: Annotated[
        str | None, typer.Option(metavar="SECRET", envvar="RULEALIGN_TOKEN", help="Asked of every request.")
    ] = None,
    jobs: options.Jobs = None,
) -> None:
    """Add texts, search them, correct links and make a glossary, in a browser."""
    import socket
    from pathlib import Path

    from rulealign.applications.concordance.store.file import Store
    from rulealign.runtime.workers.parallel import job_count

    if not (token or _is_loopback(host)):
        raise RulealignError(f"others could reach {host}, so it needs a token. Set RULEALIGN_TOKEN, or pass --token.")
    if token and len(token) < _SHORTEST_TOKEN:
        raise RulealignError(f"the token is easy to guess. Give one of {_SHORTEST_TOKEN} characters or more.")
    uvicorn, *_ = (import_extra(module, "web") for module in ("uvicorn", "fastapi", "python_multipart"))
    from rulealign.web.app import make_app

    cores, opened = job_count(jobs), Store(store) if Path(store).exists() else None
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = f"cannot listen on {host}:{port} ({error.strerror})."
        raise RulealignError(f"{cause} Give another --port or --host.") from None
    if not opened:
        options.check_store_name(store)
        opened = Store.create(store)
        log.info(f"{store} is a new, empty store.")
    app = make_app(opened, token, cores)
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
    print(f"Serving {store} at {address} until Ctrl-C.", *["Open it with ?token=… added."] * bool(token), flush=True)
    config = uvicorn.Config(app, log_level="warning", server_header=False, timeout_graceful_shutdown=5)
    uvicorn.Server(config).run([listener])


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
