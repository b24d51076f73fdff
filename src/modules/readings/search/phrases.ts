import { HAS_UNSPACED, partsOf, spellingsOf, withoutArticle, WORD } from '../../../common/text/words.js';

/** A text's words run together, and the places at which one may start or end. */
interface Run {
  letters: string;
  edges: Set<number>;
}

/** Gives a test for whole words that follow each other, whatever signs and spaces are between them. */
export function phraseTest(phrase: string): {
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
    const edges = new Set([0]);
    for (const part of (spelling.replaceAll('&', ' and ').match(WORD) ?? []).flatMap(partsOf)) {
      if (HAS_UNSPACED.test(part))
        for (let index = 0; index < part.length; index++) edges.add(letters.length + index);
      letters += part;
      edges.add(letters.length - withoutArticle(part).length).add(letters.length);
    }
    return { letters, edges };
  });
}

function contains({ letters, edges }: Run, wanted: string): boolean {
  for (let at = letters.indexOf(wanted); at >= 0; at = letters.indexOf(wanted, at + 1)) {
    if (edges.has(at) && edges.has(at + wanted.length)) return true;
  }
  return false;
}
