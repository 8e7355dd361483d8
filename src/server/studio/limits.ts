/** The page holds every row, and sends them in one request. */
export const MAX_STUDIO_LABELS = 100_000;
