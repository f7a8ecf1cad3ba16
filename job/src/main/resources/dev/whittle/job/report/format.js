// Numbers as people read them.

const whole = new Intl.NumberFormat("en-US");

export const count = (n) => (n == null ? "" : whole.format(n));

export const plural = (n, one, many = `${one}s`) => `${count(n)} ${n === 1 ? one : many}`;

export const number = (x, digits = 6) => String(Number(x.toPrecision(digits)));

/** Four digits in at most nine characters, so that a narrow column cuts off none. */
export function short(x) {
  const plain = number(x, 4);
  return plain.length > 7 ? Number(plain).toExponential().replace("+", "") : plain;
}

/** The number that the page shows for a value: angles are in degrees. */
export const shown = (value, unit) => (unit === "rad" ? (value * 180) / Math.PI : value);

export function quality(value, unit, decimals = 2) {
  if (value == null) return "";
  if (unit === "rad") return `${shown(value, unit).toFixed(decimals)}°`;
  if (unit === "sr") return `${value.toFixed(decimals + 1)} sr`;
  return number(value, decimals + 4);
}

export function duration(seconds) {
  if (seconds == null) return "";
  if (seconds < 0.0005) return "<1 ms";
  if (seconds < 0.9995) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${(seconds / 60).toFixed(1)} min`;
  return `${count(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

/** Leaves out the middle, because names tend to differ at their ends. */
export function shorten(text, most) {
  const letters = [...text];
  const half = Math.floor((most - 1) / 2);
  return letters.length > most
    ? [...letters.slice(0, half), "…", ...letters.slice(-half)].join("")
    : text;
}
