import type { Explorer } from "../explorer/explorer.js";
import type { Navigator } from "../explorer/navigator.js";
import type { Reviews } from "../explorer/reviews.js";
import type { Lack, Line } from "../generated/data.js";
import { ConsolePane } from "../panes/console/console.js";
import { ControlsPane } from "../panes/controls/controls.js";
import { renderExplanation } from "../panes/explanation/explanation.js";
import { HintsPane } from "../panes/hints/hints.js";
import { renderHistory } from "../panes/history/history.js";
import { ValuePane } from "../panes/history/value.js";
import { HostPane } from "../panes/host/host.js";
import { PicturePane } from "../panes/picture/picture.js";
import { ProjectPane } from "../panes/project/project.js";
import type { CommonProps, Props } from "../panes/props.js";
import { ScriptPane } from "../panes/script/script.js";
import { TraceLogPane } from "../panes/trace-log/trace-log.js";
import { hasWritten, renderWritten } from "../panes/written/written.js";
import { problemWithName } from "../project/naming.js";
import type { Project } from "../project/project.js";

/** What the panes need from the element around them. */
interface Surroundings
  extends Props<"readonly" | "shows" | "revealNote" | "keepFocus" | "find" | "redraw"> {
  lessonUrl(): string | null;
  /** The set-up is the page author's, and is not for the reader to see. */
  hidesSetup(): boolean;
  /** The user has changed the project or one of its settings. */
  edited(): void;
}

export type Panes = ReturnType<typeof createPanes>;

/** Makes the panes, and gives each the data that it shows and the actions that it may take. */
export function createPanes(
  explorer: Explorer,
  navigator: Navigator,
  reviews: Reviews,
  surroundings: Surroundings,
) {
  const { readonly, shows, revealNote, keepFocus, find, redraw } = surroundings;
  const { lessonUrl, hidesSetup } = surroundings;
  const usersOwn = new WeakSet<Project>();
  const edited = () => {
    usersOwn.add(explorer.project);
    surroundings.edited();
  };
  const scene = () => explorer.scene;
  const outlook = () => explorer.outlook;
  const project = () => explorer.project;
  const incomplete = () => explorer.incomplete;
  const busy = () => explorer.busy;
  const keepFile = () => navigator.keepFile();
  const entries = () => explorer.entries;
  const caretLeads = () => navigator.caretLeads;
  const look: CommonProps["look"] = (choices) => explorer.look(choices);
  const go: CommonProps["go"] = (destination) => navigator.go(destination);
  const jump: CommonProps["jump"] = (step, kept) => navigator.go(() => step, kept);
  const showLine = (line: Line): void => script.showLine(line);
  const enter: CommonProps["enter"] = (action) => {
    navigator.release();
    explorer.enter(action);
  };
  const change: CommonProps["change"] = (changed, { fromScratch } = { fromScratch: false }) => {
    if (changed === explorer.project) return;
    navigator.release({ keepFile: !fromScratch });
    explorer.load(fromScratch ? { step: null } : {}, changed);
    edited();
  };
  const supplier = ({ kind, name }: Lack) => {
    if (readonly() || !project().isSameAs(scene()?.project)) return undefined;
    if (kind === "file") {
      const canAdd = shows("script") && !problemWithName(project(), name);
      return canAdd ? () => script.files.add(name) : undefined;
    }
    // A name that the project has and the run lacks was unset by the script.
    const canAdd =
      shows("project") && name !== "" && !Object.hasOwn(project().settings.env ?? {}, name);
    return canAdd ? () => projectPane.addVariable(name) : undefined;
  };

  const script: ScriptPane = new ScriptPane({
    ...{ scene, project, incomplete, busy, readonly, caretLeads, shows },
    ...{ jump, change, showLine, supplier, keepFile, keepFocus, find, redraw },
    isUsersOwn: (project) => usersOwn.has(project),
    keepsFile: () => navigator.keepsFile,
    renderProjectToggle: () => projectPane.renderToggle(),
    focusConsole: () => consolePane.focus(),
    progress: () => explorer.progress.steps,
    followsCaret: () => navigator.followsCaret,
    followCaret(follows) {
      navigator.followsCaret = follows;
    },
    caretMoved: (caret) => navigator.caretMoved(caret),
    edit(changed, caret) {
      navigator.edited(changed, caret);
      edited();
    },
    replace(changed) {
      explorer.load({ step: null }, changed);
      edited();
    },
    stop: () => explorer.stop(),
    runOn() {
      navigator.release();
      explorer.runOn();
    },
  });
  const hints = new HintsPane({
    ...{ project, entries, lessonUrl, shows, go, jump, showLine, keepFile, keepFocus },
    review: () => reviews.review,
    isReviewed: () => reviews.isCurrent,
    dialect: () => explorer.dialect,
    carryOn: () => explorer.carryOn,
    markHints: (marks) => script.markHints(marks),
    canApply: (fix) => script.canApply(fix),
    applyFix: (fix) => script.applyFix(fix),
    rerun(changes) {
      navigator.release();
      explorer.load(changes);
      surroundings.edited();
    },
  });
  const hostApi = new HostPane({ scene, shows, enter, revealNote, keepFocus, redraw });
  const projectPane = new ProjectPane({
    ...{ project, readonly, shows, hidesSetup, change, revealNote, keepFocus, find, redraw },
    askForNewFile: () => script.files.askForNewFile(),
  });
  const consolePane = new ConsolePane({
    ...{ scene, project, incomplete, outlook, entries, look, jump, enter, find, redraw },
    renderHostToggle: () => hostApi.renderToggle(),
    setAnswers: (typed) => change(project().withSettings({ typed }), { fromScratch: true }),
    undo(count) {
      navigator.release();
      explorer.undo(count);
    },
  });
  const written = { scene, outlook, shows, look, revealNote, keepFocus };
  return {
    script,
    hints,
    hostApi,
    project: projectPane,
    console: consolePane,
    hasWritten: () => hasWritten(written),
    renderWritten: () => renderWritten(written),
    controls: new ControlsPane({
      ...{ scene, outlook, busy, look, go, jump, find },
      playing: () => navigator.playing,
      caretLine: () => script.caretLine,
      togglePlay: () => navigator.togglePlay(),
    }),
    picture: new PicturePane({ scene, outlook, shows, look, revealNote, keepFocus, find }),
    value: new ValuePane({ scene, outlook, look, keepFocus, redraw }),
    traceLog: new TraceLogPane({ scene, outlook, look, jump, find }),
    renderHistory: () => renderHistory({ scene, outlook, shows, look, jump, showLine, keepFocus }),
    renderExplanation: () => renderExplanation({ scene, caretLeads, shows, showLine }),
  };
}
