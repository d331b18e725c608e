// Zips and xlsx workbooks, written for tests.
import { strToU8, zipSync } from 'fflate';

export const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const letters = (column) =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** `sheets` are rows of numbers and texts, by name. `damage` may rewrite each part's XML. */
export function workbook(sheets, { strings = 'shared', merged = [], damage = (xml) => xml } = {}) {
  const shared = [];
  function cell(value, reference) {
    if (value === '') return `<c r="${reference}" s="1"/>`;
    if (typeof value === 'number') return `<c r="${reference}"><f>A1*2</f><v>${value}</v></c>`;
    if (strings === 'inline') return `<c r="${reference}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
    if (!shared.includes(value)) shared.push(value);
    return `<c r="${reference}" t="s"><v>${shared.indexOf(value)}</v></c>`;
  }
  const row = (cells, n) =>
    `<row r="${n + 1}">${cells.map((value, column) => cell(value, letters(column) + (n + 1))).join('')}</row>`;
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join('');
  const names = Object.keys(sheets);
  const worksheets = names.map((name, n) => [
    `xl/worksheets/sheet${n + 1}.xml`,
    `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData><mergeCells>${merges}</mergeCells></worksheet>`,
  ]);
  // Each string is in two runs, as a title with a subscript is, and has a phonetic hint.
  const item = (text) =>
    `<si><r><t>${escaped(text.slice(0, 1))}</t></r><r><t>${escaped(text.slice(1))}</t></r><rPh><t>hint</t></rPh></si>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const parts = [
    [
      'xl/workbook.xml',
      `<workbook xmlns:r="${RELATIONS}"><sheets>${names.map((name, n) => `<sheet name="${escaped(name)}" sheetId="${n + 1}" r:id="rId${n}"/>`).join('')}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      `<Relationships>${names.map((_, n) => relation(`rId${n}`, 'worksheet', `worksheets/sheet${n + 1}.xml`)).join('')}${relation('s', 'sharedStrings', '/xl/sharedStrings.xml')}</Relationships>`,
    ],
    ['xl/sharedStrings.xml', `<sst>${shared.map(item).join('')}</sst>`],
    ...worksheets,
  ];
  return zipOf(Object.fromEntries(parts.map(([name, xml], n) => [name, damage(`<?xml version="1.0"?>${xml}`, n)])));
}
