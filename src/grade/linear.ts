// ISO/IEC 15416: ten scans over the middle of the bars. Each gets its lowest grade, and the symbol their mean.
import { CHARACTER_MODULES, FINAL_BAR_MODULES } from '../../symbologies/code128/patterns.js';
import { distance, type Corners, type Point } from '../../symbologies/image/geometry.js';
import type { Level } from '../../symbologies/image/level.js';
import { quantile } from '../../symbologies/image/statistics.js';
import { graded, LIMITS, mean, passed, type Measurement, type GradeParameter } from './parameters.js';
import { referenceDecode } from './reference-decode.js';
import {
  edgeBetween,
  elementsOf,
  nonUniformityOf,
  peakOf,
  withoutSplits,
  type ProfileElement,
} from './scan-profile.js';
import { Surface } from './surface.js';

const SCANS = Array.from({ length: 10 }, (_, index) => 0.1 + (0.8 * index) / 9);
const SAMPLES_PER_MODULE = 10;
/** 0.15 mm on a module of 0.25 mm, as ISBT 128 asks. */
const APERTURE = 0.6;
/** 10 modules, less the aperture's reach and the uncertainty of the corners. */
const QUIET_ZONE = 9.2;
/** How far beyond the reader's corners the outer bars may lie. */
const CORNER_SLACK = 1.5;
const MIN_EDGE_CONTRAST = 0.15;

const columnAt = (index: number): number => index / SAMPLES_PER_MODULE - QUIET_ZONE;

export function measureCode128(level: Level, corners: Corners, text: string): Measurement {
  const aspect = distance(corners[0], corners[3]) / distance(corners[0], corners[1]);
  const surfaceOf = (characters: number): Surface => {
    const columns = characters * CHARACTER_MODULES + FINAL_BAR_MODULES;
    return new Surface(level, corners, columns, columns * aspect);
  };
  // The text tells the length only roughly, since encoders differ. The edges that most scans share settle it.
  const rough = surfaceOf((text.match(/\d\d|./gs) ?? []).length + 4);
  const edgeCount = symbolElements(typicalOf(profilesOf(rough)), rough).length - 1;
  const characters = Math.max(3, Math.round((edgeCount - 2) / 6));

  const surface = surfaceOf(characters);
  const profiles = profilesOf(surface);
  const typical = typicalOf(profiles);
  const scans = profiles.map((profile, index) =>
    gradeScan(profile, typical, surface, SCANS[index] * surface.rows, text),
  );
  const growths = scans.flatMap(({ growth }) => growth ?? []);
  return {
    grade: mean(scans.map(({ parameters }) => Math.min(...parameters.map(({ grade }) => grade)))),
    parameters: scans[0].parameters.map(({ name }, index) => ({
      name,
      value: mean(scans.map(({ parameters }) => parameters[index].value)),
      grade: mean(scans.map(({ parameters }) => parameters[index].grade)),
    })),
    growth: mean(growths),
    columns: surface.columns,
    flaws: scans.flatMap(({ flaws }) => flaws),
    isCutOff: [-QUIET_ZONE, surface.columns + QUIET_ZONE].some(
      (column) => !surface.isInImage(column, surface.rows / 2),
    ),
  };
}

function profilesOf(surface: Surface): number[][] {
  const length = Math.round((surface.columns + 2 * QUIET_ZONE) * SAMPLES_PER_MODULE) + 1;
  return SCANS.map((share) =>
    Array.from({ length }, (_, index) => surface.through(APERTURE, columnAt(index), share * surface.rows)),
  );
}

/** The median of the scans, in which local voids and spots are gone. */
const typicalOf = (profiles: readonly number[][]): number[] =>
  profiles[0].map((_, index) =>
    quantile(
      profiles.map((profile) => profile[index]),
      0.5,
    ),
  );

const thresholdOf = (profile: readonly number[]): number => (Math.min(...profile) + Math.max(...profile)) / 2;

/** From one quiet zone to the other, each up to any ink that stands in it. */
function symbolElements(profile: readonly number[], { columns }: Surface): ProfileElement[] {
  const elements = elementsOf(profile, thresholdOf(profile));
  const isOwnBar = ({ start, end, isBar }: ProfileElement): boolean =>
    isBar && columnAt(end) > 1 - CORNER_SLACK && columnAt(start) < columns - 1 + CORNER_SLACK;
  return elements.slice(Math.max(0, elements.findIndex(isOwnBar) - 1), elements.findLastIndex(isOwnBar) + 2);
}

function gradeScan(
  profile: readonly number[],
  typical: readonly number[],
  surface: Surface,
  row: number,
  text: string,
): { parameters: GradeParameter[]; flaws: Point[]; growth?: number } {
  const [lowest, highest] = [Math.min(...profile), Math.max(...profile)];
  const contrast = Math.max(highest - lowest, 1e-6);
  const crossed = symbolElements(profile, surface);
  // A void or spot that crosses the threshold fails the decode. It is measured as a defect too, which names the cause.
  const typicalThreshold = thresholdOf(typical);
  const isFlaw = ({ start, end, isBar }: ProfileElement): boolean =>
    typical[(start + end) >> 1] < typicalThreshold !== isBar;
  const count = (6 * (surface.columns - FINAL_BAR_MODULES)) / CHARACTER_MODULES + 3;
  const elements = withoutSplits(crossed, count, isFlaw);

  const peaks = elements.map((element) => peakOf(profile, element));
  const steps = peaks
    .slice(1)
    .map(({ value }, index) => ({ value: Math.abs(value - peaks[index].value), at: elements[index].end }));
  const weakest = steps.reduce((least, step) => (step.value < least.value ? step : least), { value: contrast, at: 0 });
  const defect = elements
    .map((element) => nonUniformityOf(profile, element))
    .reduce((most, each) => (each.value > most.value ? each : most), { value: 0, at: 0 });
  const edges = elements.slice(1).map((element, index) => edgeBetween(profile, elements[index], element));
  const decoded = referenceDecode(edges, text);
  const isDecoded = decoded?.isRight === true && elements.length === crossed.length;
  const [zoneStart, zoneEnd] = [elements[0]?.start ?? 0, elements.at(-1)?.end ?? profile.length];
  const isClear = zoneStart === 0 && zoneEnd === profile.length;

  const placed: [GradeParameter, number?][] = [
    [passed('decode', Number(isDecoded), isDecoded)],
    [passed('quietZone', Number(isClear), isClear), zoneStart > 0 ? zoneStart : zoneEnd],
    [graded('symbolContrast', contrast, LIMITS.symbolContrast)],
    [passed('minimumReflectance', lowest, lowest <= highest / 2)],
    [passed('edgeContrast', weakest.value, weakest.value >= MIN_EDGE_CONTRAST)],
    [graded('modulation', weakest.value / contrast, LIMITS.linearModulation), weakest.at],
    [graded('defects', defect.value / contrast, LIMITS.defects), defect.at],
    [graded('decodability', decoded?.decodability ?? 0, LIMITS.decodability), decoded?.worstEdge],
  ];
  return {
    parameters: placed.map(([parameter]) => parameter),
    flaws: placed.flatMap(([{ grade }, at]) =>
      grade < 4 && at !== undefined ? surface.pointAt(columnAt(at), row) : [],
    ),
    growth: decoded?.growth,
  };
}
