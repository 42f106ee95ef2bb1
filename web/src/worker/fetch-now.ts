/** A request that blocks the worker until it is answered. It throws if no answer comes. */
export function fetchNow(url: string, timeoutMs = 0): { status: number; body: Uint8Array } {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.timeout = timeoutMs;
  request.send();
  return { status: request.status, body: new Uint8Array(request.response) };
}
