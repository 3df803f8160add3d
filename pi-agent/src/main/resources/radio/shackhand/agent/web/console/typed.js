// Reads numbers as operators type them. Each function throws an Error, in the operator's words, if it cannot.

const NUMBER = /^\d+([.,]\d+)*$/;

/** Of two or more marks, all that are alike part the thousands, and a last one that differs is the decimal. */
function plain(digits) {
  const parts = digits.split(/[.,]/);
  const marks = digits.match(/[.,]/g) || [];
  const decimal = marks.length === 1 || marks[0] !== marks[marks.length - 1];
  const [first, ...thousands] = decimal ? parts.slice(0, -1) : parts;
  return thousands.every((group) => group.length === 3)
    ? Number(first + thousands.join("") + (decimal ? `.${parts[parts.length - 1]}` : "")) : NaN;
}

/** A bare number is in kHz, unless it is below 100 or is written as a dial shows it, like 7.038.500. */
export function typedKhz(text) {
  const [, digits, unit] = /^(.*?)([km]?hz|[km]|)$/.exec(text.normalize("NFKC").toLowerCase().replace(/[\s']/g, ""));
  const value = NUMBER.test(digits) ? plain(digits) : NaN;
  if (!(value > 0)) {
    throw new Error(`${text.trim() ? `“${text.trim()}” is no frequency. ` : ""}Type one such as 7038, or 7.038 MHz.`);
  }
  // 7.038 is the same whether it is megahertz or has a mark at the thousands.
  const grouped = /^\d{1,2}[.,]\d{3}$/.test(digits);
  let khz = value;
  if (unit === "hz" || !unit && /^\d{1,4}([.,])\d{3}\1\d{3}$/.test(digits)) {
    khz = value / 1000;
  } else if (unit.startsWith("m") || grouped || !unit && value < 100) {
    khz = value * 1000;
  } else if (!unit && value < 1000 && /[.,]/.test(digits)) {
    throw new Error(`Is ${digits} in kHz or MHz? Add the unit, or type ${Math.round(value * 1000)} for ${value} MHz.`);
  }
  if (khz < 1 || khz >= 1e9) {
    throw new Error(`No radio here tunes to ${text.trim()}. Type a frequency such as 7038.`);
  }
  return Number(khz.toFixed(3));
}

/** With a point or a comma, and with or without the `unit`, which is a text or a pattern. */
export function typedNumber(text, unit, complaint = "is no number. Type figures, such as 45.5.") {
  const digits = text.replace(unit, "").normalize("NFKC").trim().replace(",", ".").replace("−", "-");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(digits)) {
    throw new Error(`“${text.trim()}” ${complaint}`);
  }
  return Number(digits);
}

export function typedDegrees(text) {
  return typedNumber(text, /[°º˚]|deg(rees?)?/i, "is no angle. Type degrees, such as 200.");
}
