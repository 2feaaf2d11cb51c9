// Of the checks only `lint --range` reads commits, so it alone loads that code.
export { mergedChanges } from './merged.js';
