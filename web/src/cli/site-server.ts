/** The playground's HTTP server. Only `answerAboutDisk` takes a path on disk from a request. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { reason } from "./errors.js";
import type { FollowedProject } from "./followed-project.js";
import { sendFile } from "./send-file.js";

/** The page finds the stream of saves by this tag. */
const FOLLOW_TAG = '<meta name="tclscope-follow" content="followed-file">';

export function createSiteServer(folder: URL, project: FollowedProject | undefined): Server {
  const site = new Map(
    readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]),
  );
  const page = String(site.get("/index.html"));
  const followingPage = project && page.replace("<head>", `<head>${FOLLOW_TAG}`);

  return createServer((request, response) => {
    response.setHeader("cache-control", "no-cache").setHeader("x-content-type-options", "nosniff");
    if (!isForLoopback(request)) return refuse(response, 403, "Use localhost or 127.0.0.1.");
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(response.setHeader("allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    const [asked = "", query] = request.url?.split("?", 2) ?? [];
    const path = asked === "/" ? "/index.html" : asked;
    if (project && (path === "/followed-file" || path.startsWith("/disk/"))) {
      if (isFromElsewhere(request)) return refuse(response, 403, "Other sites may not ask this.");
      response.setHeader("cache-control", "no-store");
      if (path === "/followed-file") return streamNews(project, response);
      return answerAboutDisk(project, path, new URLSearchParams(query).get("path") ?? "", response);
    }
    // The copy that the site keeps for offline use outlives the command, so it follows nothing.
    const follows = path === "/index.html" && !new URLSearchParams(query).has("offline");
    const body = (follows && followingPage) || site.get(path);
    if (!body) return refuse(response, 404, "Not found.");
    // Other origins may load the site's own files, as its embed code does, but not the user's.
    sendFile(response.setHeader("access-control-allow-origin", "*"), path, body);
  });
}

/** A web page can point its own host name at 127.0.0.1, and would then count as the same origin. */
function isForLoopback(request: IncomingMessage): boolean {
  return /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(request.headers.host ?? "");
}

/** Browsers say where a request comes from. Another port of this machine is elsewhere too. */
function isFromElsewhere({ headers }: IncomingMessage): boolean {
  const { host, origin = `http://${host}`, "sec-fetch-site": site = "none" } = headers;
  return origin !== `http://${host}` || (site !== "same-origin" && site !== "none");
}

/** The address is `/disk/TOKEN/VERSION/QUESTION`. The version only tells the page to ask again. */
function answerAboutDisk(
  project: FollowedProject,
  address: string,
  path: string,
  response: ServerResponse,
): void {
  const [, , token = "", , question] = address.split("/");
  try {
    if (!project.hasToken(token)) throw new Error("the tclscope command has been started again");
    const answer = project.answer(question, path);
    // A browser must never show one of the user's files as a page of this origin.
    response.setHeader("content-type", "application/octet-stream").end(answer);
  } catch (error) {
    refuse(response, 404, reason(error));
  }
}

function streamNews(project: FollowedProject, response: ServerResponse): void {
  response.writeHead(200, { "content-type": "text/event-stream" });
  if (response.req.method === "HEAD") return void response.end();
  const stop = project.subscribe((news) => response.write(`data: ${JSON.stringify(news)}\n\n`));
  response.on("close", stop);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(`${message}\n`);
}
