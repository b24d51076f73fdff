// The line under a clipping's title is in the device's language, as in
// "- Your Highlight on page 3 | Location 41-43 | Added on Tuesday, March 4, 2025 9:15:02 PM".

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'ru'];
const NOTE = /\b(?:not[ea]|notiz|notitie)\b|заметка|メモ|笔记|筆記|메모/;
const BOOKMARK =
  /bookmark|lesezeichen|signet|marcador|segnalibro|bladwijzer|закладка|ブックマーク|书签|書籤|북마크/;
const PAGE =
  /(?:page|seite|p[aá]gina|страниц[аеы]) ([\divxlcdm]+(?:-[\divxlcdm]+)?)\b|(?<!\d)(\d+(?:-\d+)?) ?(?:ページ|页|頁|페이지)/;
const RANGE = /(\d+)(?:(?:-| t\/m )(\d+))?/;
const CLOCK = /(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?(?![\d.])/;
const YEAR_FIRST = /(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2})/;

/** Each month's number by its name inside a date, which in Russian differs from its name alone. */
const MONTHS = new Map(
  LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month) => {
      const name = format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === 'month');
      return [name?.value.toLowerCase(), String(month + 1)] as const;
    });
  }),
);

export interface Labels {
  kind: 'highlight' | 'note' | 'bookmark';
  page: string;
  location: string;
  /** With the year first, or as it is written if it cannot be read. */
  added: string;
}

/** In a language that is not known, all is a highlight, and the last number is its location. */
export function parseLabels(line: string): Labels {
  const parts = line.slice(0, 500).normalize('NFKC').split('|');
  const added = parts.length > 1 ? (parts.pop() ?? '') : '';
  const text = parts.join('|').toLowerCase().replaceAll('#', '').replace(/[–—]/g, '-');
  const page = PAGE.exec(text);
  const [, from = '', to = from] =
    text
      .replace(PAGE, '')
      .split('|')
      .map((part) => RANGE.exec(part))
      .findLast(Boolean) ?? [];
  // Old devices shorten 351-352 to 351-52.
  const end = from.slice(0, Math.max(0, from.length - to.length)) + to;
  return {
    kind: NOTE.test(text) ? 'note' : BOOKMARK.test(text) ? 'bookmark' : 'highlight',
    page: (page?.[1] ?? page?.[2] ?? '').replace(/^(\w+)-\1$/, '$1'),
    location: end === from ? from : `${from}-${end}`,
    added: dateIn(added.toLowerCase()) ?? added.trim(),
  };
}

function dateIn(text: string): string | undefined {
  const [clock = '', hours = '0', minutes = '00', seconds = '00'] = CLOCK.exec(text) ?? [];
  const rest = text.replace(clock, ' ');
  const month = rest
    .match(/\p{L}+/gu)
    ?.map((word) => MONTHS.get(word))
    .find(Boolean);
  const day = YEAR_FIRST.exec(rest)?.slice(1) ?? [
    /\d{4}/.exec(rest)?.[0],
    month,
    /(?<!\d)\d\d?(?!\d)/.exec(rest)?.[0],
  ];
  if (!day.every(Boolean)) return undefined;
  // The half of the day is next to the clock: "am" is also the German for "on".
  const half = /\d ?([ap])\.? ?m\b|(上午|午前|오전)|下午|午後|오후/.exec(text);
  const hour = half ? (Number(hours) % 12) + (half[1] === 'a' || half[2] ? 0 : 12) : hours;
  return `${day.join('-')} ${hour}:${minutes}:${seconds}`;
}
