// Charts with numbers or dates along x: lines, steps, points, upright bars and histograms.

/** A cost curve soars on both sides of its least point. The axis stops where the dip is still plain. */
function valuesNearMark(series, mark) {
    const values = finiteValues(series);
    if (!(mark > 0) || mark > 1.5 * extent(values)[0]) return values;
    const ceiling = Math.max(3 * mark, ...series.map(each => 1.5 * extent(finiteValues([each]))[0]));
    return values.map(value => Math.min(value, ceiling));
}

function upwardScale(chart, series, mark) {
    const log = chart.logY || wantsLogarithm(series[0].column, finiteValues(series));
    const values = log ? finiteValues(series) : valuesNearMark(series, mark);
    if (mark !== null) values.push(mark);
    const [low, high] = extent(values);
    // The mark's label goes below it.
    if (mark !== null && !log) values.push(Math.max(mark - (high - low) / 7, Math.min(low, 0)));
    const bars = series.some(({kind}) => kind === 'bar');
    return makeScale(series[0].column, values, {ticks: 6, log, widen: true, bars, zero: low < 0.4 * high});
}

/** The least distance between two bars, in the column's own units. */
function barSpacing(values) {
    const sorted = Float64Array.from(new Set(values)).sort();
    return sorted.length < 2 ? 1 : extent(sorted.slice(1).map((value, index) => value - sorted[index]))[0];
}

function acrossScale(chart, column, width) {
    const values = column.values.filter(Number.isFinite);
    const log = chart.logX || wantsLogarithm(column, values);
    const [low, high] = extent(values);
    if (chart.kind === 'bar' && log) {
        const margin = 10 ** (barSpacing(values.filter(value => value > 0).map(Math.log10)) / 2);
        values.push(low / margin, high * margin);
    } else if (chart.kind === 'bar') {
        const margin = Math.max(
            Math.min(barSpacing(values) / 2, chart.touching ? Infinity : (high - low) / 12 || 1),
            (high - low) / 100);
        values.push(low - margin, high + margin);
    }
    if (chart.markX !== null) values.push(chart.markX);
    return makeScale(column, values, {ticks: Math.floor(width / 75), log, widen: chart.kind === 'scatter'});
}

/** The series' points from left to right, without those that the scales cannot place. */
function placePoints(series, column, frame, isLog) {
    const {values} = series.column;
    return series.rows
        .filter(
            row => Number.isFinite(column.values[row]) && Number.isFinite(values[row]) &&
                (!isLog || values[row] > 0))
        .map(row => ({row, series, x: frame.x(column.values[row]), y: frame.y(values[row])}))
        .filter(({x}) => Number.isFinite(x))
        .sort((a, b) => a.x - b.x);
}

function drawDots(points, colour, size, opacity = 1) {
    const d = points.map(({x, y}) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join('');
    return svg('path', {class: 'mark dots', d, stroke: colour, 'stroke-width': size, opacity});
}

function drawCurve(points, {kind, colour, dash}) {
    const turn = ({x, y}) =>
        kind === 'step' ? `H${x.toFixed(1)}V${y.toFixed(1)}` : `L${x.toFixed(1)} ${y.toFixed(1)}`;
    const d = `M${points[0].x} ${points[0].y}` + points.slice(1).map(turn).join('');
    const thickness = points.length > 1500 ? 1 : 2;
    const curve =
        svg('path',
            {class: 'mark curve', d, stroke: colour, 'stroke-width': thickness, 'stroke-dasharray': dash});
    return points.length <= 16 ? [curve, drawDots(points, colour, 6)] : [curve];
}

/** The bars of several series stand side by side. */
function drawUprightBars(groups, base, touching) {
    const places = groups.flat().map(({x}) => x);
    const room = new Set(places).size > 1 ? barSpacing(places) : 80;
    const width = Math.max((touching ? room - 1 : Math.min(0.75 * room, 60)) / groups.length, 1.5);
    return groups.map((points, index) => {
        const offset = (index - (groups.length - 1) / 2) * width;
        const d = points.map(({x, y}) => `M${(x + offset).toFixed(2)} ${base}V${y.toFixed(1)}`).join('');
        return svg('path', {class: 'mark', d, stroke: points[0].series.colour, 'stroke-width': width});
    });
}

function drawMark(chart, frame, across, up) {
    const [x, y] = [frame.x(chart.markX), frame.y(chart.markY)];
    if (!Number.isFinite(x)) return [];
    const label = `${formatQuantity(up, chart.markY)} at ${formatQuantity(across, chart.markX)}`;
    const onLeft = x + 1.1 * characterWidth * label.length > frame.right + 24;
    const place = {x: x + (onLeft ? -8 : 8), y: y + 24 < frame.bottom ? y + 19 : y - 30};
    return [
        svg('path', {class: 'guide', d: `M${x} ${frame.bottom}V${y}`}),
        svg('circle', {class: 'optimum', cx: x, cy: y, r: 5}),
        svg('text', {class: onLeft ? 'callout end' : 'callout', ...place}, label),
    ];
}

function drawPanel(chart, table, series, {width, height, marked}) {
    const column = table.find(chart.x);
    const scale = upwardScale(chart, series, marked ? chart.markY : null);
    const frame = drawFrame(
        width, height, {name: heading(column), scale: acrossScale(chart, column, width)},
        {name: panelTitle(series), scale});
    const groups =
        series.map(each => placePoints(each, column, frame, scale.isLog)).filter(points => points.length > 0);
    const ofKind = (...kinds) => groups.filter(points => kinds.includes(points[0].series.kind));
    const drawCloud = points => drawDots(points, points[0].series.colour, points.length > 300 ? 3.5 : 6, 0.8);
    frame.area.append(
        ...drawUprightBars(ofKind('bar'), scale.isLog ? frame.bottom : frame.y(0), chart.touching),
        ...ofKind('scatter').map(drawCloud),
        ...ofKind('line', 'step').flatMap(points => drawCurve(points, points[0].series)));
    if (marked) frame.drawing.append(...drawMark(chart, frame, column, series[0].column));
    const points = groups.flat();
    return addTooltip(frame.drawing, event => {
        const at = pointerIn(frame.drawing, event);
        const point = nearest(points, ({x, y}) => Math.hypot(x - at.x, (y - at.y) / 4), 60);
        return point && describeRow(table, point.row);
    });
}

function drawPlot(declared, table, width) {
    const series = pickSeries(declared, table);
    const inUnit = (mark, column) => mark && mark * (column?.factor ?? 1);
    const chart = {
        ...declared,
        markX: inUnit(declared.markX, table.find(declared.x)),
        markY: inUnit(declared.markY, series[0]?.column)
    };
    const panels = splitIntoPanels(series);
    const height = panels.length > 1 ? 200 : 290;
    const hasMark = chart.markX !== null && chart.markY !== null;
    const drawings = panels.map(
        (panel, index) => drawPanel(chart, table, panel, {width, height, marked: hasMark && index === 0}));
    return [...drawings, series.length > panels.length || table.find(chart.series) ? legend(series) : null];
}

/** A histogram is a bar chart of a table of bins. */
function drawHistogram(chart, table, width) {
    const column = table.find(chart.x);
    const finite = column.values.filter(Number.isFinite);
    if (finite.length === 0) return [note('No value is finite.')];
    const logX = (chart.logX || wantsLogarithm(column, finite)) && finite.every(value => value > 0);
    const values = logX ? finite.map(Math.log10) : finite;
    const [low, high] = extent(values);
    const count = high > low ? Math.min(Math.ceil(Math.sqrt(values.length)), 40) : 1;
    const step =
        column.kind === 'number' || logX ? (high - low) / count : Math.ceil((high - low + 1) / count);
    const binOf = value => step > 0 ? Math.min(Math.floor((value - low) / step), count - 1) : 0;
    const centre = bin =>
        column.kind === 'number' || logX ? low + (bin + 0.5) * step : low + bin * step + (step - 1) / 2;
    const shares = Array(binOf(high) + 1).fill(0);
    for (const value of values) shares[binOf(value)] += 100 / values.length;
    const rows = indices(shares.length);
    const columns = [
        {...column, values: rows.map(bin => logX ? 10 ** centre(bin) : centre(bin)), measure: ''},
        {name: 'share of all', kind: 'number', measure: '', unit: '%', values: shares},
    ];
    const bins = {rows, columns, find: name => columns.find(each => each.name === name)};
    return drawPlot(
        {...chart, kind: 'bar', y: ['share of all'], line: [], series: '', logX, touching: true}, bins,
        width);
}
