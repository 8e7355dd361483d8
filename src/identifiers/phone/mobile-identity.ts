// How a device's identity travels in the network: the spare zero (3GPP TS 23.003, 6.2.1) and the Mobile Identity
// element (TS 24.008, 10.5.1.4).
import { luhn } from '../../checks/luhn.js';
import { clean, SEPARATORS, without } from '../../scheme/clean.js';
import { IdentifierError, type InvalidVerdict, type IssueCode, type SchemeVerdict } from '../../scheme/verdict.js';
import { imei, type ImeiFields } from '../imei.js';
import { imeisv, type ImeisvFields } from '../imeisv.js';

type ImeiVerdict = SchemeVerdict<'imei', ImeiFields>;
type DeviceVerdict = ImeiVerdict | SchemeVerdict<'imeisv', ImeisvFields>;

// The low nibble of the first octet: the type, with bit 4 set for an odd number of digits.
const IMEI_NIBBLE = 'a';
const IMEISV_NIBBLE = '3';
const END_MARK = 'f';

/**
 * The IMEI of a network record, which has 14 digits or a spare 0 after them. The check digit is computed and so proves
 * nothing, which a warning says. Use `imei.verify` for anything that was typed or scanned.
 * @example imeiFromTransmitted('490154203237510').warnings[0].code // 'unchecked'
 */
export function imeiFromTransmitted(text: string): ImeiVerdict {
  const given = imei.verify(text);
  if (given.valid || typeof text !== 'string' || text.length > 100) return given;
  const body = /^(\d{14})0?$/.exec(without(clean(text), SEPARATORS).text)?.[1];
  if (body === undefined) return given;
  const verdict = imei.verify(body + luhn.compute(body));
  const message = 'A transmitted IMEI has no check digit. This one was computed, so it cannot show an error.';
  return { ...verdict, warnings: [...verdict.warnings, { code: 'unchecked', field: 'checkDigit', message }] };
}

/**
 * The value octets of a Mobile Identity: 8 for an IMEI, with its spare zero, and 9 for an IMEISV. The element's
 * identifier and length are not among them.
 * @throws IdentifierError for an invalid verdict or one of another scheme.
 * @example encodeMobileIdentity(imei.verify('490154203237518'))[0] // 0x4a
 */
export function encodeMobileIdentity(identifier: SchemeVerdict | InvalidVerdict): Uint8Array {
  if (identifier?.valid === false) throw new IdentifierError(identifier.scheme, identifier.issues);
  if (identifier?.scheme !== 'imei' && identifier?.scheme !== 'imeisv') {
    const message = 'A Mobile Identity is made from the verdict of an IMEI or an IMEISV.';
    throw new IdentifierError(identifier?.scheme ?? null, [{ code: 'unrecognised', message }]);
  }
  const fresh = (identifier.scheme === 'imei' ? imei : imeisv).verify(identifier.value);
  if (!fresh.valid) throw new IdentifierError(fresh.scheme, fresh.issues);
  const nibbles =
    fresh.scheme === 'imei' ? IMEI_NIBBLE + fresh.fields.transmitted : IMEISV_NIBBLE + fresh.value + END_MARK;
  return Uint8Array.from(nibbles.match(/../g) ?? [], ([low, high]) => parseInt(high + low, 16));
}

/**
 * Reads the value octets of a Mobile Identity. Bad data gives an invalid verdict, never an exception.
 * @example decodeMobileIdentity([0x43, 0x09, 0x51, 0x24, 0x30, 0x32, 0x57, 0x01, 0xf1]).scheme // 'imeisv'
 */
export function decodeMobileIdentity(octets: ArrayLike<number>): DeviceVerdict | InvalidVerdict<null> {
  const refused = (code: IssueCode, message: string): InvalidVerdict<null> => ({
    valid: false,
    scheme: null,
    issues: [{ code, message }],
    warnings: [],
  });
  if (octets?.length !== 8 && octets?.length !== 9) {
    return refused('length', `An IMEI has 8 octets and an IMEISV 9, but this has ${octets?.length ?? 'none'}.`);
  }
  const values = Array.from(octets);
  if (!values.every((octet) => octet === (octet & 0xff)))
    return refused('character', 'An octet is a number from 0 to 255.');
  const nibbles = values.map((octet) => (octet & 15).toString(16) + (octet >> 4).toString(16)).join('');
  if (values.length === 8 && nibbles[0] === IMEI_NIBBLE) return imeiFromTransmitted(nibbles.slice(1));
  if (values.length === 9 && nibbles[0] === IMEISV_NIBBLE && nibbles.endsWith(END_MARK)) {
    return imeisv.verify(nibbles.slice(1, -1));
  }
  return refused('field', 'This Mobile Identity is neither an IMEI (type 2) nor an IMEISV (type 3, with an end mark).');
}
