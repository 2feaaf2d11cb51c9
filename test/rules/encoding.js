import { open } from '../support/samples.js';

const bytes = (entry) => Buffer.from(open(entry), 'latin1');

export default {
  valid: {
    'any script': open('Þýðing, päätös, 茶 and 🍰 ·····'),
    'Windows-1252': { text: bytes('Add th\xe9 and cr\xe8me') },
  },
  invalid: {
    'another code page': { text: bytes('\xd7\xe0\xe9\xed\xe8\xea'), line: 5, message: 'code page' },
    'a stray byte': { text: bytes('th\xc3\xa9 and cr\xe8me'), line: 5, message: 'not UTF-8' },
    'colour codes': { text: open('\u001b[32mAdd tea'), line: 5, message: 'control character' },
  },
};
