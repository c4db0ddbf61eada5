export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export function median(runs, key) {
  return percentile(
    runs.map((run) => run[key]),
    0.5,
  );
}

export function target(what, isMet) {
  console.log(`  ${what}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

export function atMost(limit, value, what) {
  target(`${Number(value.toPrecision(3))} ${what} (at most ${limit})`, value <= limit);
}
