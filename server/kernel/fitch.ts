// AssemblyScript, which scripts/build-kernel.mjs compiles to WebAssembly.
//
// Patterns come in blocks of 128. The state sets of a node are, for each block, one vector for each state, whose bits
// say which patterns allow that state. The weights of a block are one vector for each binary digit.

let blocks: usize = 0;
let blocksEnd: usize = 0;
let weights: usize = 0;

/** The table has two 32-bit numbers for each block: the bytes of its states and the bytes of its weights. */
export function configure(table: usize, blockCount: usize, weightDigits: usize): void {
  blocks = table;
  blocksEnd = table + blockCount * 8;
  weights = weightDigits;
}

/** Fitch's rule: the states that `a` and `b` share, or all that they have where they share none. */
export function join(out: usize, a: usize, b: usize): void {
  let start: usize = 0;
  for (let block = blocks; block < blocksEnd; block += 8) {
    const end = start + load<u32>(block);
    let shared = i64x2.splat(0);
    let at = start;
    do {
      shared = v128.or(shared, v128.and(v128.load(a + at), v128.load(b + at)));
      at += 16;
    } while (at < end);
    do {
      const x = v128.load(a + start);
      const y = v128.load(b + start);
      v128.store(out + start, v128.or(v128.and(x, y), v128.andnot(v128.or(x, y), shared)));
      start += 16;
    } while (start < end);
  }
}

/** The weight of the patterns in which `c` shares no state with the join of `a` and `b`. It gives up past `bound`. */
export function cost(a: usize, b: usize, c: usize, bound: i32): i32 {
  let total = 0;
  let at: usize = 0;
  let digit = weights;
  for (let block = blocks; block < blocksEnd && total <= bound; block += 8) {
    const end = at + load<u32>(block);
    let shared = i64x2.splat(0);
    let inBoth = shared;
    let inEither = shared;
    do {
      const x = v128.load(a + at);
      const y = v128.load(b + at);
      const z = v128.load(c + at);
      const both = v128.and(x, y);
      shared = v128.or(shared, both);
      inBoth = v128.or(inBoth, v128.and(both, z));
      inEither = v128.or(inEither, v128.and(v128.or(x, y), z));
      at += 16;
    } while (at < end);
    const met = v128.or(inBoth, v128.andnot(inEither, shared));
    const digitsEnd = digit + load<u32>(block, 4);
    for (let place = 0; digit < digitsEnd; place++) {
      const missed = v128.andnot(v128.load(digit), met);
      total += i32(popcnt(i64x2.extract_lane(missed, 0)) + popcnt(i64x2.extract_lane(missed, 1))) << place;
      digit += 16;
    }
  }
  return total;
}
