// Under a timer, a coroutine or `uplevel`, several frames have one level, and "frame #1" does not
// say which is meant. So sentences mark where they mention a frame, and are completed afterwards.
import type { FrameBox, Picture } from "../generated/data.js";
import { code, type Phrase, type Sentence, say } from "./sentence.js";

/** "frame #1", and with a name "frame #1 (`p`)". */
export function mention({ id, level }: { id: number; level: number }, name?: string): Sentence {
  const named = name === undefined ? [] : say` (${code(name)})`;
  return [
    { kind: "text", text: `frame #${level}`, frame: { id, part: "level" } },
    ...named.map((phrase): Phrase => ({ ...phrase, frame: { id, part: "name" } })),
  ];
}

/** Returns a function that makes a sentence's mentions tell the frames of the picture apart. */
export function frameTeller({ frames, coroutines }: Picture): (sentence: Sentence) => Sentence {
  const all = [...frames.items, ...coroutines.items.flatMap((each) => each.frames.items)];
  return (sentence) =>
    sentence.flatMap((phrase) => {
      const meant = all.find(({ id }) => id === phrase.frame?.id);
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
