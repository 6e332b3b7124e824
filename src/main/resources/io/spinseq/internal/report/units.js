/** Writes numbers with their units, the same in every locale. */

/** @typedef {{factor: number, symbol: string}} Multiple */

/** @type {Record<string, {lowest: number, symbols: string[]}>} */
const PREFIXED = {
  s: { lowest: -12, symbols: ["ps", "ns", "µs", "ms", "s"] },
  Hz: { lowest: 0, symbols: ["Hz", "kHz", "MHz", "GHz"] },
};

/**
 * Returns the multiple of a unit that suits values of some size.
 * @param {string} unit
 * @param {number} size
 * @returns {Multiple}
 */
export function multiple(unit, size) {
  if (unit === "rad") {
    return { factor: Math.PI / 180, symbol: "°" };
  } else if (!Object.hasOwn(PREFIXED, unit)) {
    return { factor: unit === "%" ? 0.01 : 1, symbol: unit };
  }
  const { lowest, symbols } = PREFIXED[unit];
  const wanted = Math.floor((Math.log10(Math.abs(size) * (1 + 1e-12) || 1) - lowest) / 3);
  const index = Math.max(0, Math.min(symbols.length - 1, wanted));
  return { factor: 10 ** (lowest + 3 * index), symbol: symbols[index] };
}

/**
 * @param {number} value
 * @param {number} digits significant ones, less any trailing zeros
 */
export function numeral(value, digits = 6) {
  return String(Number(value.toPrecision(digits))).replaceAll("-", "−");
}

/**
 * @param {number} value
 * @param {string} unit
 * @param {number} digits
 */
export function quantity(value, unit, digits = 6) {
  const { factor, symbol } = multiple(unit, value);
  return numeral(value / factor, digits) + (symbol === "" || symbol === "°" ? "" : " ") + symbol;
}

/** @param {number} exponent a whole number */
export function powerOfTen(exponent) {
  const raised = [...String(exponent)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻");
  return exponent === 0 ? "1" : "10" + raised.join("");
}
