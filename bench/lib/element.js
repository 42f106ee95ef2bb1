// The element alone in a page, with a stopwatch on each key.

export const FRAME_MS = 1000 / 60;
/** A quick typist's pause between keys. */
const PAUSE_MS = 80;

/** `host` serves a build. */
export async function openElement(browser, host, attributes = "") {
  host.files.set(
    "index.html",
    `<!doctype html><meta charset="utf-8"><script type="module" src="element.js"></script>
    <body style="margin: 0"><tcl-scope style="height: 100vh" ${attributes}></tcl-scope>`,
  );
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(host.url);
  await page.locator("tcl-scope").evaluate(addStopwatch);
  return page;
}

/** A person's keys fall anywhere within a frame, so a random part of one is added to the pause. */
export async function press(page, key) {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS + Math.random() * FRAME_MS));
  await page.keyboard.press(key);
  return page.evaluate(() => window.timing);
}

/** `window.timing` becomes a promise of the milliseconds that the latest key took. */
function addStopwatch(scope) {
  // A message posted from an animation frame arrives once that frame has been drawn.
  const drawn = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      requestAnimationFrame(() => port2.postMessage(null));
    });
  const time = async ({ timeStamp }) => {
    await new Promise((resolve) => scope.addEventListener("tcl-change", resolve, { once: true }));
    if (!window.letterOnly) await scope.settled;
    await drawn();
    return performance.now() - timeStamp;
  };
  addEventListener("keydown", (event) => (window.timing = time(event)), { capture: true });
}
