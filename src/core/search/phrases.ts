import { HAS_UNSPACED, partsOf, spellingsOf, withoutArticle, WORD } from '../../common/text/words.js';

/** A text's words without what separates them, and the offsets at which a word starts or ends. */
interface Run {
  letters: string;
  boundaries: Set<number>;
}

/** Matches whole words that follow each other, whatever signs and spaces are between them. */
export function phraseMatcher(phrase: string): {
  isIn: (text: string) => boolean;
  is: (text: string) => boolean;
} {
  const wanted = runsOf(phrase).map(({ letters }) => letters);
  return {
    isIn: (text) => runsOf(text).some((run) => wanted.some((letters) => contains(run, letters))),
    is: (text) => runsOf(text).some(({ letters }) => wanted.includes(letters)),
  };
}

function runsOf(text: string): Run[] {
  return spellingsOf(text).map((spelling) => {
    let letters = '';
    const boundaries = new Set([0]);
    for (const part of (spelling.replaceAll('&', ' and ').match(WORD) ?? []).flatMap(partsOf)) {
      if (HAS_UNSPACED.test(part))
        for (let index = 0; index < part.length; index++) boundaries.add(letters.length + index);
      letters += part;
      boundaries.add(letters.length - withoutArticle(part).length).add(letters.length);
    }
    return { letters, boundaries };
  });
}

function contains({ letters, boundaries }: Run, wanted: string): boolean {
  for (let at = letters.indexOf(wanted); at >= 0; at = letters.indexOf(wanted, at + 1)) {
    if (boundaries.has(at) && boundaries.has(at + wanted.length)) return true;
  }
  return false;
}
