// The BibTeX library works only as an ES module, so the parsers are loaded outside jest's sandbox.
export { parse as parseBibtex } from '../../src/modules/import/parsing/formats/bibtex.js';
export { parse as parseCsl } from '../../src/modules/import/parsing/formats/csl.js';
export { parse as parseRis } from '../../src/modules/import/parsing/formats/ris.js';
export { Warnings } from '../../src/modules/import/warnings.js';
