import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/index.js';
import { renderLabel } from '../../src/label/index.js';
import { MARK_NAMES } from '../../src/label/template/marks.js';
import { proof } from '../../src/proof/index.js';
import { pdfPages } from '../support/pdf.js';
import { greyOf, inkBox, PICTURES } from '../support/pictures.js';

const SIDE = 300;
const render = (elements, format, more = {}) =>
  renderLabel(verify('004400001234564'), {
    template: { version: 1, name: 'logo', size: { width: 30, height: 30 }, margin: 0, elements },
    format,
    dpi: 254,
    ...more,
  });
const svgOf = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}" viewBox="-10 0 100 100">${body}</svg>`;
const logo = (body) => ({ type: 'image', file: `data:image/svg+xml;base64,${btoa(svgOf(body))}` });

const rgbOf = (file) => sharp(Buffer.from(file)).flatten({ background: '#fff' }).toColourspace('srgb').raw().toBuffer();
async function pixelsOf(elements, format) {
  const output = await render(elements, format);
  if (format === 'pdf') return (await pdfPages(output, 254))[0].data.filter((_, index) => index % 4 < 3);
  return rgbOf(format === 'png' ? output : output.replace('width="30mm" height="30mm"', 'width="300" height="300"'));
}

describe.each(['png', 'svg', 'pdf'])('in %s', (format) => {
  test.each([
    '<rect x="5" y="5" width="60" height="40" rx="9" fill="#0057b8"/><circle cx="40" cy="60" r="25" fill="rgb(200,0,30)"/>',
    '<path fill-rule="evenodd" d="M0 10h80v80H0zM20 30h40v40H20z"/><ellipse cx="40" cy="50" rx="15" ry="6" fill="teal"/>',
    '<g fill="none" stroke="navy" stroke-width="9"><polygon points="5,40 30,15 50,40"/><polyline points="5,60 30,85 40,60" stroke-linecap="square" stroke-linejoin="bevel"/><path d="M60 20q35 20 0 40l15 20" stroke-linecap="round" stroke-linejoin="round"/></g>',
    '<style>.a,#b{fill:#080} rect{fill:red}</style><defs><rect id="r" class="a" width="20" height="9"/></defs><use href="#r" x="9" transform="rotate(30) scale(2 3)"/><rect y="80" width="50%" height="9" style="fill:currentColor" color="purple"/><rect width="80" height="80" display="none"/>',
    '<g clip-path="url(#c)"><path d="M0 9h40v40zl20 70h-20z"/></g><clipPath id="c"><rect x="-10" width="100" height="100"/></clipPath>',
  ])('a logo is as librsvg draws it: %s', async (body) => {
    const [ours, theirs] = [await pixelsOf([logo(body)], format), await rgbOf(svgOf(body))];
    expect(ours.length).toBe(theirs.length);
    const differing = (by) => ours.filter((value, index) => Math.abs(value - theirs[index]) > by).length;
    expect(differing(170)).toBeLessThan(30);
    expect(differing(8) / ours.length).toBeLessThan(0.04);
  });

  test('text, shapes and pictures have their colours, and a symbol stays black on white', async () => {
    const red = await sharp({ create: { width: 4, height: 4, channels: 3, background: '#c80a14' } })
      .png()
      .toBuffer();
    const file = `data:image/png;base64,${red.toString('base64')}`;
    const pixels = await pixelsOf(
      [
        { type: 'box', fill: true, color: '#fe8' },
        { type: 'text', text: '■', font: 'sans', size: 20, color: '#0057b8', width: 10, height: 10 },
        { type: 'image', file, keepColors: true, x: 10, width: 10, height: 10 },
        { type: 'image', file, x: 20, width: 10, height: 10 },
        { type: 'symbol', symbology: 'datamatrix', moduleWidth: 1, y: 10, height: 20 },
      ],
      format,
    );
    const at = (x, y) => [...pixels.subarray(3 * (y * SIDE + x), 3 * (y * SIDE + x) + 3)];
    expect([at(5, 295), at(50, 50), at(150, 50)]).toEqual([
      [255, 238, 136],
      [0, 87, 184],
      [200, 10, 20],
    ]);
    for (let x = 82; x < 218; x++) expect(new Set(at(x, 205)).size).toBe(1);
    expect(at(251, 50)).toEqual([0, 0, 0]);
  });
});

test.each([
  ['<text>Acme</text>', /has text, .* Convert it to outlines/],
  ['<script>1</script>', /has a script/],
  ['<rect onload="1" width="9" height="9"/>', /has a script/],
  ['<use href="other.svg#a"/>', /something outside it \(other.svg#a\)/],
  ['<image href="a.png"/>', /a picture inside it/],
  ['<style>@import "a.css";</style>', /an @ rule/],
  ['<rect width="9" height="9" fill="url(#g)"/>', /a gradient/],
  ['<rect width="9" height="9" opacity=".5"/>', /partly transparent/],
  ['<clipPath id="c"><circle r="5"/></clipPath><rect width="9" height="9" clip-path="url(#c)"/>', /a clipping path/],
  ['<foreignObject/>', /a <foreignObject>/],
  ['<g id="a"><use href="#a"/><use href="#a"/></g>', /too many uses/],
  ['<rect width="200" height="9"/>', /outside its viewBox/],
  ['<path d="M0 0L1e999 1L3 3"/>', /outside its viewBox/],
  ['<g><rect></g>', /a fault on line 1/],
  ['', /nothing to draw/],
])('a logo with %s is refused', async (body, message) => {
  const attempt = render([logo(body)], 'svg');
  await expect(attempt).rejects.toThrow(message);
  await expect(attempt).rejects.toThrow('$.elements[0].file');
});

test('a data URL of an SVG need not be in Base64', async () => {
  const body = '<circle cx="40" cy="50" r="30" fill="#123"/>';
  const plain = { type: 'image', file: `data:image/svg+xml,${encodeURIComponent(svgOf(body))}` };
  expect(await render([plain], 'svg')).toBe(await render([logo(body)], 'svg'));
});

test.each([
  ['white', '#ff0', 'white', 'black'],
  ['#fe8', '#0057b8', 'white', 'black'],
  ['#0057b8', 'white', 'black', 'white'],
  ['#c00', 'black', 'black', 'white'],
  ['#fe8', 'white', 'white', 'black'],
])('with one colour, a %s solid under %s text prints as %s under %s', async (...colors) => {
  const printed = async (ground, color) => {
    const elements = [
      { type: 'box', fill: true, color: ground },
      { type: 'text', text: 'Rh', size: 40, color },
    ];
    return (await greyOf(await PICTURES.zpl(await render(elements, 'zpl', { dpi: 300 })))).data;
  };
  const [actual, expected] = [await printed(...colors), await printed(...colors.slice(2))];
  expect(actual.filter((grey, index) => grey !== expected[index]).length).toBeLessThan(10);
});

test('the proof passes a symbol on a coloured ground, and finds even a pale colour in its quiet zone', async () => {
  const symbol = { type: 'symbol', symbology: 'datamatrix', moduleWidth: 1 };
  const ground = { type: 'box', fill: true, color: '#0057b8' };
  await render([ground, symbol], 'png', { proof });
  const { left } = inkBox(await greyOf(await render([symbol], 'png')));
  const place = { x: left / 10 - 0.8, y: 14, width: 0.6, height: 0.6 };
  for (const ink of [
    { type: 'box', fill: true, color: '#ffd' },
    logo('<circle cx="40" cy="50" r="50" fill="#ffd"/>'),
  ]) {
    const stray = { ...ink, ...place };
    for (const elements of [
      [stray, symbol],
      [symbol, stray],
      [ground, stray, symbol],
    ]) {
      await expect(render(elements, 'png', { proof })).rejects.toThrow(/has ink in its quiet zone/);
    }
  }
});

test('each mark is its own drawing, and stays in its box', async () => {
  const pictures = new Set();
  for (const name of MARK_NAMES) {
    const png = await render([{ type: 'mark', name, x: 5, y: 10, width: 20, height: 10, rotate: 180 }], 'png');
    const { left, top, right, bottom } = inkBox(await greyOf(png));
    expect(Math.min(left - 50, top - 100, 250 - right, 200 - bottom), name).toBeGreaterThanOrEqual(0);
    pictures.add(png.join());
  }
  expect(pictures.size).toBe(MARK_NAMES.length);
});
