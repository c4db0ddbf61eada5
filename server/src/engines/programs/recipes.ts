import { beast } from "./beast";
import { carlson } from "./carlson";
import { iqtree } from "./iqtree";
import { mrbayes } from "./mrbayes";
import type { Recipe } from "./recipe";

/** The programs that Recensio runs, by the id of their method. */
export const RECIPES = { iqtree, mrbayes, beast, carlson } satisfies Record<string, Recipe>;

export function recipeFor(method: string): Recipe | undefined {
  return Object.entries(RECIPES).find(([id]) => id === method)?.[1];
}
