import { byId, icon } from './dom.js';
import type { Tone } from './outcome.js';
import { isLocked, settings } from './settings.js';

/** Notes as hertz and seconds: rising for good, a low buzz for bad, level for unsure. */
const TUNES: Record<Tone, { wave: OscillatorType; notes: [number, number][] }> = {
  ready: { wave: 'sine', notes: [] },
  waiting: { wave: 'sine', notes: [[880, 0.1]] },
  good: {
    wave: 'sine',
    notes: [
      [880, 0.1],
      [1320, 0.2],
    ],
  },
  bad: {
    wave: 'sawtooth',
    notes: [
      [220, 0.25],
      [165, 0.45],
    ],
  },
  unsure: {
    wave: 'triangle',
    notes: [
      [494, 0.12],
      [494, 0.12],
      [494, 0.12],
    ],
  },
};

let isOn = settings.sound;
let context: AudioContext | undefined;
let playing: OscillatorNode[] = [];

export function setUpSound(): void {
  const button = byId('sound');
  button.hidden = isLocked('sound');
  const show = (): void => {
    button.ariaPressed = `${isOn}`;
    button.firstElementChild?.replaceWith(icon(isOn ? 'sound' : 'silent'));
  };
  button.addEventListener('click', () => {
    isOn = !isOn;
    show();
    play('waiting');
  });
  show();
  // Opening the audio device holds the page up, so it is done before the camera runs.
  if (isOn) setTimeout(() => (context ??= new AudioContext()));
}

function runningContext(): AudioContext {
  context ??= new AudioContext();
  // Browsers allow sound once the camera is on, or after a touch or key.
  if (context.state === 'suspended') void context.resume();
  return context;
}

export function play(tone: Tone): void {
  for (const oscillator of playing) oscillator.stop();
  playing = [];
  if (!isOn) return;
  const audio = runningContext();
  let start = audio.currentTime;
  for (const [frequency, seconds] of TUNES[tone].notes) {
    const oscillator = new OscillatorNode(audio, { type: TUNES[tone].wave, frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(0.3, start + 0.01)
      .linearRampToValueAtTime(0, start + seconds);
    oscillator.connect(volume).connect(audio.destination);
    oscillator.start(start);
    oscillator.stop((start += seconds));
    playing.push(oscillator);
  }
}
