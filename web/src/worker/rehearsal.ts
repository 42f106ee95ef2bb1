import type { RunSummary } from "../generated/data.js";
import { Project } from "../project/project.js";
import { afterEdit, type EditAim, reach } from "../scenes/destination.js";
import { AT_NEW_STEP, type Outlook, SceneLoader } from "../scenes/scene.js";
import { questionOf, type RunService, remoteRun } from "./remote-run.js";
import type { Answers, Service } from "./types.js";

/** What decides the questions that the element will ask about the run of an edit. */
export interface Rehearsal {
  aim: EditAim;
  from: number;
  outlook: Outlook;
}

/**
 * Asks in the worker what the element is about to ask, so that the answers can go with the run and
 * a key press costs one round trip. A wrong guess costs only time: the element then asks for itself.
 */
export async function rehearse(
  service: Service,
  number: number,
  summary: RunSummary,
  { aim, from, outlook }: Rehearsal,
): Promise<Answers> {
  const answers: Answers = new Map();
  const atHand: RunService = {
    async ask(run, query, args) {
      const answer = service.ask(run, query, args);
      answers.set(questionOf(query, args), answer);
      return answer;
    },
    review: async () => undefined,
    history: async () => null,
  };
  const run = remoteRun(number, summary, (send) => send(atHand));
  const loader = new SceneLoader({ run, project: new Project(), entries: [] });
  await loader.load(await reach(afterEdit(aim), run, from), { ...outlook, ...AT_NEW_STEP });
  return answers;
}
