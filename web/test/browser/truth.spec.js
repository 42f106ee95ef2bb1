// The panes never show what belongs to another script, another step or another run.
import { expect, liftStepLimit, test } from "../support/scope.js";

const status = (scope) => scope.script.getByRole("status");

async function expectNoError(scope) {
  await expect(scope.script.locator(".error-line")).toHaveCount(0);
  await expect(scope.console.locator(".failed")).toHaveCount(0);
  await expect(scope.element.locator(".error-mark")).toHaveCount(0);
}

test("a proc that is typed from top to bottom shows no error of an earlier keystroke", async ({
  scope,
  page,
}) => {
  await scope.write("set total 1", "");
  for (const typed of ["proc add {name} {", "\nupvar 1 $name v", "\nincr v"]) {
    for (const key of typed) {
      await page.keyboard.type(key);
      await scope.settle();
    }
    await expect(status(scope)).toContainText("Not finished");
    await expectNoError(scope);
    await expect(scope.explanation).not.toContainText("failed");
    await expect(scope.value("::", "total")).toHaveText("1");
  }
  await page.keyboard.type("\n}\nadd total");
  await expect(scope.value("::", "total")).toHaveText("2");
  await expectNoError(scope);
});

const ENDLESS = "while 1 {incr i; string repeat x 4000}";

async function stop(scope) {
  await expect(status(scope)).toContainText(/Running… \d/);
  await scope.click("Stop");
}

test("a script that is still running shows no error of an earlier keystroke", async ({
  scope,
  page,
}) => {
  await page.evaluate(liftStepLimit);
  await scope.write("while 1 ");
  await expect(scope.script.locator(".error-line")).toHaveCount(1);
  await page.keyboard.insertText("{incr i}");
  await expect(status(scope)).toContainText("Running");
  await expect(scope.script.locator(".error-line")).toHaveCount(0);
  await expect(scope.console.locator(".failed")).toHaveCount(0);
  await stop(scope);
});

test("a stopped run stays stopped through entries and its state, until it is edited", async ({
  scope,
  page,
}) => {
  await page.evaluate(liftStepLimit);
  await scope.editor.fill(ENDLESS);
  await stop(scope);
  const [count, steps] = [await scope.value("::", "i").textContent(), await scope.step()];
  await scope.enter("set i");
  await expect(scope.console.locator(".result")).toHaveText(count);
  expect(await scope.step()).toBe(steps + 1);

  const state = await scope.state();
  expect(state.stops).toEqual([{ entry: null, steps }]);
  await scope.element.evaluate((element) =>
    element.setState({ code: "", dialect: "8.6", step: null, branch: [] }),
  );
  expect(await scope.state()).not.toHaveProperty("stops");
  await scope.element.evaluate((element, saved) => element.setState(saved), state);
  await scope.settle();
  await expect(scope.value("::", "i")).toHaveText(count);

  await page.getByRole("button", { name: "Run on" }).click();
  await expect(status(scope)).toContainText("Running");
  expect(await scope.state()).not.toHaveProperty("stops");
  await stop(scope);
  await scope.write("set done 1");
  expect(await scope.state()).not.toHaveProperty("stops");
});

test("a loop that is stopped at the console stays stopped, also through an edit", async ({
  scope,
  page,
}) => {
  await page.evaluate(liftStepLimit);
  await scope.write("set a 1");
  await scope.input.fill(ENDLESS);
  await scope.input.press("Enter");
  await stop(scope);
  const count = await scope.value("::", "i").textContent();
  await scope.enter("set i");
  await expect(scope.console.locator(".result").last()).toHaveText(count);
  await scope.write("set a 2");
  await expect(scope.value("::", "i")).toHaveText(count);
  await scope.click("Clear");
  expect(await scope.state()).not.toHaveProperty("stops");
});

test("a long search for a history shows progress, and other clicks are answered", async ({
  scope,
  page,
}) => {
  await scope.write("while 1 {incr i}");
  await scope.row("::", "i").getByRole("button", { name: "i", exact: true }).click();
  await expect(scope.history.getByRole("progressbar")).toBeVisible();
  await page.getByRole("button", { name: "Start", exact: true }).click();
  await expect(scope.element.locator(".counter")).toContainText("step 0 of");
  await expect(scope.history).toContainText("Searching the run…");
  await scope.settle();
  await expect(scope.history).toContainText("of 5,000,000");
  await expect(scope.history.getByRole("listitem")).toHaveCount(50);
});

test("a chosen frame is dropped with its script", async ({ scope, page }) => {
  const script = (name) => [`proc ${name} {} {`, "    set a 1", "}", name];
  await scope.write(...script("first"));
  await scope.caretTo(2);
  await page.getByRole("combobox", { name: "Frame to act in" }).selectOption({ index: 0 });
  await expect(scope.frames).toContainText("console acts here");
  await scope.write(...script("second"));
  await scope.caretTo(2);
  await expect(scope.console.locator(".command .prompt")).toHaveText("#1 second %");
});

test("a kept step outlasts a line that is typed above it key by key", async ({ scope, page }) => {
  await scope.write("proc p {n} {", "    set a $n", "    incr a", "}", "p 1", "p 5", "set z 0");
  await scope.caretTo(3);
  await scope.press("F4");
  await expect(scope.value(1, "a")).toHaveText("6");
  await page.getByRole("checkbox", { name: "Follow the caret" }).uncheck();
  await scope.caretTo(2);
  for (const key of "\nset b 7") {
    await page.keyboard.type(key);
    await scope.settle();
  }
  await expect(scope.markedCommand).toHaveText("incr a");
  await expect(scope.value(1, "a")).toHaveText("6");
  await expect(scope.value(1, "b")).toHaveText("7");
});

test("the console shows a line as far as it has been written", async ({ scope }) => {
  await scope.write('for {set i 1} {$i <= 5} {incr i} {puts -nonewline "$i "}; puts done');
  await expect(scope.console.locator(".stdout")).toHaveText("1 2 3 4 5 done");
  await scope.element.evaluate((element) => {
    element.step = 2;
  });
  await expect(scope.console.locator(".stdout")).toHaveText("1");
});

test("an array's badge is its size", async ({ scope }) => {
  await scope.write("array set a {x 1}; upvar 0 a(new) e; trace add variable a(t) write list");
  await expect(scope.row("::", "a")).toContainText("array of 1");
});

test("traces on commands are in the log, and can be filtered", async ({ scope }) => {
  await scope.write(
    "proc p {} {}",
    "trace add execution p enter list",
    "trace add command p rename list",
    "p",
    "rename p q",
  );
  await expect(scope.firings).toHaveText([
    /enter\s+::p\s+list p enter/,
    /rename\s+::p\s+list ::p ::q rename/,
  ]);
  await scope.traceLog.getByRole("combobox", { name: "Operation" }).selectOption("rename");
  await expect(scope.firings).toHaveCount(1);
});

test("the log stays on its page when a row is clicked", async ({ scope }) => {
  await scope.write("trace add variable i write list", "for {set i 0} {$i < 200} {incr i} {}");
  await scope.traceLog.getByRole("checkbox", { name: "Whole run" }).check();
  await scope.click("First firings", "Later firings");
  await scope.firings.nth(10).locator(".callback").click();
  await scope.settle();
  await expect(scope.firings.nth(10)).toHaveAttribute("aria-current", "step");
  await expect(scope.traceLog.getByRole("spinbutton")).toHaveValue("51");
});

test("a loop that is entered in a stopped run can be stopped, and both stay stopped", async ({
  scope,
  page,
}) => {
  await page.evaluate(liftStepLimit);
  await scope.editor.fill("while 1 {incr k; string repeat x 4000}");
  await stop(scope);
  const outer = await scope.value("::", "k").textContent();
  await scope.input.fill(ENDLESS);
  await scope.input.press("Enter");
  const stoppedAt = (await scope.state()).stops[0].steps;
  const progress = async () => Number((await status(scope).textContent()).replace(/\D/g, ""));
  await expect.poll(progress).toBeGreaterThan(stoppedAt + 1000);
  await stop(scope);
  const inner = await scope.value("::", "i").textContent();
  await scope.enter("list $k $i");
  await expect(scope.console.locator(".result", { hasText: `${outer} ${inner}` })).toBeVisible();
  await scope.click("Clear");
  await expect(scope.value("::", "k")).toHaveText(outer);
});

test("a loop in a trace's callback can be stopped", async ({ scope, page }) => {
  await page.evaluate(liftStepLimit);
  await scope.editor.fill(`trace add variable x write {${ENDLESS};#}; set x 1`);
  await stop(scope);
  await expect(status(scope)).toContainText("the run was stopped");
  const count = await scope.value("::", "i").textContent();
  await scope.enter("set i");
  await expect(scope.console.locator(".result")).toHaveText(count);
});
