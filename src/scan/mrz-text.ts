// From the candidates of each cell to the text of a zone, and the places in it that are in doubt.
// Scores, costs and gaps are natural logarithms of odds.
import type { Candidates } from '../../symbologies/ocr-b/candidates.js';
import { ALPHABET } from '../../symbologies/ocr-b/network.js';
import { mrz } from '../identifiers/mrz/index.js';
import { expectationsOf, rarityInNames } from './mrz-layout.js';

/** A character that is further behind a cell's best is not weighed at all. */
const WIDEST_GAP = 6;
/** How far behind a character may be, for a check digit to put it in. */
const SETTLING_GAP = { lookAlike: 4, other: 3 };
const LOOK_ALIKES = ['0O', '1I', '8B'];
/** A character that the picture alone puts further behind stays in doubt, whatever speaks for it. */
const TRUSTED_GAP = 2;
const FAULT_COST = 3;
const UNKNOWN_STATE_COST = 2.5;
const MOST_READINGS = 200;
/** A character is sure from this probability. */
const SURE = 0.98;
/** With more than this share of its cells in doubt, a read is of no use and may be of no zone. */
const MOST_DOUBT = 0.3;
/** A birth date and two check digits. */
const FEWEST_DIGITS = 8;

interface Option {
  readonly character: string;
  /** Behind the cell's best, by the picture and the layout. */
  readonly gap: number;
  /** By the picture alone. */
  readonly seenGap: number;
}

interface Place {
  readonly index: number;
  /** The best first. */
  readonly options: readonly Option[];
  readonly isChecked: boolean;
}

interface Reading {
  readonly text: string;
  readonly cost: number;
}

export interface ZoneText {
  /** With no line breaks. */
  readonly text: string;
  readonly uncertain: number[];
}

/** Gives nothing for print that is not a zone. */
export function zoneTextOf(cells: readonly Candidates[]): ZoneText | undefined {
  const seen = cells.map(({ scores }) => ALPHABET[scores.indexOf(Math.max(...scores))]).join('');
  const places = expectationsOf(seen).map(({ costs, isChecked }, index) => ({
    index,
    options: optionsOf(cells[index].scores, costs),
    isChecked,
  }));
  const plain = places.map(firstGuess).join('');
  if (!/^[A-Z].*</.test(plain) || plain.replace(/\D/g, '').length < FEWEST_DIGITS) return undefined;

  const readings = likeliestReadings(plain, places).map(({ text, cost }) => ({ text, cost: cost + faultsOf(text) }));
  const { text } = readings
    .filter((reading) => places.every((place) => maySettle(place, reading.text[place.index])))
    .reduce((best, reading) => (reading.cost < best.cost ? reading : best));
  const uncertain = places
    .filter((place) => !cells[place.index].isWhole || !isSure(place, text, readings))
    .map(({ index }) => index);
  return uncertain.length > MOST_DOUBT * text.length ? undefined : { text, uncertain };
}

function optionsOf(scores: Float32Array, costs: Float32Array): Option[] {
  const weighed = Array.from(scores, (score, index) => score - costs[index]);
  const [top, seenTop] = [Math.max(...weighed), Math.max(...scores)];
  return Array.from(ALPHABET, (character, at) => ({ character, gap: top - weighed[at], seenGap: seenTop - scores[at] }))
    .filter(({ gap }) => gap <= WIDEST_GAP)
    .sort((a, b) => a.gap - b.gap);
}

function firstGuess({ options, isChecked }: Place): string {
  const costOf = ({ character, gap }: Option): number => gap + (isChecked ? 0 : rarityInNames(character));
  return options.reduce((best, option) => (costOf(option) < costOf(best) ? option : best)).character;
}

function withCharacter(text: string, index: number, character: string): string {
  return text.slice(0, index) + character + text.slice(index + 1);
}

/** By the picture and the layout. The doubts that no check can settle would only crowd out the others. */
function likeliestReadings(plain: string, places: readonly Place[]): Reading[] {
  let readings: Reading[] = [{ text: plain, cost: 0 }];
  for (const { index, options, isChecked } of places) {
    if (options.length === 1 || !isChecked) continue;
    readings = readings
      .flatMap(({ text, cost }) =>
        options.map(({ character, gap }) => ({ text: withCharacter(text, index, character), cost: cost + gap })),
      )
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_READINGS);
  }
  return readings;
}

function faultsOf(text: string): number {
  const { issues, warnings } = mrz.verify(text);
  const unknownStates = warnings.filter(({ code }) => code === 'unknown-code');
  return FAULT_COST * issues.length + UNKNOWN_STATE_COST * unknownStates.length;
}

function optionFor({ options }: Place, character: string): Option {
  return options.find((option) => option.character === character) ?? options[0];
}

function arePair(pair: string, one: string, other: string): boolean {
  return pair.includes(one) && pair.includes(other);
}

function maySettle(place: Place, character: string): boolean {
  const { gap, seenGap } = optionFor(place, character);
  const isLookAlike = LOOK_ALIKES.some((pair) => arePair(pair, character, place.options[0].character));
  return gap === 0 || !place.isChecked || Math.max(gap, seenGap) <= SETTLING_GAP[isLookAlike ? 'lookAlike' : 'other'];
}

function isSure(place: Place, text: string, readings: readonly Reading[]): boolean {
  const { index, options, isChecked } = place;
  const { character, gap, seenGap } = optionFor(place, text[index]);
  // Specimens and forgeries have wrong check digits, so a check that overturns the picture leaves a doubt. Only 0 and O
  // are so alike in many prints that nothing else could tell them apart.
  if (seenGap > TRUSTED_GAP || (gap > 0 && !arePair('0O', character, options[0].character))) return false;
  if (options.length === 1) return true;
  // The likeliest readings may all agree here only because there are too many to list.
  const neighbours = options.map((option) => {
    const neighbour = withCharacter(text, index, option.character);
    return { text: neighbour, cost: option.gap + (isChecked ? faultsOf(neighbour) : 0) };
  });
  return [readings, neighbours].every(
    (all) => weightOf(all.filter((reading) => reading.text[index] === character)) >= SURE * weightOf(all),
  );
}

function weightOf(readings: readonly Reading[]): number {
  return readings.reduce((sum, { cost }) => sum + Math.exp(-cost), 0);
}
