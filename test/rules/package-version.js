import { releases, SAMPLE } from '../support/samples.js';

export default {
  valid: {
    'the latest release': { text: SAMPLE, files: { 'package.json': '{"version":"2.1.0"}' } },
    'CalVer without zeros': {
      text: releases('2025.04.07'),
      files: { 'package.json': '{"version":"2025.4.7"}' },
    },
  },
  invalid: {
    'another version': { text: SAMPLE, files: { 'package.json': '{"version":"2.2.0"}' }, line: 9 },
  },
};
