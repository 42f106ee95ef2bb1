import type { Explorer } from "../explorer/explorer.js";
import type { Navigator } from "../explorer/navigator.js";
import type { Reviews } from "../explorer/reviews.js";
import type { Line } from "../generated/data.js";
import { ConsolePane } from "../panes/console/console.js";
import { ControlsPane } from "../panes/controls/controls.js";
import { renderExplanation } from "../panes/explanation/explanation.js";
import { HintsPane } from "../panes/hints/hints.js";
import { renderHistory } from "../panes/history/history.js";
import { ValuePane } from "../panes/history/value.js";
import { HostPane } from "../panes/host/host.js";
import { PicturePane } from "../panes/picture/picture.js";
import type { CommonProps, Props } from "../panes/props.js";
import { ScriptPane } from "../panes/script/script.js";
import { TraceLogPane } from "../panes/trace-log/trace-log.js";

/** What the panes need from the element around them. */
interface Surroundings
  extends Props<"readonly" | "shows" | "revealNote" | "keepFocus" | "find" | "redraw"> {
  lessonUrl(): string | null;
  /** The user has changed the script or one of its settings. */
  edited(): void;
}

export type Panes = ReturnType<typeof createPanes>;

/** Makes the panes, and gives each the data that it shows and the actions that it may take. */
export function createPanes(
  explorer: Explorer,
  navigator: Navigator,
  reviews: Reviews,
  { readonly, shows, revealNote, keepFocus, find, redraw, lessonUrl, edited }: Surroundings,
) {
  const scene = () => explorer.scene;
  const outlook = () => explorer.outlook;
  const code = () => explorer.project.code;
  const entries = () => explorer.entries;
  const caretLeads = () => navigator.caretLeads;
  const look: CommonProps["look"] = (choices) => explorer.look(choices);
  const go: CommonProps["go"] = (destination) => navigator.go(destination);
  const jump: CommonProps["jump"] = (step, kept) => navigator.go(() => step, kept);
  const showLine = (line: Line) =>
    script.editor?.selectLine(typeof line === "number" ? line : line.number);
  const enter: CommonProps["enter"] = (action) => {
    navigator.release();
    explorer.enter(action);
  };

  const script = new ScriptPane({
    ...{ scene, code, readonly, caretLeads, shows, jump, keepFocus, find, redraw },
    incomplete: () => explorer.incomplete,
    progress: () => explorer.progress.steps,
    followsCaret: () => navigator.followsCaret,
    followCaret(follows) {
      navigator.followsCaret = follows;
    },
    caretMoved: (offset) => navigator.caretMoved({ offset }),
    edit(code, offset) {
      navigator.edited(explorer.project.withText(undefined, code), { offset });
      edited();
    },
    replace(code) {
      explorer.load({ step: null }, explorer.project.withText(undefined, code));
      edited();
    },
    stop: () => explorer.stop(),
    runOn() {
      navigator.release();
      explorer.runOn();
    },
  });
  const hints = new HintsPane({
    ...{ code, entries, readonly, lessonUrl, shows, go, jump, showLine, keepFocus },
    review: () => reviews.review,
    isReviewed: () => reviews.isCurrent,
    dialect: () => explorer.dialect,
    carryOn: () => explorer.carryOn,
    editor: () => script.editor,
    rerun(change) {
      navigator.release();
      explorer.load(change);
      edited();
    },
  });
  const hostApi = new HostPane({ scene, shows, enter, revealNote, keepFocus, redraw });
  return {
    script,
    hints,
    hostApi,
    console: new ConsolePane({
      ...{ scene, outlook, entries, look, jump, enter, find, redraw },
      renderHostToggle: () => hostApi.renderToggle(),
      undo(count) {
        navigator.release();
        explorer.undo(count);
      },
    }),
    controls: new ControlsPane({
      ...{ scene, go, jump, find },
      busy: () => explorer.busy,
      playing: () => navigator.playing,
      caretLine: () => script.editor?.focusedLine,
      togglePlay: () => navigator.togglePlay(),
    }),
    picture: new PicturePane({ scene, outlook, shows, look, revealNote, keepFocus, find }),
    value: new ValuePane({ scene, outlook, look, keepFocus, redraw }),
    traceLog: new TraceLogPane({ scene, outlook, look, jump, find }),
    renderHistory: () => renderHistory({ scene, outlook, shows, look, jump, showLine, keepFocus }),
    renderExplanation: () => renderExplanation({ scene, caretLeads, shows, showLine }),
  };
}
