/**
 * What `ppn.build` takes. It needs `ppn` or `pzn`.
 * @example const input: PpnInput = { pzn: '12345678', lot: '1A234B5', expiryDate: '2035-12-31' };
 */
export interface PpnInput {
  /** 9N: the Pharmacy Product Number, with its check pair. */
  readonly ppn?: string;
  /** A German PZN of 8 digits, from which the PPN is made. */
  readonly pzn?: string;
  /** 1T: 1-20 characters. Case matters. */
  readonly lot?: string;
  /** D: `YYYY-MM-DD`, or `YYYY-MM` for the month's last day. The day 00 is read as that day too. */
  readonly expiryDate?: string;
  /** S: 1-20 characters. */
  readonly serial?: string;
  /** 16D: `YYYY-MM-DD`. */
  readonly manufactureDate?: string;
  /** Any other data identifiers, in brackets: `(8P)04150123456782`. */
  readonly otherElements?: string;
}

/**
 * The `fields` of a valid `ppn`.
 * @example const productOf = (fields: PpnFields) => fields.pzn ?? fields.ppn;
 */
export interface PpnFields extends PpnInput {
  readonly ppn: string;
}

/** The data identifiers that have a field, in the order in which `build` writes them. */
export const NAMED = [
  ['9N', 'ppn', 'The PPN'],
  ['1T', 'lot', 'The lot'],
  ['D', 'expiryDate', 'The expiry date'],
  ['S', 'serial', 'The serial number'],
  ['16D', 'manufactureDate', 'The date of manufacture'],
] as const;
