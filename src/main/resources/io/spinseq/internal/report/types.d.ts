// What the Java records of io.spinseq.internal.report become once their columns are unpacked.
// Times are in seconds and frequencies in hertz, unless a name says ticks.

type Column = Float64Array;
type Span = [number, number];
type Drawing = import("d3").Selection<SVGGElement, undefined, null, undefined>;
type Scale = import("d3").ScaleContinuousNumeric<number, number>;

interface PackedColumn {
  count: number;
  table: number[];
  low: number;
  step: number;
  codes: string;
  gaps: number[];
}

interface ReportData {
  timeline: Timeline;
  trajectory: Trajectory;
  maps: ErrorMap[];
  spectrum: Spectrum;
  sweep: SweepResults;
  signals: Acquired[];
}

interface Timeline {
  tickSeconds: number;
  segments: { ticks: Column; amplitude: Column; degrees: Column; offsetHz: Column; markers: Column };
  loops: { first: Column; end: Column; count: Column; depth: Column; skippedTicks: Column };
  windows: { first: Column; ticks: Column };
  lines: { number: number; name: string }[];
  steps: { label: string; depth: number; start: number; seconds: number; gate: boolean }[];
}

interface Trajectory {
  seconds: Column;
  spins: { name: string; x: Column; y: Column; z: Column }[];
}

interface ErrorMap {
  label: string;
  columns: number;
  rows: number;
  range: { detuningHz: number; amplitude: number };
  box: { detuningHz: number; amplitude: number } | null;
  panels: { title: string; log10: Column }[];
}

interface Spectrum {
  hertz: Column;
  decibels: Column;
}

interface SweepResults {
  parameters: { name: string; unit: string; values: Column }[];
  charts: { title: string; quantity: string; series: { name: string; values: Column }[] }[];
}

interface Trace {
  x: Column;
  real: Column;
  imaginary: Column;
}

interface Acquired {
  label: string;
  signal: Trace;
  transform: Trace;
}

interface Axis {
  name: string;
  unit: string;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

interface Figure {
  svg: SVGSVGElement;
  drawing: Drawing;
  button(label: string, action: () => void): void;
  /** Shows, under the figure, what `describe` says of the place under the pointer. */
  readout(describe: (x: number, y: number) => string): void;
}

interface Series {
  name: string;
  x: Column;
  y: Column;
}

interface LineChart {
  title: string;
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  series: Series[];
  /** The least that the y axis covers. */
  covers?: Span;
  dots?: boolean;
  logarithmic?: boolean;
  onZoom?: (view: Span) => void;
}
