import lessons from "virtual:lessons";
import type { MenuItem } from "../menu.js";
import { isDone } from "./progress.js";

export function lessonMenuItems(): MenuItem[] {
  return [
    { title: "All lessons", detail: "The contents, and your progress", target: "course.html" },
    ...lessons.map(({ slug, title, summary, url }, index) => ({
      title: `${index + 1}. ${title}${isDone(slug) ? " ✓" : ""}`,
      detail: summary,
      target: url,
    })),
  ];
}
