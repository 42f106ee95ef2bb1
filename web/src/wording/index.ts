export { explain } from "./explain.js";
export { FLAG_NAMES, hostCallText, hostReturnText } from "./host-call.js";
export { authorName, describeHistoryEntry, skipReasonText } from "./logs.js";
export { placeName } from "./names.js";
export type { Account, Explanation, Phrase, Sentence } from "./sentence.js";
export { lineOf, lineText, plainText } from "./sentence.js";
