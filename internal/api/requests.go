package api

import (
	"cmp"
	"slices"
	"strings"

	"tsgonest/internal/model"
)

// Request is what a client sends. Each part joins all the handler's parameters that read it, and is nil if none does.
type Request struct {
	// Params has one property per path variable.
	Params  *model.Type
	Query   *model.Type
	Headers *model.Type
	Body    *model.Type

	BodyOptional bool
	BodyDoc      model.Doc
	ContentType  string
}

func (s *Surface) requestOf(operation *Operation) Request {
	route := operation.Route
	request := Request{
		Params:  s.variablesOf(operation.Endpoint, s.join(reading(route, model.InPath))),
		Query:   s.join(reading(route, model.InQuery)),
		Headers: s.headersOf(route, operation.Endpoint.Version),
	}
	// A route that answers every method reads no body from those that have none.
	if route.Method != "ALL" || operation.Method != "GET" && operation.Method != "HEAD" {
		s.addBody(&request, reading(route, model.InBody, model.InFile))
	}
	return request
}

func reading(route *model.Route, sources ...model.Source) []*model.Parameter {
	var parameters []*model.Parameter
	for _, parameter := range route.Parameters {
		if slices.Contains(sources, parameter.In) {
			copied := *parameter
			copied.Type = documented(parameter.Type)
			parameters = append(parameters, &copied)
		}
	}
	return parameters
}

// variablesOf declares every variable of the path, whether or not the handler reads it.
func (s *Surface) variablesOf(endpoint model.Endpoint, read *model.Type) *model.Type {
	if len(endpoint.Variables) == 0 {
		return nil
	}
	fields := s.Fields(read)
	params := objectOf()
	for _, variable := range endpoint.Variables {
		property := &model.Property{Name: variable.Name, Type: anyString}
		if i := slices.IndexFunc(fields, keyed(variable.Name)); i >= 0 {
			property.Doc = fields[i].Doc
			property.Type = cmp.Or(s.without(fields[i].Type, model.KindUnknown, model.KindNull, model.KindUndefined), anyString)
		}
		params.Properties = append(params.Properties, property)
	}
	return params
}

func (s *Surface) headersOf(route *model.Route, version *model.VersionSelector) *model.Type {
	parameters := slices.DeleteFunc(reading(route, model.InHeader), s.readsAnyHeader)
	if version != nil && version.Header != "" {
		parameters = slices.Insert(parameters, 0, &model.Parameter{In: model.InHeader, Name: version.Header, Type: literalOf(version.Value)})
	}
	var headers []*model.Property
	for _, field := range s.Fields(s.join(parameters)) {
		if !slices.ContainsFunc(headers, func(header *model.Property) bool { return strings.EqualFold(header.WireKey(), field.WireKey()) }) {
			headers = append(headers, field)
		}
	}
	if len(headers) == 0 {
		return nil
	}
	return objectOf(headers...)
}

// readsAnyHeader spots a package's catch-all, such as IncomingHttpHeaders, which says nothing about the route.
func (s *Surface) readsAnyHeader(parameter *model.Parameter) bool {
	t := parameter.Type
	return parameter.Name == "" && t.Kind == model.KindRef && s.Definition(t.Ref).Home == "" && len(s.Resolve(t).Indexes) > 0
}

func (s *Surface) addBody(request *Request, parameters []*model.Parameter) {
	if request.Body = s.join(parameters); request.Body == nil {
		return
	}
	request.BodyOptional = true
	for _, parameter := range parameters {
		request.BodyOptional = request.BodyOptional && s.mayBeMissing(parameter)
		if parameter.In == model.InFile {
			request.ContentType = model.MediaMultipart
			continue
		}
		request.ContentType = cmp.Or(request.ContentType, parameter.ContentType)
		if parameter.Name == "" {
			request.BodyDoc = parameter.Doc
		}
	}
	request.ContentType = cmp.Or(request.ContentType, model.MediaJSON)
}

func (s *Surface) mayBeMissing(parameter *model.Parameter) bool {
	return parameter.Optional || parameter.Default != "" || s.without(parameter.Type, model.KindUndefined) != parameter.Type ||
		parameter.Name == "" && s.Resolve(parameter.Type).Kind == model.KindUnknown
}

// join makes one type of the parameters that read one part. A named one wins over a whole object's field.
func (s *Surface) join(parameters []*model.Parameter) *model.Type {
	var named []*model.Property
	var wholes []*model.Type
	for _, parameter := range parameters {
		t := s.without(parameter.Type, model.KindUndefined)
		switch {
		case t == nil:
		case parameter.Name != "":
			named = withMissing(named, []*model.Property{{
				Name: parameter.Name, Type: t, Optional: s.mayBeMissing(parameter), Default: parameter.Default, Doc: parameter.Doc,
			}})
		case parameter.In == model.InFile && s.Resolve(t).Kind != model.KindObject:
			wholes = append(wholes, &model.Type{Kind: model.KindObject, Indexes: []model.Index{{Key: anyString, Value: &model.Type{Kind: model.KindUnknown}}}})
		default:
			wholes = append(wholes, t)
		}
	}
	if len(named) == 0 && len(wholes) <= 1 {
		return model.Either(wholes...)
	}
	joined := []*model.Type{objectOf(named...)}
	for _, whole := range wholes {
		joined = s.intersect(joined, s.Alternatives(whole))
	}
	return model.Either(joined...)
}

// intersect extends each object by each alternative. What is not an object may have any keys.
func (s *Surface) intersect(objects, alternatives []*model.Type) []*model.Type {
	var products []*model.Type
	for _, object := range objects {
		for _, alternative := range alternatives {
			product, other := *object, s.Resolve(alternative)
			switch other.Kind {
			case model.KindObject:
				product.Properties = withMissing(object.Properties, other.Properties)
				product.Indexes = slices.Concat(object.Indexes, other.Indexes)
				product.Constraints = slices.Concat(object.Constraints, other.Constraints)
			case model.KindUnknown:
				product.Indexes = []model.Index{{Key: anyString, Value: other}}
			}
			products = append(products, &product)
		}
	}
	return products
}

func withMissing(properties, others []*model.Property) []*model.Property {
	properties = slices.Clip(properties)
	for _, other := range others {
		if !slices.ContainsFunc(properties, keyed(other.WireKey())) {
			properties = append(properties, other)
		}
	}
	return properties
}

func keyed(key string) func(*model.Property) bool {
	return func(property *model.Property) bool { return property.WireKey() == key }
}

// Fields flattens parts of alternative requests into one list of keys. A key is required only
// if every alternative requires it, and a nil part is an alternative with no keys.
func (s *Surface) Fields(parts ...*model.Type) []*model.Property {
	var fields []*model.Property
	var requiredBy []int
	alternatives := 0
	for _, part := range parts {
		if part == nil {
			alternatives++
			continue
		}
		for _, alternative := range s.Alternatives(part) {
			alternatives++
			for _, property := range s.Resolve(alternative).Properties {
				if !property.Published(model.Input) {
					continue
				}
				i := slices.IndexFunc(fields, keyed(property.WireKey()))
				if i < 0 {
					i = len(fields)
					field := *property
					fields, requiredBy = append(fields, &field), append(requiredBy, 0)
				} else {
					fields[i].Type = model.Either(fields[i].Type, property.Type)
				}
				if property.Required(model.Input) {
					requiredBy[i]++
				}
			}
		}
	}
	for i, field := range fields {
		field.Optional = requiredBy[i] < alternatives
	}
	return fields
}
