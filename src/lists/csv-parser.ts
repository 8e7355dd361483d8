// Browser builds take csv-parser.browser.ts in its place.
export { CsvError, parse } from 'csv-parse';
