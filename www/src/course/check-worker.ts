import { messageOf } from "../dom.js";
import { type Attempt, checkAttempt } from "./check.js";

self.onmessage = async ({ data }: MessageEvent<Attempt>) => {
  try {
    self.postMessage({ verdict: await checkAttempt(data) });
  } catch (error) {
    self.postMessage({ failure: messageOf(error) });
  }
};
