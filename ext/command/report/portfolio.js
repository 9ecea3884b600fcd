// Sorts and filters the tables of a portfolio, which reads well without this too.
'use strict';

const collator = new Intl.Collator('en', { numeric: true });
const filter = document.createElement('input');

/**
 * An empty cell comes last in either direction.
 * @param {HTMLTableRowElement[]} rows
 * @param {HTMLTableCellElement} heading
 * @param {number} direction
 */
function sorted(rows, heading, direction) {
  const keyed = rows.map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: cell.dataset.sort ?? cell.textContent?.trim() ?? '' };
  });
  /** @type {(a: string, b: string) => number} */
  const compare = heading.matches('.number') ? (a, b) => Number(a) - Number(b) : collator.compare;
  keyed.sort((a, b) => Number(!a.key) - Number(!b.key) || direction * compare(a.key, b.key));
  return keyed.map(({ row }) => row);
}

/** @param {HTMLTableElement} table */
function enliven(table) {
  const section = /** @type {HTMLElement} */ (table.closest('section'));
  const headings = [...table.rows[0].cells];
  const label = section.querySelector('label');
  const count = section.children[0].appendChild(document.createElement('output'));
  let rows = [...table.tBodies[0].rows];
  const shown = rows.filter((row) => !row.matches('.more')).length;
  const texts = new Map(
    rows.map((row) => [row, [...row.querySelectorAll('td:not(.number)')].map((cell) => cell.textContent).join(' ').toLowerCase()]),
  );

  function show() {
    const words = filter.value.toLowerCase().split(/\s+/);
    let matches = 0;
    for (const row of rows) {
      row.hidden = !words.every((word) => texts.get(row)?.includes(word));
      row.classList.toggle('more', !row.hidden && ++matches > shown);
    }
    count.value = (matches < rows.length ? `${matches} of ` : '') + rows.length;
    if (label?.lastChild) {
      label.hidden = matches <= shown;
      label.lastChild.textContent = ` Show ${matches - shown} more`;
    }
  }

  for (const heading of headings.filter((cell) => !cell.matches('.timeline'))) {
    const button = document.createElement('button');
    button.textContent = heading.textContent?.trim() ?? '';
    heading.replaceChildren(button);
    button.addEventListener('click', () => {
      const direction = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      headings.forEach((cell) => cell.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
      rows = sorted(rows, heading, direction);
      table.tBodies[0].replaceChildren();
      rows.forEach((row) => table.tBodies[0].append(row));
      show();
    });
  }
  filter.addEventListener('input', show);
  show();
}

Object.assign(filter, { type: 'search', placeholder: 'Filter by name or version', ariaLabel: 'Filter' });
document.querySelector('.filter')?.append(filter);
document.querySelectorAll('table').forEach(enliven);
