/** Draws a line of any number of points from left to right, keeping the first, last and extremes of each pixel column. */
export class Pen {
  #path = "";
  #lifted = true;
  #column = NaN;
  #x = 0;
  #y = 0;
  #low = 0;
  #high = 0;
  #points = 0;

  /**
   * @param {number} x
   * @param {number} y
   */
  to(x, y) {
    if (Math.floor(x) !== this.#column) {
      this.#endColumn();
      // "h0" lets a point that stands alone show as a dot.
      this.#path += `${this.#lifted ? "M" : "L"}${x.toFixed(2)},${y.toFixed(2)}${this.#lifted ? "h0" : ""}`;
      this.#column = Math.floor(x);
      this.#low = this.#high = y;
    }
    this.#low = Math.min(this.#low, y);
    this.#high = Math.max(this.#high, y);
    this.#x = x;
    this.#y = y;
    this.#points++;
    this.#lifted = false;
  }

  /** Leaves a gap before the next point. */
  lift() {
    this.#lifted = true;
  }

  /** Returns the line as SVG path data. */
  path() {
    this.#endColumn();
    return this.#path;
  }

  #endColumn() {
    if (this.#points > 2) {
      this.#path += `V${this.#low.toFixed(2)}V${this.#high.toFixed(2)}`;
    }
    if (this.#points > 1) {
      this.#path += `L${this.#x.toFixed(2)},${this.#y.toFixed(2)}`;
    }
    this.#points = 0;
  }
}
