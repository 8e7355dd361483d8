// The inside of <labelproof-scanner>. It uses no markup strings and no <style>, which strict content policies refuse.
import type { Corners } from '../../../symbologies/image/geometry.js';
import type { Frame } from '../events.js';

const STYLES = `
  :host { display: block; position: relative; overflow: hidden; aspect-ratio: 16 / 9; background: #0b1016; color: #fff; }
  :host([hidden]), [hidden] { display: none !important; }
  video, svg, .notice { position: absolute; inset: 0; width: 100%; height: 100%; box-sizing: border-box; }
  :host([mirror]:not([mirror='false'])) :is(video, svg) { scale: -1 1; }
  polygon { fill: currentColor; fill-opacity: 0.16; stroke: currentColor; stroke-width: 4px; stroke-linejoin: round;
    vector-effect: non-scaling-stroke; }
  .valid { color: var(--labelproof-valid, #16c96b); }
  .invalid { color: var(--labelproof-invalid, #ff453a); }
  .unrecognised { color: var(--labelproof-unrecognised, #ffb820); }
  .unread { color: #fff; fill: none; stroke-width: 2px; stroke-dasharray: 6 6; }
  .stage { position: absolute; inset: 0; display: grid; place-items: center; container-type: size; }
  .viewfinder { box-sizing: border-box; width: calc(0.88 * min(100cqw, 100cqh * var(--ratio, 1.78)));
    height: calc(0.82 * min(100cqh, 100cqw / var(--ratio, 1.78))); border: 4px solid #fffd; border-radius: 18px;
    mask: conic-gradient(at 44px 44px, #0000 75%, #000 0) 0 0 / calc(100% - 44px) calc(100% - 44px); }
  .notice { display: grid; place-content: center; justify-items: center; gap: 1em; padding: 1em 10%; text-align: center;
    background: #0b1016c0; font-size: 1.15em; line-height: 1.4; }
  p { margin: 0; }
  button { min-height: 44px; padding: 0 1.4em; border: 0; border-radius: 10px; background: #fff; color: #0b1016;
    font: inherit; font-weight: 600; cursor: pointer; }
  button:focus-visible { outline: 3px solid #7cc0ff; outline-offset: 3px; }
`;

const SVG = 'http://www.w3.org/2000/svg';

function part<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, name: string): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className: name, part: name });
}

function outline(corners: Corners, kind: string): SVGPolygonElement {
  const polygon = document.createElementNS(SVG, 'polygon');
  polygon.setAttribute('points', corners.map(({ x, y }) => `${x},${y}`).join(' '));
  polygon.setAttribute('class', kind);
  return polygon;
}

/** Green tells a person to go ahead, so what is valid but expired or in doubt does not get it. */
function colourOf({ verdict, uncertain }: Frame['reads'][number]): 'valid' | 'invalid' | 'unrecognised' {
  if (!verdict || uncertain?.length) return 'unrecognised';
  if (!verdict.valid) return 'invalid';
  return verdict.warnings.some(({ code }) => code === 'expired' || code === 'separator') ? 'unrecognised' : 'valid';
}

export class View {
  readonly video = part('video', 'video');
  readonly retry = part('button', 'retry');
  readonly #outlines = document.createElementNS(SVG, 'svg');
  readonly #viewfinder = part('div', 'viewfinder');
  readonly #notice = part('div', 'notice');
  readonly #message = document.createElement('p');

  constructor(root: ShadowRoot) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
    this.video.ariaHidden = this.#outlines.ariaHidden = 'true';
    this.#message.ariaLive = 'polite';
    this.#notice.append(this.#message, this.retry);
    // The picture is never cropped, since all of it is read. The viewfinder keeps to it, clear of any bars beside it.
    const stage = Object.assign(document.createElement('div'), { className: 'stage' });
    stage.append(this.#viewfinder);
    this.video.addEventListener('resize', () => {
      stage.style.setProperty('--ratio', `${this.video.videoWidth / this.video.videoHeight}`);
    });
    root.append(this.video, stage, this.#outlines, this.#notice);
  }

  /** With no message, the viewfinder shows. */
  showNotice(message: string, canRetry = false): void {
    this.#notice.hidden = !message;
    this.#viewfinder.hidden = Boolean(message);
    this.#message.textContent = message;
    this.retry.hidden = !canRetry;
    this.#outlines.replaceChildren();
  }

  showFrame({ width, height, reads, unread }: Frame): void {
    if (reads.length + unread.length + this.#outlines.childElementCount === 0) return;
    this.#outlines.setAttribute('viewBox', `0 0 ${width} ${height}`);
    this.#outlines.replaceChildren(
      ...unread.map((corners) => outline(corners, 'unread')),
      ...reads.map((read) => outline(read.corners, colourOf(read))),
    );
  }
}
