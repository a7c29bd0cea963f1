package model

import (
	"cmp"
	"slices"
	"strings"
)

// Request is what a client sends. Each part joins all the handler's parameters that read it, and is nil if none does.
type Request struct {
	// Params has one property per path variable.
	Params  *Type
	Query   *Type
	Headers *Type
	Body    *Type

	BodyOptional bool
	BodyDoc      Doc
	ContentType  string
}

// The media types that decide how a body is written.
const (
	MediaJSON      = "application/json"
	MediaText      = "text/plain"
	MediaMultipart = "multipart/form-data"
	MediaBytes     = "application/octet-stream"
	MediaJSONLines = "application/x-ndjson"
	MediaEvents    = "text/event-stream"
)

func (a *API) requestOf(operation *Operation) Request {
	route := operation.Route
	request := Request{
		Params:  a.variablesOf(operation.Endpoint, a.join(route.reading(InPath))),
		Query:   a.join(route.reading(InQuery)),
		Headers: a.headersOf(route, operation.Endpoint.Version),
	}
	// A route that answers every method reads no body from those that have none.
	if route.Method != "ALL" || operation.Method != "GET" && operation.Method != "HEAD" {
		a.addBody(&request, route.reading(InBody, InFile))
	}
	return request
}

func (r *Route) reading(sources ...Source) []*Parameter {
	var parameters []*Parameter
	for _, parameter := range r.Parameters {
		if slices.Contains(sources, parameter.In) {
			copied := *parameter
			copied.Type = documented(parameter.Type)
			parameters = append(parameters, &copied)
		}
	}
	return parameters
}

// variablesOf declares every variable of the path, whether or not the handler reads it.
func (a *API) variablesOf(endpoint Endpoint, read *Type) *Type {
	if len(endpoint.Variables) == 0 {
		return nil
	}
	fields := a.Fields(read)
	params := objectOf()
	for _, variable := range endpoint.Variables {
		property := &Property{Name: variable.Name, Type: anyString}
		if i := slices.IndexFunc(fields, keyed(variable.Name)); i >= 0 {
			property.Doc = fields[i].Doc
			property.Type = cmp.Or(a.without(fields[i].Type, KindUnknown, KindNull, KindUndefined), anyString)
		}
		params.Properties = append(params.Properties, property)
	}
	return params
}

func (a *API) headersOf(route *Route, version *VersionSelector) *Type {
	parameters := slices.DeleteFunc(route.reading(InHeader), a.readsAnyHeader)
	if version != nil && version.Header != "" {
		parameters = slices.Insert(parameters, 0, &Parameter{In: InHeader, Name: version.Header, Type: literalOf(version.Value)})
	}
	var headers []*Property
	for _, field := range a.Fields(a.join(parameters)) {
		if !slices.ContainsFunc(headers, func(header *Property) bool { return strings.EqualFold(header.WireKey(), field.WireKey()) }) {
			headers = append(headers, field)
		}
	}
	if len(headers) == 0 {
		return nil
	}
	return objectOf(headers...)
}

// readsAnyHeader spots a package's catch-all, such as IncomingHttpHeaders, which says nothing about the route.
func (a *API) readsAnyHeader(parameter *Parameter) bool {
	t := parameter.Type
	return parameter.Name == "" && t.Kind == KindRef && a.Definition(t.Ref).Home == "" && len(a.Resolve(t).Indexes) > 0
}

func (a *API) addBody(request *Request, parameters []*Parameter) {
	if request.Body = a.join(parameters); request.Body == nil {
		return
	}
	request.BodyOptional = true
	for _, parameter := range parameters {
		request.BodyOptional = request.BodyOptional && a.mayBeMissing(parameter)
		if parameter.In == InFile {
			request.ContentType = MediaMultipart
			continue
		}
		request.ContentType = cmp.Or(request.ContentType, parameter.ContentType)
		if parameter.Name == "" {
			request.BodyDoc = parameter.Doc
		}
	}
	request.ContentType = cmp.Or(request.ContentType, MediaJSON)
}

func (a *API) mayBeMissing(parameter *Parameter) bool {
	return parameter.Optional || parameter.Default != "" || a.without(parameter.Type, KindUndefined) != parameter.Type ||
		parameter.Name == "" && a.Resolve(parameter.Type).Kind == KindUnknown
}

// join makes one type of the parameters that read one part. A named one wins over a whole object's field.
func (a *API) join(parameters []*Parameter) *Type {
	var named []*Property
	var wholes []*Type
	for _, parameter := range parameters {
		t := a.without(parameter.Type, KindUndefined)
		switch {
		case t == nil:
		case parameter.Name != "":
			named = withMissing(named, []*Property{{
				Name: parameter.Name, Type: t, Optional: a.mayBeMissing(parameter), Default: parameter.Default, Doc: parameter.Doc,
			}})
		case parameter.In == InFile && a.Resolve(t).Kind != KindObject:
			wholes = append(wholes, &Type{Kind: KindObject, Indexes: []Index{{Key: anyString, Value: &Type{Kind: KindUnknown}}}})
		default:
			wholes = append(wholes, t)
		}
	}
	if len(named) == 0 && len(wholes) <= 1 {
		return Either(wholes...)
	}
	joined := []*Type{objectOf(named...)}
	for _, whole := range wholes {
		joined = a.intersect(joined, a.Alternatives(whole))
	}
	return Either(joined...)
}

// intersect extends each object by each alternative. What is not an object may have any keys.
func (a *API) intersect(objects, alternatives []*Type) []*Type {
	var products []*Type
	for _, object := range objects {
		for _, alternative := range alternatives {
			product, other := *object, a.Resolve(alternative)
			switch other.Kind {
			case KindObject:
				product.Properties = withMissing(object.Properties, other.Properties)
				product.Indexes = slices.Concat(object.Indexes, other.Indexes)
				product.Constraints = slices.Concat(object.Constraints, other.Constraints)
			case KindUnknown:
				product.Indexes = []Index{{Key: anyString, Value: other}}
			}
			products = append(products, &product)
		}
	}
	return products
}

func withMissing(properties, others []*Property) []*Property {
	properties = slices.Clip(properties)
	for _, other := range others {
		if !slices.ContainsFunc(properties, keyed(other.WireKey())) {
			properties = append(properties, other)
		}
	}
	return properties
}

func keyed(key string) func(*Property) bool {
	return func(property *Property) bool { return property.WireKey() == key }
}

// Fields flattens parts of alternative requests into one list of keys. A key is required only
// if every alternative requires it, and a nil part is an alternative with no keys.
func (a *API) Fields(parts ...*Type) []*Property {
	var fields []*Property
	var requiredBy []int
	alternatives := 0
	for _, part := range parts {
		if part == nil {
			alternatives++
			continue
		}
		for _, alternative := range a.Alternatives(part) {
			alternatives++
			for _, property := range a.Resolve(alternative).Properties {
				if !property.Published(Input) {
					continue
				}
				i := slices.IndexFunc(fields, keyed(property.WireKey()))
				if i < 0 {
					i = len(fields)
					field := *property
					fields, requiredBy = append(fields, &field), append(requiredBy, 0)
				} else {
					fields[i].Type = Either(fields[i].Type, property.Type)
				}
				if property.Required(Input) {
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
