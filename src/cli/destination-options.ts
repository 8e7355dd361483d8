// Where a command's labels go: a file, stdout or a printer.
import { Option, type Command } from 'commander';
import type { Destination } from '../job/index.js';
import { FORMATS, SHEET_FORMATS, type LabelFormat } from '../label/writers/formats.js';
import { checkedChoice } from '../platform/options.js';
import type { PrinterError, PrinterLanguage } from '../printers/index.js';
import { decimal } from './options.js';
import { counted, showProgress } from './progress.js';

export interface DestinationFlags {
  readonly output?: string;
  readonly printer?: string;
  readonly format?: LabelFormat;
  readonly language?: PrinterLanguage;
  readonly timeout?: number;
  readonly dpi?: number;
}

export const PRINTER_FORMS = "tcp://HOST[:PORT], ipp://..., ipps://..., a queue's name or a device's path";

export const languageOption = (): Option =>
  new Option('--language <name>', "the printer's language (default: zpl for tcp or a device, or else pdf)").choices(
    SHEET_FORMATS,
  );

export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'how long the printer may take to answer (default: 10)').argParser(decimal);

export function addDestinationOptions(command: Command, formats: readonly LabelFormat[]): Command {
  const endings = formats.map((id) => FORMATS[id].ending).join(', ');
  return command
    .option('-o, --output <file>', `the file to write: ${endings}, or - for stdout`)
    .addOption(
      new Option('--format <name>', 'the format to write, for stdout or a file with another ending').choices(formats),
    )
    .addOption(
      new Option('--printer <address>', `send the labels to a printer in place of a file: ${PRINTER_FORMS}`).conflicts(
        'output',
      ),
    )
    .addOption(languageOption())
    .addOption(timeoutOption());
}

export const hasDestination = ({ output, printer }: DestinationFlags): boolean => (output ?? printer) !== undefined;

export async function destinationOf(
  flags: DestinationFlags,
  formats: readonly LabelFormat[],
  signal?: AbortSignal,
): Promise<Destination> {
  const { output, printer, timeout, dpi, format = flags.language } = flags;
  if (flags.language && flags.language !== format)
    throw new RangeError(`--format ${format} contradicts --language ${flags.language}.`);
  const { fileDestination, printerDestination, streamDestination } = await import('../job/index.js');
  if (printer !== undefined) {
    return printerDestination(printer, {
      language: format && checkedChoice('For a printer, the format', format, SHEET_FORMATS),
      timeout,
      dpi,
      signal,
      onProgress: ({ sent, printed }) => showProgress(`${counted(sent, 'label')} sent, ${printed} printed`),
    });
  }
  if (output === undefined) throw new RangeError('Give a file with -o, --output, or a printer with --printer.');
  if (output !== '-') return fileDestination(output, formats, format);
  if (!format) throw new RangeError(`-o - needs --format: ${formats.join(', ')}.`);
  return streamDestination(process.stdout, 'stdout', format);
}

/** What a person is told of a job that is done. */
export function outcomeLine(
  flags: DestinationFlags,
  destination: Destination,
  delivery: string | undefined,
  what: string,
): string {
  const { format, name, dpi = flags.dpi } = destination;
  const guess =
    dpi === undefined && FORMATS[format].holds === 'labels'
      ? ' It gave no resolution, so 300 dpi was taken: give --dpi if it has another.'
      : '';
  if (delivery === 'printed') return `Printed ${what} on ${name}. The printer confirmed it.${guess}`;
  if (delivery === 'sent')
    return `Sent ${what} to ${name}. This is unconfirmed: no word came back of what printed.${guess}`;
  return `Wrote ${flags.output === '-' ? name : flags.output}: ${what}. ${FORMATS[format].advice?.(dpi ?? 300) ?? ''}`.trimEnd();
}

/** How to go on from a job that broke off, with no label printed twice. */
export function adviceAfter({ sent, printed }: PrinterError, canResume: boolean, resumeAt = 1): string {
  if (sent === 0) return '';
  const waiting =
    sent > printed ? ' The printer may still hold the rest of what was sent, and print it once it is mended.' : '';
  if (!canResume) return `${waiting} Nothing was sent again. See what comes out before you print it again.`;
  const [least, most] = [resumeAt + printed, resumeAt + sent];
  const range =
    least === most ? `${least}` : `N, where N is the first label of the run that is missing, from ${least} to ${most}`;
  return `${waiting} Nothing was sent again. Count what comes out, and if any are missing, print the same run with --resume-at ${range}.`;
}
