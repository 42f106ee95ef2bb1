// Runs wherever the engine does: in Node, and in a browser's worker.

/** Small enough for the many cases to be quick. */
export const LIMITS = { steps: 100_000, memoryBytes: 32 << 20, outputBytes: 1 << 20 };

/** Records a script, then goes to its first, middle and last step. */
export async function explore(record, { script, options }) {
  const run = await record(script, options);
  try {
    const moments = [0, run.steps >> 1, run.steps].map((step) => run.at(step));
    return {
      outcome: run.outcome,
      message: run.problem?.message.slice(-200) ?? null,
      steps: run.steps,
      output: run.output.slice(0, 100),
      lowestFrames: moments.map(({ frames }) => frames[0].kind),
    };
  } finally {
    run.dispose();
  }
}
