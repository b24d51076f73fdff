export const DATE_ORDERS = ['mdy', 'dmy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const YEARS = { from: 1900, to: 2200 };
const DAY_MS = 86_400_000;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

const TIME =
  /(?:t|,?\s+(?:at\s+)?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*(am|pm)?\s*(?:z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})(?:[-/. 年]+(\d{1,2})[-/. 月]+(\d{1,2})[.日]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})[-/.] ?(\d{4}|\d\d)(?!\d)/;
const WITH_MONTH_NAME =
  /^(?:[a-z]{3,9},? )??(?:(\d{1,2})\w{0,2}[-. ]+([a-z]{3,9})|([a-z]{3,9})[-. ]+(\d{1,2})\w{0,2})[-., ]+(\d{4}|\d\d)$/;

type Day = [year: number, month: number, day: number];

/** The order of day and month, if the cell proves it: 25/12/2024 does, and 1/2/2024 does not. */
export function detectDateOrder(cell: string): DateOrder | undefined {
  const [, first, , second] = (YEAR_LAST.exec(cell.trim()) ?? []).map(Number);
  if (first === undefined || second === undefined || first > 12 === second > 12) return undefined;
  return first > 12 ? 'dmy' : 'mdy';
}

export const dateErrorOf = (result: 'ambiguous' | undefined): string =>
  result
    ? 'Day and month could be either way round; say which with dateOrder=dmy or mdy.'
    : 'It is not a date.';

/** Removes the time, so that its zone cannot shift the day. */
export const withoutTime = (cell: string): string => cell.slice(0, 100).toLowerCase().replace(TIME, '');

/** Milliseconds since 1970. A time without a zone is taken as UTC. */
export function parseDate(cell: string, order: DateOrder | undefined): number | 'ambiguous' | undefined {
  const text = cell
    .slice(0, 100)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^\[|\]$/g, '');
  // A spreadsheet's count of days, from 1954 to 2119.
  if (/^[2-7]\d{4}(\.\d+)?$/.test(text))
    return SPREADSHEET_EPOCH + Math.round((Number(text) * DAY_MS) / 1000) * 1000;
  // Seconds since 1970, from 1973 to 2096, or thousandths or millionths of one.
  const [, seconds, fraction = ''] =
    /^([1-3]\d{9}|\d{9}(?!\d))\.?(\d{3}|\d{6}|(?<=\.)\d+)?$/.exec(text) ?? [];
  if (seconds) return Number(seconds) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  const time = TIME.exec(text);
  const day = parseDay(text.slice(0, time?.index), order);
  if (day === undefined || day === 'ambiguous') return day;
  const [year, month, date] = day;
  const midnight = new Date(Date.UTC(year, month - 1, date));
  const exists = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === date;
  const sinceMidnight = time ? parseTime(time) : 0;
  if (!exists || year < YEARS.from || year > YEARS.to || sinceMidnight === undefined) return undefined;
  return midnight.getTime() + sinceMidnight;
}

function parseDay(text: string, order: DateOrder | undefined): Day | 'ambiguous' | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst)
    return [Number(yearFirst[1]), Number(yearFirst[2] ?? yearFirst[4]), Number(yearFirst[3] ?? yearFirst[5])];

  const named = WITH_MONTH_NAME.exec(text);
  if (named) {
    const month = MONTHS.findIndex((name) => name.startsWith(named[2] ?? named[3] ?? '')) + 1;
    return [fullYear(Number(named[5])), month, Number(named[1] ?? named[4])];
  }

  const yearLast = YEAR_LAST.exec(text);
  if (yearLast?.[0] !== text) return undefined;
  const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), fullYear(Number(yearLast[4]))];
  // Where dates are written with dots, the day comes first.
  const settled =
    detectDateOrder(text) ??
    order ??
    (yearLast[2] === '.' || first === second || first > 12 ? 'dmy' : undefined);
  if (!settled) return 'ambiguous';
  return settled === 'dmy' ? [year, second, first] : [year, first, second];
}

function fullYear(year: number): number {
  if (year >= 100) return year;
  // A two-digit year in the future is refused, since the cell probably has its year first.
  if (year < 70) return year + 2000 > new Date().getUTCFullYear() ? NaN : year + 2000;
  return year + 1900;
}

function parseTime([
  ,
  hours,
  minutes,
  seconds = '0',
  fraction = '',
  half,
  zoneHours = '+00',
  zoneMinutes = '0',
]: RegExpExecArray): number | undefined {
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const zone = Number(zoneHours) * 60 + Number(zoneMinutes) * (zoneHours.startsWith('-') ? -1 : 1);
  return (
    ((hour * 60 + Number(minutes) - zone) * 60 + Number(seconds)) * 1000 +
    Number(fraction.padEnd(3, '0').slice(0, 3))
  );
}
