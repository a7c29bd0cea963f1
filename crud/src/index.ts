export { ApiController, ApiControllerObservable } from './controller/decorator';
export { EFilterOperation, type IApiFilter, type TApiListQuery } from './controller/filters';
export {
  dtoOf,
  EApiDtoType,
  EApiRouteType,
  type IApiControllerListRouteProperties,
  type IApiControllerProperties,
  type IApiControllerRouteProperties,
  type IApiDtoType,
  type TApiScope,
} from './controller/options';
export {
  ApiPropertyDescribe,
  EApiPropertyDescribeType,
  EApiPropertyNumberType,
  EApiPropertyStringType,
  type IApiPropertySchema,
  type TApiPropertyDescribeProperties,
} from './entity/describe';
export { ApiService, ApiServiceObservable, type TApiServiceProperties } from './service/decorator';
export { ApiServiceBase } from './service/service';
export * from './service/types';
export type * from './subscribers/contexts';
export { ApiSubscriberModule } from './subscribers/registry';
export {
  ApiFunctionSubscriber,
  ApiFunctionSubscriberBase,
  ApiRouteSubscriber,
  ApiRouteSubscriberBase,
  type IApiSubscriberProperties,
} from './subscribers/subscriber';
export {
  AllOrNoneOfListedPropertiesValidator,
  HasAtLeastOneAndOnlyOneOfListedPropertiesValidator,
  HasAtLeastOneOfListedPropertiesValidator,
  HasPairedCustomSuffixesFieldsValidator,
  type IApiConstraint,
  type IApiRequestValidator,
  type IApiValidationArguments,
  MustMatchOneOfSchemasValidator,
  OnlyOneOfListedPropertiesValidator,
} from './validation/constraints';
export { derivedDtoOf } from './validation/derived-dto';
