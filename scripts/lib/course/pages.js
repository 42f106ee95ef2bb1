// The <main> of each page. www/src/course brings it to life.
import { escapeHtml, pageOf } from "./markdown.js";

export function contentsHtml({ title, summaryHtml, lessons }) {
  const entry = (lesson) => `
    <li><a href="${pageOf(lesson.slug)}" data-lesson="${lesson.slug}">
      <span class="number">${lessons.indexOf(lesson) + 1}</span>
      <strong>${escapeHtml(lesson.title)}</strong>
      <small>${lesson.summaryHtml}</small>
    </a></li>`;
  const chapter = (name) => `
    <h2>${escapeHtml(name)}</h2>
    <ol class="lesson-list">${each(
      lessons.filter((lesson) => lesson.chapter === name),
      entry,
    )}</ol>`;
  return `
    <main id="contents" class="sheet">
      <h1>${escapeHtml(title)}</h1>
      <p class="summary">${summaryHtml}</p>
      <p class="row">
        <a id="resume" class="button primary" href="${pageOf(lessons[0].slug)}">Start the course</a>
        <span id="tally"></span>
      </p>
      ${each([...new Set(lessons.map((lesson) => lesson.chapter))], chapter)}
      <p class="row">
        <span>Your progress and your scripts are kept in this browser.</span>
        <button type="button" id="forget" class="button">Forget them…</button>
      </p>
    </main>`;
}

export function galleryHtml() {
  return `
    <main id="gallery" class="sheet">
      <h1>Gallery</h1>
      <p class="summary">Each script opens in the playground, at the moment that is shown.</p>
    </main>`;
}

/** On a narrow screen the three columns of the markup stack: text, element, what to do next. */
export function lessonHtml(lesson, lessons) {
  const { slug, chapter, title, summaryHtml, parts } = lesson;
  const index = lessons.indexOf(lesson);
  const next = lessons[index + 1];
  const onward = next
    ? { url: pageOf(next.slug), label: `Next lesson: ${next.title}` }
    : { url: pageOf("index"), label: "Back to the contents" };
  const data = JSON.stringify({ slug, parts: parts.map(partData) }).replaceAll("<", "\\u003c");
  return `
    <main id="lesson">
      <div class="reading">
        <p class="crumb">
          <a href="${pageOf("index")}">Lesson ${index + 1} of ${lessons.length}</a> · ${escapeHtml(chapter)}
        </p>
        <h1>${escapeHtml(title)}</h1>
        <p class="summary">${summaryHtml}</p>
        <nav class="tabs" aria-label="Parts of this lesson">${each(parts, tabHtml)}</nav>
        ${each(parts, textHtml)}
      </div>
      <div id="stage"></div>
      <div class="doing">
        ${each(parts, (part, at) => taskHtml(part, onwardFrom(parts, at) ?? onward))}
        <p id="tools" class="row tools" hidden>
          <button type="button" id="start-over">Start over</button>
          <button type="button" id="swap">Bring back my earlier version</button>
          <button type="button" id="to-playground">Open in the playground</button>
        </p>
      </div>
      <script type="application/json" id="lesson-data">${data}</script>
    </main>`;
}

function partData({ id, kind, code, files, dialect, panes, steps, check, choices }) {
  const right = choices?.findIndex((choice) => choice.right);
  return { id, kind, code, files, dialect, panes, step: steps[0]?.step, check, right };
}

function onwardFrom(parts, at) {
  const next = parts[at + 1];
  return next && { url: `#${next.id}`, label: `Next: ${next.title}` };
}

/** Examples after the first have only their number, so that the tabs fit on one line. */
function tabHtml({ id, kind }, at, parts) {
  const examples = parts.filter((part) => part.kind === "example");
  const number = examples.indexOf(parts[at]) + 1;
  if (number > 1) return `<a href="#${id}" aria-label="Example ${number}">${number}</a>`;
  const example = examples.length > 1 ? "Example 1" : "Example";
  return `<a href="#${id}">${{ example, question: "Question", exercise: "Exercise" }[kind]}</a>`;
}

function textHtml({ id, title, html, code, files }) {
  const scripts = files
    ? Object.entries({ "main.tcl": code, ...files }).map(
        ([name, file]) => `# ${name}\n${file.text ?? file}`,
      )
    : [code];
  return `
    <div class="prose" data-part="${id}" hidden>
      <h2 tabindex="-1">${escapeHtml(title)}</h2>
      ${html}
      ${each(scripts, (script) => `<pre class="on-paper">${escapeHtml(script)}</pre>`)}
    </div>`;
}

function taskHtml(part, { url, label }) {
  const body = { question: questionHtml, exercise: exerciseHtml }[part.kind]?.(part);
  return `
    <div class="prose" data-part="${part.id}" hidden>
      ${body ?? part.afterHtml}
      <p><a class="button onward${body ? "" : " primary"}" href="${url}">${escapeHtml(label)}</a></p>
    </div>`;
}

function questionHtml({ choices, afterHtml }) {
  const choice = ({ html }) =>
    `<label><input type="radio" name="choice"><span>${html}</span></label>`;
  return `
    <fieldset id="choices"><legend>Your prediction</legend>${each(choices, choice)}</fieldset>
    <div id="verdict" role="status" tabindex="-1"></div>
    <p id="stepper" class="row" hidden>
      <button type="button" id="step" class="button primary">Take a step</button>
      <button type="button" id="finish" class="button">Run to the end</button>
    </p>
    <div id="explanation" hidden>${afterHtml}</div>`;
}

function exerciseHtml({ hints, answer, afterHtml }) {
  return `
    ${afterHtml}
    <p><button type="button" id="check" class="button primary">Check my script</button></p>
    <div id="feedback" role="status"></div>
    ${each(hints, (hint) => `<details><summary>Hint</summary>${hint}</details>`)}
    <details><summary>One answer</summary><pre>${escapeHtml(answer)}</pre></details>`;
}

function each(items, render) {
  return items.map(render).join("");
}
