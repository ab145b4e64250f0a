// Calls to the server. An error response is thrown as an Error with its HTTP status.
export async function send(method, path, body) {
  const json = body && !(body instanceof FormData);
  const options = json ? { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } } : { body };
  const response = await fetch(path, { method, ...options }).catch(() => {
    throw new Error("The server does not answer. Check that it is running.");
  });
  const found = await response.json().catch(() => ({}));
  if (response.ok) return found;
  const detail = found.detail ?? response.statusText;
  throw Object.assign(new Error(detail.charAt(0).toUpperCase() + detail.slice(1)), { status: response.status });
}

export function get(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value != null);
  return send("GET", `${path}?${new URLSearchParams(given)}`);
}
