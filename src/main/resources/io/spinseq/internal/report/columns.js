/** Reads the page's data, whose long lists of numbers are packed as Column.java describes. */

const BLOCK = 64;
const WIDTH_BITS = 6;

/**
 * @param {PackedColumn} packed
 * @returns {Column}
 */
function unpack({ count, table, low, step, codes, gaps }) {
  const bytes = atob(codes);
  let position = 0;
  // Codes have up to 53 bits, so they are put together by multiplying: shifts stop at 32.
  const read = (/** @type {number} */ width) => {
    let value = 0;
    for (let done = 0, weight = 1; done < width;) {
      const taken = Math.min(width - done, 8 - (position & 7));
      value += weight * ((bytes.charCodeAt(position >> 3) >> (position & 7)) & ((1 << taken) - 1));
      weight *= 1 << taken;
      done += taken;
      position += taken;
    }
    return value;
  };
  const values = new Float64Array(count);
  for (let i = 0, width = 0; i < count; i++) {
    width = i % BLOCK === 0 ? read(WIDTH_BITS) : width;
    values[i] = table.length > 0 ? table[read(width)] : low + step * read(width);
  }
  gaps.forEach((i) => (values[i] = NaN));
  return values;
}

/**
 * @param {string} json
 * @returns {ReportData}
 */
export function readData(json) {
  return JSON.parse(json, (_, value) => (typeof value?.codes === "string" ? unpack(value) : value));
}
