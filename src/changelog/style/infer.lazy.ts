// A check needs the file's style only to suggest or move an entry.
export { inferStyle } from './infer.js';
