import { CAPITALS_AND_DIGITS, textOf, type Charset, type Report, type Span } from '../../scheme/report.js';

/** GS1's character set 82, which is also Table 1 of the HIBC Basic UDI-DI summary. */
export const SET_82: Charset = {
  foreign: /[^!"%-?A-Z_a-z]/gu,
  description: 'letters, digits and !"%&\'()*+,-./:;<=>?_',
};

export const LIC = { name: 'The labeler code (LIC)', field: 'lic' };

export function checkLic(lic: Span, report: Report): void {
  if (report.characters(lic, CAPITALS_AND_DIGITS) && report.length(lic, 4) && /^\d/.test(textOf(lic))) {
    const found = textOf(lic);
    report.fail({ code: 'field', message: `${lic.name} begins with a letter, but this is ${found}.`, found }, lic);
  }
}
