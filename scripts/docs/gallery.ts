// docs/gallery.md. Its pictures need a build, so gallery-pictures.mjs draws them.
import samples from '../../samples/labels.json';
import { TEMPLATE_NAMES, templateNamed } from '../../src/label/template/built-in-templates.js';
import { code, inWords, page } from './markdown.js';

const PIXELS_PER_MILLIMETRE = 5;

function section(name: string): string[] {
  const { description, schemes, size, stock } = templateNamed(name);
  const columns = Object.keys((samples as Record<string, { text: string; columns?: object }>)[name].columns ?? {});
  const facts = [
    `${description}.`,
    `It takes ${schemes ? `the scheme ${inWords(schemes.map(code), 'or')}` : 'any scheme'}, and measures ${size.width} x ${size.height} mm.`,
    typeof stock === 'string' && `A PDF of many labels uses the stock ${code(stock)}.`,
    columns.length > 0 &&
      `This example fills the column${columns.length > 1 ? 's' : ''} ${inWords(columns.map(code), 'and')}.`,
  ];
  const width = Math.round(size.width * PIXELS_PER_MILLIMETRE);
  return [
    `## ${code(name)}`,
    facts.filter(Boolean).join('\n'),
    `<img src="images/gallery/${name}.png" width="${width}" alt="A label from the template ${name}">`,
  ];
}

export function galleryPage(): string {
  return page('Gallery', 'templates/ and samples/labels.json', [
    `These are the built-in [templates](templates.md), or label layouts, all drawn to one scale. Choose one with
\`--template NAME\`, or save a copy to edit with \`labelproof templates NAME > my-label.json\`. They are starting points,
and a site must validate its own labels. The [glossary](glossary.md) explains the terms.`,
    ...TEMPLATE_NAMES.flatMap(section),
  ]);
}
