import { byId } from "./dom.js";

const KEY = "tclscope:theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The theme follows the system until the button chooses the other one. */
export function setUpTheme(scope?: HTMLElement): void {
  const button = byId("theme");
  let chosen = readChoice();
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const apply = () => {
    const theme = chosen ?? system();
    document.documentElement.dataset.theme = theme;
    scope?.setAttribute("theme", theme);
    button.ariaPressed = String(theme === "dark");
  };
  button.onclick = () => {
    const other = (chosen ?? system()) === "dark" ? "light" : "dark";
    chosen = other === system() ? undefined : other;
    writeChoice(chosen);
    apply();
  };
  systemIsDark.addEventListener("change", apply);
  apply();
}

function readChoice(): string | undefined {
  try {
    return ["light", "dark"].find((theme) => theme === localStorage.getItem(KEY));
  } catch {
    return undefined;
  }
}

function writeChoice(theme: string | undefined): void {
  try {
    if (theme) localStorage.setItem(KEY, theme);
    else localStorage.removeItem(KEY);
  } catch {
    // Without storage the choice lasts until the page is left.
  }
}
