import { accessibilityViolations, expect, Scope, shop, test } from "../support/scope.js";

test("a child script loses its common indentation, and step chooses the moment", async ({
  page,
  open,
}) => {
  await open(`<tcl-scope step="1"><script type="text/tcl">
      set x {
        1
      }
      set y 2
    </script></tcl-scope>`);
  const scope = new Scope(page);
  await scope.settle();
  expect(await scope.state()).toEqual({
    code: "set x {\n  1\n}\nset y 2",
    dialect: "8.6",
    step: 1,
    branch: [],
  });
  await expect(scope.namespaces.locator(".name")).toHaveText(["x"]);
  await scope.element.evaluate((element) => element.removeAttribute("step"));
  await expect(scope.value("::", "y")).toHaveText("2");
});

test("dialect, panes, readonly and theme take effect when they change", async ({ scope, page }) => {
  const set = (name, value) =>
    scope.element.evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  await scope.write("set x 1", "namespace eval n { set x 2 }");
  await expect(scope.value("::", "x")).toHaveText("2");
  await set("dialect", "9.0");
  await expect(scope.value("::n", "x")).toHaveText("2");

  await set("readonly", "");
  await scope.editor.press("z");
  expect((await scope.state()).code).not.toContain("z");

  await set("theme", "dark");
  await expect(page.locator(".scope")).toHaveCSS("background-color", "rgb(26, 30, 39)");
  await scope.element.evaluate((element) =>
    element.style.setProperty("--tcl-scope-surface", "black"),
  );
  await expect(page.locator(".scope")).toHaveCSS("background-color", "rgb(0, 0, 0)");

  await set("panes", "namespaces traces");
  await expect(page.getByRole("region")).toHaveText([/Namespaces/, /Trace log/]);
  await set("panes", "script");
  await expect(scope.editor).toContainText("namespace eval n");
});

test("each part can be styled from outside", async ({ scope, page }) => {
  await scope.write("set x 1");
  await scope.row("::", "x").getByRole("button").click();
  await scope.click("Host API");
  await scope.element.evaluate((element) => element.setAttribute("dialect", "7"));
  const parts = {
    script: scope.script,
    console: scope.console,
    frames: scope.frames,
    namespaces: scope.namespaces,
    explanation: scope.explanation,
    traces: scope.traceLog,
    history: scope.history,
    host: scope.hostApi,
    controls: page.getByRole("group", { name: "Timeline" }),
    alert: page.getByRole("alert").filter({ hasText: 'must be 8.6 or 9.0, not "7"' }),
  };
  const rules = Object.keys(parts).map((name) => `tcl-scope::part(${name}) { --name: ${name} }`);
  await page.addStyleTag({ content: rules.join("\n") });
  for (const [name, pane] of Object.entries(parts)) await expect(pane).toHaveCSS("--name", name);
});

test("a state brings back the same moment, console branch included", async ({ scope, page }) => {
  await scope.write(...shop);
  await scope.caretTo(9);
  await scope.enter("set amount 4");
  await scope.click("Step");
  const state = JSON.stringify(await scope.state());
  await page.reload();
  await scope.element.evaluate((element, json) => element.setState(JSON.parse(json)), state);
  await expect(scope.row("::shop", "stock(apple)")).toContainText("5 → 1");
  const snapshot = await scope.element.evaluate((element) => element.snapshot());
  expect(snapshot.frames.map((frame) => frame.level)).toEqual([0, 1, 2]);
  await scope.input.press("ArrowUp");
  await expect(scope.input).toHaveValue("set amount 4");
});

test("a damaged state is refused whole", async ({ scope }) => {
  await scope.write("set kept 1");
  const damaged = [{ dialect: "7" }, { step: -1 }, { branch: [{ id: 1 }] }, { branch: "x" }];
  for (const fields of damaged) {
    const attempt = scope.element.evaluate((element, state) => element.setState(state), {
      code: "lost",
      ...fields,
    });
    await expect(attempt).rejects.toThrow("TypeError");
  }
  expect((await scope.state()).code).toBe("set kept 1");
});

test("events tell of edits, runs, steps and errors", async ({ scope, page }) => {
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["tcl-change", "tcl-run", "tcl-step", "tcl-error"]) {
      document.addEventListener(type, ({ detail }) =>
        window.heard.push([type, detail.state?.code ?? detail]),
      );
    }
  });
  await scope.write("set x 1");
  await scope.click("Back");
  await scope.element.evaluate((element) => element.setAttribute("dialect", "7"));
  expect(await page.evaluate(() => window.heard)).toEqual([
    ["tcl-change", "set x 1"],
    ["tcl-run", { outcome: "ok", steps: 1 }],
    ["tcl-step", { step: 1, steps: 1 }],
    ["tcl-step", { step: 0, steps: 1 }],
    ["tcl-error", { message: 'The dialect must be 8.6 or 9.0, not "7".' }],
  ]);
});

test("a dropped file is opened, a binary one refused, and undo brings the text back", async ({
  scope,
  page,
}) => {
  const drop = (name, bytes) =>
    scope.editor.evaluate(
      (editor, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
        editor.dispatchEvent(
          new DragEvent("drop", { dataTransfer, bubbles: true, composed: true, cancelable: true }),
        );
      },
      { name, bytes: [...bytes] },
    );
  await scope.write("set typed 1");
  await drop("a.tcl", Buffer.from("\ufeffset x é\r\nset y 2\r\n", "utf16le"));
  await expect(scope.value("::", "x")).toHaveText("é");
  await drop("a.png", Buffer.from("\x89PNG\r\n\x1a\n", "latin1"));
  await expect(page.getByRole("alert")).toContainText("Cannot open a.png: it is a binary file");
  expect((await scope.state()).code).toBe("set x é\nset y 2\n");
  await scope.editor.press("ControlOrMeta+z");
  await expect(scope.value("::", "typed")).toHaveText("1");
});

test("the exported SVG stands alone, with the arrows and the user's text as text", async ({
  scope,
  page,
}) => {
  await scope.write("set x {</text><script>1</script>&}", "set bell \\a", "upvar 0 x y");
  const svg = await scope.element.evaluate((element) => element.exportSvg());
  const shaft = await page.locator(".shaft").getAttribute("d");
  expect(svg).toContain(shaft);
  expect(svg).not.toMatch(/href|url\(|var\(|<style|<script|foreignObject/);
  await page.goto(`data:image/svg+xml,${encodeURIComponent(svg)}`);
  await expect(page.locator("parsererror")).toHaveCount(0);
  expect(await page.locator("text").allTextContents()).toContain("</text><script>1</script>&");
});

test("Tab passes through the editor and reaches the console and the controls", async ({
  scope,
  page,
}) => {
  await scope.write("set x 1");
  const reached = new Set();
  for (let i = 0; i < 25; i++) {
    await page.keyboard.press("Tab");
    reached.add(
      await scope.element.evaluate(
        ({ shadowRoot: { activeElement } }) =>
          activeElement?.ariaLabel ?? activeElement?.textContent.trim(),
      ),
    );
  }
  expect([...reached]).toEqual(
    expect.arrayContaining(["Tcl command", "Enter a proc", "x", "Step", "Place in the run"]),
  );
});

test("in a page that scrolls, Step stays under the pointer as the picture grows", async ({
  page,
  open,
}) => {
  await open(`<tcl-scope step="0" panes="frames controls" code="proc f {a b c} { f 1 2 3 }; f 1 2 3"></tcl-scope>
    <div style="height: 3000px"></div>`);
  const scope = new Scope(page);
  await scope.settle();
  await page.evaluate(() => window.scrollTo(0, 0));
  const step = page.getByRole("button", { name: "Step", exact: true });
  const before = await step.boundingBox();
  await scope.click("Step", "Step", "Step", "Step");
  await expect(scope.frame(3)).toBeVisible();
  expect((await step.boundingBox()).y).toBeCloseTo(before.y, -0.5);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation in the ${colorScheme} theme`, async ({ scope, page }) => {
    await page.emulateMedia({ colorScheme });
    await scope.write(...shop, "# The end", "puts stderr $nothing");
    expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);

    await scope.caretTo(10);
    await scope.enter("set count 4");
    await scope.click("Host API", "Call");
    await scope.row(2, "count").getByRole("button").click();
    await scope.input.fill("unset ::shop::stock");
    await expect(scope.row(2, "count")).toContainText("target deleted");
    expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);

    await page.setViewportSize({ width: 390, height: 800 });
    await page.getByText("Keys", { exact: true }).click();
    expect(await accessibilityViolations(page, "tcl-scope")).toEqual([]);
  });
}
