const [OPEN, USED, WITHDRAWN] = [0, 1, 2];

/**
 * Decides between a thread that is about to write its files and another that cancels it. Whichever comes first wins,
 * so a cancelled job has written nothing. A message could not do this: a busy thread hears none.
 */
export class WritePermit {
  private readonly state: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.state = new Int32Array(memory);
  }

  use(): boolean {
    return Atomics.compareExchange(this.state, 0, OPEN, USED) !== WITHDRAWN;
  }

  withdraw(): boolean {
    return Atomics.compareExchange(this.state, 0, OPEN, WITHDRAWN) !== USED;
  }
}
