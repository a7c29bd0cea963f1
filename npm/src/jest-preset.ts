/** What "preset": "tsgonest/jest" stands for. */
const preset = {
  transform: { '\\.[cm]?tsx?$': ['tsgonest/jest', {}] },
  dependencyExtractor: 'tsgonest/jest',
  setupFilesAfterEnv: ['tsgonest/jest/setup'],
};

// Jest 29 reads the module itself, and Jest 30 its default export.
export const { transform, dependencyExtractor, setupFilesAfterEnv } = preset;
export default preset;
