// Under a timer, a coroutine or `uplevel`, several frames have one level, and "frame #1" does not
// say which is meant. So sentences mark where they mention a frame, and are completed afterwards.
import type { FrameBox, Picture } from "../generated/data.js";
import { everyFrame, interpretersIn } from "../scenes/interpreters.js";
import { within } from "./interpreters.js";
import { code, type Phrase, type Sentence, say } from "./sentence.js";

/** "frame #1", and with a name "frame #1 (`p`)". */
export function mention(
  { id, level, interpreter }: { id: number; level: number; interpreter?: string | undefined },
  name?: string,
): Sentence {
  const named = name === undefined ? [] : say` (${code(name)})`;
  return within(interpreter, [
    { kind: "text", text: `frame #${level}`, frame: { id, part: "level" } },
    ...named.map((phrase): Phrase => ({ ...phrase, frame: { id, part: "name" } })),
  ]);
}

/** Returns a function that makes a sentence's mentions tell the frames of the picture apart. */
export function frameTeller(picture: Picture): (sentence: Sentence) => Sentence {
  const stacks = interpretersIn(picture).map(everyFrame);
  return (sentence) =>
    sentence.flatMap((phrase) => {
      const isMeant = ({ id }: FrameBox) => id === phrase.frame?.id;
      const all = stacks.find((frames) => frames.some(isMeant)) ?? [];
      const meant = all.find(isMeant);
      const peers = all.filter(({ level }) => level === meant?.level);
      if (!meant || peers.length < 2) return [phrase];
      return phrase.frame?.part === "level" ? [phrase, ...say` (${label(meant, peers)})`] : [];
    });
}

function label(meant: FrameBox, peers: FrameBox[]): Sentence {
  const { name, coroutine } = meant;
  const alike = peers.filter((peer) => peer.name === name && peer.coroutine === coroutine);
  const which = alike.length > 1 ? `the ${ordinal(alike.indexOf(meant) + 1)} ` : "";
  const where = coroutine === null ? "" : say`, in the coroutine ${code(coroutine)}`;
  return say`${which}${code(name)}${where}`;
}

const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const SUFFIXES: Record<string, string> = { one: "st", two: "nd", few: "rd" };

function ordinal(number: number): string {
  return `${number}${SUFFIXES[ORDINALS.select(number)] ?? "th"}`;
}
