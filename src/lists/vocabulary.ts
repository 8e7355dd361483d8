// The headers that people write, by the field or scheme that they mean. header-names.ts says how they are compared.

export interface Words {
  /** Headers that can mean nothing else. */
  readonly names: readonly string[];
  /** Headers that mean it only where no better one does. Left over, they raise no doubt. */
  readonly fallbacks?: readonly string[];
  /** Words that may mean it, alone or in a longer header. Such a column is never taken, and never passed over. */
  readonly hints?: readonly string[];
}

const list = (text: string): string[] => text.split(/,\s*/);
const words = (names: string, { fallbacks, hints }: { fallbacks?: string; hints?: string } = {}): Words => ({
  names: list(names),
  fallbacks: fallbacks === undefined ? [] : list(fallbacks),
  hints: hints === undefined ? [] : list(hints),
});

const MADE = `manufacture, manufactured, manufacturing, mfg, mfd, mfr date, manuf, mnf, production, prod date, produced, made,
  DOM, Herstelldatum, Herstellungsdatum, Produktionsdatum, date de fabrication, fecha de fabricación`;

/** By the field's name, or by `scheme.field` where the same name means something else in another scheme. */
export const FIELD_WORDS: Readonly<Record<string, Words | undefined>> = {
  gtin: words(
    `GTIN, GTIN-8, GTIN-12, GTIN-13, GTIN-14, EAN, EAN-8, EAN-13, EAN-14, UPC, UPC-A, JAN code, ITF-14, UDI-DI, GTIN/EAN, EAN/UPC,
    GTIN/UPC, GTIN/UDI-DI, GTIN code, EAN code, UPC code, global trade item number, (01), AI 01`,
    { fallbacks: 'DI, primary DI, device identifier' },
  ),
  // "Best before" is AI (15), a date of quality and not of safety, so it is only a hint.
  expiryDate: words(
    `expiry, expiration, expires, expire, exp, expy, expir, use by, use before, use until, valid until, valid to, valid thru,
    valid through, (17), AI 17, Verfall, Verfalldatum, Verfallsdatum, Ablaufdatum, verwendbar bis, gültig bis, péremption,
    date de péremption, date d'expiration, caducidad, fecha de caducidad, vencimiento, fecha de vencimiento, scadenza,
    data di scadenza, vervaldatum, validade`,
    { hints: 'best before, best by, BBE, BBD, sell by, shelf life, MHD, DLC, DLUO, haltbar, validity' },
  ),
  lot: words(
    `lot, batch, lot/batch, lot or batch, lot code, batch code, lot id, batch id, production lot, production batch, B/N, L/N,
    (10), AI 10, Charge, Chargennummer, Chargen-Nr, Ch.-B., Losnummer, numéro de lot, n° de lot, lote, número de lote, lotto`,
  ),
  serial: words(
    `serial, S/N, SNR, ser, serial id, serial code, device serial, (21), AI 21, Seriennummer, Serien-Nr, numéro de série, n° de série,
    número de serie, numero di serie, serienummer`,
  ),
  manufactureDate: words(`${MADE}, (11), AI 11`),
  softwareVersion: words('software version, SW version, software, software revision', { hints: 'firmware' }),
  gmn: words('GMN, global model number'),
  ppn: words('PPN, pharmacy product number'),
  pzn: words('PZN, Pharmazentralnummer'),
  lic: words(
    'LIC, labeler, labeller, labeler code, labeler id, labeler identification code, labeller identification code',
  ),
  productNumber: words('product number, PCN, product/catalog number', {
    fallbacks:
      'REF, reference, catalog, catalogue, cat no, part number, P/N, product code, item number, article number, SKU',
  }),
  unitOfMeasure: words('unit of measure, UOM, U/M, pack level, packaging level, package level, packaging indicator'),
  quantity: words('quantity, qty, pack quantity, pack qty, Menge'),
  din: words('DIN, donation number, donation id, donation identification number', {
    fallbacks: 'unit number, unit id',
  }),
  bloodGroupCode: words('blood group code, ABO/Rh code, ABO/RhD code', { hints: 'blood group, blood type, ABO' }),
  'isbt128.productCode': words('product code, ISBT product code, component code'),
  collectionDate: words('collection, collected, draw date, drawn, donation date, bleed date'),
  collectionTime: words('collection time, time collected, draw time'),
  expiryTime: words('expiry time, expiration time, exp time'),
  productionDate: words(MADE),
  patientNumber: words('patient number, patient id', { hints: 'MRN' }),
  patientBirthDate: words('patient birth date, patient DOB'),
  chainOfIdentity: words('chain of identity, CoI, CoI id'),
  ion: words('ION, issuing organisation, issuing organization', { fallbacks: 'registry, registry id' }),
  rdi: words('RDI, registration donor identifier, registry donor id', { fallbacks: 'donor id, donor identifier' }),
  tac: words('TAC, type allocation code'),
  svn: words('SVN, software version number'),
  issuer: words('issuer, issuing state, issuing country, issuing state code, country of issue', {
    fallbacks: 'country, country code',
  }),
  surname: words(
    'surname, last name, family name, primary identifier, Nachname, Familienname, nom de famille, apellidos',
  ),
  givenNames: words(
    'given name, first name, forename, first and middle names, secondary identifier, Vorname, Vornamen, prénom',
    { hints: 'middle name' },
  ),
  documentNumber: words('document number, doc no, passport number, visa number, document id, Passnummer', {
    fallbacks: 'card number',
  }),
  documentCode: words('document code, doc code'),
  nationality: words('nationality, citizenship, Staatsangehörigkeit, nationalité, nacionalidad'),
  birthDate: words('birth date, DOB, born, birthday, Geburtsdatum, date de naissance, fecha de nacimiento'),
  sex: words('sex, gender, Geschlecht, sexe, sexo'),
  optionalData: words('optional data', { hints: 'personal number' }),
  iin: words('IIN, BIN, issuer identification number'),
  account: words('account, acct'),
  callSign: words('call sign, call'),
  'vat.country': words('country, country code, member state, VAT prefix'),
  'hibc-basic-udi.model': words('model, model id, model identifier'),
};

/** Headers for a whole identifier, beside the scheme's id and title. They count only where no other column does. */
export const SCHEME_WORDS: Readonly<Record<string, readonly string[] | undefined>> = {
  grid: list('global registration identifier for donors'),
  isbt128: list('ISBT'),
  plain: list('plain, plain text'),
  hibc: list('HIBCC'),
  iccid: list('SIM, SIM card, SIM serial, ICC'),
  eid: list('eSIM, eUICC'),
  pan: list('card number, primary account number'),
  vat: list('VAT reg, VAT registration, VATIN, USt-IdNr, USt-ID, TVA, BTW, partita IVA'),
  'bg-egn': list('EGN, ЕГН'),
  'bg-eik': list('EIK, ЕИК, BULSTAT, БУЛСТАТ'),
  'bg-lnch': list('LNCh, ЛНЧ'),
};

/** Headers of codes that a template prints as they are shown, even where a workbook holds one as a date. */
export const CODE_WORDS = list(
  'lot, batch, serial, S/N, REF, reference, code, id, SKU, part, catalog, catalogue, model, article',
);
