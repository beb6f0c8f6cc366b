// Scales. Each has `low`, `high`, labelled `ticks`, and `share`, which takes low to 0 and high to 1.

/** Whether these are probabilities so small and so spread that a linear axis would hide most of them. */
function wantsLogarithm(column, values) {
    if (column.measure !== 'probability') return false;
    const positive = Float64Array.from(values.filter(value => value > 0)).sort();
    return positive[(positive.length - 1) >> 1] < 0.02 && positive.at(-1) > 20 * positive[0];
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
function roundStep(least) {
    const power = 10 ** Math.floor(Math.log10(least));
    return power * [1, 2, 5, 10].find(factor => factor * power >= least * (1 - 1e-9));
}

function multiples(step, low, high) {
    const first = Math.ceil(low / step - 1e-9);
    return indices(Math.floor(high / step + 1e-9) - first + 1).map(index => (first + index) * step);
}

function tickLabel(value, step, greatest) {
    if (value === 0) return '0';
    const exact = Number(value.toPrecision(14));
    if (greatest < 1e-3 || greatest >= 1e12) return exact.toExponential();
    if (greatest >= 2e6 && step >= 1e4) return `${Number((value / 1e6).toPrecision(14))} M`;
    if (step >= 1) return formatNumber(exact);
    return value.toFixed(Math.ceil(-Math.log10(step) - 1e-9));
}

function linearScale(low, high, {ticks, widen, whole}) {
    if (high - low <= Math.max(1e-12 * Math.abs(high), 1e-300)) {
        const margin = Math.abs(high) > 1e-290 ? Math.abs(high) / 10 : 1;
        [low, high] = [low === 0 ? 0 : low - margin, high + margin];
    }
    const step = Math.max(roundStep(high / ticks - low / ticks), whole ? 1 : 0);
    if (widen) [low, high] = [Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step];
    const greatest = Math.max(-low, high);
    return {
        low,
        high,
        share: value => (value - low) / (high - low),
        ticks: multiples(step, low, high).map(value => ({value, label: tickLabel(value, step, greatest)}))
    };
}

function logScale(low, high, {ticks, widen}) {
    const mostDecades = 16;
    let [bottom, top] = [Math.max(Math.log10(low), Math.log10(high) - mostDecades), Math.log10(high)];
    const decades = top - bottom;
    const factors = [[1, 2, 5], [1, 3]].find(some => some.length * decades <= ticks + 1) ?? [1];
    if (widen && factors.length > 1) [bottom, top] = [bottom - decades / 25, top + decades / 25];
    if (widen && factors.length === 1) [bottom, top] = [Math.floor(bottom - 1e-6), Math.ceil(top - 1e-9)];
    const share = value => (Math.log10(value) - bottom) / (top - bottom);
    const scale = {low: 10 ** bottom, high: 10 ** top, share, isLog: true};
    if (decades < 0.8) return {...scale, ticks: linearScale(scale.low, scale.high, {ticks: ticks - 1}).ticks};
    const values = multiples(Math.ceil((top - bottom) / (ticks + 1)), Math.floor(bottom), top)
                       .flatMap(power => factors.map(factor => factor * 10 ** power))
                       .filter(value => Math.abs(share(value) - 0.5) <= 0.5 + 1e-9);
    const label = value =>
        bottom < -4.5 && value !== 1 ? value.toExponential(0) : tickLabel(value, value, Math.max(value, 1));
    return {...scale, ticks: values.map(value => ({value, label: label(value)}))};
}

function dateScale(low, high, {ticks}) {
    const day = 86400;
    if (high === low) [low, high] = [low - day, high + day];
    const least = (high - low) / ticks;
    const scale = {low, high, share: value => (value - low) / (high - low)};
    const step = [1, 60, 600, 3600, 3 * 3600, 6 * 3600, day, 2 * day, 7 * day, 14 * day].find(
        some => some >= 1.2 * least);
    if (step) {
        const label = value =>
            value % day === 0 ? formatDate(value) : formatDate(value).slice(11, step < 60 ? 19 : 16);
        return {...scale, ticks: multiples(step, low, high).map(value => ({value, label: label(value)}))};
    }
    const month = 365.2425 * day / 12;
    const months =
        [1, 2, 3, 6].find(count => count * month >= least) ?? 12 * Math.max(roundStep(least / month / 12), 1);
    const starts = multiples(months, 1970 * 12 + low / month - 1, 1970 * 12 + high / month + 1)
                       .map(count => Date.UTC(1970, count - 1970 * 12) / 1000);
    return {
        ...scale,
        ticks: starts.filter(value => value >= low && value <= high)
                   .map(value => ({value, label: formatDate(value).slice(0, months < 12 ? 7 : 4)}))
    };
}

/**
 * A scale for finite values of a column. Options: `ticks`, about how many; `log`; `widen`, to end on ticks;
 * `zero`, to reach it; `bars`, if they stand on it.
 */
function makeScale(column, values, options) {
    if (options.log) {
        const [low, high] = extent(values.filter(value => value > 0));
        // Bars cannot start from zero here, so they start from a power of ten below the shortest.
        const foot = options.bars ? 10 ** Math.floor(Math.log10(low / 1.5)) : low;
        if (high > low * 1.001) return logScale(foot || low, high, options);
    }
    const [low, high] = extent(options.zero || options.bars || values.length === 0 ? [0, ...values] : values);
    if (column.kind === 'date') return dateScale(low, high, options);
    const whole = column.kind !== 'number' || high - low >= 2 && values.every(Number.isInteger);
    return linearScale(low, high, {...options, whole});
}
