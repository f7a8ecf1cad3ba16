// The style sheet's colours, for what is drawn on a canvas.

const dark = matchMedia("(prefers-color-scheme: dark)");

export const theme = {};

function read() {
  const style = getComputedStyle(document.documentElement);
  for (const name of ["card", "text", "muted", "shape", "face", "cloud", "corner", "depths"]) {
    theme[name] = style.getPropertyValue(`--${name}`).trim();
  }
  document.documentElement.style.setProperty("--ramp", theme.depths.replaceAll(" ", ", "));
}

read();
dark.addEventListener("change", read);

export const onThemeChange = (listener) => dark.addEventListener("change", listener);

/** The colour that lies a share of the way from one hexadecimal colour to another. */
export function mix(from, to, share) {
  const channel = (at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, "0");
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

/** The colour of a depth, from 0 for the first to go to 1 for the innermost core. */
export function depthColour(share) {
  const stops = theme.depths.split(" ");
  const at = share * (stops.length - 1);
  const stop = Math.min(Math.floor(at), stops.length - 2);
  return mix(stops[stop], stops[stop + 1], at - stop);
}
