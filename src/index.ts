export { amtorCallsign, type AmtorCallsignFields, type AmtorCallsignInput } from './identifiers/amtor-callsign.js';
export { bgEgn, type BgEgnFields, type BgEgnInput } from './identifiers/bg-egn.js';
export { bgEik, type BgEikFields, type BgEikInput } from './identifiers/bg-eik.js';
export { bgLnch, type BgLnchFields, type BgLnchInput } from './identifiers/bg-lnch.js';
export { eid, type EidFields, type EidInput } from './identifiers/eid.js';
export { grid, type GridFields, type GridInput } from './identifiers/grid.js';
export { gs1Gmn, type Gs1GmnFields, type Gs1GmnInput } from './identifiers/gs1-gmn.js';
export { gs1, type Gs1Element, type Gs1Fields, type Gs1Input } from './identifiers/gs1/index.js';
export { gtin, type GtinFields, type GtinInput } from './identifiers/gtin/index.js';
export { hibcBasicUdi, type HibcBasicUdiFields, type HibcBasicUdiInput } from './identifiers/hibc-basic-udi.js';
export {
  hibc,
  type HibcFields,
  type HibcInput,
  type HibcDateFormat,
  type HibcStructure,
} from './identifiers/hibc/index.js';
export { pairHibc } from './identifiers/hibc/pair.js';
export { iccbbaBasicUdi, type IccbbaBasicUdiFields, type IccbbaBasicUdiInput } from './identifiers/iccbba-basic-udi.js';
export { iccid, type IccidFields, type IccidInput } from './identifiers/iccid.js';
export { imeiHex, type ImeiHexFields, type ImeiHexInput } from './identifiers/imei-hex.js';
export { imei, type ImeiFields, type ImeiInput } from './identifiers/imei.js';
export { imeisv, type ImeisvFields, type ImeisvInput } from './identifiers/imeisv.js';
export { isbt128, type Isbt128Fields, type Isbt128Input } from './identifiers/isbt128/index.js';
export { meid, type MeidFields, type MeidInput } from './identifiers/meid.js';
export { mrz, type MrzFields, type MrzFormat, type MrzInput, type NationalMrzFormat } from './identifiers/mrz/index.js';
export { pan, type PanFields, type PanInput } from './identifiers/pan.js';
export {
  decodeMobileIdentity,
  encodeMobileIdentity,
  imeiFromTransmitted,
} from './identifiers/phone/mobile-identity.js';
export { plain, type PlainFields } from './identifiers/plain.js';
export { ppn, type PpnFields, type PpnInput } from './identifiers/ppn/index.js';
export type { SchemeId, Verdict } from './identifiers/registry.js';
export { selcall, type SelcallFields, type SelcallInput } from './identifiers/selcall.js';
export { tag, type TagFields, type TagInput } from './identifiers/tag.js';
export { udiOf, type Udi } from './identifiers/udi/view.js';
export { vat, type VatFields, type VatInput } from './identifiers/vat/index.js';
export { identify, verify, type VerdictOf, type VerifyOptions } from './verify/detect.js';
export type { SchemeDeclaration } from './scheme/declared/declaration.js';
export { declareScheme } from './scheme/declared/index.js';
export { defineScheme } from './scheme/own.js';
export type { InputField } from './scheme/inputs.js';
export { series, type SeriesOptions } from './verify/series.js';
export type { IonDatabase, IssuingOrganisation, Scheme, SchemeDefinition, SchemeOptions } from './scheme/scheme.js';
export { suggest, type Slip, type Suggestion, type Suggestions } from './verify/suggest.js';
export {
  IdentifierError,
  type InvalidVerdict,
  type Issue,
  type IssueCode,
  type SchemeVerdict,
  type ValidVerdict,
} from './scheme/verdict.js';
