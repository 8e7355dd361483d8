import type { Report } from '../../scheme/report.js';

/** By the first two digits of a TAC (GSMA TS.06, annex A). The list changes, so an unknown prefix is no fault. */
const BODIES: Readonly<Record<number, string | undefined>> = {
  1: 'CTIA (PTCRB)',
  10: 'DECT',
  30: 'Iridium',
  33: 'DGPT',
  35: 'TÜV SÜD (BABT)',
  44: 'BABT',
  45: 'NTA',
  49: 'BZT/BAPT',
  50: 'BZT ETS',
  51: 'Cetecom ICT',
  52: 'Cetecom',
  53: 'TÜV',
  54: 'Phoenix Test Lab',
  86: 'TAF',
  91: 'MSAI',
  99: 'GHA',
};

export function readReportingBody(digits: string, report: Report): string {
  if (digits[0] !== '0' || digits[1] === '1') return BODIES[Number(digits.slice(0, 2))] ?? '';
  report.warn({ code: 'test-value', field: 'tac', message: 'This is a test IMEI: it is not a device on sale.' });
  return 'test';
}
