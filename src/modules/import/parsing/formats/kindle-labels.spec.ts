import { parseLabels } from './kindle-labels.js';

it.each([
  [
    '- Your Highlight on page 7 | Location 90-92 | Added on Friday, May 2, 2025 12:05:09 AM',
    'highlight',
    '7',
    '90-92',
    '2025-5-2 0:05:09',
  ],
  [
    '- Your Note at location 92 | Added on Friday, 2 May 2025 18:05:09',
    'note',
    '',
    '92',
    '2025-5-2 18:05:09',
  ],
  [
    '- Highlight on Page ix | Loc. 351-52  | Added on Friday, May 02, 2025, 06:05 PM',
    'highlight',
    'ix',
    '351-352',
    '2025-5-02 18:05:00',
  ],
  [
    '- Your Highlight on page 7-7 | Added on Friday, 2 May 2025 18:05:09',
    'highlight',
    '7',
    '',
    '2025-5-2 18:05:09',
  ],
  [
    '- Ihre Notiz auf Seite 7 | bei Position 92 | Hinzugefügt am Sonntag, 2. März 2025 18:05:09',
    'note',
    '7',
    '92',
    '2025-3-2 18:05:09',
  ],
  [
    '- Votre signet sur la page 7 | emplacement 92 | Ajouté le samedi 2 août 2025 18:05:09',
    'bookmark',
    '7',
    '92',
    '2025-8-2 18:05:09',
  ],
  [
    '- La subrayado en la página 7 | posición 90-90 | Añadido el viernes, 2 de mayo de 2025 6:05:09 p. m.',
    'highlight',
    '7',
    '90',
    '2025-5-2 18:05:09',
  ],
  [
    '- La tua nota a pagina 7 | posizione 92 | Aggiunto in data venerdì 2 maggio 2025 18:05:09',
    'note',
    '7',
    '92',
    '2025-5-2 18:05:09',
  ],
  [
    '- Seu destaque ou posição 90-92 | Adicionado: sexta-feira, 2 de maio de 2025 18:05:09',
    'highlight',
    '',
    '90-92',
    '2025-5-2 18:05:09',
  ],
  [
    '- Je notitie op pagina 7 | locatie 92 | Toegevoegd op vrijdag 2 mei 2025 18:05:09',
    'note',
    '7',
    '92',
    '2025-5-2 18:05:09',
  ],
  [
    '- Ваша заметка на странице 7 | Место 92 | Добавлено: пятница, 2 мая 2025 г. в 18:05:09',
    'note',
    '7',
    '92',
    '2025-5-2 18:05:09',
  ],
  [
    '- 7ページ|位置No. 90-92のハイライト |作成日: 2025年5月2日金曜日 18:05:09',
    'highlight',
    '7',
    '90-92',
    '2025-5-2 18:05:09',
  ],
  [
    '- 您在第 7 页（位置 #90-#92）的笔记 | 添加于 2025年5月2日星期五 下午6:05:09',
    'note',
    '7',
    '90-92',
    '2025-5-2 18:05:09',
  ],
  ['- Korostus sivulla 7 | kohta 90-92 | Lisätty joskus', 'highlight', '', '90-92', 'Lisätty joskus'],
])('reads %s', (line, kind, page, location, added) => {
  expect(parseLabels(line)).toEqual({ kind, page, location, added });
});
