/** The playground's HTTP server. No part of a request is ever used as a path on disk. */
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { FollowedFile } from "./followed-file.js";
import { sendFile } from "./send-file.js";

/** The page finds the stream of saves by this tag. */
const FOLLOW_TAG = '<meta name="tclscope-follow" content="followed-file">';

export function createSiteServer(folder: URL, file: FollowedFile | undefined): Server {
  const site = new Map(
    readdirSync(folder).map((name) => [`/${name}`, readFileSync(new URL(name, folder))]),
  );
  const page = String(site.get("/index.html"));
  const followingPage = file && page.replace("<head>", `<head>${FOLLOW_TAG}`);

  return createServer((request, response) => {
    response.setHeader("cache-control", "no-cache").setHeader("x-content-type-options", "nosniff");
    if (!isForLoopback(request)) return refuse(response, 403, "Use localhost or 127.0.0.1.");
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(response.setHeader("allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    const [asked = "", query] = request.url?.split("?", 2) ?? [];
    const path = asked === "/" ? "/index.html" : asked;
    if (file && path === "/followed-file") return streamSaves(file, response);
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

function streamSaves(file: FollowedFile, response: ServerResponse): void {
  response.writeHead(200, { "content-type": "text/event-stream" });
  if (response.req.method === "HEAD") return void response.end();
  const stop = file.subscribe((news) => response.write(`data: ${JSON.stringify(news)}\n\n`));
  response.on("close", stop);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(`${message}\n`);
}
