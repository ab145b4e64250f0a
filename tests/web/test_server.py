"""The API, on a real server."""

import signal
from concurrent.futures import ThreadPoolExecutor

import httpx
from support import assert_refused, run

from rulealign.applications.concordance.store.annotations import annotations_of

TOKEN = "a-token-for-this-test"


def save(client, pair, name, revision, *cells):
    links = [{"source": s, "target": t} for s, t in cells]
    return client.put(f"/api/pairs/{pair}/annotations/{name}", json={"revision": revision, "links": links})


def test_twenty_clients_save_at_once_and_a_kill_loses_nothing(serve, store):
    process, address = serve()

    def work(n):
        with httpx.Client(base_url=address, trust_env=False, timeout=60, verify=False) as client:
            own = [save(client, 1, f"client {n}", revision, (revision, 0)).status_code for revision in range(3)]
            return own, save(client, 2, "shared", 0, (n % 4, n // 4)).status_code

    with ThreadPoolExecutor(20) as pool:
        own, shared = zip(*pool.map(work, range(20)), strict=True)
    process.send_signal(signal.SIGKILL)
    process.wait()
    assert own == ([200] * 3,) * 20 and sorted(shared) == [200] + [409] * 19
    with store.reading() as database:
        assert [(a.revision, a.links.sure) for a in annotations_of(database, 1).values()] == [(3, {(2, 0)})] * 20
        assert annotations_of(database, 2)["shared"].links.sure == {divmod(shared.index(200), 4)[::-1]}


def test_refusals(serve):
    with httpx.Client(base_url=serve()[1], trust_env=False) as client:
        statuses = [
            client.get("/api/store", headers={"Origin": str(client.base_url).rstrip("/")}),
            client.get("/api/store", headers={"Host": "example.org"}),
            client.get("/", headers={"Host": "127.0.0.1.example.org"}),
            client.post("/api/learning", headers={"Origin": "http://example.org"}),
            client.post("/api/learning", headers={"Origin": "null"}),
            client.put("/api/pairs/1/annotations/a", content=bytes(2 << 20)),
            client.put("/api/pairs/1/annotations/a", content=iter([b"{}"])),
            client.get("/api/search", params={"query": "a" * 501}),
            client.get("/api/search", params={"query": " "}),
            client.get("/api/pairs/301"),
            client.get("/api/pairs/1/reason", params={"source": 99, "target": -1}),
            save(client, 1, "a", 0, (0, 99)),
            save(client, 1, "%20", 0),
        ]
    assert [r.status_code for r in statuses] == [200, 403, 403, 403, 403, 413, 411, 422, 400, 404, 400, 422, 422]
    assert all(isinstance(r.json()["detail"], str) for r in statuses[1:])


def test_a_token(serve, store):
    assert_refused(run("serve", store.path, "--host", "0.0.0.0"), "needs a token")
    with httpx.Client(base_url=serve("--token", TOKEN)[1], trust_env=False) as client:
        for path in ("/", "/api/store", "/?token=wrong", "/static/main.js"):
            assert client.get(path).status_code == 401, path
        assert client.get("/api/store", headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200
        assert client.get(f"/?token={TOKEN}").status_code == 303
        assert client.get("/api/store").json()["pairs"] == 300
