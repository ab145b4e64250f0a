"""rulealign serve"""

import ipaddress
from typing import Annotated

import typer

from rulealign.cli import options
from rulealign.runtime.errors import RulealignError, import_extra

_SHORTEST_TOKEN = 16


def serve(
    store: options.Store,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any that is free.")] = 8000,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="Any but loopback needs a token.")] = "127.0.0.1",
    token: Annotated[
        str | None, typer.Option(metavar="SECRET", envvar="RULEALIGN_TOKEN", help="Asked of every request.")
    ] = None,
    jobs: options.Jobs = None,
) -> None:
    """Search a store and correct its links, in a browser."""
    import socket

    from rulealign.applications.concordance.store import Store
    from rulealign.runtime.workers.parallel import job_count

    opened = Store(store)
    if not (token or _is_loopback(host)):
        raise RulealignError(f"others could reach {host}, so it needs a token. Set RULEALIGN_TOKEN, or pass --token.")
    if token and len(token) < _SHORTEST_TOKEN:
        raise RulealignError(f"the token is easy to guess. Give one of {_SHORTEST_TOKEN} characters or more.")
    uvicorn, _ = import_extra("uvicorn", "web"), import_extra("fastapi", "web")
    from rulealign.web.app import make_app

    app = make_app(opened, token, job_count(jobs))
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = f"cannot listen on {host}:{port} ({error.strerror})."
        raise RulealignError(f"{cause} Give another --port or --host.") from None
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/"
    print(f"Serving {store} at {address} until Ctrl-C.", *["Open it with ?token=… added."] * bool(token), flush=True)
    config = uvicorn.Config(app, log_level="warning", server_header=False, timeout_graceful_shutdown=5)
    uvicorn.Server(config).run([listener])


def _is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
