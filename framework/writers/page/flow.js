// How the models feed each other: boxes in columns, each to the right of all that it takes from.

/** Stops are the boxes, and a gap for each arrow in each column that it passes. Returns them by column. */
function flowColumns(boxes) {
    const stops = new Map(boxes.map((box, index) => [box.name, {box, index, before: [], after: []}]));
    const sources = stop => [...new Set(stop.box.fedBy)].map(name => stops.get(name)).filter(Boolean);
    const depth = stop => stop.depth ??= Math.max(-1, ...sources(stop).map(depth)) + 1;
    const all = [...stops.values()];
    all.forEach(depth);
    // What nothing feeds moves right, next to the first that it feeds.
    for (const stop of all.filter(each => each.depth === 0)) {
        const fed = all.filter(each => sources(each).includes(stop));
        if (fed.length > 0) stop.depth = Math.min(...fed.map(depth)) - 1;
    }
    const join = (from, to) => {
        if (from.after.includes(to)) return to;
        from.after.push(to);
        to.before.push(from);
        return to;
    };
    const gaps = [];
    for (const stop of all) {
        for (let from of sources(stop)) {
            while (from.depth + 1 < stop.depth) {
                const gap =
                    from.after.find(next => !next.box) ?? {depth: from.depth + 1, before: [], after: []};
                if (!gaps.includes(gap)) gaps.push(gap);
                from = join(from, gap);
            }
            join(from, stop);
        }
    }
    const columns = groupBy([...all, ...gaps], stop => stop.depth);
    return [...columns.keys()].sort((a, b) => a - b).map(key => columns.get(key));
}

/** Sweeps to and fro, putting each stop level with its neighbours as far as there is room. */
function levelStops(columns, roomFor) {
    const mean = numbers => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
    const settle = (column, side) => {
        for (const stop of column)
            stop.wish = stop[side].length > 0 ? mean(stop[side].map(({y}) => y)) : stop.y ?? 0;
        column.sort((a, b) => a.wish - b.wish);
        let free = -Infinity;
        for (const stop of column) {
            stop.y = Math.max(stop.wish, free + roomFor(stop) / 2);
            free = stop.y + roomFor(stop) / 2;
        }
        const excess = mean(column.map(stop => stop.y - stop.wish));
        for (const stop of column) stop.y -= excess;
    };
    for (let sweep = 0; sweep < 4; ++sweep) {
        if (sweep > 0) [...columns].reverse().forEach(column => settle(column, 'after'));
        columns.forEach(column => settle(column, 'before'));
    }
}

function drawFlow({boxes}, width) {
    const longest = Math.max(...boxes.flatMap(({name, type}) => [name.length, type.length * 0.9]));
    const size = {width: 20 + 7.2 * Math.min(Math.max(longest, 9), 22), height: 40};
    const all = flowColumns(boxes);
    const isAlone = stop => stop.before.length + stop.after.length === 0;
    const columns =
        all.map(column => column.filter(stop => !isAlone(stop))).filter(column => column.length > 0);
    levelStops(columns, stop => stop.box ? size.height + 14 : 14);
    const pitch = Math.min(
        Math.max((width - size.width - 4) / (columns.length - 1 || 1), size.width + 36), size.width + 110);
    const [top, bottom] = extent(columns.flat().map(({y}) => y));
    columns.forEach(
        (column, index) =>
            column.forEach(stop => Object.assign(stop, {x: 2 + index * pitch, y: stop.y - top + 22})));
    // Those that stand alone fill rows below.
    const perRow = Math.max(Math.floor(width / (size.width + 14)), 1);
    const firstRow = columns.length > 0 ? bottom - top + 84 : 22;
    all.flat().filter(isAlone).forEach((stop, index) => Object.assign(stop, {
        x: 2 + index % perRow * (size.width + 14),
        y: firstRow + Math.floor(index / perRow) * (size.height + 14)
    }));
    const arrows = all.flat().flatMap(from => from.after.map(to => {
        const start = from.x + size.width;
        const middle = (start + to.x) / 2 - 4;
        const d = `M${start} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x - 8} ${to.y}h${
            to.box ? 2 : size.width + 8}`;
        return svg(
            'g', {class: 'arrow'}, svg('path', {d}), to.box ? arrowHead({x: start, y: to.y}, to) : null);
    }));
    const drawn =
        all.flat()
            .filter(({box}) => box)
            .map(
                ({box, index, x, y}) =>
                    svg('a', {class: box.analysis ? 'box analysis' : 'box model', href: `#result-${index}`},
                        svg('rect', {class: 'mark', x, y: y - size.height / 2, ...size, rx: 6}),
                        svg('text', {class: 'name middle', x: x + size.width / 2, y: y - 2},
                            shorten(box.name, 22)),
                        svg('text', {class: 'figure middle', x: x + size.width / 2, y: y + 13},
                            shorten(box.type, 24))));
    const reach = axis => extent(all.flat().map(stop => stop[axis]))[1];
    return [canvas(
        Math.max(width, reach('x') + size.width + 2), reach('y') + 22, 'How the models feed each other',
        arrows, drawn)];
}
