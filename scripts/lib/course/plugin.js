// The Vite plugin that fills www/page.html once for each page of the course.
import { escapeHtml, pageOf } from "./markdown.js";
import { contentsHtml, galleryHtml, lessonHtml } from "./pages.js";
import { readCourse } from "./read.js";

export const templateName = "page.html";

const LIST = "virtual:lessons";

export function coursePlugin() {
  const course = readCourse();
  const { lessons } = course;
  const pages = [
    { ...course, name: pageOf("index"), main: contentsHtml(course) },
    {
      name: "gallery.html",
      title: "Gallery",
      summary: "Tcl scripts to step through and change.",
      main: galleryHtml(),
    },
    ...lessons.map((lesson) => ({
      ...lesson,
      name: pageOf(lesson.slug),
      main: lessonHtml(lesson, lessons),
    })),
  ];
  const list = lessons.map(({ slug, title, summary }) => ({
    slug,
    title,
    summary,
    url: pageOf(slug),
  }));
  return {
    name: "course",
    enforce: "post",
    resolveId: (id) => (id === LIST ? `\0${LIST}` : null),
    load: (id) => (id === `\0${LIST}` ? `export default ${JSON.stringify(list)}` : null),
    generateBundle(_, bundle) {
      const template = String(bundle[templateName].source);
      delete bundle[templateName];
      for (const { name, title, summary, main } of pages) {
        const slots = { title: escapeHtml(title), summary: escapeHtml(summary), main };
        const source = template.replace(/%(title|summary|main)%/g, (_, slot) => slots[slot]);
        this.emitFile({ type: "asset", fileName: name, source });
      }
    },
  };
}
