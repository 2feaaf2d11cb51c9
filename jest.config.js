const common = {
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', experimental: { keepImportAttributes: true } } }],
  },
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: { '^(\\.\\.?/.*)\\.js$': '$1' },
};

export default {
  testTimeout: 60_000,
  projects: [
    { ...common, displayName: 'product', testMatch: ['**/test/**/*.test.js', '!**/test/install/**'] },
    // These need the npm registry and pre-commit, so `npm test` leaves them to `.ci/run`.
    { ...common, displayName: 'install', testMatch: ['**/test/install/*.test.js'] },
  ],
};
