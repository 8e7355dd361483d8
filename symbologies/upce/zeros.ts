// UPC-E leaves out four or five zeros of a GTIN-12 that starts with 0 (GS1 General Specifications, 5.2.2.4).

/** The 12 digits for which the 8 under a symbol stand. */
export function withZeros(digits: string): string {
  const [last, check] = [digits[6], digits[7]];
  if (last <= '2') return `${digits.slice(0, 3)}${last}0000${digits.slice(3, 6)}${check}`;
  if (last <= '4') return `${digits.slice(0, Number(last) + 1)}00000${digits.slice(Number(last) + 1, 6)}${check}`;
  return `${digits.slice(0, 6)}0000${last}${check}`;
}

/** The 8 digits, if the 12 have that form. Where two forms would do, the standard takes the first of these. */
export function withoutZeros(digits: string): string | undefined {
  const bodies = [
    digits.slice(1, 3) + digits.slice(8, 11) + digits[3],
    `${digits.slice(1, 4)}${digits.slice(9, 11)}3`,
    `${digits.slice(1, 5)}${digits[10]}4`,
    digits.slice(1, 6) + digits[10],
  ];
  return bodies.map((body) => `0${body}${digits[11]}`).find((short) => withZeros(short) === digits);
}
