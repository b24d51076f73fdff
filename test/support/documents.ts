import { lines } from './library-view.js';
import { workbook } from './workbook.js';

export const RIS = lines(
  'Provider: A library',
  '',
  'TY  - JOUR',
  'TI  - Tides  - and <i>other</i> caf&eacute;s,',
  '  continued',
  'AU  - Müller, A.',
  'AU  - Okafor, B.',
  'T2  - Shore Notes',
  'PY  - 2021///',
  'DO  - 10.1234/tides',
  'SP  - 10',
  'EP  - 19',
  'KW  - moon',
  'water',
  'SN  - 1234-5678',
  'UR  - https://a.example/1',
  'UR  - https://a.example/2',
  'ER  - ',
  'TY  - BOOK',
  'T1  - Dune',
  'A1  - Herbert, Frank',
  'T2  - Chronicles',
  'SP  - 412',
  'SN  - 0441172717',
  'N1  - Lent',
  'ER  -',
);

export const BIBTEX = String.raw`% Made for a seminar
@String{shore = "Shore \& Sea"}
@Article{tides,
  author = {M{\"u}ller, J{\"o}rg and Piet van der Berg and {World Health Organization} and others},
  title = {{DNA} of \emph{Caf\'{e}s}: $\alpha$ < 5\%},
  journal = shore,
  date = {2021-03},
  pages = {10--19},
  doi = {10.1234/a\_b},
  url = {https://a.example/a%20b},
  abstract = {Up 10% for $5},
  keywords = {moon, water},
  groups = {Week 1, Loose},
}
@Book{broken, title = {Never closed,
@InProceedings{part, title = "Part", author = {Stanis{\l}aw Lem}, crossref = {whole}}
@Proceedings{whole, title = {Whole}, editor = {Ed Itor}, year = 1999}
@Comment{jabref-meta: grouping:
0 AllEntriesGroup:;
1 SearchGroup:Unread\;0\;x\;0\;1\;1\;\;\;\;;
1 StaticGroup:Term\;0\;1\;\;\;\;;
2 StaticGroup:Week 1\;0\;1\;\;\;\;;
}
`;

export const BOOKMARKS = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<TITLE>Bookmarks</TITLE><H1>Bookmarks</H1>
<DL><p>
<DT><H3>Work, play / rest</H3>
<DD>Of the folder
<DL><p>
  <DT><H3>Caf&eacute;s</H3>
  <DL><p>
    <DT><A HREF="https://a.example/?x=1&amp;y=2" ADD_DATE="1700000000" TAGS="one,two">A &lt;b&gt; é</A>
    <DD>Worth it
  </DL><p>
  <DT><A HREF="javascript:alert(1)">Script</A>
  <DT><A HREF="https://a.example/?x=1&amp;y=2">A &lt;b&gt; é</A>
</DL><p>
<DT><A HREF="https://b.example/" ADD_DATE="0" PRIVATE="1">B</A>
</DL><p>
`;

export const WORKBOOK = workbook({
  About: [['Our club']],
  Books: [
    ['Reading list'],
    ['Title', 'Author', 'ISBN', 'Date Added', 'Date Read', 'Price', 'Notes'],
    [
      { number: '1984' },
      'Orwell & Co',
      { number: '9.780141439587E+12' },
      { day: 45356.5 },
      { day: 45357 },
      { number: '8.1999999999999993' },
      { error: '#REF!' },
    ],
    ['Emma', 'Austen', { padded: 141439580 }],
  ],
});
