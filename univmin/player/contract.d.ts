// Written by `python -m scripts.contract`. univmin/teaching/contract.py explains each field.

export type Mark = Script["marks"][number];

export interface Axis {
  range: [number, number];
  base: number;
  unit: number;
}

export interface Picture {
  view: number;
  marks: Array<number>;
  close_up: Axis | null;
  origin: number | null;
  beside: number | null;
}

export interface ShownStep {
  beat: "choose" | "evaluate" | "decide" | "result";
  iteration: number;
  sentence: string;
  picture: Picture;
  status: string;
}

export interface EarlierPoint {
  x: number;
  y: number;
  step: number;
}

export interface LastingMark {
  mark: number;
  first: number;
  until: number | null;
}

export interface ShownRun {
  title: string;
  role: string;
  steps: Array<ShownStep>;
  trail: Array<EarlierPoint>;
  lasting: Array<LastingMark>;
  strip: "none" | "brackets" | "close_up";
}

export interface SampledCurve {
  across: Array<number>;
  up: Array<number | null>;
  grainy: boolean;
}

export interface Title {
  caption: string;
  across: string;
  up: string;
}

export interface Region {
  role: string;
  across: Array<number | null>;
  up: Array<number | null>;
}

export interface Contours {
  origin: [number, number];
  unit: number;
  regions: Array<Region>;
}

export interface Pane {
  name: "f" | "slope" | "strip" | "data" | "map";
  y: Axis;
  curve: SampledCurve;
  title: Title | null;
  contours: Contours | null;
}

export interface View {
  x: Axis;
  panes: Array<Pane>;
}

export interface Dot {
  role: string;
  x: number;
  y: number | null;
  name: string;
  note: string;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "dot";
}

export interface Upright {
  role: string;
  x: number;
  name: string;
  note: string;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "upright";
}

export interface Band {
  role: string;
  span: [number, number];
  note: string;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "band";
}

export interface Measure {
  role: string;
  span: [number, number];
  note: string;
  level: number;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "measure";
}

export interface Polynomial {
  role: string;
  origin: number;
  unit: number;
  coefficients: Array<number>;
  note: string;
  reach: number;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "polynomial";
}

export interface Lines {
  role: string;
  slopes: Array<number>;
  intercepts: Array<number>;
  names: Array<string>;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "lines";
}

export interface Path {
  role: string;
  xs: Array<number>;
  ys: Array<number>;
  note: string;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "path";
}

export interface Highlight {
  role: string;
  span: [number, number];
  note: string;
  pane: "f" | "slope" | "strip" | "data" | "map";
  shape: "highlight";
}

export interface Style {
  light: string;
  dark: string;
  symbol: string;
  size: number;
  dash: string;
  width: number;
  wash: number;
  hatch: string;
  sampled: boolean;
}

export interface CodeLine {
  text: string;
  depth: number;
}

export interface Check {
  question: string;
  answer: boolean;
  comparison: string;
}

export interface Decision {
  checks: Array<Check>;
  lead: string;
  formula: string;
  reason: string;
}

export interface PointValue {
  name: string;
  x: number;
  f: number | null;
  slope: number | null;
}

export interface ShownQuestion {
  prompt: string;
  choices: Array<string>;
  answer: number;
  lit: Array<number>;
  facts: Array<string>;
  picture: Picture;
  hides_curve: boolean;
}

export interface Offer {
  label: string;
  page: string;
  fields: Record<string, string>;
}

export interface Explanation {
  lit: Array<number>;
  decision: Decision;
  points: Array<PointValue>;
  numbers: Record<string, string>;
  working: Array<string>;
  question: ShownQuestion | null;
  parts: Array<Offer>;
}

export interface Variable {
  name: string;
  meaning: string;
  setting: string;
}

export interface TableRow {
  cells: Array<string>;
  step: number;
  later: Record<string, number>;
  x: number | null;
}

export interface Table {
  columns: Array<string>;
  rows: Array<TableRow>;
}

export interface Milestone {
  step: number;
  digits: number;
}

export interface Review {
  notes: Array<string>;
  verdict: string;
}

export interface Teaching {
  pseudocode: Array<CodeLine>;
  where: string;
  explanations: Array<Explanation>;
  variables: Array<Variable>;
  evaluations: Table;
  iterations: Table;
  milestones: Array<Milestone>;
  review: Review | null;
  offers: Array<Offer>;
  iteration_name: string;
}

export interface Series {
  costs: Array<number>;
  values: Array<number>;
}

export interface Progress {
  summary: string;
  errors: Series;
  widths: Series;
}

export interface Wager {
  prompt: string;
  choices: Array<string>;
  answers: Array<number>;
  step: number;
  why: string;
}

export interface Racing {
  costs: Array<number>;
  common_views: Array<number>;
  same_scale: boolean;
  progress: Array<Progress>;
  accuracy: number | null;
  wager: Wager;
  results: Array<Array<string>>;
  error_name: string;
}

export interface Handle {
  field: string;
  label: string;
  meaning: string;
  x: number;
  end: number;
}

export interface MapHandle {
  field: string;
  meaning: string;
  view: number;
  value: [number, number];
  origin: [number, number] | null;
  scale: number;
}

export interface EditableLine {
  slope: number;
  intercept: number;
}

export interface StartOutcome {
  role: string;
  sign: string;
  words: string;
}

export interface StartRun {
  start: string;
  cost: number;
  outcome: number;
}

export interface StartMap {
  outcomes: Array<StartOutcome>;
  runs: Array<StartRun>;
}

export interface Editing {
  handles: Array<Handle>;
  map_handles: Array<MapHandle>;
  lines: Array<EditableLine>;
  maximize: boolean;
  can_map_starts: boolean;
  starts: StartMap | null;
  pick: number | null;
}

export interface Script {
  title: string;
  problem: string;
  variable: string;
  function: string;
  step_count: number;
  runs: Array<ShownRun>;
  views: Array<View>;
  marks: Array<Dot | Upright | Band | Measure | Polynomial | Lines | Path | Highlight>;
  styles: Record<string, Style>;
  notices: Array<string>;
  key_steps: Array<number>;
  teaching: Teaching | null;
  racing: Racing | null;
  editing: Editing | null;
}
