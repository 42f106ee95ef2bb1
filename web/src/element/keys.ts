import type { Workbench } from "./workbench.js";

export interface Command {
  label: string;
  description: string;
  /** Works wherever no text is being typed. */
  key: string;
  /** Works in the editor and the console too. */
  functionKey?: string;
  run(bench: Workbench): void;
}

export const commands = {
  start: {
    label: "Start",
    description: "Before the first command",
    key: "Home",
    run: ({ navigator }) => navigator.jump(0),
  },
  back: {
    label: "Back",
    description: "One step back",
    key: "ArrowLeft",
    functionKey: "Shift+F8",
    run: ({ navigator }) => navigator.by(-1),
  },
  step: {
    label: "Step",
    description: "One step on, into calls, brackets and callbacks",
    key: "ArrowRight",
    functionKey: "F8",
    run: ({ navigator }) => navigator.by(1),
  },
  over: {
    label: "Over",
    description: "The next command, passing over calls",
    key: "O",
    functionKey: "F9",
    run: ({ navigator }) => navigator.move("over"),
  },
  backOver: {
    label: "Back over",
    description: "The previous command, passing over calls",
    key: "Shift+O",
    run: ({ navigator }) => navigator.move("backOver"),
  },
  out: {
    label: "Out",
    description: "To where this frame has returned",
    key: "U",
    functionKey: "Shift+F9",
    run: ({ navigator }) => navigator.move("out"),
  },
  end: {
    label: "End",
    description: "After the last command",
    key: "End",
    run: ({ navigator }) => navigator.go(({ summary }) => summary.steps),
  },
  play: {
    label: "Play",
    description: "Play or pause",
    key: "P",
    run: ({ navigator }) => navigator.togglePlay(),
  },
  nextRun: {
    label: "Next run",
    description: "The next run of this line",
    key: "N",
    functionKey: "F4",
    run: (bench) => runOfLine(bench, true),
  },
  previousRun: {
    label: "Previous run",
    description: "The previous run of this line",
    key: "Shift+N",
    functionKey: "Shift+F4",
    run: (bench) => runOfLine(bench, false),
  },
  nextFiring: {
    label: "Next firing",
    description: "The next trace firing",
    key: "T",
    run: ({ navigator }) => navigator.move("nextFiring"),
  },
  previousFiring: {
    label: "Previous firing",
    description: "The previous trace firing",
    key: "Shift+T",
    run: ({ navigator }) => navigator.move("previousFiring"),
  },
  nextError: {
    label: "Next error",
    description: "The next error, caught or not",
    key: "E",
    run: ({ navigator }) => navigator.move("nextError"),
  },
  previousError: {
    label: "Previous error",
    description: "The previous error",
    key: "Shift+E",
    run: ({ navigator }) => navigator.move("previousError"),
  },
} satisfies Record<string, Command>;

/** Runs the command that a key stands for, if any. */
export function handleKey(event: KeyboardEvent, bench: Workbench): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const name = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const pressed = event.shiftKey ? `Shift+${name}` : name;
  const typing = (event.target as Element).closest(TYPING) !== null;
  const command = Object.values<Command>(commands).find(
    ({ key, functionKey }) => pressed === functionKey || (pressed === key && !typing),
  );
  if (!command) return;
  event.preventDefault();
  command.run(bench);
}

/** A key as it is printed on a keyboard. */
export function keyName(key: string): string {
  return key.replace("ArrowLeft", "←").replace("ArrowRight", "→");
}

const TYPING = ".cm-editor, textarea, select, input:not([type=range], [type=checkbox])";

/** "This line" is the caret's while the editor has the focus, and otherwise the marked one. */
function runOfLine({ navigator, script }: Workbench, forward: boolean): void {
  const caretLine = script.focusedLine;
  navigator.go(async (run, from) => {
    const line =
      caretLine ?? (await run.moment(from, { windows: [], builtins: false })).step?.range?.line;
    return line === undefined ? null : run.runOfLine(from, line, forward);
  });
}
