"""Checks on every request: its Host, its Origin, its size, and the token if there is one."""

import hashlib
import hmac
import re

from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_BODY_BYTES = 1 << 20
# The one route that takes files may have more: a long novel is 3 MB as text, and some 30 MB as a PDF.
UPLOAD_PATH, MAX_UPLOAD_BYTES = "/api/adding", 64 << 20
MAX_QUERY_BYTES = 8192
_LOOPBACK = re.compile(r"(localhost|127(\.[0-9]{1,3}){3}|\[::1\])(:[0-9]+)?", re.IGNORECASE)
_COOKIE = "rulealign_token"
_HEADERS = {
    b"content-security-policy": b"default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    b"x-content-type-options": b"nosniff",
    b"referrer-policy": b"same-origin",
    b"cache-control": b"no-store",
}


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _refusal(status: int, detail: str) -> Response:
    return JSONResponse({"detail": detail}, status)


class Guard:
    """ASGI middleware that checks each request, and adds security headers to each response.

    Without a token, only loopback host names are served. That stops DNS rebinding, in which another site makes its own
    name resolve to this machine.
    """

    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self._app, self._digest = app, token and _digest(token)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                own = dict(message["headers"])
                message["headers"] = [*message["headers"], *(item for item in _HEADERS.items() if item[0] not in own)]
            await send(message)

        await (self._answer(Request(scope)) or self._app)(scope, receive, with_headers)

    def _answer(self, request: Request) -> Response | None:
        """Return a refusal or the login redirect, or None to let the request through."""
        headers, host = request.headers, request.headers.get("host", "")
        if not (self._digest or _LOOPBACK.fullmatch(host)):
            return _refusal(
                403, "This Host is not served. Use 127.0.0.1 or localhost, or start the server with a token."
            )
        if headers.get("origin", f"http://{host}") not in (f"http://{host}", f"https://{host}"):
            return _refusal(403, "Requests from other sites are refused.")
        if len(request.scope["query_string"]) > MAX_QUERY_BYTES:
            return _refusal(414, f"The address is over {MAX_QUERY_BYTES:,} bytes long.")
        if self._digest:
            in_query = _digest(request.query_params.get("token", ""))
            if request.scope["path"] == "/" and hmac.compare_digest(in_query, self._digest):
                response = RedirectResponse("/", 303)
                response.set_cookie(_COOKIE, self._digest, httponly=True, samesite="lax")
                return response
            bearer = headers.get("authorization", "").removeprefix("Bearer ")
            offered = _digest(bearer), request.cookies.get(_COOKIE, "")
            if not any(hmac.compare_digest(text.encode(), self._digest.encode()) for text in offered):
                return _refusal(401, "A token is needed. Open /?token=…, or send it as `Authorization: Bearer …`.")
        if "transfer-encoding" in headers:
            return _refusal(411, "Send the request with a Content-Length.")
        length, upload = int(headers.get("content-length", 0)), request.scope["path"] == UPLOAD_PATH
        if upload and length > MAX_UPLOAD_BYTES:
            return _refusal(413, f"The files are over {MAX_UPLOAD_BYTES >> 20} MB in all. Add them in parts.")
        if not upload and length > MAX_BODY_BYTES:
            return _refusal(413, f"The request is over {MAX_BODY_BYTES:,} bytes long.")
        return None
