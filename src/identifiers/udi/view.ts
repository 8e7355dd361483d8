import type { Isbt128Fields } from '../isbt128/types.js';
import type { Verdict } from '../registry.js';

/**
 * A unique device identifier, whichever agency's code carries it. What the label does not give is absent.
 * @example const udi: Udi | null = udiOf(verify('(01)09521234543213(10)LOT42'));
 */
export interface Udi {
  readonly agency: 'GS1' | 'HIBCC' | 'ICCBBA' | 'IFA';
  /**
   * The UDI-DI: a GTIN; a PPN; a labeler code, product number and unit of measure; a processor product code (PPIC); or a blood
   * container's manufacturer and catalogue number.
   */
  readonly deviceIdentifier: string;
  readonly lot?: string;
  /** For ICCBBA, the product divisions code. */
  readonly serial?: string;
  /** `YYYY-MM-DD`, or `YYYY-MM` where the label gives no day. */
  readonly expiryDate?: string;
  readonly manufactureDate?: string;
  /** ICCBBA only: the donation that the device was made from. */
  readonly donationNumber?: string;
}

function present(udi: Udi): Udi {
  return Object.fromEntries(Object.entries(udi).filter(([, value]) => value !== undefined)) as unknown as Udi;
}

/** A device from a donation has structure 034. A blood container has 017, with its lot in 018. */
function iccbbaUdiOf(fields: Isbt128Fields): Udi | null {
  // No content holds = or &, so each of them begins a structure.
  const others = [...new Set(fields.otherStructures?.split(/(?=[=&])/))];
  const [containers, lots, months] = ['=)', '&)', '=]'].map((identifier) =>
    others.filter((structure) => structure.startsWith(identifier)).map((structure) => structure.slice(2)),
  );
  const deviceIdentifier = fields.ppic ?? containers.at(0);
  // Two containers, lots or expiries describe no one device.
  if (!deviceIdentifier || [containers, lots, months].some(({ length }) => length > 1)) return null;
  const month = /^(\d{4})(0[1-9]|1[0-2])$/.exec(months.at(0) ?? '');
  return present({
    agency: 'ICCBBA',
    deviceIdentifier,
    lot: fields.ppic ? fields.lot : (lots.at(0) ?? fields.lot),
    serial: fields.divisions,
    expiryDate: fields.expiryDate ?? (month ? `${month[1]}-${month[2]}` : undefined),
    manufactureDate: fields.productionDate,
    donationNumber: fields.din,
  });
}

/**
 * The UDI in a verdict of `gs1`, `hibc`, `ppn` or `isbt128`, or `null` when it holds no device identifier. An expired product
 * shows among the verdict's warnings.
 * @example udiOf(verify('(01)09521234543213(17)271231(10)LOT42'))?.lot // 'LOT42'
 */
export function udiOf(verdict: Verdict | null | undefined): Udi | null {
  if (!verdict?.valid) return null;
  if (verdict.scheme === 'gs1' && verdict.fields.gtin) {
    const { gtin, lot, serial, expiryDate, manufactureDate } = verdict.fields;
    return present({ agency: 'GS1', deviceIdentifier: gtin, lot, serial, expiryDate, manufactureDate });
  }
  if (verdict.scheme === 'hibc' && verdict.fields.lic) {
    const { lic, productNumber, unitOfMeasure, lot, serial, expiryDate, manufactureDate } = verdict.fields;
    const deviceIdentifier = lic + productNumber + unitOfMeasure;
    return present({ agency: 'HIBCC', deviceIdentifier, lot, serial, expiryDate, manufactureDate });
  }
  if (verdict.scheme === 'ppn') {
    const { ppn, lot, serial, expiryDate, manufactureDate } = verdict.fields;
    return present({ agency: 'IFA', deviceIdentifier: ppn, lot, serial, expiryDate, manufactureDate });
  }
  return verdict.scheme === 'isbt128' ? iccbbaUdiOf(verdict.fields) : null;
}
