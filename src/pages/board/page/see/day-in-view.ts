import { Store } from "../forms/store.js";

/** In a plan of several days, the number of the one whose tab is open, or else of the one on the clock. */
export const dayInView = new Store<number | undefined>(undefined);
