import { reedSolomon } from '../matrix/reed-solomon.js';

// ISO/IEC 16022, 5.7.
export const { addCheckWords, correctBlock, repairBlock } = reedSolomon(301, 1);
