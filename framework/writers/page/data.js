// The page's data (see page_data.hpp), and its values as text.

const pageData = JSON.parse(document.getElementById('data').textContent);

/** A table whose columns have `values`, with null where a cell is missing. */
function readTable({rows, columns}) {
    const readNumber = (cell, {factor}) =>
        typeof cell === 'string' ? Number(cell.replace('inf', 'Infinity')) : cell && cell * factor;
    const read = columns.map(column => {
        const cells = pageData.cells[column.cells];
        return {
            ...column,
            values: column.kind === 'text' ? cells : cells.map(cell => readNumber(cell, column))
        };
    });
    return {rows: indices(rows), columns: read, find: name => read.find(column => column.name === name)};
}

function indices(count) { return Array.from({length: count}, (_, index) => index); }

/** A Map from each key to the items that have it. */
function groupBy(items, keyOf) {
    const groups = new Map();
    for (const item of items) {
        const key = keyOf(item);
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key).push(item);
    }
    return groups;
}

/** The least and the greatest. */
function extent(numbers) {
    let [low, high] = [Infinity, -Infinity];
    for (const number of numbers) [low, high] = [Math.min(low, number), Math.max(high, number)];
    return [low, high];
}

/** The item at the least distance, if that is within reach. */
function nearest(items, distanceOf, reach) {
    let best = null;
    for (const item of items) {
        const distance = distanceOf(item);
        if (distance < reach) [best, reach] = [item, distance];
    }
    return best;
}

function shorten(text, length) {
    const characters = [...text];
    return characters.length > length ? characters.slice(0, length - 1).join('') + '…' : text;
}

function inWords(name) { return name.replaceAll('_', ' '); }

function withUnit(name, unit) { return unit ? `${name} [${unit}]` : name; }

function heading(column) { return withUnit(inWords(column.name), column.unit); }

/** By the rule of `rounded` in figures.hpp. */
function formatNumber(number) {
    if (!Number.isFinite(number)) return number > 0 ? 'inf' : '-inf';
    const size = Math.abs(number);
    if (size >= 9999.5 && size < 1e15) return number.toFixed(0).replace(/\B(?=(\d{3})+$)/g, '\u202f');
    const nines = number > 0.9 && number < 1 ? 2 - Math.floor(Math.log10(1 - number)) : 0;
    const rounded = Number(number.toPrecision(Math.min(Math.max(nines, 4), 16)));
    return size > 0 && size < 1e-4 || size >= 1e15 ? rounded.toExponential() : String(rounded);
}

function formatDate(seconds) {
    return new Date(Math.round(seconds) * 1000)
        .toISOString()
        .slice(0, -5)
        .replace('T00:00:00', '')
        .replace('T', ' ');
}

function formatValue(column, value) {
    if (value === null) return '';
    if (column.kind === 'text') return value;
    if (column.kind === 'boolean') return value ? 'yes' : 'no';
    const latestDate = 8e12;
    return column.kind === 'date' && Math.abs(value) < latestDate ? formatDate(value) : formatNumber(value);
}

function formatQuantity(column, value) { return `${formatValue(column, value)} ${column.unit}`.trim(); }

/** A line for each cell of the row. */
function describeRow(table, row) {
    return table.columns.filter(column => column.values[row] !== null)
        .map(column => `${inWords(column.name)}: ${formatQuantity(column, column.values[row])}`);
}
