// What "preset": "tsgonest/jest" stands for.
export const transform = { '\\.[cm]?tsx?$': ['tsgonest/jest', {}] };
export const dependencyExtractor = 'tsgonest/jest';
