import type { Motion } from "../../generated/data.js";
import { by } from "../../scenes/destination.js";
import type { Props } from "../props.js";

export interface KeyProps extends Props<"go" | "jump" | "outlook"> {
  /** The caret's line, while the editor has the focus. */
  caretLine(): { line: number; file?: string } | undefined;
  togglePlay(): void;
}

export interface Command {
  label: string;
  description: string;
  /** Works wherever no text is being typed. */
  key: string;
  /** Works in the editor and the console too. */
  functionKey?: string;
  run(props: KeyProps): void;
}

export const commands = {
  start: {
    label: "Start",
    description: "Before the first command",
    key: "Home",
    run: ({ jump }) => jump(0),
  },
  back: {
    label: "Back",
    description: "One step back",
    key: "ArrowLeft",
    functionKey: "Shift+F8",
    run: move("back"),
  },
  step: {
    label: "Step",
    description: "One step on, into calls, brackets and callbacks",
    key: "ArrowRight",
    functionKey: "F8",
    run: move("forward"),
  },
  over: {
    label: "Over",
    description: "The next command, passing over calls",
    key: "O",
    functionKey: "F9",
    run: move("over"),
  },
  backOver: {
    label: "Back over",
    description: "The previous command, passing over calls",
    key: "Shift+O",
    run: move("backOver"),
  },
  out: {
    label: "Out",
    description: "To where this frame has returned",
    key: "U",
    functionKey: "Shift+F9",
    run: move("out"),
  },
  end: {
    label: "End",
    description: "After the last command",
    key: "End",
    run: ({ go }) => go(({ summary }) => summary.steps),
  },
  play: {
    label: "Play",
    description: "Play or pause",
    key: "P",
    run: ({ togglePlay }) => togglePlay(),
  },
  nextRun: {
    label: "Next run",
    description: "The next run of this line",
    key: "N",
    functionKey: "F4",
    run: (props) => runOfLine(props, true),
  },
  previousRun: {
    label: "Previous run",
    description: "The previous run of this line",
    key: "Shift+N",
    functionKey: "Shift+F4",
    run: (props) => runOfLine(props, false),
  },
  nextFiring: {
    label: "Next firing",
    description: "The next trace firing",
    key: "T",
    run: move("nextFiring"),
  },
  previousFiring: {
    label: "Previous firing",
    description: "The previous trace firing",
    key: "Shift+T",
    run: move("previousFiring"),
  },
  nextError: {
    label: "Next error",
    description: "The next error, caught or not",
    key: "E",
    run: move("nextError"),
  },
  previousError: {
    label: "Previous error",
    description: "The previous error",
    key: "Shift+E",
    run: move("previousError"),
  },
} satisfies Record<string, Command>;

/** Runs the command that a key stands for, if any. */
export function handleKey(event: KeyboardEvent, props: KeyProps): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const name = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const pressed = event.shiftKey ? `Shift+${name}` : name;
  const typing = (event.target as Element).closest(TYPING) !== null;
  const command = Object.values<Command>(commands).find(
    ({ key, functionKey }) => pressed === functionKey || (pressed === key && !typing),
  );
  if (!command) return;
  event.preventDefault();
  command.run(props);
}

/** A key as it is printed on a keyboard. */
export function keyName(key: string): string {
  return key.replace("ArrowLeft", "←").replace("ArrowRight", "→");
}

const TYPING = ".cm-editor, textarea, select, input:not([type=range], [type=checkbox])";

function move(motion: Motion): Command["run"] {
  return ({ go, outlook }) => go(by(motion, outlook()));
}

/** "This line" is the caret's while the editor has the focus, and otherwise the marked one. */
function runOfLine(props: KeyProps, forward: boolean): void {
  const caretLine = props.caretLine();
  props.go(async (run, from) => {
    const where =
      caretLine ?? (await run.moment(from, { windows: [], builtins: false })).step?.range;
    return where ? run.runOfLine(from, where.line, forward, where.file) : null;
  });
}
