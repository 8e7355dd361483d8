// The fields of the built-in schemes, in words. German, French and Spanish are model-translated.
import { languageFor } from './language.js';

const COLUMNS = { de: 0, fr: 1, es: 2 } as const;

// prettier-ignore
const NAMES: Readonly<Record<string, readonly [de: string, fr: string, es: string]>> = {
  account: ['Konto', 'Compte', 'Cuenta'],
  alphabet: ['Alphabet', 'Alphabet', 'Alfabeto'],
  birthDate: ['Geburtsdatum', 'Date de naissance', 'Fecha de nacimiento'],
  bloodGroup: ['Blutgruppe', 'Groupe sanguin', 'Grupo sanguíneo'],
  bloodGroupCode: ['Blutgruppencode', 'Code du groupe sanguin', 'Código del grupo sanguíneo'],
  branch: ['Niederlassung', 'Établissement', 'Sucursal'],
  callBlocks: ['Rufblöcke', 'Blocs d’appel', 'Bloques de llamada'],
  callSign: ['Rufzeichen', 'Indicatif d’appel', 'Distintivo de llamada'],
  chainOfIdentity: ['Identitätskette', 'Chaîne d’identité', 'Cadena de identidad'],
  check: ['Prüfzeichen', 'Clé de contrôle', 'Carácter de control'],
  checkCharacter: ['Prüfzeichen', 'Caractère de contrôle', 'Carácter de control'],
  checkDigit: ['Prüfziffer', 'Chiffre de contrôle', 'Dígito de control'],
  checksum: ['Prüfsumme', 'Somme de contrôle', 'Suma de control'],
  collectionDate: ['Entnahmedatum', 'Date de prélèvement', 'Fecha de extracción'],
  collectionTime: ['Entnahmezeit', 'Heure de prélèvement', 'Hora de extracción'],
  collectionType: ['Entnahmeart', 'Type de prélèvement', 'Tipo de extracción'],
  country: ['Land', 'Pays', 'País'],
  dateFormat: ['Datumsformat', 'Format de date', 'Formato de fecha'],
  decimal: ['Dezimal', 'Décimal', 'Decimal'],
  diacritics: ['Diakritische Zeichen', 'Signes diacritiques', 'Signos diacríticos'],
  dinText: ['DIN als Text', 'DIN en clair', 'DIN en texto'],
  division: ['Teilung', 'Division', 'División'],
  divisions: ['Teilungen', 'Divisions', 'Divisiones'],
  documentCode: ['Dokumentencode', 'Code du document', 'Código del documento'],
  documentNumber: ['Dokumentennummer', 'Numéro du document', 'Número del documento'],
  donorNumber: ['Spendernummer', 'Numéro du donneur', 'Número de donante'],
  elements: ['Elemente', 'Éléments', 'Elementos'],
  expiryCode: ['Ablaufcode', 'Code d’expiration', 'Código de caducidad'],
  expiryDate: ['Ablaufdatum', 'Date d’expiration', 'Fecha de caducidad'],
  expiryHour: ['Ablaufstunde', 'Heure d’expiration', 'Hora de caducidad'],
  expiryTime: ['Ablaufzeit', 'Heure d’expiration', 'Hora de caducidad'],
  facility: ['Einrichtung', 'Établissement', 'Centro'],
  flags: ['Flags', 'Indicateurs', 'Indicadores'],
  flagsText: ['Flags als Text', 'Indicateurs en clair', 'Indicadores en texto'],
  flexibleDates: ['Weitere Datumsangaben', 'Autres dates', 'Otras fechas'],
  format: ['Format', 'Format', 'Formato'],
  framing: ['Rahmung', 'Encadrement', 'Encuadre'],
  givenNames: ['Vornamen', 'Prénoms', 'Nombre'],
  groups: ['Gruppen', 'Groupes', 'Grupos'],
  index: ['Index', 'Indice', 'Índice'],
  industry: ['Branche', 'Secteur', 'Sector'],
  issuer: ['Aussteller', 'Émetteur', 'Emisor'],
  language: ['Sprache', 'Langue', 'Idioma'],
  legacyTac: ['Alter TAC', 'Ancien TAC', 'TAC antiguo'],
  link: ['Verknüpfung', 'Lien', 'Enlace'],
  longNumberCheck: ['Prüfung langer Nummern', 'Contrôle des numéros longs', 'Control de números largos'],
  lot: ['Charge', 'Lot', 'Lote'],
  manufactureDate: ['Herstellungsdatum', 'Date de fabrication', 'Fecha de fabricación'],
  manufacturer: ['Hersteller', 'Fabricant', 'Fabricante'],
  model: ['Modell', 'Modèle', 'Modelo'],
  nameMayBeTruncated: ['Name eventuell gekürzt', 'Nom peut-être tronqué', 'Nombre quizá truncado'],
  nationality: ['Staatsangehörigkeit', 'Nationalité', 'Nacionalidad'],
  number: ['Nummer', 'Numéro', 'Número'],
  optionalData: ['Zusatzdaten', 'Données facultatives', 'Datos opcionales'],
  optionalData2: ['Zusatzdaten 2', 'Données facultatives 2', 'Datos opcionales 2'],
  order: ['Reihenfolge', 'Ordre', 'Orden'],
  otherElements: ['Weitere Elemente', 'Autres éléments', 'Otros elementos'],
  otherStructures: ['Weitere Strukturen', 'Autres structures', 'Otras estructuras'],
  patientBirthDate: ['Geburtsdatum des Patienten', 'Date de naissance du patient', 'Fecha de nacimiento del paciente'],
  patientBirthDateLocation: ['Fundort des Geburtsdatums', 'Emplacement de la date de naissance', 'Ubicación de la fecha de nacimiento'],
  patientNumber: ['Patientennummer', 'Numéro du patient', 'Número de paciente'],
  patientNumberLocation: ['Fundort der Patientennummer', 'Emplacement du numéro du patient', 'Ubicación del número de paciente'],
  processingFacility: ['Verarbeitende Einrichtung', 'Établissement de préparation', 'Centro de procesamiento'],
  productCode: ['Produktcode', 'Code produit', 'Código de producto'],
  productDescriptionCode: ['Produktbeschreibungscode', 'Code de description du produit', 'Código de descripción del producto'],
  productNumber: ['Produktnummer', 'Numéro de produit', 'Número de producto'],
  productionDate: ['Herstellungsdatum', 'Date de production', 'Fecha de producción'],
  productionTime: ['Herstellungszeit', 'Heure de production', 'Hora de producción'],
  quantity: ['Menge', 'Quantité', 'Cantidad'],
  range: ['Bereich', 'Plage', 'Rango'],
  region: ['Region', 'Région', 'Región'],
  reportingBody: ['Vergabestelle', 'Organisme déclarant', 'Organismo declarante'],
  sequence: ['Sequenz', 'Séquence', 'Secuencia'],
  serial: ['Seriennummer', 'Numéro de série', 'Número de serie'],
  sex: ['Geschlecht', 'Sexe', 'Sexo'],
  signals: ['Signale', 'Signaux', 'Señales'],
  softwareVersion: ['Softwareversion', 'Version du logiciel', 'Versión del software'],
  structure: ['Struktur', 'Structure', 'Estructura'],
  surname: ['Nachname', 'Nom', 'Apellidos'],
  text: ['Text', 'Texte', 'Texto'],
  transmitted: ['Übertragene Form', 'Forme transmise', 'Forma transmitida'],
  unitOfMeasure: ['Verpackungsstufe', 'Niveau d’emballage', 'Nivel de embalaje'],
};

const ABBREVIATION = /^(?:din|ean|fac|gmn|grid|gtin|iin\d?|imei|ion|lic|ppic|ppn|pzn|rdi|ref|sscc|svn|tac|udi|ai|id)$/;

/**
 * A field's name as a person reads it. One that the catalogue lacks, such as a site's own, is only split into words.
 * @param language A language tag. One that the catalogue lacks gives English.
 * @example fieldName('expiryDate', 'es'); // 'Fecha de caducidad'
 */
export function fieldName(name: string, language: string): string {
  const chosen = languageFor(language);
  if (chosen !== 'en' && Object.hasOwn(NAMES, name)) return NAMES[name][COLUMNS[chosen]];
  const words = name.split(/(?<=[a-z])(?=[A-Z\d])|-/).map((word) => word.toLowerCase());
  const text = words.map((word) => (ABBREVIATION.test(word) ? word.toUpperCase() : word)).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}
