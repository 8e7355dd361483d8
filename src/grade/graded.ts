/** The symbologies that have a method of grading. */
export const GRADED = ['code128', 'datamatrix'] as const;
export type Graded = (typeof GRADED)[number];
