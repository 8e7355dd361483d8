// `labelproof/scan` holds grading too, which lies a layer above scanning.
export { grade, type Grade, type GradeOptions } from '../grade/index.js';
export type { GradeParameter } from '../grade/parameters.js';
export * from '../scan/index.js';
