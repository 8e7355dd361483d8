// UPC-E leaves zeros out of a GTIN-12. The last of its six inner digits says where they stood.

/** The GTIN-12 that eight digits stand for. The check digit is carried over, not checked. */
export function expandUpcE(digits: string): string {
  const mode = digits[6];
  const body =
    mode <= '2'
      ? `${digits.slice(0, 3)}${mode}0000${digits.slice(3, 6)}`
      : mode <= '4'
        ? `${digits.slice(0, Number(mode) + 1)}00000${digits.slice(Number(mode) + 1, 6)}`
        : `${digits.slice(0, 6)}0000${mode}`;
  return body + digits[7];
}

/** The eight digits of the UPC-E of a GTIN-12, where it has one. */
export function upcEOf(gtin12: string): string | undefined {
  if (!/^[01]\d{11}$/.test(gtin12)) return undefined;
  return [
    gtin12.slice(0, 3) + gtin12.slice(8, 11) + gtin12[3],
    `${gtin12.slice(0, 4)}${gtin12.slice(9, 11)}3`,
    `${gtin12.slice(0, 5)}${gtin12[10]}4`,
    gtin12.slice(0, 6) + gtin12[10],
  ]
    .map((body) => body + gtin12[11])
    .find((short) => expandUpcE(short) === gtin12);
}
