// The browsers that the tests drive are the system's own, so nothing is downloaded from elsewhere.
import { existsSync, readFileSync } from "node:fs";
import { findProgram, installSystemPackage } from "./system.js";

export function findChromium() {
  return findProgram(
    process.env.CHROMIUM,
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    `${process.env.ProgramFiles}\\Google\\Chrome\\Application\\chrome.exe`,
    `${process.env["ProgramFiles(x86)"]}\\Microsoft\\Edge\\Application\\msedge.exe`,
  );
}

export function findFirefox() {
  return findProgram(
    process.env.FIREFOX,
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    `${process.env.ProgramFiles}\\Mozilla Firefox\\firefox.exe`,
  );
}

export function ensureBrowsers() {
  if (!findChromium()) {
    installSystemPackage(
      "Chromium",
      {
        "apt-get": isUbuntu() ? "chromium-browser" : "chromium",
        dnf: "chromium",
        pacman: "chromium",
        brew: "--cask google-chrome",
        winget: "Google.Chrome",
      },
      "CHROMIUM",
    );
  }
  if (!findFirefox()) {
    installSystemPackage(
      "Firefox",
      {
        "apt-get": isUbuntu() ? "firefox" : "firefox-esr",
        dnf: "firefox",
        pacman: "firefox",
        brew: "--cask firefox",
        winget: "Mozilla.Firefox",
      },
      "FIREFOX",
    );
  }
}

function isUbuntu() {
  return existsSync("/etc/os-release") && /ubuntu/i.test(readFileSync("/etc/os-release", "utf8"));
}
