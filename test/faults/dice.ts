import { Random } from '#main/simulator/random';

/** The one source of chance in a day, so that its seed replays it. */
export class Dice extends Random {
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** `undefined` if there is nothing to pick from. */
  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}
