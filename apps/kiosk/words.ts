// The page in the language that was chosen.
import type { Issue } from 'labelproof';
import { fieldName, messageFor } from 'labelproof/messages';
import { translator } from '../shared/translator.js';
import { PHRASES } from './phrases.js';
import { settings } from './settings.js';

const { language } = settings;

export const say = translator(PHRASES, language);
export const isEnglish = language === 'en';
export const sentenceFor = (issue: Issue): string => messageFor(issue, language);
export const nameOf = (field: string): string => fieldName(field, language);

/** Translates what index.html has in English. */
export function translatePage(): void {
  const translated = (text: string): string => say(text.trim().replace(/\s+/g, ' ') as keyof typeof PHRASES);
  document.documentElement.lang = language;
  for (const element of document.body.querySelectorAll(':not([translate=no])')) {
    for (const node of element.childNodes) {
      if (node instanceof Text && node.data.trim()) node.data = translated(node.data);
    }
    for (const attribute of element.attributes) {
      if (['alt', 'aria-label'].includes(attribute.name)) attribute.value = translated(attribute.value);
    }
  }
}
