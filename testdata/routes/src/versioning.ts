import { type VersioningOptions, VersioningType } from '@nestjs/common';

export const versioning: VersioningOptions = { type: VersioningType.URI, defaultVersion: '3' };
